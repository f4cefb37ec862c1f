import { encode, type SourceMapMappings } from "@jridgewell/sourcemap-codec";
import type { Output } from "./compile.js";

/** Mappings that lead each word and sign of `text` to itself. */
export function unmoved(text: string): SourceMapMappings {
  return text
    .split("\n")
    .map((content, line) =>
      Array.from(content.matchAll(/\w+|\S/g), ({ index }) => [index, 0, line, index]),
    );
}

/** The output's map as JSON, with the original file at the URL `source`. */
export function serializeMap({ code, map }: Output, source: string): string {
  const { names = [], sourcesContent = [code], mappings = encode(unmoved(code)) } = map ?? {};
  // The rest, such as the helpers, has no source. Node would put it at the last place that has one.
  const closed = `${mappings};A;`;
  return JSON.stringify({ version: 3, sources: [source], sourcesContent, names, mappings: closed });
}

export function withMapLink(code: string, url: string): string {
  return `${code}${code.endsWith("\n") ? "" : "\n"}//# sourceMappingURL=${url}\n`;
}

export function withInlineMap(output: Output, source: string): string {
  const data = Buffer.from(serializeMap(output, source)).toString("base64");
  return withMapLink(output.code, `data:application/json;base64,${data}`);
}

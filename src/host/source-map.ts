import { pathToFileURL } from "node:url";
import remapping, { type EncodedSourceMap, type SourceMap } from "@jridgewell/remapping";
import { decode, encode, type SourceMapMappings } from "@jridgewell/sourcemap-codec";
import { splitLines } from "../compiler/syntax/lines.js";
import type { Output, Source } from "./compile.js";
import { inputMapOf, withoutMapLink } from "./input-map.js";

/** Mappings that lead each word and sign of `text` to itself. */
function identityMappings(text: string): SourceMapMappings {
  return text
    .split("\n")
    .map((content, line) =>
      Array.from(content.matchAll(/\w+|\S/g), ({ index }) => [index, 0, line, index]),
    );
}

/**
 * The output's map. It leads to `source`, or through that file's own map to its sources.
 * `nameOf` gives what the map calls each of these, from its URL.
 */
export function wholeMap(
  { code, map }: Output,
  source: Source,
  nameOf = (url: string): string => url,
): EncodedSourceMap {
  const {
    names = [],
    sourcesContent = [code],
    mappings = encode(identityMappings(code)),
  } = map ?? {};
  const sources = [pathToFileURL(source.file).href];
  const own = { version: 3 as const, sources, sourcesContent, names, mappings };
  const whole = composedWithInputMap(own, source) ?? own;
  return {
    version: 3,
    sources: whole.sources.map((url) => nameOf(url ?? "")),
    sourcesContent: whole.sourcesContent,
    names: whole.names,
    // The rest, such as the helpers, has no source. Node would put it at the last place that has one.
    mappings: `${whole.mappings};A;`,
  };
}

/** `wholeMap` as JSON, for a file that will end in a link to it. */
export function serializeMap(
  output: Output,
  source: Source,
  nameOf?: (url: string) => string,
): string {
  return JSON.stringify(withEndMapped(wholeMap(output, source, nameOf), output.code));
}

/**
 * Node's coverage counts a file's top level from the place of its first character to that of its last,
 * and not at all if one has none. So the line of the link leads to the end of the source.
 */
function withEndMapped(map: EncodedSourceMap, code: string): EncodedSourceMap {
  const rows = decode(map.mappings);
  const last = rows.flat().findLast((segment) => segment.length !== 1);
  if (!last) return map;
  const [, index, lastRow, lastColumn] = last;
  const lines = map.sourcesContent?.[index]?.split(/(?<=\n)/);
  const [row, column] = lines ? [lines.length - 1, lines.at(-1)!.length] : [lastRow, lastColumn];
  const linkRow = splitLines(withMapLink(code, "")).length - 2;
  const above = Array.from({ length: linkRow }, (_, at) => rows[at] ?? []);
  return { ...map, mappings: encode([...above, [[0, index, row, column]]]) };
}

function composedWithInputMap(own: EncodedSourceMap, source: Source): SourceMap | undefined {
  const input = inputMapOf(source);
  try {
    return input && remapping([own, input], () => null);
  } catch {
    // Its mappings name a source that it does not list.
    return undefined;
  }
}

/** `code` with `url` as its one link to a map. */
export function withMapLink(code: string, url: string): string {
  const bare = withoutMapLink(code);
  return `${bare}${bare.endsWith("\n") ? "" : "\n"}//# sourceMappingURL=${url}\n`;
}

export function withInlineMap(output: Output, source: Source): string {
  const data = Buffer.from(serializeMap(output, source)).toString("base64");
  return withMapLink(output.code, `data:application/json;base64,${data}`);
}

// The source map of an input that another tool has written.
import { readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { EncodedSourceMap } from "@jridgewell/remapping";
import type { Source } from "./compile.js";

const links =
  /\/\/[#@] sourceMappingURL=([^\s'"`]+)|\/\*[#@] sourceMappingURL=([^\s'"`*]+)\s*\*\//g;

/** The last link, if only comments follow it. Any other may be part of a string. */
function linkIn(text: string): RegExpExecArray | undefined {
  const last = [...text.matchAll(links)].at(-1);
  const rest = last && text.slice(last.index + last[0].length);
  return rest?.replace(/\n[ \t]*\/\/[^'"`\n]*/g, "").trim() === "" ? last : undefined;
}

/** `text` without its link to a map. No code moves. */
export function withoutMapLink(text: string): string {
  const link = linkIn(text);
  return link ? text.slice(0, link.index) + text.slice(link.index + link[0].length) : text;
}

/** The map that the file links to, with its sources as absolute URLs. A broken one counts as none. */
export function inputMapOf({ file, text }: Source): EncodedSourceMap | undefined {
  const [, line, block] = linkIn(text) ?? [];
  const address = line ?? block;
  if (address === undefined) return undefined;
  try {
    const url = new URL(address, pathToFileURL(file));
    const { sourceRoot, ...map }: EncodedSourceMap = JSON.parse(read(url).replace(/^\ufeff/, ""));
    if (typeof map.mappings !== "string") return undefined;
    const base = url.protocol === "file:" ? url : pathToFileURL(file);
    const root = sourceRoot ? sourceRoot.replace(/\/?$/, "/") : "";
    const sources = map.sources.map((source) => {
      const name = source ?? "";
      return new URL(URL.canParse(name) ? name : root + name, base).href;
    });
    return { ...map, names: map.names ?? [], sources };
  } catch {
    return undefined;
  }
}

/** Throws for anything but a `data:` URL or a file, so nothing is fetched. */
function read(url: URL): string {
  if (url.protocol !== "data:") return statSync(url).isFile() ? readFileSync(url, "utf8") : "";
  const comma = url.href.indexOf(",");
  const data = decodeURIComponent(url.href.slice(comma + 1));
  return url.href.slice(0, comma).endsWith(";base64")
    ? Buffer.from(data, "base64").toString()
    : data;
}

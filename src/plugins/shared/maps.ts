// Source maps for the tools that take one map for a file, and do not compose it with others.
import { fileURLToPath } from "node:url";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { SourceMap } from "../../compiler/index.js";
import { splitLines } from "../../compiler/syntax/lines.js";
import type { Output, Source } from "../../host/compile.js";
import { withoutMapLink } from "../../host/input-map.js";
import { wholeMap, withMapLink } from "../../host/source-map.js";

export interface Mapped {
  code: string;
  map: SourceMap;
}

/** Leads `output` through the map that its source links to, if any, and drops that link. */
export function throughOwnMap(output: Output, source: Source): Mapped {
  const pathOf = (url: string): string => (url.startsWith("file:") ? fileURLToPath(url) : url);
  return {
    code: withoutMapLink(output.code),
    // Each source has a name. One behind an input map may have null for its text, which tools accept.
    map: wholeMap(output, source, pathOf) as SourceMap,
  };
}

/** The map of two steps. `earlier` is that of the one whose output the `later` one has read. */
export function chain(later: SourceMapInput, earlier: SourceMapInput): SourceMap {
  // With its mappings encoded, which is the default.
  return {
    ...remapping(later, (_source, { depth }) => (depth === 1 ? earlier : null)),
  } as SourceMap;
}

/**
 * Istanbul drops a statement whose end has no place. So a line of closing brackets that the compiler
 * wrote gets the last place before it. The helpers, which start with a gap in the map, still get none.
 */
export function withClosersMapped({ code, map }: Mapped): Mapped {
  const lines = decode(map.mappings);
  let last: SourceMapSegment | undefined;
  splitLines(code).forEach((text, row) => {
    const segments = (lines[row] ??= []);
    const column = /^\s*(?=[)\]}])/.exec(text)?.[0].length;
    const isBare = column !== undefined && column < (segments[0]?.[0] ?? Infinity);
    if (isBare && last && last.length !== 1) segments.unshift([column, last[1], last[2], last[3]]);
    last = segments.at(-1) ?? last;
  });
  return { code, map: { ...map, mappings: encode(lines) } };
}

export function inlined({ code, map }: Mapped): string {
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  return withMapLink(code, `data:application/json;base64,${data}`);
}

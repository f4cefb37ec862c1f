// Bun takes no source map from a plugin: its places lead to the compiled text. So they are led the
// rest of the way afterwards, in a build's maps and in stack traces.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import remapping from "@jridgewell/remapping";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { SourceMap } from "../../compiler/index.js";
import type { Output, Source } from "../../host/compile.js";
import { throughOwnMap } from "../shared/maps.js";

export interface Compiled {
  output: Output;
  source: Source;
}

const inlineMap = /(?<=^\/\/# sourceMappingURL=data:application\/json;base64,)\S+(?=\s*$(?![^]))/m;

/** Rewrites the maps that `Bun.build` has written, beside its files or in them. */
export function mendOutputs(outputs: { path: string; kind: string }[], compiled: Compiled[]): void {
  const byFile = new Map(compiled.map((each) => [each.source.file, each]));
  for (const { path, kind } of outputs) {
    // With no `outdir`, a path is relative and names no file of this build.
    if (path !== resolve(path) || !existsSync(path) || kind === "asset" || kind === "bytecode")
      continue;
    const text = readFileSync(path, "utf8");
    const mend = (json: string): string => mended(JSON.parse(json), dirname(path), byFile);
    const whole =
      kind === "sourcemap"
        ? mend(text)
        : text.replace(inlineMap, (data) =>
            Buffer.from(mend(Buffer.from(data, "base64").toString())).toString("base64"),
          );
    if (whole !== text) writeFileSync(path, whole);
  }
}

function mended(map: SourceMap, folder: string, byFile: Map<string, Compiled>): string {
  const whole = remapping(map, (name, { depth }) => {
    const found = depth === 1 && byFile.get(resolve(folder, name));
    return found ? throughOwnMap(found.output, found.source).map : null;
  });
  const sources = whole.sources.map(
    (name) => name && relative(folder, resolve(folder, name)).replaceAll("\\", "/"),
  );
  return JSON.stringify({ ...map, ...whole, sources });
}

const running = new Map<string, Compiled & { trace?: TraceMap }>();

/** From now on, `error.stack` has this file's own places. */
export function mendStacks(compiled: Compiled): void {
  if (running.size === 0) {
    const { prepareStackTrace } = Error;
    Error.prepareStackTrace = (error, frames) => {
      const stack = prepareStackTrace(error, frames);
      return typeof stack === "string" ? stack.replace(frame, ownPlace) : stack;
    };
    // Bun prints an uncaught error from its `stack` only if that has been read.
    process.on("uncaughtExceptionMonitor", (error) => error?.stack);
  }
  running.set(compiled.source.file, compiled);
}

const frame =
  /(?<=^ +at (?:async )?|^ +at [^/\\\n]* \()((?:\/|\w:\\)[^?\n]*)(?:\?.*)?:(\d+):(\d+)(?=\)?$)/gm;

function ownPlace(place: string, file: string, row: string, offset: string): string {
  const compiled = running.get(file);
  if (!compiled) return place;
  compiled.trace ??= new TraceMap(throughOwnMap(compiled.output, compiled.source).map);
  const { source, line, column } = originalPositionFor(compiled.trace, {
    line: Number(row),
    column: Math.max(0, Number(offset) - 1),
  });
  return source === null ? place : `${source}:${line}:${column + 1}`;
}

import { readFileSync, statSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import type { Output, Source } from "../host/compile.js";
import { serializeMap, withMapLink } from "../host/source-map.js";
import { pathOf } from "../host/paths.js";
import { UsageError } from "./arguments.js";
import { writeAtomically } from "./atomic.js";

export interface PlannedWrite {
  file: string;
  target: string;
}

/** Refuses, before anything is written, to overwrite an input or to write one file twice. */
export function checkPlannedWrites(
  routes: readonly PlannedWrite[],
  inputs: readonly { file: string }[],
): void {
  const inputFiles = new Set(inputs.map(({ file }) => identity(file)));
  const writers = new Map<string, string>();
  for (const { file, target } of routes) {
    const existing = identity(target);
    if (existing !== undefined && inputFiles.has(existing)) {
      throw new UsageError(`${target} is an input and would be overwritten: change --out-dir.`);
    }
    const other = writers.get(target);
    if (other) throw new UsageError(`${other} and ${file} would both be written to ${target}.`);
    writers.set(target, file);
  }
}

export function isSameFile(existing: string, other: string): boolean {
  return identity(existing) === identity(other);
}

/** The same for every name of a file: through links, or in another letter case. */
function identity(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

export function writeOutput(
  source: Source,
  target: string,
  output: Output,
  withMap: boolean,
): void {
  // A script that starts with a shebang stays a command.
  const mode = 0o666 | (output.code.startsWith("#!") ? statSync(source.file).mode & 0o111 : 0);
  if (!withMap) return writeAtomically(target, output.code, mode);
  const nameOf = (url: string): string => {
    const file = pathOf(url);
    if (file === undefined) return url;
    return relative(dirname(target), file).split(sep).map(encodeURIComponent).join("/");
  };
  writeAtomically(`${target}.map`, serializeMap(output, source, nameOf), 0o666);
  writeAtomically(
    target,
    withMapLink(output.code, `${encodeURIComponent(basename(target))}.map`),
    mode,
  );
}

export function copyFile({ file, target }: PlannedWrite): void {
  writeAtomically(target, readFileSync(file), 0o666);
}

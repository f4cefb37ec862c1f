// Which files tsc has just written. It decides when an output changes, and forcomp replaces only those.
import { realpathSync, statSync } from "node:fs";
import { basename } from "node:path";
import { isFile } from "../../host/paths.js";

export interface Written {
  /** Whether tsc can have built the project that has this .tsbuildinfo. */
  mayHaveBuilt(buildInfo: string): boolean;
  /** Whether an output of this source can be among them. It spares compiling the others. */
  mayComeFrom(source: string): boolean;
  has(output: string): boolean;
}

const stemOf = (file: string): string =>
  basename(file)
    .replace(/\.[^.]*$/, "")
    .toLowerCase();

/** Those that `--listEmittedFiles` has named. tsc may reach them through a link that Node has resolved. */
export function listed(files: readonly string[]): Written {
  const stems = new Set(files.map(stemOf));
  const names = new Set(files);
  let real: Set<string> | undefined;
  const realPath = (file: string): string => (isFile(file) ? realpathSync.native(file) : file);
  const has = (output: string): boolean =>
    names.has(output) || (real ??= new Set(files.map(realPath))).has(realPath(output));
  return { mayHaveBuilt: has, mayComeFrom: (source) => stems.has(stemOf(source)), has };
}

/** For a tsc that was stopped before it could name them. */
export function changedSince(time: number): Written {
  return {
    mayHaveBuilt: () => true,
    mayComeFrom: () => true,
    has: (output) => isFile(output) && statSync(output).mtimeMs >= time,
  };
}

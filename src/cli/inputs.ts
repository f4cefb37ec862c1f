import { existsSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isDeclaration, isScript } from "../host/paths.js";
import { type Arguments, UsageError } from "./arguments.js";

export interface Input {
  /** As the user would write it. */
  file: string;
  /** From the deepest folder that holds all the inputs: its place under `--out-dir`. */
  name: string;
}

export function findInputs({ inputs, outDir, keepTypes, check }: Arguments): Input[] {
  const closed = outDir !== undefined && existsSync(outDir) ? [realpathSync(outDir)] : [];
  if (closed.some((path) => !statSync(path).isDirectory())) {
    throw new UsageError(`${outDir} is a file, but --out-dir needs a folder.`);
  }
  const files = new Map<string, string>();
  const folders: string[] = [];

  for (const input of inputs) {
    const isFolder = statSync(input).isDirectory();
    if (outDir === undefined && !check && (isFolder || inputs.length > 1)) {
      throw new UsageError("A folder or several files need --out-dir or --check.");
    }
    const found = (isFolder ? [...walk(input, closed)] : [input]).filter(
      (file) => isScript(file) && (keepTypes || check || !isDeclaration(file)),
    );
    if (found.length === 0) {
      throw new UsageError(
        `${input} ${isFolder ? "holds no" : "is not a"} source file ` +
          "(.ts, .tsx, .mts, .cts, .js, .jsx, .mjs or .cjs, in lower case, but not .d.ts).",
      );
    }
    for (const file of found) files.set(resolve(file), file);
    folders.push(resolve(isFolder ? input : dirname(input)));
  }

  const root = folders.reduce(commonFolder);
  return Array.from(files, ([path, file]) => ({ file, name: relative(root, path) }));
}

/** Follows links, but not into the `closed` folders: the output, and those it is already in. */
function* walk(folder: string, closed: readonly string[]): Generator<string> {
  const within = [...closed, realpathSync(folder)];
  for (const name of readdirSync(folder).sort()) {
    if (name.startsWith(".") || name === "node_modules") continue;
    const path = join(folder, name);
    const stats = statsOf(path);
    if (stats?.isFile()) {
      yield path;
    } else if (stats?.isDirectory()) {
      if (!within.includes(realpathSync(path))) yield* walk(path, within);
    } else if (isScript(name)) {
      // To read a pipe or a device could take for ever.
      const reason = stats ? "it is not a regular file" : "it is a link that leads to no file";
      process.stderr.write(`${path} - warning: Passed over, as ${reason}.\n`);
    }
  }
}

/** None for a link that dangles or loops. */
function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (error) {
    const code = error instanceof Error && "code" in error && error.code;
    if (code === "ENOENT" || code === "ENOTDIR" || code === "ELOOP") return undefined;
    throw error;
  }
}

function commonFolder(one: string, other: string): string {
  const way = relative(one, other);
  if (isAbsolute(way)) throw new UsageError(`${one} and ${other} are on different drives.`);
  return way.split(sep)[0] === ".." ? commonFolder(dirname(one), other) : one;
}

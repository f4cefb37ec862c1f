// Where a project's generated file goes: a place that its tsconfig includes.
import { basename, dirname, join, resolve } from "node:path";
import type TS from "typescript";
import { typescript } from "../../compiler/load.js";
import { majorVersionAt } from "../defaults.js";
import { tolerateNewerOptions } from "../newer-options.js";

export const generatedName = "forcomp-env.d.ts";

export interface Target {
  file: string;
  roots: string[];
  options: TS.CompilerOptions;
  sources: readonly string[];
}

/** Undefined where the tsconfig would include the file in no folder. It has been read without errors. */
export function targetOf(tsconfig: string, sources: readonly string[]): Target | undefined {
  const ts = typescript();
  const parse = (readDirectory: TS.System["readDirectory"]) => {
    const source = ts.readJsonConfigFile(tsconfig, ts.sys.readFile);
    return ts.parseJsonSourceFileConfigFileContent(
      source,
      { ...ts.sys, readDirectory },
      dirname(tsconfig),
      {},
      tsconfig,
    );
  };
  const { fileNames, options } = tolerateNewerOptions(parse(ts.sys.readDirectory));
  const roots = fileNames.map((name) => resolve(name));
  const isIncluded = (file: string): boolean =>
    parse(findingOnly(file)).fileNames.some((name) => resolve(name) === file);

  // Nearest the top first, and in `src` rather than beside a bundler's config.
  const folders = [...new Set(roots.flatMap((file) => foldersUpTo(dirname(tsconfig), file)))].sort(
    (a, b) => Number(basename(b) === "src") - Number(basename(a) === "src") || a.length - b.length,
  );
  const file =
    roots.find((root) => basename(root) === generatedName) ??
    folders.map((folder) => join(folder, generatedName)).find(isIncluded);
  // TypeScript 5 loads every package of @types unless it is told otherwise.
  const types = options.types ?? (majorVersionAt(tsconfig) < 6 ? ["*"] : undefined);
  return file === undefined ? undefined : { file, roots, options: { ...options, types }, sources };
}

function foldersUpTo(top: string, file: string): string[] {
  const folder = dirname(file);
  return folder.startsWith(top) && folder !== file ? [folder, ...foldersUpTo(top, folder)] : [];
}

type Entries = (folder: string) => { files: string[]; directories: string[] };

/** What `readDirectory` is made of. Only through it can tsc's own rules be asked of a file to come. */
interface Matching {
  matchFiles(
    folder: string,
    extensions: readonly string[] | undefined,
    exclude: readonly string[] | undefined,
    include: readonly string[] | undefined,
    isCaseSensitive: boolean,
    currentDirectory: string,
    depth: number | undefined,
    entries: Entries,
    realpath: (path: string) => string,
  ): string[];
}

/** A `readDirectory` that finds `file`, if the patterns match it, and no other. */
function findingOnly(file: string): TS.System["readDirectory"] {
  const ts = typescript();
  // It is not among TypeScript's declarations.
  const { matchFiles } = ts as unknown as Matching;
  const entries: Entries = (path) => {
    const next = foldersUpTo(resolve(path), file).find(
      (folder) => dirname(folder) === resolve(path),
    );
    return {
      files: resolve(path) === dirname(file) ? [basename(file)] : [],
      directories: next ? [basename(next)] : [],
    };
  };
  return (folder, extensions, exclude, include, depth) =>
    matchFiles(
      folder,
      extensions,
      exclude,
      include,
      ts.sys.useCaseSensitiveFileNames,
      resolve("."),
      depth,
      entries,
      (path) => path,
    );
}

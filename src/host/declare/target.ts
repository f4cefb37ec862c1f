// Where a project's generated file goes: a place that its tsconfig includes.
import { basename, dirname, join, resolve, sep } from "node:path";
import type TS from "typescript";
import { typescript } from "../../compiler/load.js";
import { checkerOptionsOf, configAt } from "../project.js";

export const generatedName = "forcomp-env.d.ts";

export interface Target {
  file: string;
  roots: string[];
  options: TS.CompilerOptions;
  sources: readonly string[];
}

/** Undefined where the tsconfig would include the file in no folder. */
export function targetOf(tsconfig: string): Target | undefined {
  const config = configAt(tsconfig);
  const { settings, list } = config;
  const roots = list(typescript().sys.readDirectory);
  const isIncluded = (file: string): boolean => list(findingOnly(file)).includes(file);

  // Nearest the top first, and in `src` rather than beside a bundler's config.
  const folders = [...new Set(roots.flatMap((file) => foldersUpTo(dirname(tsconfig), file)))].sort(
    (a, b) => Number(basename(b) === "src") - Number(basename(a) === "src") || a.length - b.length,
  );
  const file =
    roots.find((root) => basename(root) === generatedName) ??
    folders.map((folder) => join(folder, generatedName)).find(isIncluded);
  const { sources } = settings;
  return file === undefined
    ? undefined
    : { file, roots, options: checkerOptionsOf(config), sources };
}

function foldersUpTo(top: string, file: string): string[] {
  const folder = dirname(file);
  return folder.startsWith(top) && folder !== file ? [folder, ...foldersUpTo(top, folder)] : [];
}

/** What `readDirectory` is made of. Only through it can tsc's own rules be asked of a file to come. */
interface Matching {
  getFileMatcherPatterns(
    folder: string,
    exclude: readonly string[] | undefined,
    include: readonly string[] | undefined,
    isCaseSensitive: boolean,
    currentDirectory: string,
  ): { includeFilePattern?: string; excludePattern?: string };
}

/** A `readDirectory` that finds `file`, if the patterns match it, and no other. */
function findingOnly(file: string): TS.System["readDirectory"] {
  // The function is not among TypeScript's declarations.
  const ts = typescript() as typeof TS & Matching;
  const isExact = ts.sys.useCaseSensitiveFileNames;
  const matches = (pattern: string | undefined): boolean =>
    !!pattern && new RegExp(pattern, isExact ? "" : "i").test(file.replaceAll(sep, "/"));
  return (folder, _extensions, exclude, include) => {
    const patterns = ts.getFileMatcherPatterns(folder, exclude, include, isExact, resolve("."));
    return matches(patterns.includeFilePattern) && !matches(patterns.excludePattern) ? [file] : [];
  };
}

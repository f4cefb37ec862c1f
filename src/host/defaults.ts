// forcomp emits with TypeScript 6, which gave new defaults to some settings that shape the output.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type TS from "typescript";
import { typescript } from "../compiler/load.js";
import { declaredFormat, followsNode } from "./format.js";

/** The major version of the project's TypeScript, or of forcomp's if it has none. */
export function majorVersionAt(tsconfig: string): number {
  try {
    const manifest = createRequire(tsconfig).resolve("typescript/package.json");
    return parseInt(JSON.parse(readFileSync(manifest, "utf8")).version);
  } catch {
    return 6;
  }
}

/** `options`, with what TypeScript 5 assumes for `file` where they are silent. */
export function withDefaultsOf5(options: TS.CompilerOptions, file: string): TS.CompilerOptions {
  const { ModuleKind, ScriptTarget } = typescript();
  const isNode = followsNode(options.module);
  // Without a target it writes ES5. Only what that means at run time is followed, not its syntax.
  const target = options.target ?? (isNode ? ScriptTarget.ES2022 : undefined);
  const isEs5 = target === undefined || target < ScriptTarget.ES2015;
  const module =
    options.module ??
    (isEs5 && declaredFormat(file) !== "module" ? ModuleKind.CommonJS : undefined);
  const hasInterop = isNode || module === ModuleKind.Preserve;
  // What tsc leaves an ES module may yet have to run as CommonJS, and interop keeps its meaning.
  const isConverted =
    (module !== undefined && module < ModuleKind.ES2015) || /\.c[jt]s$/.test(file);
  return {
    ...options,
    module,
    alwaysStrict: options.alwaysStrict ?? options.strict ?? false,
    esModuleInterop: options.esModuleInterop ?? (hasInterop || !isConverted),
    useDefineForClassFields: options.useDefineForClassFields ?? (target ? undefined : false),
  };
}

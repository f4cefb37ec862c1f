import type { Plugin } from "vite";
import { formatProblems } from "../host/report.js";
import { compileModule, hookFilter } from "./core.js";
import { checkOptions, type Options } from "./options.js";

export type { Options };

/** Compiles comprehensions in Vite and vitest: `plugins: [forcomp()]`. */
export default function forcomp(options?: Options): Plugin {
  const checked = checkOptions(options);
  return {
    name: "forcomp",
    // Before types are stripped and generators lowered, while positions are still the user's.
    enforce: "pre",
    // A build bundles workers with a list of plugins of their own.
    config: () => ({ worker: { plugins: () => [forcomp(options)] } }),
    transform: {
      filter: hookFilter(checked),
      async handler(code, id) {
        const result = await compileModule(code, id, checked);
        const first = result?.diagnostics[0];
        if (result && first) {
          // A hook can fail only once, so one error lists them all. Vite frames the first.
          const message = formatProblems(result.diagnostics);
          this.error({ message, stack: "" }, first.start);
        }
        if (!result?.map) return null;
        const comesAgain = this.environment.mode === "build" && splitsScriptOff(code, id);
        return comesAgain ? null : { code: result.code, map: result.map };
      },
    },
  };
}

/**
 * In a build, Vue makes a module of a file's TypeScript, with a source map that passes ours by. So
 * that module is compiled instead, where a plain template lets Vue see that it has no use for `For`.
 */
function splitsScriptOff(code: string, id: string): boolean {
  if (!id.endsWith(".vue")) return false;
  const blocks = code.replace(/<!--.*?-->/gs, "");
  return /^<script\s[^>]*\blang="tsx?"/m.test(blocks) && /^<template>/m.test(blocks);
}

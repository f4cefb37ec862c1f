import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { BuildOptions, PartialMessage, Plugin, PluginBuild } from "esbuild";
import type { Diagnostic } from "../compiler/index.js";
import { compileModule } from "./shared/core.js";
import { type CheckedOptions, checkOptions, type Options } from "./shared/options.js";
import { isData, scriptPath } from "./shared/select.js";

export type { Options };

/** Compiles comprehensions in esbuild: `plugins: [forcomp()]`. */
export default function forcomp(options?: Options): Plugin {
  const checked = checkOptions(options);
  return {
    name: "forcomp",
    setup(build) {
      // Before 0.19.7 esbuild has no `with`.
      build.onLoad({ filter: scriptPath, namespace: "file" }, async ({ path, suffix, ...args }) => {
        if (isData(suffix, args.with?.type, loaderFor(path, build.initialOptions))) return null;
        const text = await readFile(path, "utf8").catch(() => "");
        const result = await compileModule(text, path, checked);
        if (result?.diagnostics.length) {
          return { errors: result.diagnostics.map((found) => messageOf(found, text)) };
        }
        if (!result?.map) return null;
        const { inlined, throughOwnMap } = await import("./shared/maps.js");
        // "default" leaves the choice of a loader to the build's own settings.
        return {
          contents: inlined(throughOwnMap(result, { file: path, text })),
          loader: "default",
        };
      });
      refuseSwc(build, checked);
    },
  };
}

/** The build's own loader for the longest ending of `path` that has one. */
function loaderFor(path: string, { loader = {} }: BuildOptions): string | undefined {
  const endings = Object.keys(loader).filter((ending) => ending !== "" && path.endsWith(ending));
  return loader[endings.sort((a, b) => b.length - a.length)[0] ?? path];
}

function messageOf(found: Diagnostic, text: string): PartialMessage {
  const { file, line, column, start } = found;
  const [lineText = ""] = text.slice(start - column + 1).split(/[\r\n\u2028\u2029]/, 1);
  // esbuild counts bytes, from 0.
  const bytes = (from: number, to: number): number => Buffer.byteLength(lineText.slice(from, to));
  const length = bytes(column - 1, column - 1 + found.length);
  return {
    text: `${found.code}: ${found.message}`,
    location: { file, namespace: "file", line, column: bytes(0, column - 1), length, lineText },
    notes: [{ text: `fix: ${found.hint}` }],
  };
}

/**
 * Only one plugin loads a file. Under `emitDecoratorMetadata`, tsup puts one first that takes every
 * TypeScript file, and the build would succeed with its comprehensions uncompiled.
 */
function refuseSwc({ initialOptions, onEnd }: PluginBuild, options: CheckedOptions): void {
  const names = initialOptions.plugins?.map(({ name }) => name) ?? [];
  if (!names.slice(0, names.indexOf("forcomp")).includes("swc")) return;
  onEnd(async ({ metafile }) => {
    const errors: PartialMessage[] = [];
    for (const file of Object.keys(metafile?.inputs ?? {})) {
      const path = resolve(initialOptions.absWorkingDir ?? "", file);
      const text = await readFile(path, "utf8").catch(() => "");
      const result = await compileModule(text, path, options);
      if (!result || (result.map === null && result.diagnostics.length === 0)) continue;
      errors.push({
        text: `The plugin "swc" loaded ${file} first, so forcomp could not compile it.`,
        notes: [
          {
            text: "fix: Turn emitDecoratorMetadata off, or build with tsdown, forcomp-tsc or tspc.",
          },
        ],
      });
    }
    return { errors };
  });
}

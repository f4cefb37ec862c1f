import { readFile } from "node:fs/promises";
import type { SourceMap } from "../../compiler/index.js";
import { formatProblems } from "../../host/report.js";
import { compileModule } from "../shared/core.js";
import { type CheckedOptions, checkOptions, type Options } from "../shared/options.js";
import { hookFilter, isData, isSelected } from "../shared/select.js";

export type { Options };

/** The little that is used of Rollup's types, in a form that Rolldown's take too. */
interface Plugin {
  name: string;
  options: {
    order: "post";
    handler<Input extends { plugins?: unknown }>(input: Input): Promise<Input | null>;
  };
  transform: {
    order: "pre";
    filter: { id: RegExp[]; code: RegExp };
    handler(
      this: Context,
      code: string,
      id: string,
      meta?: object,
    ): Promise<{ code: string; map: SourceMap } | null>;
  };
}

interface Loader {
  name: string;
  load(id: string, how: unknown): Promise<{ code: string; map: SourceMap | null } | null>;
}

/** tslib's helpers for the syntax that means something of its own in a body. */
const rewritten = /\b__(?:asyncGenerator|addDisposableResource)\b/;
const typeScriptId = /\.(?:[cm]?ts|tsx)$/;

interface Context {
  error(message: string): never;
  getModuleInfo(id: string): { id: string; attributes?: Record<string, string> } | null;
}

/** Compiles comprehensions in Rollup and Rolldown: `plugins: [forcomp()]`. */
export default function forcomp(options?: Options): Plugin {
  const checked = checkOptions(options);
  return {
    name: "forcomp",
    options: {
      // Another plugin's hook may add the TypeScript plugin.
      order: "post",
      async handler(input) {
        const plugins = await flattened(input.plugins);
        if (!plugins.some(isTypeScript)) return null;
        const withLoader = (plugin: unknown): unknown[] =>
          isTypeScript(plugin) ? [loaderBefore(plugin, checked), plugin] : [plugin];
        return { ...input, plugins: plugins.flatMap(withLoader) };
      },
    },
    transform: {
      // This puts the hook before a TypeScript plugin's in any list.
      order: "pre",
      filter: hookFilter(checked.compile),
      async handler(code, id, meta: { moduleType?: string } = {}) {
        if (isData("", meta.moduleType, this.getModuleInfo(id)?.attributes?.type)) return null;
        const result = await compileModule(code, id, checked);
        if (result?.diagnostics.length) {
          this.error((await errorsOnDisk(id, checked)) ?? formatProblems(result.diagnostics, code));
        }
        return result?.map ? { code: result.code, map: result.map } : null;
      },
    },
  };
}

/** A list of plugins may hold lists and promises. */
async function flattened(option: unknown): Promise<unknown[]> {
  const given = await option;
  return Array.isArray(given) ? (await Promise.all(given.map(flattened))).flat() : [given];
}

function isTypeScript(plugin: unknown): plugin is Loader {
  const { name, load }: Partial<Loader> = Object(plugin);
  return name === "typescript" && typeof load === "function";
}

/**
 * Loads for the TypeScript plugin, and compiles first where that would rewrite a body. It stands just before that plugin,
 * so that every other `load` keeps its turn, wherever forcomp is in the list.
 */
function loaderBefore(typeScript: Loader, options: CheckedOptions): Loader {
  return {
    name: "forcomp:typescript",
    async load(id, how) {
      const loaded = typeScriptId.test(id) && (await typeScript.load.call(this, id, how));
      if (!loaded) return null;
      if (!rewritten.test(loaded.code)) return loaded;
      const text = await textOf(id);
      if (!isSelected(text, id, options)) return loaded;
      const { compileFirst } = await import("./typescript.js");
      return compileFirst({ file: id, text }, loaded.code, options.compile) ?? loaded;
    },
  };
}

/** Rollup's TypeScript plugin loads a file as JavaScript, in which every place has moved. */
async function errorsOnDisk(id: string, options: CheckedOptions): Promise<string | undefined> {
  const text = await textOf(id);
  const result = await compileModule(text, id, options);
  if (result?.diagnostics.length) return formatProblems(result.diagnostics, text);
  if (!result?.map) return undefined;
  return (
    `Another plugin has rewritten a comprehension in ${id} before forcomp could read it.\n` +
    "  fix: Give that plugin a target of ES2018 or later, or move its settings to tsconfig.json."
  );
}

function textOf(file: string): Promise<string> {
  return readFile(file, "utf8").catch(() => "");
}

import { readFile } from "node:fs/promises";
import type { SourceMap } from "../compiler/index.js";
import { formatProblems } from "../host/report.js";
import { compileModule } from "./core.js";
import { type CheckedOptions, checkOptions, type Options } from "./options.js";
import { hookFilter, isData } from "./select.js";

export type { Options };

/** The little that is used of Rollup's types, in a form that Rolldown's take too. */
interface Plugin {
  name: string;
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

interface Context {
  error(message: string): never;
  getModuleInfo(id: string): { id: string; attributes?: Record<string, string> } | null;
}

/** Compiles comprehensions in Rollup and Rolldown: `plugins: [forcomp()]`. */
export default function forcomp(options?: Options): Plugin {
  const checked = checkOptions(options);
  return {
    name: "forcomp",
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

/** Rollup's TypeScript plugin loads a file as JavaScript, in which every place has moved. */
async function errorsOnDisk(id: string, options: CheckedOptions): Promise<string | undefined> {
  const text = await readFile(id, "utf8").catch(() => "");
  const result = await compileModule(text, id, options);
  return result?.diagnostics.length ? formatProblems(result.diagnostics, text) : undefined;
}

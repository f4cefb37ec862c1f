import { readFile } from "node:fs/promises";
import { createUnplugin } from "unplugin";
import { formatProblems } from "../host/report.js";
import { compileModule, hookFilter } from "./core.js";
import { type CheckedOptions, checkOptions, type Options } from "./options.js";

export const unplugin = createUnplugin<Options | undefined, false>((options) => {
  const checked = checkOptions(options);
  return {
    name: "forcomp",
    enforce: "pre",
    // "default" leaves the choice of a loader to the build's own settings.
    esbuild: { onLoadFilter: /\.([cm]?[jt]s|[jt]sx)$/, loader: "default" },
    transform: {
      // Rollup has no `enforce`: this puts the hook before a TypeScript plugin's in any list.
      order: "pre",
      filter: hookFilter(checked),
      async handler(code, id) {
        const result = await compileModule(code, id, checked);
        if (result?.diagnostics.length) {
          this.error((await errorsOnDisk(id, checked)) ?? formatProblems(result.diagnostics, code));
        }
        return result?.map ? { code: result.code, map: result.map } : null;
      },
    },
  };
});

/** Rollup's TypeScript plugin loads a file as JavaScript, in which every place has moved. */
async function errorsOnDisk(id: string, options: CheckedOptions): Promise<string | undefined> {
  const text = await readFile(id, "utf8").catch(() => "");
  const result = await compileModule(text, id, options);
  return result?.diagnostics.length ? formatProblems(result.diagnostics, text) : undefined;
}

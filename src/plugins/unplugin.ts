import { createUnplugin } from "unplugin";
import { formatProblem } from "../host/report.js";
import { compileModule, hookFilter } from "./core.js";
import { checkOptions, type Options } from "./options.js";

export const unplugin = createUnplugin<Options | undefined, false>((options) => {
  const checked = checkOptions(options);
  return {
    name: "forcomp",
    enforce: "pre",
    transform: {
      // Rollup has no `enforce`: this puts the hook before a TypeScript plugin's in any list.
      order: "pre",
      filter: hookFilter(checked),
      async handler(code, id) {
        const result = await compileModule(code, id, checked);
        const first = result?.diagnostics[0];
        if (result && first) {
          this.error({
            message: result.diagnostics.map((found) => formatProblem(found, code)).join("\n\n"),
            loc: { file: first.file, line: first.line, column: first.column - 1 },
          });
        }
        return result?.map ? { code: result.code, map: result.map } : null;
      },
    },
  };
});

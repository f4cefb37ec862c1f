// The compiled TypeScript as a function that can be called here.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import ts from "typescript";
import type { Program, Show } from "../protocol.js";
import { startWatch, watchLoops } from "./loops.js";

export interface Script {
  imports: string[];
  run(require: (specifier: string) => object, show: Show): Promise<void>;
  /** The line of the source at which `error` was made, where its stack tells. */
  lineOf(error: unknown): number | undefined;
}

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  moduleDetection: ts.ModuleDetectionKind.Force,
  sourceMap: true,
};

export function toScript({ code, map }: Program): Script {
  const lowering = map && new TraceMap(map);
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    compilerOptions,
    transformers: { before: [watchLoops] },
  });

  // Being async, the function allows an `await` at the top level. Its head takes one line.
  const body = outputText.replace(/\/\/# sourceMappingURL=.*$/, "");
  const text = `(async (require, exports, $show, $watch) => {\n${body}\n})\n//# sourceURL=program.js`;
  return {
    imports: ts.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => fileName),
    // oxlint-disable-next-line no-eval -- running the visitor's program is this worker's job
    run: (require, show) => (0, eval)(text)(require, {}, show, startWatch()),
    lineOf(error) {
      const stack = error instanceof Error ? (error.stack ?? "") : "";
      const stripping = new TraceMap(sourceMapText!);
      // The first frame that is the visitor's own, and not in a helper.
      for (const [, row, at] of stack.matchAll(/program\.js:(\d+):(\d+)/g)) {
        const frame = { line: Math.max(1, Number(row) - 1), column: Number(at) - 1 };
        const typed = originalPositionFor(stripping, frame);
        if (typed.line === null) continue;
        const { line } = lowering ? originalPositionFor(lowering, typed) : typed;
        if (line !== null) return line;
      }
      return undefined;
    },
  };
}

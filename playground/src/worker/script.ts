// The compiled TypeScript as a function that can be called here, and that shows its results.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import ts from "typescript";
import type { Program } from "../protocol.js";
import { startWatch, watchLoops } from "./loops.js";
import { type Show, showResults } from "./results.js";

export interface Script {
  imports: string[];
  run(require: (specifier: string) => object, show: Show): Promise<void>;
  /** The line of the source at which `error` was made, where its stack tells. */
  lineOf(error: unknown): number | undefined;
}

export class BadSyntax extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  moduleDetection: ts.ModuleDetectionKind.Force,
  sourceMap: true,
};

/** Throws `BadSyntax`: forcomp does not parse a file that does not import it. */
export function toScript({ code, map }: Program): Script {
  const lowering = map && new TraceMap(map);
  const sourceLine = (line: number, column: number): number =>
    (lowering && originalPositionFor(lowering, { line, column }).line) ?? line;
  const lineAt = (file: ts.SourceFile, position: number): number => {
    const { line, character } = file.getLineAndCharacterOfPosition(position);
    return sourceLine(line + 1, character);
  };

  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(code, {
    compilerOptions,
    reportDiagnostics: true,
    transformers: { before: [showResults(lineAt), watchLoops] },
  });
  for (const { file, start = 0, messageText } of diagnostics ?? []) {
    const reason = ts.flattenDiagnosticMessageText(messageText, " ");
    if (file) throw new BadSyntax(`Syntax error: ${reason}`, lineAt(file, start));
  }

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

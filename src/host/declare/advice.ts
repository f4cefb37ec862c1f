import type TS from "typescript";
import type { Comprehension } from "../../compiler/analyze/model.js";
import { comprehensionsIn } from "../../compiler/inspect.js";
import { ts } from "../../compiler/syntax/typescript.js";

/** "Must have a `[Symbol.iterator]()` method", and the same in an `async` body. */
const notIterable = new Set([2488, 2504]);

const dollar = "take the parameter `$` and write `yield* $(value)`.";
const advice = {
  method:
    "forcomp: run `forcomp src --declare` on your source folder to make this type bindable, or " +
    `${dollar} For a type without flatMap, see forcomp/docs/libraries.md.`,
  dialect: `forcomp: to bind this type, ${dollar}`,
};

function adviceOn({ dialect, shipped }: Comprehension): string {
  if (shipped?.bindAdvice) return `forcomp: ${shipped.bindAdvice}`;
  return dialect ? advice.dialect : advice.method;
}

/** Adds the fix to each of tsc's errors that a bare `yield*` has caused. It adds no error. */
export function adviseOnBinds(errors: readonly TS.Diagnostic[], sources: readonly string[]): void {
  const bodies = new Map<TS.SourceFile, Comprehension[]>();
  for (const error of errors) {
    const { file, start = -1, code, category, messageText } = error;
    if (!file || !notIterable.has(code)) continue;
    // An incremental build hands over the same error again.
    if (ts.flattenDiagnosticMessageText(messageText, "\n").includes("forcomp: ")) continue;
    if (!bodies.has(file)) bodies.set(file, comprehensionsIn(file, sources));
    const isAtError = (operand: TS.Node): boolean => operand.getStart(file) === start;
    const body = bodies.get(file)?.find(({ operands }) => [...operands.values()].some(isAtError));
    if (!body) continue;
    const head = typeof messageText === "string" ? { messageText, category, code } : messageText;
    const fix = { messageText: adviceOn(body), category, code };
    error.messageText = { ...head, next: [...(head.next ?? []), fix] };
  }
}

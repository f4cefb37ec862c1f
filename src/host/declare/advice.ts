import type TS from "typescript";
import { adviceOnBinds, notIterable } from "../../compiler/advice.js";
import { ts } from "../../compiler/syntax/typescript.js";

/** Adds the fix to each of tsc's errors that a bare `yield*` has caused. It adds no error. */
export function adviseOnBinds(errors: readonly TS.Diagnostic[], sources: readonly string[]): void {
  const advice = new Map<TS.SourceFile, Map<number, string>>();
  for (const error of errors) {
    const { file, start = -1, code, category, messageText } = error;
    if (!file || !notIterable.has(code)) continue;
    // An incremental build hands over the same error again.
    if (ts.flattenDiagnosticMessageText(messageText, "\n").includes("forcomp: ")) continue;
    if (!advice.has(file)) advice.set(file, adviceOnBinds(file, sources));
    const fix = advice.get(file)?.get(start);
    if (!fix) continue;
    const head = typeof messageText === "string" ? { messageText, category, code } : messageText;
    error.messageText = {
      ...head,
      next: [...(head.next ?? []), { messageText: fix, category, code }],
    };
  }
}

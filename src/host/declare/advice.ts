import type TS from "typescript";
import { shipped } from "../../compiler/analyze/shipped.js";
import { ts } from "../../compiler/syntax/typescript.js";
import { type Bind, bindsIn } from "./binds.js";

/** "Must have a `[Symbol.iterator]()` method", and the same in an `async` body. */
const notIterable = new Set([2488, 2504]);

const dollar = "take the parameter `$` and write `yield* $(value)`.";
const advice = {
  method:
    "forcomp: run `forcomp src --declare` on your source folder to make this type bindable, or " +
    `${dollar} For a type without flatMap, see forcomp/docs/libraries.md.`,
  dialect: `forcomp: to bind this type, ${dollar}`,
};

function adviceOn({ hasDialect, shipped: name }: Bind): string {
  const own = shipped.get(name ?? "")?.bindAdvice;
  if (own) return `forcomp: ${own}`;
  return hasDialect ? advice.dialect : advice.method;
}

/** Adds the fix to each of tsc's errors that a bare `yield*` has caused. It adds no error. */
export function adviseOnBinds(errors: readonly TS.Diagnostic[], sources: readonly string[]): void {
  const binds = new Map<TS.SourceFile, Bind[]>();
  for (const error of errors) {
    const { file, start = -1, code, category, messageText } = error;
    if (!file || !notIterable.has(code)) continue;
    // An incremental build hands over the same error again.
    if (ts.flattenDiagnosticMessageText(messageText, "\n").includes("forcomp: ")) continue;
    if (!binds.has(file)) binds.set(file, bindsIn(file, sources));
    const bind = binds.get(file)?.find(({ operand }) => operand.getStart(file) === start);
    if (!bind) continue;
    const head = typeof messageText === "string" ? { messageText, category, code } : messageText;
    const fix = { messageText: adviceOn(bind), category, code };
    error.messageText = { ...head, next: [...(head.next ?? []), fix] };
  }
}

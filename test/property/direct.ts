// A body's text with `For.direct` for its tag, in each of the ways in which that can be written.
import ts from "typescript";
import { type Body, isAsync } from "./generate/bodies.ts";
import type { Monad } from "./monads/monad.ts";
import { edited } from "./native.ts";

/** The text for `monad`, if that type takes `For.direct`. The body's salt picks the form. */
export function withDirectTag(body: Body, monad: Monad, filename = "input.ts"): string | undefined {
  const { eager } = monad;
  // The reference of the method form leaves an iterator open, which `For.direct` closes.
  if (!eager || body.form !== "dialect" || (monad.isAsync && !isAsync(body))) return undefined;
  const type = eager[body.salt % eager.length];
  return edited(body.text, filename, (node) => {
    if (!ts.isCallExpression(node) || node.expression.getText() !== "For") return [];
    const [first, fn] = node.arguments;
    const tag: [number, number, string] = [node.expression.end, 0, ".direct"];
    if (first.getText() !== "d") return [tag];
    // A body that is not `async` cannot bind a promise, so it stays with `eventually`.
    if (monad.isAsync && !fn.getText().startsWith("async")) return [];
    const start = first.getStart();
    if (!type.endsWith(".of")) return [tag, [start, 1, type]];
    return [tag, [start, fn.getStart() - start, ""], [fn.end, 0, `, ${type}`]];
  });
}

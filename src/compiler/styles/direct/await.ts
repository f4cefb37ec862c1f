// On `promise` a bind is an `await`, which may stand wherever a `yield*` does. So the body stays whole:
//   For(promise, function* ($) { f(yield* $(m)) })   becomes   (async () => { f(await m) })()
import type { Comprehension } from "../../analyze/model.js";
import { arrow, awaited, ret } from "../../tree/build.js";
import type { Stmt } from "../../tree/model.js";
import type { Output } from "../../tree/output.js";
import { callFramed } from "./frames.js";

/**
 * Replaces each bind, and gives a function that finishes the job. A nested comprehension may be a
 * bind's operand, or have a bind for its dialect, so it is lowered in between.
 */
export function lowerToAwaits(body: Comprehension, output: Output): () => Stmt[] {
  const binds = [...body.operands].map(([node, operand]) => {
    const value = awaited(output.undefined);
    output.replace(node, value);
    return { value, operand };
  });
  return () => {
    for (const { value, operand } of binds) value.operand = output.read(operand);
    return [ret(callFramed(body, { ...arrow([], []), isAsync: true, block: body.fn.body }))];
  };
}

// The style of an async body on `asyncIterable` that has no loop or `try` around a bind. It is the
// plain chain, in which `awaited` waits for each bound value or result that is a promise:
//   d.awaited(d.defer(() => d.flatMap(d.awaited(ids), (id) => d.map(d.fromPromise(load(id)), …))))
import { arrow, method, ret } from "../../tree/build.js";
import type { Arrow } from "../../tree/model.js";
import { bodyOf } from "../../tree/shape.js";
import type { Style } from "../callbacks/model.js";
import { chain } from "./index.js";

export const awaiting: Style = {
  ...chain,

  whole({ body, monad: { dialect } }, build) {
    const at = body.call.node;
    return [
      ret(method(dialect, "awaited", [method(dialect, "defer", [arrow([], build())], at)], at)),
    ];
  },

  bind(cx, bind, operand, fn, lambda, env) {
    const member = bind.awaits ? "fromPromise" : "awaited";
    const bound = method(cx.monad.dialect, member, [operand], bind.path.node);
    if (isIdentity(fn)) return chain.tail(cx, { ...bind, operand: bound }, env);
    return chain.bind(cx, bind, bound, fn, lambda, env);
  },
};

/** The callback of `return await p`. */
function isIdentity(fn: Arrow): boolean {
  const [given, body] = [fn.params[0]?.name, bodyOf(fn)];
  if (given?.kind !== "name" || Array.isArray(body)) return false;
  return body.kind === "name" && body.text === given.text;
}

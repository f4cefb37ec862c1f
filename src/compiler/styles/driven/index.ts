// The style of a body in the dialect form with a loop, a `try` or an `await` around a bind, and of every
// body on `effect`.
// Its code runs on to the next bind, and returns that to a driver: see runtime/driven/flow.ts.
//   _runDialect(d, (_flow) => _forOf(_flow, rows, (row) => _flow.bind(save(row))))
import type TS from "typescript";
import { loaderOf } from "../../analyze/loader.js";
import { closest, is, type Path } from "../../analyze/model.js";
import type { Bind, Step } from "../../steps/model.js";
import { ts } from "../../syntax/typescript.js";
import { arrow, flags, literal, method, name, param, ret } from "../../tree/build.js";
import type { Expr } from "../../tree/model.js";
import type { Context, Style } from "../callbacks/model.js";
import { emptyFor } from "../callbacks/unit.js";
import { lowerEach, lowerLoop } from "./loops.js";
import { continuationTo, unlessEmpty } from "./regions.js";
import { lowerCatch, lowerFinally, lowerUsing } from "./try.js";

export const driven: Style = {
  // What is returned from an async body is awaited, and that is a bind.
  exitsPlainly: ({ body }, env) => env.regions === 0 && !body.isAsync,

  whole(cx, build) {
    const { body, output, monad } = cx;
    const flow = (cx.flow = name(cx.names.fresh("flow")));
    const code = arrow([param(flow)], build());
    const at = body.call.node;
    if (!body.shipped?.hasOwnDriver || !loaderOf(output.file)) {
      return [
        ret(output.callHelper("_runDialect", [monad.dialect, code, ...flags(cx.traits)], at)),
      ];
    }
    const { cleans, tries, tails } = cx.traits;
    if (!cx.hasRegions && !tails && !body.isAsync) {
      return [ret(output.callHelper("_iterateEffect", [code], at))];
    }
    const traits = flags({ cleans: cleans && !tries, tries, tails });
    return [ret(output.callHelper("_runEffect", [code, ...traits], at))];
  },

  bind(cx, bind, operand, callback, _lambda, env) {
    const at = bind.path.node;
    const args = [operand, ...(callback.params.length > 0 ? [callback] : unlessEmpty(callback))];
    if (!cx.body.isAsync) return [ret(method(cx.flow!, "bind", args, at), env.at)];
    const helper = bind.awaits ? "_await" : "_bindAwaited";
    return [ret(cx.output.callHelper(helper, [cx.flow!, ...args], at), env.at)];
  },

  tail(cx, { operand, path }, env) {
    const protects = closest(
      path,
      (at) => at.node === cx.body.fn || isProtected(at.node, at.parent),
    );
    cx.traits.tails ||= protects!.node === cx.body.fn;
    return [ret(method(cx.flow!, "tail", [operand], path.node), env.at)];
  },

  returnsAtOnce,

  finish({ body, output, flow }, value, env) {
    if (!value && env.regions === 0) return [ret(undefined, env.at)];
    const ended =
      value && body.isAsync
        ? output.callHelper("_returnAwaited", [flow!, value])
        : method(flow!, "return", value ? [value] : []);
    return [ret(ended, env.at)];
  },

  fail(cx, env) {
    const empty = emptyFor(cx, env.at);
    const failed =
      env.regions > 0
        ? cx.output.callHelper("_fail", [cx.flow!, empty])
        : method(cx.flow!, "tail", [empty]);
    return [ret(failed, env.at)];
  },

  join: (_cx, joined) => [ret(joined)],

  leave(cx, label, env) {
    const count = literal(env.regions - label.regions);
    return [ret(method(cx.flow!, "exit", [count, ...continuationTo(cx, label, env)]), env.at)];
  },

  region(cx, step, env, next) {
    if (step.kind === "loop") return lowerLoop(cx, step, env, next);
    if (step.kind === "each") return lowerEach(cx, step, env, next);
    if (step.kind === "catch") return lowerCatch(cx, step, env, next);
    return step.kind === "finally"
      ? lowerFinally(cx, step, env, next)
      : lowerUsing(cx, step, env, next);
  },
};

function isProtected(node: TS.Node, parent: Path | undefined): boolean {
  return (
    is(parent, ts.isTryStatement) && (parent.node.tryBlock === node || !!parent.node.finallyBlock)
  );
}

/** `const r = yield* m; return r` is a tail call. In the method form, Scala calls `map` for it. */
function returnsAtOnce(
  { body }: Context,
  { param: target }: Bind,
  next: Step | undefined,
): boolean {
  const declared = target?.name.kind === "pattern" ? target.name.node : undefined;
  const binding = declared && body.details.declared.get(declared);
  const value: Expr | undefined = next?.kind === "return" ? next.value : undefined;
  if (!binding || value?.kind !== "source" || !body.shipped?.hasOwnDriver) return false;
  const [only, other] = binding.references;
  return !body.isAsync && only?.path.node === value.node && !other;
}

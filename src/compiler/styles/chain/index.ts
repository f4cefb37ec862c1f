// The style of a body with no loop, `try` or `await` around a bind: each bind is a call of `flatMap`,
// or of `map` where its callback ends in a value.
import type TS from "typescript";
import { arrow, call, literal, member, method, ret } from "../../tree/build.js";
import type { Expr, Return, Stmt } from "../../tree/model.js";
import type { Context, Env, Style } from "../callbacks/model.js";
import { emptyFor, reasons, unitFor } from "../callbacks/unit.js";
import { restoringVariables } from "../callbacks/variables.js";

export const chain: Style = {
  exitsPlainly: () => true,

  whole(cx, build) {
    if (!cx.body.dialect) return build();
    return [ret(method(cx.monad.dialect, "defer", [arrow([], build())], cx.body.call.node))];
  },

  bind(cx, bind, operand, fn, lambda, env) {
    const { body, monad, lambdas, output } = cx;
    const at = bind.path.node;
    const callback = restoringVariables(cx, fn);
    const callee = member(body.dialect ? monad.dialect : operand, "flatMap", at);
    const chained = call(callee, body.dialect ? [operand, callback] : [callback]);
    lambdas.whenKnown(() => {
      if (!lambda.monadic) callee.name = "map";
      if (lambda.gates === 0) return;
      const args = [operand, literal(callee.name), literal(lambda.gates), callback];
      Object.assign(chained, output.callHelper("_gated", args, at));
    });
    return [returnMonadic(chained, env, env.at)];
  },

  tail: (_cx, { operand }, env) => [returnMonadic(operand, env, env.at)],

  finish(cx, value, env) {
    const stmt = ret(value, env.at);
    env.lambda.returns = true;
    cx.lambdas.whenKnown(() => {
      if (env.lambda.monadic) wrap(cx, stmt, env);
    });
    return [stmt];
  },

  fail: (cx, env) => [returnMonadic(emptyFor(cx, env.at), env, env.at)],

  join(cx, joined, callee, env) {
    const stmt = ret(joined);
    env.lambda.callees.push(callee);
    cx.lambdas.whenKnown(() => {
      if (env.lambda.monadic && !callee.monadic && callee.returns) wrap(cx, stmt, env);
    });
    return [stmt];
  },
};

function returnMonadic(value: Expr, env: Env, at: TS.Node | undefined): Stmt {
  env.lambda.monadic = env.lambda.returns = true;
  return ret(value, at);
}

function wrap(cx: Context, stmt: Return, { at, lambda }: Env): void {
  const reason = lambda.role === "root" ? reasons.root : reasons.mixed;
  const unit = cx.body.dialect || cx.body.unit ? cx.monad.unit : unitFor(cx, at, reason);
  stmt.value = call(unit, [stmt.value ?? cx.output.undefined]);
}

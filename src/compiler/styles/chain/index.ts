// The style of a body with no loop, `try` or `await` around a bind: each bind is a call of `flatMap`,
// or of `map` where its callback ends in a value.
import type TS from "typescript";
import { arrow, call, literal, member, method, ret } from "../../tree/build.js";
import type { Expr, Return, Stmt } from "../../tree/model.js";
import { checkLimits } from "../callbacks/frames.js";
import type { Chain, Env, Style } from "../callbacks/model.js";
import { emptyFor, reasons, unitFor } from "../callbacks/unit.js";
import { kept } from "../callbacks/variables.js";

export const chain: Style = {
  exitsPlainly: () => true,

  whole(cx, build) {
    if (!cx.body.dialect) return build();
    return [ret(method(cx.operations.dialect, "defer", [arrow([], build())], cx.body.call.node))];
  },

  bind(cx, bind, operand, fn, frame, env) {
    const { body, operations, frames, output } = cx;
    const at = bind.path.node;
    const callback = kept(cx, fn);
    const callee = member(body.dialect ? operations.dialect : operand, "flatMap", at);
    const chained = call(callee, body.dialect ? [operand, callback] : [callback]);
    frames.whenKnown(() => {
      if (!frame.monadic) callee.name = "map";
      if (frame.gates === 0) return;
      const args = [operand, literal(callee.name), literal(frame.gates), callback];
      Object.assign(chained, output.callHelper("_gated", args, at));
    });
    return [returnMonadic(chained, env, env.at)];
  },

  tail(cx, { operand, path }, env) {
    checkLimits(cx, env.binds + 1, env.depth, path.node);
    return [returnMonadic(operand, env, env.at)];
  },

  finish(cx, value, env) {
    const stmt = ret(value, env.at);
    env.frame.returns = true;
    cx.frames.whenKnown(() => {
      if (env.frame.monadic) wrap(cx, stmt, env);
    });
    return [stmt];
  },

  fail: (cx, env) => [returnMonadic(emptyFor(cx, env.at), env, env.at)],

  join(cx, joined, callee, env) {
    const stmt = ret(joined);
    env.frame.callees.push(callee);
    cx.frames.whenKnown(() => {
      if (env.frame.monadic && !callee.monadic && callee.returns) wrap(cx, stmt, env);
    });
    return [stmt];
  },
};

function returnMonadic(value: Expr, env: Env, at: TS.Node | undefined): Stmt {
  env.frame.monadic = env.frame.returns = true;
  return ret(value, at);
}

function wrap(cx: Chain, stmt: Return, { at, frame }: Env): void {
  const reason = frame.role === "root" ? reasons.root : reasons.mixed;
  const unit = cx.body.dialect || cx.body.unit ? cx.operations.unit : unitFor(cx, at, reason);
  stmt.value = call(unit, [stmt.value ?? cx.output.undefined]);
}

// The general style: each bind is a call of `flatMap`, or of `map` where its callback ends in a value.
import type TS from "typescript";
import { arrow, call, literal, member, method, ret, thunk } from "../../tree/build.js";
import type { Call, Expr, Return, Stmt } from "../../tree/model.js";
import { prepare } from "../callbacks/binds.js";
import { checkLimits, enter, Frames } from "../callbacks/frames.js";
import type { Chain, Env, Frame, Style } from "../callbacks/model.js";

/** Why a body needs a unit. */
export const reasons = {
  root: "a path through here has no bind",
  mixed: "one path binds again, and one through here finishes",
  loop: "this loop holds a bind",
  guard: "this guard has no bind before it in its own block",
  gate: "a path reaches this guard with no bind before it",
};

export const calls: Style = {
  exitsPlainly: true,

  bind(cx, bind, env, rest) {
    const at = bind.path.node;
    const { before, operand, param, start } = prepare(cx, bind, env);
    const frame = Frames.create(env.region ? "root" : "callback");
    const body = rest(enter(cx, env, frame, env.binds + 1, at));
    const callback = arrow(param ? [param] : [], start.length > 0 ? start.concat(body) : body);
    before.push(returnMonadic(chainCall(cx, operand, callback, frame, env, at), env, env.at));
    return before;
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

  fail(cx, env) {
    const { body, operations, output } = cx;
    const { at, region } = env;
    const empty = body.dialect
      ? method(operations.dialect, "empty", [], at)
      : output.callHelper("_empty", [unitFor(cx, at, reasons.guard)], at);
    if (!region) return [returnMonadic(empty, env, at)];
    // It is bound, since a dialect may fail in a way that `catch` sees.
    const bound = method(region.scope, "flatMap", [empty, thunk(output.undefined)], at);
    return [returnMonadic(bound, env, at)];
  },

  join(cx, joined, callee, env) {
    const stmt = ret(joined);
    env.frame.callees.push(callee);
    cx.frames.whenKnown(() => {
      if (env.frame.monadic && !callee.monadic && callee.returns) wrap(cx, stmt, env);
    });
    return [stmt];
  },
};

/** The call that binds `operand` to `callback`, whose code is `frame`. */
export function chainCall(
  cx: Chain,
  operand: Expr,
  callback: Expr,
  frame: Frame,
  env: Env,
  at: TS.Node,
): Call {
  const { body, operations, frames, output } = cx;
  if (env.region) return method(env.region.scope, "flatMap", [operand, callback], at);
  const callee = member(body.dialect ? operations.dialect : operand, "flatMap", at);
  const chained = call(callee, body.dialect ? [operand, callback] : [callback]);
  frames.whenKnown(() => {
    if (!frame.monadic) callee.name = "map";
    if (frame.gates === 0) return;
    const args = [operand, literal(callee.name), literal(frame.gates), callback];
    Object.assign(chained, output.callHelper("_gated", args, at));
  });
  return chained;
}

export function returnMonadic(value: Expr, env: Env, at: TS.Node | undefined): Stmt {
  env.frame.monadic = env.frame.returns = true;
  return ret(value, at);
}

/** The unit, as a value. Where there is none, the first place that asks for it is kept for the report. */
export function unitFor(cx: Chain, at: TS.Node, reason: string): Expr {
  if (cx.body.dialect || cx.body.unit) return cx.operations.detachedUnit;
  const isWrap = (text: string): boolean => text === reasons.root || text === reasons.mixed;
  const known = cx.missingUnit;
  // Values are wrapped last, and often only because of a loop or guard that came before.
  const isBetter = !known || (isWrap(reason) === isWrap(known.reason) && at.pos < known.at.pos);
  if (isBetter) cx.missingUnit = { at, reason };
  return cx.output.undefined;
}

function wrap(cx: Chain, stmt: Return, { at, frame }: Env): void {
  const reason = frame.role === "root" ? reasons.root : reasons.mixed;
  const unit = cx.body.dialect || cx.body.unit ? cx.operations.unit : unitFor(cx, at, reason);
  stmt.value = call(unit, [stmt.value ?? cx.output.undefined]);
}

import { ts } from "../../syntax/typescript.js";
import { constant, declare, name, param, unnamed } from "../../tree/build.js";
import type { Bind } from "../../steps/model.js";
import type { Expr, Param, Stmt } from "../../tree/model.js";
import type { Chain, Env } from "./model.js";
import { isAssignedIn, liveAt, snapshot } from "./snapshots.js";

/** A bind with its snapshot: `before` it, and `start` at the start of its callback. */
interface Prepared {
  before: Stmt[];
  operand: Expr;
  param: Param | undefined;
  start: Stmt[];
}

export function prepare(cx: Chain, bind: Bind, env: Env): Prepared {
  let { operand, param: target } = bind;
  const live = env.tracked
    ? liveAt(env, bind.statement.start).filter((v) => v !== bind.overwrites)
    : [];
  if (live.length === 0) return { before: [], operand, param: target, start: [] };

  const { save: before, restore: start } = snapshot(cx, env, live);
  if (live.some((variable) => isAssignedIn(variable, bind.path))) {
    const bound = name(cx.names.fresh("bound"), bind.path.node);
    before.unshift(constant(bound, unnamed(operand), bind.path.node));
    operand = bound;
  }
  if (target && destructures(target)) {
    // Its defaults must see the restored values.
    const value = name(cx.names.fresh("value"), bind.path.node);
    start.push(declare(bind.keyword, target, value, bind.statement.node));
    target = param(value);
  }
  return { before, operand, param: target, start };
}

export function destructures({ name: target }: Param): boolean {
  return target.kind === "pattern" && !ts.isIdentifier(target.node);
}

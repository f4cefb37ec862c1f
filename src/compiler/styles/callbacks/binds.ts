import type { Bind } from "../../steps/model.js";
import { ts } from "../../syntax/typescript.js";
import { constant, declare, name, param, unnamed } from "../../tree/build.js";
import type { Expr, Param, Stmt } from "../../tree/model.js";
import type { Context, Env } from "./model.js";
import { copiedAt, isAssignedIn } from "./variables.js";

/** A bind with its variables: taken `before` it, and copied at the `start` of its callback. */
interface Prepared {
  before: Stmt[];
  operand: Expr;
  param: Param | undefined;
  start: Stmt[];
}

/** Gives the callback of a bind its own copy of each variable that is assigned later. */
export function prepare(cx: Context, bind: Bind, env: Env): Prepared {
  const { body, output, monad, variables } = cx;
  let { operand, param: target } = bind;
  const mayBeStream = body.dialect && !bind.awaits && !body.shipped?.branchesAtOnce;
  if (mayBeStream && output.views.has(body)) {
    operand = output.callHelper("_apart", [variables!, monad.dialect, operand]);
  }
  const { start: tick } = bind.statement;
  // A variable that nothing assigns from here on may be read where it is.
  const copied = copiedAt(env, tick).filter(({ lastWrite }) => lastWrite >= tick);
  if (copied.length === 0) return { before: [], operand, param: target, start: [] };

  const [before, start]: [Stmt[], Stmt[]] = [[], []];
  if (copied.some((variable) => isAssignedIn(variable, bind.path))) {
    const bound = name(cx.names.fresh("bound"), bind.path.node);
    before.push(constant(bound, unnamed(operand), bind.path.node));
    operand = bound;
  }
  for (const variable of copied) {
    const own = name(variable.name);
    const taken =
      variable === bind.overwrites
        ? undefined
        : name(cx.names.fresh(variable.name.replace(/^_/, "")));
    if (taken) before.push(constant(taken, own));
    start.push(declare("let", param(own), taken));
  }
  if (target && destructures(target)) {
    // Its defaults must see the copies.
    const value = name(cx.names.fresh("value"), bind.path.node);
    start.push(declare(bind.keyword, target, value, bind.statement.node));
    target = param(value);
  }
  return { before, operand, param: target, start };
}

export function destructures({ name: target }: Param): boolean {
  return target.kind === "pattern" && !ts.isIdentifier(target.node);
}

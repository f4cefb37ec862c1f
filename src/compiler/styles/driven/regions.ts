// A region is a loop, a `try` or a `using` that holds a bind. Its code is a function, and where that
// returns nothing the region has run off its end.
import type TS from "typescript";
import type { Step } from "../../steps/model.js";
import { arrow, ret } from "../../tree/build.js";
import type { Arrow, Expr, Stmt } from "../../tree/model.js";
import type { Helper } from "../../tree/output.js";
import { trimmed } from "../../tree/shape.js";
import { enterAt } from "../callbacks/lambdas.js";
import type { Context, Env, Label } from "../callbacks/model.js";
import { functionBody, type Next } from "../callbacks/sequence.js";

/** The end of a region that is opened at `env`. */
export function endOf(env: Env): Label {
  return { regions: env.regions + 1, go: () => [ret(undefined)] };
}

export function regionBody(cx: Context, steps: Step[], env: Env, end = endOf(env)): Stmt[] {
  return functionBody(cx, steps, enterAt(cx, env, end.regions), end);
}

/** The function that goes on at `next`, as a list of one argument or none. */
export function continuationTo(cx: Context, next: Next, env: Env): Expr[] {
  return next ? unlessEmpty(arrow([], next.go(enterAt(cx, env, next.regions), undefined))) : [];
}

export function unlessEmpty(fn: Arrow): Expr[] {
  return trimmed(fn.body, "return").length > 0 ? [fn] : [];
}

export function callRegion(cx: Context, helper: Helper, node: TS.Node, args: Expr[]): Stmt[] {
  cx.hasRegions = true;
  return [ret(cx.output.callHelper(helper, [cx.flow!, ...args], node), node)];
}

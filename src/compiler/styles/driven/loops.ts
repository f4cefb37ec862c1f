import type TS from "typescript";
import { mayBranch } from "../../analyze/variables.js";
import { declareCopies } from "../../steps/loops.js";
import type { Each, Loop } from "../../steps/model.js";
import { arrow, assign, call, constant, name, param, ret } from "../../tree/build.js";
import type { Stmt } from "../../tree/model.js";
import type { Context, Env, Label } from "../callbacks/model.js";
import type { Next } from "../callbacks/sequence.js";
import { hoistCallback } from "./invariants.js";
import { callRegion, endOf, continuationTo, regionBody } from "./regions.js";

export function lowerLoop(cx: Context, step: Loop, env: Env, next: Next): Stmt[] {
  const { node, copies, carriers, counter } = step;
  const start: Stmt[] = [];
  let again = endOf(env);
  if (copies.length > 0) {
    // A function, since an inner block may hide the variables from a `continue`.
    const carryOver = name(cx.names.fresh("next"));
    const carried = copies.map((variable, n) => assign(carriers[n]!, name(variable.name)));
    start.push(declareCopies(step), constant(carryOver, arrow([], carried)));
    again = { ...again, go: () => [ret({ ...call(carryOver, []), joins: true })] };
  }
  setJumpTargets(cx, node, again, next);
  const body = start.concat(regionBody(cx, step.body, env, again));
  const iteration = arrow(counter ? [param(counter)] : [], body);
  return [...hoistCallback(cx, step, body), ...callRegion(cx, "_loop", node, [iteration])];
}

export function lowerEach(cx: Context, step: Each, env: Env, next: Next): Stmt[] {
  const { node, word } = step;
  const again = endOf(env);
  setJumpTargets(cx, node, again, next);
  cx.traits.cleans ||= word !== "in";
  const source = word === "in" ? cx.output.callHelper("_keysIn", [step.source]) : step.source;
  const body = arrow([step.param], regionBody(cx, step.body, env, again));
  const helper = word === "await" ? "_forAwait" : mayBranch(cx.body) ? "_forOf" : "_forOfOnce";
  const args = [source, body, ...continuationTo(cx, next, env)];
  return [...hoistCallback(cx, step, body.body), ...callRegion(cx, helper, node, args)];
}

/** Says where the loop's `break` and `continue` go. */
function setJumpTargets(cx: Context, node: TS.Node, again: Label, next: Next): void {
  cx.continues.set(node, again);
  if (next) cx.breaks.set(node, next);
}

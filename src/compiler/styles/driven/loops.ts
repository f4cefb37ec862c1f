import type TS from "typescript";
import { mayBranch } from "../../analyze/variables.js";
import { declareCopies } from "../../steps/loops.js";
import type { Each, Loop } from "../../steps/model.js";
import { arrow, assign, call, constant, name, param, ret } from "../../tree/build.js";
import type { Stmt } from "../../tree/model.js";
import type { Chain, Env, Label } from "../callbacks/model.js";
import type { Next } from "../callbacks/sequence.js";
import { reasons, unitFor } from "../callbacks/unit.js";
import { hoistCallback } from "./invariants.js";
import { callRegion, endOf, goingTo, regionBody } from "./regions.js";

export function lowerLoop(cx: Chain, step: Loop, env: Env, next: Next): Stmt[] {
  const { node, copies, counter } = step;
  const start: Stmt[] = [];
  let again = endOf(env);
  if (copies.length > 0) {
    // A function, since an inner block may hide the variables from a `continue`.
    const handOn = name(cx.names.fresh("next"));
    const carried = copies.map(({ variable, carrier }) => assign(carrier, name(variable.name)));
    start.push(declareCopies(copies), constant(handOn, arrow([], carried)));
    again = { ...again, go: () => [ret({ ...call(handOn, []), joins: true })] };
  }
  aim(cx, node, again, next);
  const body = start.concat(regionBody(cx, step.body, env, again));
  const iteration = arrow(counter ? [param(counter)] : [], body);
  return [...hoistCallback(cx, step, body), ...callRegion(cx, "_loop", node, [iteration])];
}

export function lowerEach(cx: Chain, step: Each, env: Env, next: Next): Stmt[] {
  const { node, word } = step;
  const again = endOf(env);
  aim(cx, node, again, next);
  cx.traits.cleans ||= word !== "in";
  const source = word === "in" ? cx.output.callHelper("_keysIn", [step.source]) : step.source;
  const body = arrow([step.param], regionBody(cx, step.body, env, again));
  const helper = word === "await" ? "_forAwait" : mayBranch(cx.body) ? "_forOf" : "_forOfOnce";
  const args = [source, body, ...goingTo(cx, next, env)];
  return [...hoistCallback(cx, step, body.body), ...callRegion(cx, helper, node, args)];
}

/** Says where the loop's `break` and `continue` go. */
function aim(cx: Chain, node: TS.Node, again: Label, next: Next): void {
  if (!cx.body.dialect && !cx.body.unit) unitFor(cx, node, reasons.loop);
  cx.continues.set(node, again);
  if (next) cx.breaks.set(node, next);
}

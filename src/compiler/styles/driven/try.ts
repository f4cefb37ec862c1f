import type { Binding, Variable } from "../../analyze/model.js";
import { within } from "../../analyze/model.js";
import { arrow, block, literal, param } from "../../tree/build.js";
import type { Catch, Finally, Step, Using } from "../../steps/model.js";
import type { Expr, Stmt } from "../../tree/model.js";
import { goTo, shielded } from "../callbacks/exits.js";
import { enterMonadic } from "../callbacks/frames.js";
import type { Chain, Env, Label } from "../callbacks/model.js";
import { Reach, reachOf } from "../callbacks/reach.js";
import { callRegion, enterRegion } from "./regions.js";
import { type Next, sequence } from "../callbacks/sequence.js";
import { isAssignedIn, liveAt, saveFunction } from "../callbacks/snapshots.js";

function protectedBody(cx: Chain, steps: Step[], env: Env, next: Next): Expr {
  const inner = enterRegion(cx, env);
  return arrow([param(inner.region.scope)], sequence(cx, steps, inner, next));
}

export function lowerCatch(cx: Chain, step: Catch, env: Env, next: Next): Stmt[] {
  const body = protectedBody(cx, step.body, env, next);
  const handler = sequence(cx, step.handler, enterMonadic(cx, env, env.region), next);
  return callRegion(cx, env, "_tryCatch", step.node, [
    body,
    arrow(step.param ? [step.param] : [], handler),
  ]);
}

export function lowerFinally(cx: Chain, step: Finally, env: Env, next: Next): Stmt[] {
  const { node } = step;
  const body = protectedBody(cx, step.body, env, next);
  // Any value will do, but for `nullable` it must be one that is present.
  const done: Label = { region: undefined, go: (at) => cx.style.finish(cx, literal(true), at) };
  const cleanup = arrow([], sequence(cx, step.cleanup, enterMonadic(cx, env, undefined), done));

  const { paths } = cx.body.details;
  const whole = paths.get(node)!;
  const last = paths.get(node.finallyBlock!)!;
  const live = liveAt(env, whole.start);
  const kept = live.filter((variable) => isAssignedIn(variable, last));
  const hasEffect =
    kept.length > 0 || cx.body.holders.has(last.node) || within(cx.body.exits, last).length > 0;
  const perBranch =
    hasEffect &&
    live.some((variable) => {
      if (!isBinding(variable) || !isAssignedIn(variable, { start: whole.start, end: last.start }))
        return false;
      const isReadByCall = variable.captured && kept.length > 0;
      return isReadByCall || within(variable.references, last).length > 0;
    });
  const keep = kept.length > 0 ? [saveFunction(cx, kept)] : [];
  const more = perBranch ? [keep[0] ?? cx.output.undefined, literal(true)] : keep;
  return callRegion(cx, env, "_tryFinally", node, [body, cleanup], more);
}

function isBinding(variable: Variable): variable is Binding {
  return "references" in variable;
}

export function lowerUsing(cx: Chain, step: Using, env: Env, next: Next): Stmt[] {
  const { native, body } = step;
  if (!native)
    return callRegion(cx, env, "_using", step.node, [
      step.resource,
      protectedBody(cx, body, env, next),
    ]);
  const ends = reachOf(cx, body) === Reach.Never;
  const stmt = shielded(cx, env, ends, (shield) =>
    block([...native, ...sequence(cx, body, { ...env, shield }, undefined)]),
  );
  return next && !ends ? [stmt, ...goTo(cx, next, env)] : [stmt];
}

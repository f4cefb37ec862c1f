import { type Binding, type Variable, within } from "../../analyze/model.js";
import type { Catch, Finally, Using } from "../../steps/model.js";
import { arrow, flags } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Context, Env } from "../callbacks/model.js";
import { Reach, reachOf } from "../callbacks/reach.js";
import type { Next } from "../callbacks/sequence.js";
import { isAssignedIn, liveAt } from "../callbacks/variables.js";
import { mayBranch } from "../../analyze/variables.js";
import { callRegion, continuationTo, regionBody } from "./regions.js";

export function lowerCatch(cx: Context, step: Catch, env: Env, next: Next): Stmt[] {
  cx.traits.tries = cx.traits.catches = true;
  const body = arrow([], regionBody(cx, step.body, env));
  const handler = arrow(step.param ? [step.param] : [], regionBody(cx, step.handler, env));
  return callRegion(cx, "_tryCatch", step.node, [body, handler, ...continuationTo(cx, next, env)]);
}

export function lowerFinally(cx: Context, step: Finally, env: Env, next: Next): Stmt[] {
  cx.traits.tries = cx.traits.cleans = true;
  const body = arrow([], regionBody(cx, step.body, env));
  const cleanup = arrow([], regionBody(cx, step.cleanup, env));
  const after = continuationTo(cx, next, env);
  const effects = mayBranch(cx.body) ? effectsOf(cx, step, env) : [];
  if (effects.length > after.length) after.push(cx.output.undefined);
  return callRegion(cx, "_tryFinally", step.node, [body, cleanup, ...after, ...effects]);
}

/** What a `finally` does that matters where it runs once for several branches: see runtime/branching/cleanup. */
function effectsOf(cx: Context, { node, cleanup }: Finally, env: Env): Expr[] {
  const { body } = cx;
  const whole = body.details.paths.get(node)!;
  const last = body.details.paths.get(node.finallyBlock!)!;
  const live = liveAt(env, whole.start);
  const assigned = live.filter((variable) => isAssignedIn(variable, last));
  const assigns = assigned.length > 0;
  const guards = within(body.exits, last).some(({ kind }) => kind === "guard");
  const binds = body.bindAncestors.has(last.node) || guards;
  const differs = (variable: Variable): boolean =>
    isBinding(variable) &&
    isAssignedIn(variable, { start: whole.start, end: last.start }) &&
    ((variable.captured && assigns) || within(variable.references, last).length > 0);
  const feeds = assigned.some(({ lastUse }) => lastUse > whole.end);
  const varies = (binds || feeds) && live.some(differs);
  const throws = !body.leavesFinally && reachOf(cx, cleanup) === Reach.Never;
  return flags({ binds, assigns, feeds, varies, throws });
}

function isBinding(variable: Variable): variable is Binding {
  return "references" in variable;
}

export function lowerUsing(cx: Context, step: Using, env: Env, next: Next): Stmt[] {
  cx.traits.tries = cx.traits.cleans = true;
  const body = arrow([], regionBody(cx, step.body, env));
  const args = [step.resource, body, ...continuationTo(cx, next, env)];
  return callRegion(cx, step.awaits ? "_awaitUsing" : "_using", step.node, args);
}

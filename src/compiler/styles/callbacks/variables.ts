// Each branch of a many-shot type goes on with its own values of the reassigned variables. In a
// plain chain each callback has a copy, and hands it to join points:
//   const _sum = sum; return m.flatMap((x) => { let sum = _sum; … })
// Where a closure or a driver must reach them, they stay one variable, in a store: runtime/variables.ts.
import { ownBindings, type Span, type Variable, within } from "../../analyze/model.js";
import { mayBranch } from "../../analyze/variables.js";
import type { Step } from "../../steps/model.js";
import { arrow, binary, constant, method, name, param, ret, run, thunk } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Lowering } from "../lowering.js";
import type { Chain, Env } from "./model.js";

/** Past this many variables a store is shorter, and keeps the output's size linear. */
const mostCopied = 8;

/** The name of the body's store, if it needs one. */
export function storeFor({ body, output, names }: Lowering, isDriven: boolean): Expr | undefined {
  const views = output.views.get(body);
  if (views) return name(views.variables);
  const tracked = mayBranch(body) ? ownBindings(body.details).filter((each) => each.tracked) : [];
  const resistsCopying =
    isDriven ||
    tracked.length > mostCopied ||
    tracked.some(({ shadowed, captured }) => shadowed || captured);
  return tracked.length > 0 && resistsCopying ? name(names.fresh("variables")) : undefined;
}

export function declareStore({ variables, flow, output }: Chain): Stmt[] {
  if (!variables) return [];
  return [constant(variables, output.callHelper("_newVariables", flow ? [flow] : []))];
}

/** What the closures in a generated function read their variables through. */
export function declareView({ body, output, variables }: Chain): Stmt[] {
  const views = output.views.get(body);
  return views ? [constant(name(views.view), output.callHelper("_view", [variables!]))] : [];
}

export function startTracking(
  cx: Chain,
  step: Step & { kind: "track" },
  env: Env,
  out: Stmt[],
): Env {
  const { variable, cell } = step;
  if (cx.variables) {
    const [own, value] = [name(variable.name), name(cx.names.fresh("value"))];
    const access = [thunk(own), arrow([param(value)], [ret(binary(own, "=", value))])];
    out.push(
      cell
        ? constant(name(cell), cx.output.callHelper("_watch", [cx.variables, ...access]))
        : run(method(cx.variables, "track", access)),
    );
  }
  return { ...env, tracked: { variable, outer: env.tracked } };
}

/** The tracked variables whose values can matter from `tick` on. */
export function liveAt(env: Env, tick: number): Variable[] {
  const live = new Set<Variable>();
  for (let at = env.tracked; at; at = at.outer)
    if (at.variable.lastUse >= tick) live.add(at.variable);
  return [...live].reverse();
}

/** Those of which a function that starts at `tick` has a copy of its own. */
export function copiedAt(cx: Chain, env: Env, tick: number): Variable[] {
  return cx.variables || !env.tracked ? [] : liveAt(env, tick);
}

export function isAssignedIn(variable: Variable, span: Span): boolean {
  return within(variable.writes, span).length > 0;
}

/** A callback of the type's, which runs with the variables as they are at its bind. */
export function kept({ variables, output }: Chain, callback: Expr): Expr {
  return variables ? output.callHelper("_keep", [variables, callback]) : callback;
}

// Each branch of a many-shot type goes on with its own values of the reassigned variables. Each
// callback has a copy, and hands it to join points and loops:
//   const _sum = sum; return m.flatMap((x) => { let sum = _sum; … })
// One that a closure or a driver must reach stays one variable, in a store: see
// runtime/branching/variables.ts.
import { type Span, type Variable, within } from "../../analyze/model.js";
import type { Step } from "../../steps/model.js";
import {
  arrow,
  binary,
  constant,
  exprStmt,
  method,
  name,
  param,
  ret,
  thunk,
} from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Lowering } from "../lowering.js";
import type { Context, Env } from "./model.js";

/** The name of the body's store, if it needs one. */
export function storeFor({ body, output, names }: Lowering): Expr | undefined {
  const views = output.views.get(body);
  if (views) return name(views.variables);
  const stores = body.bindings.some(({ stored }) => stored);
  return stores ? name(names.fresh("variables")) : undefined;
}

export function declareStore({ variables, flow, output }: Context): Stmt[] {
  if (!variables) return [];
  return [constant(variables, output.callHelper("_newVariables", flow ? [flow] : []))];
}

/** Declares the view, which tells the closures made in this function which branch they belong to. */
export function declareView({ body, output, variables }: Context): Stmt[] {
  const views = output.views.get(body);
  return views ? [constant(name(views.view), output.callHelper("_viewAt", [variables!]))] : [];
}

/** Has the code of a generated function run in the branches of the bodies around this one. */
export function inOuterBranches(cx: Context, statements: Stmt[], isFirst = false): Stmt[] {
  for (const { outer, own } of cx.output.entriesOf(cx.body)) {
    if (own)
      statements = [ret(method(isFirst ? outer : own, "run", [arrow([param(own)], statements)]))];
  }
  return statements;
}

export function startTracking(
  cx: Context,
  step: Step & { kind: "track" },
  env: Env,
  out: Stmt[],
): Env {
  const { variable, cell } = step;
  if (cx.variables && variable.stored) {
    const [own, value] = [name(variable.name), name(cx.names.fresh("value"))];
    const access = [thunk(own), arrow([param(value)], [ret(binary(own, "=", value))])];
    out.push(
      cell
        ? constant(name(cell), cx.output.callHelper("_watch", [cx.variables, ...access]))
        : exprStmt(method(cx.variables, "track", access)),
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
export function copiedAt(env: Env, tick: number): Variable[] {
  return env.tracked ? liveAt(env, tick).filter(({ stored }) => !stored) : [];
}

export function isAssignedIn(variable: Variable, span: Span): boolean {
  return within(variable.writes, span).length > 0;
}

/** Wraps a callback so that each call first restores the stored variables to their values here. */
export function restoringVariables({ variables, output }: Context, callback: Expr): Expr {
  return variables ? output.callHelper("_keep", [variables, callback]) : callback;
}

// In the method form a guard filters the bind before it, with the calls that Scala makes:
//   _filterable(m.map((a) => { const d = f(a); return _tuple(a, d); })).withFilter(([a, d]) => test)
import { array, arrow, call, member, method, name, param, ret } from "../../tree/build.js";
import type { Bind, Guard, Plain, Step } from "../../steps/model.js";
import type { Arrow, Expr, Param, Stmt } from "../../tree/model.js";
import { destructures, prepare } from "./binds.js";
import { checkLimits, enter, Lambdas } from "./lambdas.js";
import type { Context, Env } from "./model.js";
import { inOuterBranches, isAssignedIn, restoringVariables, liveAt } from "./variables.js";

interface Filter {
  between: Plain[];
  guard: Guard;
}

/** The bind at `position` with the guards after it, if they have only constants in between. */
export function lowerFiltered(
  cx: Context,
  steps: Step[],
  position: number,
  env: Env,
  rest: (env: Env, from: number) => Stmt[],
): Stmt[] | undefined {
  const bind = steps[position];
  if (cx.body.dialect || env.regions > 0 || bind?.kind !== "bind" || bind.fixed) return undefined;
  // A closure made in a guard, or on the way to it, must stay in the branch that goes on after it.
  if (cx.output.takesView(cx.body)) return undefined;
  const filters = findFilters(steps, position, bind, env);
  if (filters.length === 0) return undefined;

  const prepared = prepare(cx, bind, env);
  const { before } = prepared;
  let { operand, param: target, start } = prepared;
  // Past the first callback, a destructured value has been taken apart already.
  const restore = target === bind.param ? start : start.slice(0, -1);
  const fn = (body: Stmt[]): Arrow => arrow(target ? [target] : [], [...start, ...body]);
  const callback = (body: Stmt[]): Expr => restoringVariables(cx, fn(body));
  let carried = bind.declares;
  let from = position + 1;

  for (const [count, { between, guard }] of filters.entries()) {
    const at = guard.path.node;
    checkLimits(cx, env.binds, env.depth + count, at);
    let statements = between.map(({ stmt }) => stmt);
    const isFirst = from === position + 1;
    const maps =
      statements.some(({ kind }) => kind !== "comment") || (isFirst && takesApart(bind.param));
    if (maps) {
      const declared = [...carried, ...between.flatMap(({ declares }) => declares)];
      carried = declared.filter(
        ({ lastUse }) => lastUse >= guard.path.start || cx.body.hasUnseenUses,
      );
      const tuple = carried.map((variable) => name(variable.name));
      const given = cx.output.callHelper("_tuple", tuple);
      operand = method(operand, "map", [callback([...statements, ret(given)])], bind.path.node);
      [target, start, statements] = [param(array(tuple)), restore, []];
    }
    const view = isFirst || maps ? cx.output.callHelper("_filterable", [operand], at) : operand;
    const withFilter = { ...member(view, "withFilter", at), breaks: true };
    operand = call(withFilter, [callback([...statements, ret(guard.test, at)])]);
    from += between.length + 1;
  }

  const lambda = Lambdas.create("callback");
  const inner = enter(cx, env, lambda, env.binds + 1, bind.path.node);
  return before.concat(cx.style.bind(cx, bind, operand, fn(rest(inner, from)), lambda, env));
}

/** A pattern runs getters and defaults, so it must not be a parameter twice. */
function takesApart(target: Param | undefined): boolean {
  return target !== undefined && destructures(target);
}

function findFilters(steps: Step[], position: number, bind: Bind, env: Env): Filter[] {
  const filters: Filter[] = [];
  let between: Plain[] = [];
  for (let i = position + 1; i < steps.length; i++) {
    const step = steps[i]!;
    if (step.kind === "plain" && !step.fixed && !step.ends && step.exits.length === 0) {
      between.push(step);
      continue;
    }
    if (step.kind !== "guard") break;
    const span = { start: bind.statement.start, end: step.path.end };
    if (liveAt(env, span.start).some((variable) => isAssignedIn(variable, span))) break;
    filters.push({ between, guard: step });
    between = [];
  }
  return filters;
}

/**
 * A guard that cannot filter its bind directly, in a body with no unit to make an empty value from.
 * The callback returns a gate, which holds the test and the rest of the code, and `_gated` filters
 * the bind's results by that test.
 */
export function lowerGate(cx: Context, guard: Guard, env: Env, rest: (env: Env) => Stmt[]): Stmt {
  const { lambda } = env;
  const at = guard.path.node;
  lambda.gates++;
  lambda.gateAt ??= at;
  const after = arrow([], rest(enter(cx, env, lambda, env.binds, at)));
  const args = [
    arrow([], inOuterBranches(cx, [ret(guard.test)])),
    after,
    ...(cx.variables ? [cx.variables] : []),
  ];
  return ret(cx.output.callHelper("_gate", args, at), at);
}

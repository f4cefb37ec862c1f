// Turns steps into statements, in which all that follows a bind is its callback.
import type { Bind, Block, Compound, If, Step, Using } from "../../steps/model.js";
import { arrow, block, group, when } from "../../tree/build.js";
import type { Stmt } from "../../tree/model.js";
import { prepare } from "./binds.js";
import { failUnless, goTo, lowerPlain, deferringExits } from "./exits.js";
import { lowerFiltered, lowerGate } from "./filters.js";
import { checkLimits, enter, Lambdas } from "./lambdas.js";
import { Join } from "./joins.js";
import type { Context, Env, Label } from "./model.js";
import { insidePatterns, openPattern } from "./patterns.js";
import { Reach, reachOf, reachOfStep } from "./reach.js";
import { lowerSwitch } from "./switch.js";
import { declareView, inOuterBranches, startTracking } from "./variables.js";

/** Where control goes from the end of some steps. With none, it runs on into what is written next. */
export type Next = Label | undefined;

/**
 * The list in which an outer function declares its join points. Until the function at hand declares
 * a name, its own can go there too, so that a row of `if`s does not nest ever deeper.
 */
interface JoinSite {
  list: Stmt[];
  depth: number;
}

/** As `sequence`, for the steps that a generated function starts with. */
export function functionBody(
  cx: Context,
  steps: Step[],
  env: Env,
  next: Next,
  from = 0,
  site?: JoinSite,
): Stmt[] {
  const body = sequence(cx, steps, env, next, from, site);
  if (from === steps.length || !cx.output.takesView(cx.body)) return insidePatterns(cx, env, body);
  return inOuterBranches(cx, insidePatterns(cx, env, [...declareView(cx), ...body]));
}

export function sequence(
  cx: Context,
  steps: Step[],
  env: Env,
  next: Next,
  from = 0,
  site?: JoinSite,
): Stmt[] {
  const out: Stmt[] = [];
  for (let i = from; i < steps.length; i++) {
    const step = steps[i]!;
    switch (step.kind) {
      case "plain":
        out.push(lowerPlain(cx, step, env));
        if (step.ends) return out;
        if (step.fixed || step.declares.length > 0) site = undefined;
        continue;
      case "track":
        env = startTracking(cx, step, env, out);
        site = undefined;
        continue;
      case "open":
        return out.concat(
          openPattern(cx, step, env, (inner) => sequence(cx, steps, inner, next, i + 1)),
        );
      case "close":
        out.push(step.stmt);
        env = { ...env, patterns: env.patterns?.outer };
        continue;
      case "bind": {
        const rest = (inner: Env, after = i + 1): Stmt[] =>
          functionBody(cx, steps, inner, next, after);
        const here = { ...env, at: step.statement.node };
        if (cx.style.returnsAtOnce?.(cx, step, steps[i + 1]))
          return appendBind(out, lowerTail(cx, step, here));
        return appendBind(
          out,
          lowerFiltered(cx, steps, i, here, rest) ?? lowerBind(cx, step, here, rest),
        );
      }
      case "guard": {
        const here = { ...env, at: step.path.node };
        if (cx.body.dialect || cx.body.unit || !step.follows) {
          out.push(failUnless(cx, step.test, here));
          continue;
        }
        return [
          ...out,
          lowerGate(cx, step, here, (inner) => functionBody(cx, steps, inner, next, i + 1)),
        ];
      }
      case "tail":
        return appendBind(out, lowerTail(cx, step.bind, { ...env, at: step.bind.statement.node }));
      case "return":
        return out.concat(goTo(cx, cx.end, { ...env, at: step.at }, step.value));
      case "break":
        return out.concat(goTo(cx, cx.breaks.get(step.target)!, env));
      case "continue":
        return out.concat(goTo(cx, cx.continues.get(step.target)!, env));
      case "give":
        return out.concat(goTo(cx, cx.breaks.get(step.target)!, env, step.value));
      case "shell":
        throw new Error("forcomp: only the direct style has shells.");
    }

    const here = { ...env, at: step.node };
    const reach = reachOfStep(cx, step);
    if (reach !== Reach.Later) {
      out.push(group(compound(cx, step, here, undefined)));
      if (reach === Reach.Never) return out;
      if (step.kind === "block" && !step.scoped) site = undefined;
      continue;
    }
    const result = step.kind === "block" ? step.result : undefined;
    if (next && !result && i === steps.length - 1)
      return out.concat(compound(cx, step, here, next));

    // Some path through the step binds, though the one that leaves a loop may not.
    const join = new Join(cx, here, "after", result, env.binds + 1);
    const branches = compound(cx, step, here, join);
    const place = site ?? { list: out, depth: env.depth };
    join.declare(place.list, place.depth, (inner) =>
      functionBody(cx, steps, inner, next, i + 1, result ? undefined : place),
    );
    return out.concat(branches);
  }
  return next ? out.concat(goTo(cx, next, env)) : out;
}

/** Adds a bind's statements. A comment just before them stays next to the line that it is about. */
function appendBind(out: Stmt[], bind: Stmt[]): Stmt[] {
  if (out.at(-1)?.kind !== "comment") return [...out, ...bind];
  let comments = out.length;
  while (out[comments - 1]?.kind === "comment") comments--;
  const first = bind.findIndex(({ kind }) => kind !== "declare");
  return [
    ...out.slice(0, comments),
    ...bind.slice(0, first),
    ...out.slice(comments),
    ...bind.slice(first),
  ];
}

function compound(cx: Context, step: Compound, env: Env, next: Next): Stmt[] {
  switch (step.kind) {
    case "if":
      return lowerIf(cx, step, env, next);
    case "block":
      return lowerBlock(cx, step, env, next);
    case "switch":
      return lowerSwitch(cx, step, env, next);
    default:
      return step.kind === "using" && step.native
        ? lowerNativeUsing(cx, step, env, next)
        : cx.style.region!(cx, step, env, next);
  }
}

function lowerBind(cx: Context, bind: Bind, env: Env, rest: (env: Env) => Stmt[]): Stmt[] {
  const { before, operand, param, start } = prepare(cx, bind, env);
  const lambda = Lambdas.create("callback");
  const body = rest(enter(cx, env, lambda, env.binds + 1, bind.path.node));
  const callback = arrow(param ? [param] : [], start.length > 0 ? start.concat(body) : body);
  return before.concat(cx.style.bind(cx, bind, operand, callback, lambda, env));
}

function lowerTail(cx: Context, bind: Bind, env: Env): Stmt[] {
  checkLimits(cx, env.binds + 1, env.depth, bind.path.node);
  return cx.style.tail(cx, bind, env);
}

function lowerNativeUsing(cx: Context, { native, body }: Using, env: Env, next: Next): Stmt[] {
  const ends = reachOf(cx, body) === Reach.Never;
  const stmt = deferringExits(cx, env, ends, (deferred) =>
    block([...native!, ...sequence(cx, body, { ...env, deferred }, undefined)]),
  );
  return next && !ends ? [stmt, ...goTo(cx, next, env)] : [stmt];
}

function lowerIf(cx: Context, { test, yes, no, node }: If, env: Env, next: Next): Stmt[] {
  const first = sequence(cx, yes, env, next);
  const second = sequence(cx, no, env, next);
  return no.length > 0
    ? [when(test, first, second, node)]
    : [when(test, first, [], node), ...second];
}

function lowerBlock(cx: Context, step: Block, env: Env, next: Next): Stmt[] {
  if (next && step.targeted) cx.breaks.set(step.node, next);
  const body = sequence(cx, step.body, env, next);
  return step.scoped ? [block(body)] : body;
}

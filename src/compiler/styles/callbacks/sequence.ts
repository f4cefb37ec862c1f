// Turns steps into statements, in which all that follows a bind is its callback.
import { block, group, name, param, when } from "../../tree/build.js";
import type { Block, Compound, If, Step } from "../../steps/model.js";
import type { Stmt } from "../../tree/model.js";
import { failUnless, goTo, lowerPlain } from "./exits.js";
import { lowerFiltered, lowerGate } from "../chain/filters.js";
import { Join } from "./joins.js";
import { lowerEach, lowerLoop } from "../driven/loops.js";
import type { Chain, Env, Label } from "./model.js";
import { Reach, reachOfStep } from "./reach.js";
import { startTracking } from "./snapshots.js";
import { lowerSwitch } from "./switch.js";
import { lowerCatch, lowerFinally, lowerUsing } from "../driven/try.js";

/** Where control goes from the end of some steps. With none, it runs on into what is written next. */
export type Next = Label | undefined;

/** Where join points may be declared, outside the function at hand, while it has declared nothing. */
interface Home {
  list: Stmt[];
  depth: number;
}

export function sequence(
  cx: Chain,
  steps: Step[],
  env: Env,
  next: Next,
  from = 0,
  home?: Home,
): Stmt[] {
  const out: Stmt[] = [];
  for (let i = from; i < steps.length; i++) {
    const step = steps[i]!;
    switch (step.kind) {
      case "plain":
        out.push(lowerPlain(cx, step, env));
        if (step.ends) return out;
        if (step.fixed || step.declares.length > 0) home = undefined;
        continue;
      case "track":
        env = startTracking(cx, step.variable, env, out);
        home = undefined;
        continue;
      case "bind": {
        const rest = (inner: Env, after = i + 1): Stmt[] => sequence(cx, steps, inner, next, after);
        const here = { ...env, at: step.statement.node };
        return follow(
          out,
          lowerFiltered(cx, steps, i, here, rest) ?? cx.style.bind(cx, step, here, rest),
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
          lowerGate(cx, step, here, (inner) => sequence(cx, steps, inner, next, i + 1)),
        ];
      }
      case "tail": {
        const { bind } = step;
        const here = { ...env, at: bind.statement.node };
        if (!env.region) return follow(out, cx.style.tail(cx, bind, here));
        const value = name(cx.names.fresh("value"), bind.path.node);
        const finish = (inner: Env): Stmt[] => goTo(cx, cx.end, inner, value);
        return follow(out, cx.style.bind(cx, { ...bind, param: param(value) }, here, finish));
      }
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
      if (step.kind === "block" && !step.scoped) home = undefined;
      continue;
    }
    const result = step.kind === "block" ? step.result : undefined;
    if (next && !result && i === steps.length - 1)
      return out.concat(compound(cx, step, here, next));

    // Some path through the step binds, though the one that leaves a loop may not.
    const join = new Join(cx, here, "after", result, env.binds + 1);
    const branches = compound(cx, step, here, join);
    const place = home ?? { list: out, depth: env.depth };
    join.declare(place.list, place.depth, (inner) =>
      sequence(cx, steps, inner, next, i + 1, result ? undefined : place),
    );
    return out.concat(branches);
  }
  return next ? out.concat(goTo(cx, next, env)) : out;
}

/** Adds a bind's statements. A comment just before them stays next to the line that it is about. */
function follow(out: Stmt[], bind: Stmt[]): Stmt[] {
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

function compound(cx: Chain, step: Compound, env: Env, next: Next): Stmt[] {
  switch (step.kind) {
    case "if":
      return lowerIf(cx, step, env, next);
    case "block":
      return lowerBlock(cx, step, env, next);
    case "switch":
      return lowerSwitch(cx, step, env, next);
    case "loop":
      return lowerLoop(cx, step, env, next);
    case "each":
      return lowerEach(cx, step, env, next!);
    case "catch":
      return lowerCatch(cx, step, env, next);
    case "finally":
      return lowerFinally(cx, step, env, next);
    case "using":
      return lowerUsing(cx, step, env, next);
  }
}

function lowerIf(cx: Chain, { test, yes, no, node }: If, env: Env, next: Next): Stmt[] {
  const first = sequence(cx, yes, env, next);
  const second = sequence(cx, no, env, next);
  return no.length > 0
    ? [when(test, first, second, node)]
    : [when(test, first, [], node), ...second];
}

function lowerBlock(cx: Chain, step: Block, env: Env, next: Next): Stmt[] {
  if (next && step.targeted) cx.breaks.set(step.node, next);
  const body = sequence(cx, step.body, env, next);
  return step.scoped ? [block(body)] : body;
}

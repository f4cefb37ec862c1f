import type { Step } from "../../steps/model.js";
import type { Context } from "./model.js";

/** How control gets to the end of some steps. */
export const enum Reach {
  Never,
  /** Only in the function that it started in, so it can simply run on. */
  Directly,
  /** Perhaps in another function, so what follows must be a join point. */
  Later,
}

export function reachOf(cx: Context, steps: Step[]): Reach {
  let reach = cx.reaches.get(steps);
  if (reach !== undefined) return reach;
  reach = Reach.Directly;
  for (const step of steps) {
    const own = reachOfStep(cx, step);
    reach = own === Reach.Never ? own : Math.max(reach, own);
    if (reach === Reach.Never) break;
  }
  cx.reaches.set(steps, reach!);
  return reach!;
}

export function reachOfStep(cx: Context, step: Step): Reach {
  const passes = (steps: Step[]): boolean => reachOf(cx, steps) !== Reach.Never;
  const later = (reached: boolean): Reach => (reached ? Reach.Later : Reach.Never);
  switch (step.kind) {
    case "plain":
      return step.ends ? Reach.Never : Reach.Directly;
    case "track":
    case "open":
    case "close":
    case "shell":
      return Reach.Directly;
    case "guard":
      return cx.body.dialect || cx.body.unit ? Reach.Directly : Reach.Later;
    case "bind":
    case "each":
      return Reach.Later;
    case "if":
      return Math.max(reachOf(cx, step.yes), reachOf(cx, step.no));
    case "block":
      return step.targeted ? Reach.Later : reachOf(cx, step.body);
    case "switch": {
      const { clauses, targeted } = step;
      return later(targeted || clauses.every(({ test }) => test) || passes(clauses.at(-1)!.body));
    }
    case "loop":
      return later(step.targeted);
    case "catch":
      return later(passes(step.body) || passes(step.handler));
    case "finally":
      return later(passes(step.body) && passes(step.cleanup));
    case "using":
      return step.native ? reachOf(cx, step.body) : later(passes(step.body));
    default:
      return Reach.Never;
  }
}

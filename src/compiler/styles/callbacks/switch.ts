import type { Switch } from "../../steps/model.js";
import type { Clause, Stmt } from "../../tree/model.js";
import { goTo } from "./exits.js";
import { Join } from "./joins.js";
import type { Context, Env } from "./model.js";
import { Reach, reachOf } from "./reach.js";
import { functionBody, type Next, sequence } from "./sequence.js";

/** The `switch` stays. A clause that a callback falls into becomes a join point. */
export function lowerSwitch(cx: Context, step: Switch, env: Env, next: Next): Stmt[] {
  if (next) cx.breaks.set(step.node, next);
  const joins: Stmt[] = [];
  const clauses: Clause[] = [];
  let own: Join | undefined;
  step.clauses.forEach(({ test, body }, position) => {
    const reach = reachOf(cx, body);
    const isLast = position === step.clauses.length - 1;
    const fallsLater = reach === Reach.Later || (own !== undefined && reach === Reach.Directly);
    const following = fallsLater && !isLast ? new Join(cx, env, "case") : undefined;
    const end = isLast ? next : following;
    clauses.push({ test, body: own ? goTo(cx, own, env) : sequence(cx, body, env, end) });
    own?.declare(joins, env.depth, (inner) => functionBody(cx, body, inner, end));
    own = following;
  });
  const unmatched = next && clauses.every(({ test }) => test) ? goTo(cx, next, env) : [];
  // Each falls into the next, and so is declared after it.
  return [
    ...joins.reverse(),
    { kind: "switch", value: step.value, clauses, at: step.node },
    ...unmatched,
  ];
}

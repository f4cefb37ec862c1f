// Each branch of a many-shot type goes on with its own values of the reassigned variables:
//   const _sum = sum; return m.flatMap((x) => { sum = _sum; … })
import { never, ownBindings, type Span, type Variable, within } from "../../analyze/model.js";
import { outlivesBlock } from "../../analyze/variables.js";
import {
  arrow,
  assign,
  call,
  constant,
  group,
  member,
  method,
  name,
  ret,
  run,
} from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Chain, Env, Tracked } from "./model.js";

/** Past this many variables a save function is shorter, and keeps the output's size linear. */
const mostInline = 8;

export interface Snapshot {
  save: Stmt[];
  restore: Stmt[];
}

/** The first entry of every list of tracked variables, in a body that needs a trail. */
export function startTrail(cx: Chain, out: Stmt[]): Tracked | undefined {
  const { body } = cx;
  const hasLink = body.linked.some((binding) => outlivesBlock(binding, body));
  if (!hasLink && !ownBindings(body.details).some(({ outlives }) => outlives)) return undefined;
  const text = cx.names.fresh("trail");
  const trail = (cx.trail = name(text));
  out.push(constant(trail, cx.output.callHelper("_newTrail", [])));
  const variable = { name: text, lastUse: never, shadowed: true, outlives: false, writes: [] };
  return { variable, outer: undefined, slot: [], save: member(trail, "save") };
}

export function startTracking(cx: Chain, variable: Variable, env: Env, out: Stmt[]): Env {
  const tracked: Tracked = { variable, outer: env.tracked, slot: [], save: undefined };
  out.push(group(tracked.slot));
  if (variable.outlives) {
    const args = [saveFunction(cx, [variable]), saver(cx, env.tracked!)];
    tracked.save = name(cx.names.fresh("save"));
    tracked.slot.push(constant(tracked.save, method(cx.trail!, "follow", args)));
  }
  return { ...env, tracked };
}

/** The tracked variables whose values can matter from `tick` on. */
export function liveAt(env: Env, tick: number): Variable[] {
  const live = new Set<Variable>();
  for (let at = env.tracked; at; at = at.outer)
    if (at.variable.lastUse >= tick) live.add(at.variable);
  return [...live].reverse();
}

export function isAssignedIn(variable: Variable, span: Span): boolean {
  return within(variable.writes, span).length > 0;
}

export function snapshot(cx: Chain, env: Env, live: Variable[]): Snapshot {
  if (live.length <= mostInline && !live.some(({ shadowed }) => shadowed)) return inline(cx, live);
  const restore = name(cx.names.fresh("restore"));
  return {
    save: [constant(restore, call(saver(cx, env.tracked!), []))],
    restore: [run(call(restore, []))],
  };
}

function inline(cx: Chain, variables: Variable[]): Snapshot {
  const taken: Snapshot = { save: [], restore: [] };
  for (const variable of variables) {
    const kept = name(cx.names.fresh(variable.name.replace(/^_/, "")));
    taken.save.push(constant(kept, name(variable.name)));
    taken.restore.push(assign(name(variable.name), kept));
    if (!variable.savesTarget) continue;
    const restore = name(cx.names.fresh("restore"));
    taken.save.push(constant(restore, method(kept, "save", [])));
    taken.restore.push(run(call(restore, [])));
  }
  return taken;
}

/** A function that takes the values of `variables`, and returns one that puts them back. */
export function saveFunction(cx: Chain, variables: Variable[], outer?: Expr): Expr {
  const { save, restore } = inline(cx, variables);
  if (outer) {
    const others = name(cx.names.fresh("restore"));
    save.unshift(constant(others, call(outer, [])));
    restore.unshift(run(call(others, [])));
  }
  return arrow([], [...save, ret(arrow([], restore))]);
}

/** The save function for a helper, if any variable matters from `tick` on. */
export function saverAt(cx: Chain, env: Env, tick: number): Expr | undefined {
  let at = env.tracked;
  while (at && at.variable.lastUse < tick) at = at.outer;
  return at && saver(cx, at);
}

/** Each is declared beside its variable, where no other can hide it, and calls the one before. */
function saver(cx: Chain, tracked: Tracked): Expr {
  const missing: Tracked[] = [];
  for (let at: Tracked | undefined = tracked; at && !at.save; at = at.outer) missing.push(at);
  for (const entry of missing.reverse()) {
    entry.save = name(cx.names.fresh("save"));
    entry.slot.push(constant(entry.save, saveFunction(cx, [entry.variable], entry.outer?.save)));
  }
  return tracked.save!;
}

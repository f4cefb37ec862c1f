import type TS from "typescript";
import { countBelow } from "../../syntax/search.js";
import {
  arrow,
  assign,
  constant,
  literal,
  method,
  name,
  param,
  ret,
  call,
} from "../../tree/build.js";
import { declareCopies } from "../../steps/loops.js";
import type { Each, Loop } from "../../steps/model.js";
import type { Expr, Stmt } from "../../tree/model.js";
import { returnMonadic } from "../chain/index.js";
import { enterMonadic } from "../callbacks/frames.js";
import type { Chain, Env, Label, Region } from "../callbacks/model.js";
import { callRegion, enterRegion } from "./regions.js";
import { type Next, sequence } from "../callbacks/sequence.js";
import { startTracking } from "../callbacks/snapshots.js";
import { goTo } from "../callbacks/exits.js";

export function lowerLoop(cx: Chain, step: Loop, env: Env, next: Next): Stmt[] {
  const { node, copies } = step;
  const entered = enterRegion(cx, env, step.counter);
  const { region } = entered;
  const start: Stmt[] = [];
  let inner: Env = entered;
  let again = (): Expr => method(region.scope, "next", []);

  if (copies.length > 0) {
    start.push(declareCopies(copies));
    for (const { variable } of copies)
      if (variable.tracked) inner = startTracking(cx, variable, inner, start);
    // A function, since an inner block may hide the variables from a `continue`.
    const handOn = name(cx.names.fresh("next"));
    const carried = copies.map(({ variable, carrier }) => assign(carrier, name(variable.name)));
    start.push(constant(handOn, arrow([], [...carried, ret(again())])));
    again = () => call(handOn, []);
  }
  const body = sequence(cx, step.body, inner, aim(cx, node, region, again, next));
  const iteration = arrow([param(region.scope)], start.concat(body));
  return callRegion(cx, env, "_loop", node, [iteration, stride(cx, node)]);
}

export function lowerEach(cx: Chain, step: Each, env: Env, next: Label): Stmt[] {
  const { node } = step;
  const inner = enterRegion(cx, env);
  const { region } = inner;
  const again = aim(cx, node, region, () => method(region.scope, "next", []), next);
  const iteration = arrow([step.param, param(region.scope)], sequence(cx, step.body, inner, again));
  const after = arrow([], goTo(cx, next, enterMonadic(cx, env, env.region)));
  const source = step.word === "of" ? step.source : cx.output.callHelper("_keysIn", [step.source]);
  return callRegion(cx, env, "_forOf", node, [source, iteration, after, stride(cx, node)]);
}

/** Says where the loop's `break` and `continue` go, and gives the latter. */
function aim(cx: Chain, node: TS.Node, region: Region, again: () => Expr, next: Next): Label {
  const label: Label = { region, go: (env) => [returnMonadic(again(), env, undefined)] };
  cx.continues.set(node, label);
  if (next) cx.breaks.set(node, next);
  return label;
}

/** How many iterations may share the stack: a power of two, for about 32 binds in all. */
function stride({ body }: Chain, node: TS.Node): Expr {
  const { yields, paths } = body.details;
  const { start, end } = paths.get(node)!;
  const before = (tick: number): number => countBelow(yields, tick, (bind) => bind.start);
  const binds = Math.max(1, before(end + 1) - before(start));
  return literal(2 ** Math.max(0, Math.floor(Math.log2(32 / binds))));
}

// The method form's unit, which is asked for only where `flatMap` and `map` cannot express the body.
import type TS from "typescript";
import { method } from "../../tree/build.js";
import type { Expr } from "../../tree/model.js";
import type { Context } from "./model.js";

/** Why a body needs a unit. */
export const reasons = {
  root: "a path through here has no bind",
  mixed: "one path binds again, and one through here finishes",
  loop: "this loop holds a bind",
  guard: "this guard has no bind before it in its own block",
  gate: "a path reaches this guard with no bind before it",
};

/** The unit, as a value. Where there is none, the first place that asks for it is kept for the report. */
export function unitFor(cx: Context, at: TS.Node, reason: string): Expr {
  if (cx.body.dialect || cx.body.unit) return cx.monad.detachedUnit;
  const isWrap = (text: string): boolean => text === reasons.root || text === reasons.mixed;
  const known = cx.missingUnit;
  // Values are wrapped last, and often only because of a loop or guard that came before.
  const isBetter = !known || (isWrap(reason) === isWrap(known.reason) && at.pos < known.at.pos);
  if (isBetter) cx.missingUnit = { at, reason };
  return cx.output.undefined;
}

/** What a failed guard gives, where it has no bind to filter. */
export function emptyFor(cx: Context, at: TS.Node): Expr {
  return cx.body.dialect
    ? method(cx.monad.dialect, "empty", [], at)
    : cx.output.callHelper("_empty", [unitFor(cx, at, reasons.guard)], at);
}

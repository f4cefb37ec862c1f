// A body that fills a collection of its own starts inside a bind on the unit, so that each run of a
// lazy type gets a new one:
//   IO.of(true).flatMap(_eachRun(() => { const out = []; … }))
import { filledCollection } from "../../analyze/collections.js";
import { arrow, call, literal, method, ret } from "../../tree/build.js";
import type { Stmt } from "../../tree/model.js";
import type { Lowering } from "../lowering.js";

export function restartOnEachRun({ body, output, monad }: Lowering, statements: Stmt[]): Stmt[] {
  // A shipped dialect that is lazy starts the whole body for each run.
  const hasUnit = body.unit || (body.dialect && !body.shipped);
  if (!hasUnit || !filledCollection(body)) return statements;
  const at = body.call.node;
  const unit = call(monad.unit, [literal(true)]);
  const start = output.callHelper("_eachRun", [arrow([], statements)], at);
  const started = body.dialect
    ? method(monad.dialect, "flatMap", [unit, start], at)
    : method(unit, "flatMap", [start], at);
  return [ret(started)];
}

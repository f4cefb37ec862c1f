// A loop's callback that uses nothing of the iteration's is made once, before the loop:
//   const _step = (_value) => { sum += _value }; _forOf(_flow, ids, (id) => _flow.bind(load(id), _step))
// The first call of a new closure is the greatest single cost of an iteration.
import { contains, type Reference } from "../../analyze/model.js";
import type { Each, Loop, Step } from "../../steps/model.js";
import { constant, name } from "../../tree/build.js";
import type { Stmt } from "../../tree/model.js";
import type { Context } from "../callbacks/model.js";
import { Reach, reachOfStep } from "../callbacks/reach.js";

/** Takes the callback out of the bind that `code` ends with, and gives its declaration. */
export function hoistCallback(cx: Context, loop: Loop | Each, code: Stmt[]): Stmt[] {
  const { body, output } = cx;
  const bind = loop.body.find((step) => !declaresNothing(cx, step));
  if (bind?.kind !== "bind" || body.hasUnseenUses || output.takesView(body)) return [];
  if (loop.kind === "loop" && loop.copies.length > 0) return [];
  const head = body.details.paths.get(loop.node.statement)!.scope;
  const own = loop.kind === "each" ? [...(head.bindings?.values() ?? [])] : [];
  const isBefore = ({ path }: Reference): boolean =>
    path.end < bind.statement.start || contains(bind.path, path);
  // A pattern in the head is taken apart from a generated name, which is no reference.
  if (loop.kind === "each" && loop.param.name.kind !== "pattern") return [];
  if (!own.every(({ references }) => references.every(isBefore))) return [];

  const last = code.at(-1);
  const args = last?.kind === "return" && last.value?.kind === "call" ? last.value.args : [];
  const callback = args.at(-1);
  if (callback?.kind !== "arrow") return [];
  const hoisted = (args[args.length - 1] = name(cx.names.fresh("step")));
  return [constant(hoisted, callback)];
}

function declaresNothing(cx: Context, step: Step): boolean {
  if (step.kind === "plain") return !step.fixed && !step.ends && step.declares.length === 0;
  return step.kind === "if" && reachOfStep(cx, step) === Reach.Directly;
}

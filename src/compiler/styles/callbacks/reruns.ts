// A second run of a lazy type repeats the callbacks, but not the code before the first bind. If that code
// leaves the rest anything that can change, each later run starts the whole body anew:
//   IO.of(true).flatMap(_eachRun(() => { const out = []; … }))
// Where that depends on a value, a path or a dialect, the code says so as it runs:
//   _restartable({ of }, (_anew) => { const id = nextId(); _anew.ifObject(id); … })
import { plain } from "../../steps/builder.js";
import { leftoversOf } from "../../steps/leftovers.js";
import type { Step } from "../../steps/model.js";
import {
  arrow,
  assign,
  call,
  exprStmt,
  literal,
  member,
  method,
  name,
  param,
  ret,
} from "../../tree/build.js";
import type { Stmt } from "../../tree/model.js";
import type { Lowering } from "../lowering.js";

/** Adds those tests to `steps`, and gives what goes around the statements that the steps become. */
export function restartOnEachRun(cx: Lowering, steps: Step[]): (code: Stmt[]) => Stmt[] {
  const { body, output, names, monad } = cx;
  // A shipped dialect that is lazy starts the whole body for each run.
  const all = body.unit || (body.dialect && !body.shipped) ? leftoversOf(body, steps) : [];
  if (all.length === 0) return (code) => code;
  const at = body.call.node;
  const sure = all.findLast((each) => each.isSure && !each.name);
  if (sure && body.unit) {
    return (code) => {
      const start = output.callHelper("_eachRun", [arrow([], code)], at);
      return [ret(method(call(monad.unit, [literal(true)]), "flatMap", [start], at))];
    };
  }
  const anew = name(names.fresh("anew"));
  for (const { list, index, isDeclared, name: variable } of sure ? [sure] : all) {
    const test = variable
      ? exprStmt(method(anew, "ifObject", [name(variable)]))
      : assign(member(anew, "isDue"), literal(true));
    list.splice(index + Number(isDeclared), 0, plain(test));
  }
  return (code) => [
    ret(output.callHelper("_restartable", [monad.type, arrow([param(anew)], code)], at)),
  ];
}

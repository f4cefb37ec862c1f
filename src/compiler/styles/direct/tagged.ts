// `For.direct`: the direct style for a type that the compiler does not know. See runtime/direct/binders.ts.
//   const a = yield* m   becomes   const _result = m.flatMap(_binder.callback());
//                                  if (_result !== _binder.success) return _binder.failure(_result);
//                                  const a = _binder.take();
import type { Bind, Step } from "../../steps/model.js";
import { isAccess } from "../../syntax/nodes.js";
import {
  arrow,
  awaited,
  binary,
  call,
  constant,
  exprStmt,
  member,
  method,
  name,
  param,
  ret,
  unnamed,
  when,
} from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import { checkMembers } from "../callbacks/index.js";
import type { Lowering } from "../lowering.js";
import { type Direct, directStyles, hasThen, mayBeThenable, declareBound } from "./binds.js";
import { lowerDirectly } from "./index.js";

/** `needs` has the dialect's optional members that the body uses. */
export function lowerTagged(cx: Lowering, steps: Step[], needs: Map<string, string>): Stmt[] {
  const { shipped, isAsync } = cx.body;
  const direct = (shipped && directStyles[shipped.name]) ?? anyType(cx, needs);
  return lowerDirectly(cx, steps, isAsync ? awaiting(direct) : direct);
}

function anyType(cx: Lowering, needs: Map<string, string>): Direct {
  const { body, output, names, monad } = cx;
  const binder = name(names.fresh("binder"));
  return {
    bind(_, step) {
      const at = step.path.node;
      const m = name(names.fresh("result"), at);
      const callback = method(binder, "callback", [], at);
      const operand = body.isAsync ? step.operand : name(names.fresh("step"));
      const chained = body.dialect
        ? method(monad.dialect, "flatMap", [operand, callback], at)
        : method(operand, "flatMap", [callback], at);
      const fails = binary(m, "!==", member(binder, "success"));
      return [
        ...(body.isAsync ? [] : holdUnlessPromise(binder, operand, step)),
        constant(m, chained, at),
        when(fails, [ret(method(binder, "failure", [m], at), at)], [], at),
        ...declareBound(cx, step, method(binder, "take", [], at)),
      ];
    },
    finish: (_, value) => call(monad.unit, [value]),
    empty: (_, at) =>
      body.dialect
        ? method(monad.dialect, "empty", [], at)
        : output.callHelper("_empty", [monad.detachedUnit], at),
    whole(_, statements) {
      const start = body.binds.length > 0 ? [constant(binder, binderOf(cx), body.call.node)] : [];
      return [...checkMembers(cx, needs), ...start, ...statements];
    },
  };
}

/** The test stands at each bind, where the engine sees one type. In the binder it would double a bind's time. */
function holdUnlessPromise(binder: Expr, held: Expr, { operand, path }: Bind): Stmt[] {
  const yes = [exprStmt(method(binder, "refuseIfPromise", [held]))];
  return [
    constant(held, unnamed(operand), path.node),
    { kind: "if", test: hasThen(held), yes, no: [], at: undefined, isUnmapped: true },
  ];
}

function binderOf({ body, output, monad }: Lowering): Expr {
  const at = body.call.node;
  if (body.dialect) return output.callHelper("_direct", [monad.dialect], at);
  const { unit } = monad;
  const isMethod = unit.kind === "source" && isAccess(unit.node) && unit.node;
  const owner = isMethod ? [output.read(isMethod.expression)] : [];
  return output.callHelper("_directUnit", [unit, ...owner], at);
}

/** An async body is one `async` function, in which each bind waits for its operand. */
function awaiting(direct: Direct): Direct {
  return {
    ...direct,
    tail: undefined,
    bind: (cx, step) => direct.bind(cx, { ...step, operand: awaited(step.operand) }),
    finish(cx, value) {
      const { output, monad, body, names } = cx;
      if (value === output.undefined || !mayBeThenable(value)) return direct.finish(cx, value);
      if (!body.dialect) return output.callHelper("_wrapAwaited", [value, monad.detachedUnit]);
      const settled = name(names.fresh("value"));
      const wrap = arrow([param(settled)], [ret(direct.finish(cx, settled))]);
      return output.callHelper("_wrapAwaited", [value, wrap]);
    },
    whole(cx, statements) {
      const fn = { ...arrow([], direct.whole?.(cx, statements) ?? statements), isAsync: true };
      return [ret(call(fn, []))];
    },
  };
}

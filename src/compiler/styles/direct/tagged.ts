// `For.direct`: the direct style for a type that the compiler does not know. See runtime/direct.
import type { Bind, Step } from "../../steps/model.js";
import { isAccess } from "../../syntax/nodes.js";
import {
  arrow,
  awaited,
  binary,
  call,
  constant,
  exprStmt,
  literal,
  member,
  method,
  name,
  not,
  ret,
  unnamed,
  when,
} from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import { checkMembers } from "../callbacks/index.js";
import type { Lowering } from "../lowering.js";
import {
  type Direct,
  directStyles,
  hasThen,
  mayBeThenable,
  declareBound,
  declareSettled,
} from "./binds.js";
import { callFramed } from "./frames.js";
import { lowerDirectly } from "./index.js";

/** `needs` has the type's optional members that the body uses. */
export function lowerTagged(cx: Lowering, steps: Step[], needs: Map<string, string>): Stmt[] {
  const { shipped, dialect, isAsync } = cx.body;
  const direct =
    (shipped && directStyles[shipped.name]) ??
    (dialect ? throughCases(cx, needs) : throughFlatMap(cx));
  return lowerDirectly(cx, steps, isAsync ? awaiting(direct) : direct);
}

/**
 * With `Cases` or a dialect:
 *   const a = yield* m   becomes   if (!_cases.isOk(m)) return _failed(_cases, m);
 *                                  const a = _cases.value(m);
 */
function throughCases(cx: Lowering, needs: Map<string, string>): Direct {
  const { body, output, names, monad } = cx;
  const cases = name(names.fresh("cases"));
  return {
    bind(_, step) {
      const at = step.path.node;
      const m = name(names.fresh("step"));
      const refusal = (): Expr =>
        output.callHelper("_refusePromise", [call(monad.unit, [literal(true)]), m]);
      const stop = ret(output.callHelper("_failed", [cases, m], at), at);
      return [
        constant(m, unnamed(step.operand), at),
        ...(body.isAsync ? [] : [ifPromise(m, refusal())]),
        when(not(method(cases, "isOk", [m], at)), [stop], [], at),
        ...declareBound(cx, step, method(cases, "value", [m], at)),
      ];
    },
    finish: (_, value) => call(monad.unit, [value]),
    empty: (_, at) => method(monad.dialect, "empty", [], at),
    whole(_, statements) {
      const { node } = body.call;
      const start = (): Stmt =>
        constant(cases, output.callHelper("_casesOf", [monad.dialect], node), node);
      return [
        ...checkMembers(cx, needs),
        ...(body.binds.length > 0 ? [start()] : []),
        ...statements,
      ];
    },
  };
}

/**
 * With a unit:
 *   const a = yield* m   becomes   const _result = m.flatMap(_binder.callback());
 *                                  if (_result !== _binder.success) return _binder.failure(_result);
 *                                  const a = _binder.take();
 */
function throughFlatMap(cx: Lowering): Direct {
  const { body, output, names, monad } = cx;
  const binder = name(names.fresh("binder"));
  const checked = (held: Expr, { operand, path }: Bind): Stmt[] => [
    constant(held, unnamed(operand), path.node),
    ifPromise(held, method(binder, "refuseIfPromise", [held])),
  ];
  return {
    bind(_, step) {
      const at = step.path.node;
      const m = name(names.fresh("result"), at);
      const operand = body.isAsync ? step.operand : name(names.fresh("step"));
      const fails = binary(m, "!==", member(binder, "success"));
      return [
        ...(body.isAsync ? [] : checked(operand, step)),
        constant(m, method(operand, "flatMap", [method(binder, "callback", [], at)], at), at),
        when(fails, [ret(method(binder, "failure", [m], at), at)], [], at),
        ...declareBound(cx, step, method(binder, "take", [], at)),
      ];
    },
    finish: (_, value) => call(monad.unit, [value]),
    empty: (_, at) => output.callHelper("_empty", [monad.detachedUnit], at),
    whole: (_, statements) =>
      body.binds.length > 0
        ? [constant(binder, binderOf(cx), body.call.node), ...statements]
        : statements,
  };
}

/** The test stands at each bind, where the engine sees one type. In a helper it would double a bind's time. */
function ifPromise(m: Expr, refusal: Expr): Stmt {
  return {
    kind: "if",
    test: hasThen(m),
    yes: [exprStmt(refusal)],
    no: [],
    at: undefined,
    isUnmapped: true,
  };
}

function binderOf({ body, output, monad }: Lowering): Expr {
  const { unit } = monad;
  const isMethod = unit.kind === "source" && isAccess(unit.node) && unit.node;
  const owner = isMethod ? [output.read(isMethod.expression)] : [];
  return output.callHelper("_directUnit", [unit, ...owner], body.call.node);
}

/** An async body is one `async` function, in which each bind waits for its operand. */
function awaiting(direct: Direct): Direct {
  return {
    ...direct,
    tail: undefined,
    bind: (cx, step) => direct.bind(cx, { ...step, operand: awaited(step.operand) }),
    // The generator waits for a promise where it returns it, before any cleanup, when it runs uncompiled.
    returns(cx, value, at) {
      if (value === cx.output.undefined || !mayBeThenable(value))
        return [ret(direct.finish(cx, value), at)];
      const held = name(cx.names.fresh("value"));
      return [...declareSettled(held, unnamed(value), at), ret(direct.finish(cx, held), at)];
    },
    whole(cx, statements) {
      const fn = { ...arrow([], direct.whole?.(cx, statements) ?? statements), isAsync: true };
      return [ret(callFramed(cx.body, fn))];
    },
  };
}

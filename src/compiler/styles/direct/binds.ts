// What a bind and an ending are, for each dialect that needs no callbacks.
import type TS from "typescript";
import type { Bind } from "../../steps/model.js";
import { sortOf, unwrap } from "../../syntax/nodes.js";
import { Kind, ts } from "../../syntax/typescript.js";
import {
  arrow,
  assign,
  awaited,
  binary,
  call,
  constant,
  declare,
  exprStmt,
  isNullish,
  member,
  method,
  name,
  not,
  param,
  ret,
  unnamed,
  when,
} from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Lowering } from "../lowering.js";
import { framed } from "./frames.js";

export interface Direct {
  bind(cx: Lowering, step: Bind): Stmt[];
  /** What `return yield* operand` returns, where that is less than a bind and a `return`. */
  tail?: ((cx: Lowering, operand: Expr) => Expr) | undefined;
  /** What `return value` returns. */
  finish(cx: Lowering, value: Expr): Expr;
  /** All of `return value`, where that takes more than one statement. */
  returns?(cx: Lowering, value: Expr, at: TS.Node | undefined): Stmt[];
  /** What a failed `guard` returns, if that is not `undefined`. */
  empty?(cx: Lowering, at: TS.Node): Expr;
  /** The statements for the whole body, if they are more than its own. */
  whole?(cx: Lowering, body: Stmt[]): Stmt[];
}

/** Gives a bind its value, which an async body awaits if it `isPending`. */
export function declareBound(cx: Lowering, step: Bind, value: Expr, isPending = hasThen): Stmt[] {
  const { param: target, keyword, path } = step;
  const at = path.node;
  if (!cx.body.isAsync) {
    if (target) return [declare(keyword, target, value, at)];
    return value.kind === "call" ? [exprStmt(value)] : [];
  }
  const own = target?.name.kind === "name" ? target.name.text : undefined;
  const held = name(own ?? cx.names.fresh("value"));
  const settling = declareSettled(held, value, at, isPending);
  return target && !own ? [...settling, declare(keyword, target, held, at)] : settling;
}

/**
 * Puts `value` in `held`, and awaits it only if it `isPending`, which spares other values a turn. That
 * test has no place in the source, so that coverage does not ask the user to take both its ways.
 */
export function declareSettled(
  held: Expr,
  value: Expr,
  at: TS.Node | undefined,
  isPending = hasThen,
): Stmt[] {
  return [
    declare("let", param(held), value, at),
    when(isPending(held), [assign(held, awaited(held))]),
  ];
}

export function hasThen(value: Expr): Expr {
  return { ...member(value, "then"), optional: true };
}

const nullable: Direct = {
  bind(cx, step) {
    const { operand, param: target, keyword, path } = step;
    const at = path.node;
    const stop = (value: Expr): Stmt =>
      when(isNullish(value), [ret(cx.output.undefined, at)], [], at);
    if (!target) return [stop(operand)];
    if (holdsOperand(cx, step))
      return [declare(keyword, target, unnamed(operand), at), stop(target.name)];
    const found = name(cx.names.fresh("found"), at);
    return [
      constant(found, unnamed(operand), at),
      stop(found),
      declare(keyword, target, found, at),
    ];
  },
  tail: (cx, operand) => nullable.finish(cx, operand),
  finish({ output }, value) {
    return value !== output.undefined && mayBeNull(value)
      ? binary(value, "??", output.undefined)
      : value;
  },
};

/** Whether the variable itself may hold a missing value for a moment: no closure can see it. */
function holdsOperand(cx: Lowering, { param: target }: Bind): boolean {
  if (target?.name.kind !== "pattern") return true;
  const { node } = target.name;
  return !target.type && ts.isIdentifier(node) && !cx.body.details.declared.get(node)?.captured;
}

/** The checker refuses a `??` on a value that is plainly there. */
function mayBeNull(value: Expr): boolean {
  if (value.kind !== "source") return true;
  const node = unwrap(value.node);
  return node.kind === Kind.NullKeyword || sortOf(node) === "unknown";
}

/** Whether `value` may have a `then`, as a number, a text or a new array never has. */
export function mayBeThenable(value: Expr): boolean {
  if (value.kind !== "source" || mayBeNull(value)) return true;
  const node = unwrap(value.node);
  return ts.isObjectLiteralExpression(node) || ts.isNewExpression(node);
}

const result: Direct = {
  bind(cx, step) {
    const at = step.path.node;
    const m = name(cx.names.fresh("result"));
    // A call of `from` at every bind would take a third longer than this test.
    const [test, yes] = [not(member(m, "isErr")), [assign(m, from(cx, m))]];
    return [
      declare("let", param(m), unnamed(step.operand), at),
      { kind: "if", test, yes, no: [], at: undefined, isUnmapped: true },
      ...returnOrDeclare(cx, step, m),
    ];
  },
  tail: (cx, operand) => from(cx, operand),
  finish: (cx, value) => call(cx.monad.unit, [value]),
};

const resultAsync: Direct = {
  bind(cx, step) {
    const at = step.path.node;
    const m = name(cx.names.fresh("result"), at);
    return [constant(m, awaited(from(cx, step.operand, at)), at), ...returnOrDeclare(cx, step, m)];
  },
  tail: (cx, operand) => awaited(from(cx, operand)),
  finish: (cx, value) => method(cx.monad.dialect, cx.body.isAsync ? "okAwaited" : "ok", [value]),
  whole(cx, body) {
    const fn = framed(cx.body, { ...arrow([], body), isAsync: true });
    return [ret(method(cx.monad.dialect, "defer", [fn], cx.body.call.node))];
  },
};

/** By the dialect's name. */
export const directStyles: Record<string, Direct> = { nullable, result, resultAsync };

function returnOrDeclare(cx: Lowering, step: Bind, m: Expr): Stmt[] {
  const at = step.path.node;
  const stop = when(method(m, "isErr", [], at), [ret(m, at)], [], at);
  return [stop, ...declareBound(cx, step, member(m, "value"))];
}

/** Runs a helper generator, and leaves a `Result` as it is. */
function from(cx: Lowering, m: Expr, at?: TS.Node): Expr {
  return method(cx.monad.dialect, "from", [m], at);
}

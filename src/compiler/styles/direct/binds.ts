// What a bind and an ending are, for each dialect that needs no callbacks.
import type TS from "typescript";
import type { Bind } from "../../steps/model.js";
import { operatorOf, unwrap } from "../../syntax/nodes.js";
import { Kind, ts } from "../../syntax/typescript.js";
import {
  arrow,
  awaited,
  binary,
  call,
  constant,
  declare,
  isNullish,
  member,
  method,
  name,
  param,
  ret,
  run,
  unnamed,
  when,
} from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Lowering } from "../lowering.js";

export interface Direct {
  bind(cx: Lowering, step: Bind): Stmt[];
  /** What `return yield* operand` returns, where that is less than a bind and a `return`. */
  tail?(cx: Lowering, operand: Expr): Expr;
  /** What `return value` returns. */
  finish(cx: Lowering, value: Expr): Expr;
  /** The statements for the whole body, if they are more than its own. */
  whole?(cx: Lowering, body: Stmt[]): Stmt[];
}

export const nullable: Direct = {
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
  if (ts.isBinaryExpression(node))
    return /^(=|,|&&|\|\||\?\?|(&&|\|\||\?\?)=)$/.test(operatorOf(node));
  return !(
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isFunctionLike(node) ||
    node.kind === Kind.TrueKeyword ||
    node.kind === Kind.FalseKeyword
  );
}

export const result: Direct = {
  // Only what has no `isErr`, such as a helper generator, goes through `from`.
  bind(cx, { operand, param: target, keyword, path }) {
    const at = path.node;
    const m = name(cx.names.fresh("result"), at);
    const converted = method(binary(m, "=", from(cx, m, at)), "isErr", [], at);
    const fails = binary({ ...method(m, "isErr", [], at), optional: true }, "??", converted);
    const taken = [
      declare("let", param(m), unnamed(operand), at),
      when(fails, [ret(m, at)], [], at),
    ];
    return target ? [...taken, declare(keyword, target, member(m, "value"), at)] : taken;
  },
  tail: (cx, operand) => from(cx, operand),
  finish: (cx, value) => call(cx.operations.unit, [value]),
};

export const resultAsync: Direct = {
  bind(cx, { operand, param: target, keyword, path }) {
    const at = path.node;
    const m = name(cx.names.fresh("result"), at);
    const taken = [
      constant(m, awaited(from(cx, operand, at)), at),
      when(method(m, "isErr", [], at), [ret(m, at)], [], at),
    ];
    const value = member(m, "value");
    if (!cx.body.isAsync) return target ? [...taken, declare(keyword, target, value, at)] : taken;
    // In an async body the value is awaited, which costs a turn only if it is a promise.
    const test: Expr = { ...member(value, "then"), optional: true };
    const last = target
      ? declare(keyword, target, { kind: "conditional", test, yes: awaited(value), no: value }, at)
      : when(test, [run(awaited(value))], [], at);
    return [...taken, last];
  },
  tail: (cx, operand) => awaited(from(cx, operand)),
  finish: (cx, value) =>
    method(cx.operations.dialect, cx.body.isAsync ? "okAwaited" : "ok", [value]),
  whole(cx, body) {
    const fn = { ...arrow([], body), isAsync: true };
    return [ret(method(cx.operations.dialect, "defer", [fn], cx.body.call.node))];
  },
};

function from(cx: Lowering, m: Expr, at?: TS.Node): Expr {
  return method(cx.operations.dialect, "from", [m], at);
}

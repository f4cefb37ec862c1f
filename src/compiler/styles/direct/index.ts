// `result` and `nullable` need no callbacks: a bind is a test and an early return.
//   const a = yield* m   becomes   const _result = m; if (_result.isErr()) return _result; const a = _result.value
import type TS from "typescript";
import { completes } from "../../analyze/completion.js";
import type { Exit } from "../../analyze/model.js";
import { operatorOf, unwrap } from "../../syntax/nodes.js";
import { Kind, ts } from "../../syntax/typescript.js";
import {
  assign,
  binary,
  block,
  breakOut,
  call,
  constant,
  declare,
  isNullish,
  labelled,
  literal,
  member,
  method,
  name,
  not,
  param,
  ret,
  unnamed,
  when,
} from "../../tree/build.js";
import type { Lowering } from "../lowering.js";
import { declareCopies } from "../../steps/loops.js";
import type { Bind, Block, Loop, Step } from "../../steps/model.js";
import type { Expr, Stmt } from "../../tree/model.js";

export function lowerDirectly(cx: Lowering, steps: Step[]): Stmt[] {
  const body = sequence(cx, steps);
  const end = cx.body.fn.body;
  return completes(end, cx.body) ? [...body, finish(cx, undefined, undefined)] : body;
}

function sequence(cx: Lowering, steps: Step[]): Stmt[] {
  const out: Stmt[] = [];
  for (const step of steps) write(cx, step, out);
  return out;
}

function write(cx: Lowering, step: Step, out: Stmt[]): unknown {
  switch (step.kind) {
    case "plain":
      for (const exit of step.exits) rewriteExit(cx, exit);
      return out.push(step.stmt);
    case "track":
      return;
    case "bind":
      return out.push(...bind(cx, step));
    case "guard":
      return out.push(guard(cx, step.test, step.path.node));
    case "return":
      return out.push(finish(cx, step.value, step.at));
    case "tail": {
      const { operand, statement } = step.bind;
      return out.push(
        isNullable(cx) ? finish(cx, operand, statement.node) : ret(operand, statement.node),
      );
    }
    case "break":
    case "continue":
      return out.push(step.written ?? breakOut());
    case "give":
      out.push(assign(step.result, unnamed(step.value)));
      return step.label && out.push(breakOut(step.label));
    case "shell":
      for (const { node, body } of step.parts)
        cx.output.replaceStatement(node, block(sequence(cx, body)));
      return out.push(step.stmt);
    case "if":
      return out.push(when(step.test, sequence(cx, step.yes), sequence(cx, step.no), step.node));
    case "block":
      return writeBlock(cx, step, out);
    case "switch": {
      const clauses = step.clauses.map(({ test, body }) => ({ test, body: sequence(cx, body) }));
      return out.push({ kind: "switch", value: step.value, clauses, at: step.node });
    }
    case "loop":
      return out.push(labelled(step.labels, loop(cx, step)));
    case "each": {
      const { word, source, node: at } = step;
      const head = declare(step.keyword, step.param);
      const body = sequence(cx, step.body);
      return out.push(labelled(step.labels, { kind: "each", head, word, source, body, at }));
    }
    default:
      throw new Error(`forcomp: the direct style has no \`${step.kind}\` step.`);
  }
}

function isNullable(cx: Lowering): boolean {
  return cx.body.shipped === "nullable";
}

function bind(cx: Lowering, step: Bind): Stmt[] {
  const { operand, param: target, keyword, path } = step;
  const at = path.node;
  if (isNullable(cx) && (!target || holdsOperand(cx, step))) {
    const stop = [ret(cx.output.undefined, at)];
    if (!target) return [when(isNullish(operand), stop, [], at)];
    return [
      declare(keyword, target, unnamed(operand), at),
      when(isNullish(target.name), stop, [], at),
    ];
  }
  const m = name(cx.names.fresh(isNullable(cx) ? "found" : "result"), at);
  const check = isNullable(cx)
    ? when(isNullish(m), [ret(cx.output.undefined, at)], [], at)
    : when(method(m, "isErr", [], at), [ret(m, at)], [], at);
  const taken = [constant(m, unnamed(operand), at), check];
  if (!target) return taken;
  return [...taken, declare(keyword, target, isNullable(cx) ? m : member(m, "value"), at)];
}

/** Whether the variable itself may hold a missing value for a moment: no closure can see it. */
function holdsOperand(cx: Lowering, { param: target }: Bind): boolean {
  if (target?.name.kind !== "pattern") return true;
  const { node } = target.name;
  return !target.type && ts.isIdentifier(node) && !cx.body.details.declared.get(node)?.captured;
}

function finish(cx: Lowering, value: Expr | undefined, at: TS.Node | undefined): Stmt {
  const nothing = cx.output.undefined;
  if (!isNullable(cx)) return ret(call(cx.operations.unit, [value ?? nothing]), at);
  if (!value || value === nothing) return ret(nothing, at);
  return ret(mayBeNull(value) ? binary(value, "??", nothing) : value, at);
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

function guard(cx: Lowering, test: Expr, at: TS.Node): Stmt {
  return when(not(test), [ret(cx.output.undefined, at)], [], at);
}

/** A `break` or `continue` stays as it is written. */
function rewriteExit(cx: Lowering, exit: Exit): void {
  const { output } = cx;
  const { path } = exit;
  if (exit.kind === "guard") output.expand(path, [guard(cx, output.read(exit.test), path.node)]);
  if (exit.kind !== "return") return;
  output.expand(path, [finish(cx, exit.value && output.read(exit.value), path.node)]);
}

function writeBlock(cx: Lowering, { body, result, label, scoped }: Block, out: Stmt[]): void {
  if (result) out.push(declare("let", param(result)));
  if (scoped) out.push(labelled(label ? [label] : [], block(sequence(cx, body))));
  else for (const step of body) write(cx, step, out);
}

function loop(cx: Lowering, { counter, copies, body }: Loop): Stmt {
  const head = declareCopies(copies);
  if (counter) head.items.push({ ...param(counter), value: literal(false) });
  return {
    kind: "for",
    head: head.items.length > 0 ? head : undefined,
    update: counter && binary(counter, "=", literal(true)),
    body: sequence(cx, body),
  };
}

// `safeTry` in the direct style. A bind that fails returns at once. The library skips every cleanup
// then, so where there is one, the bind sets `_run.failed` first, and the cleanup looks at that.
import type TS from "typescript";
import type { Bind, Step } from "../../steps/model.js";
import { childrenOf } from "../../steps/walk.js";
import { ts } from "../../syntax/typescript.js";
import {
  assign,
  awaited,
  binary,
  constant,
  declare,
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
import type { Expr, Stmt } from "../../tree/model.js";
import { type Direct, declareBound } from "../direct/binds.js";
import { lowerDirectly } from "../direct/index.js";
import type { Lowering } from "../lowering.js";

export function lowerSafeTry(cx: Lowering, steps: Step[]): Stmt[] {
  let state: Expr | undefined;
  skipCleanups(cx, steps, () => (state ??= name(cx.names.fresh("run"))));
  const statements = lowerDirectly(cx, steps, safeTry(state));
  const fresh: Expr = { kind: "object", entries: [{ key: "failed", value: literal(false) }] };
  return state ? [constant(state, fresh), ...statements] : statements;
}

/**
 * The generator had no branch at a bind. So these tests have no place in the source, and coverage
 * leaves them out.
 */
function safeTry(state: Expr | undefined): Direct {
  const fail = (value: Expr): Stmt[] => [
    ...(state ? [assign(member(state, "failed"), literal(true))] : []),
    ret(value),
  ];
  const bind = (cx: Lowering, step: Bind): Stmt[] => {
    const { output, body } = cx;
    const at = step.path.node;
    const m = name(cx.names.fresh("result"));
    const helper = output.callHelper.bind(output);
    const operand = withoutUnwrap(cx, step.operand);
    const value = member(m, "value");
    if (!body.isAsync) {
      const stops = not(member(binary(m, "=", helper("_firstStep", [m])), "done"));
      return [
        declare("let", param(m), unnamed(operand), at),
        when(binary(not(helper("_isOk", [m])), "&&", stops), fail(value)),
        ...declareBound(cx, step, value),
      ];
    }
    return [
      constant(m, awaited(helper("_awaitable", [operand], at)), at),
      when(method(m, "isErr", []), fail(asStep(helper("_failure", [m])))),
      ...declareBound(cx, step, value, () => helper("_isPending", [m])),
    ];
  };
  return {
    bind,
    // An async generator awaits what it returns, before any `catch` or cleanup has its turn.
    finish: ({ body, output }, value) =>
      body.isAsync ? asStep(value === output.undefined ? value : awaited(value)) : value,
  };
}

/** An async body stands for its generator's first `next()`. */
function asStep(value: Expr): Expr {
  return { kind: "object", entries: [{ key: "value", value }] };
}

/** `yield* m.safeUnwrap()` is the older spelling of `yield* m`. */
function withoutUnwrap({ body, output }: Lowering, operand: Expr): Expr {
  if (operand.kind !== "source" || body.bindAncestors.has(operand.node)) return operand;
  const { node } = operand;
  if (!ts.isCallExpression(node) || node.arguments.length > 0 || ts.isOptionalChain(node)) {
    return operand;
  }
  const callee = node.expression;
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== "safeUnwrap") return operand;
  const args = [output.read(callee.expression), ...(body.isAsync ? [literal(true)] : [])];
  return output.callHelper("_unwrapped", args, callee.name);
}

/** Has each `finally`, `for…of` and array pattern around a bind look at the state of the run. */
function skipCleanups(cx: Lowering, steps: Step[], state: () => Expr): void {
  const { output } = cx;
  const leftOpen = (source: Expr, awaits: boolean, at: TS.Node): Expr =>
    output.callHelper("_leftOpen", [source, state(), ...(awaits ? [literal(true)] : [])], at);
  for (const step of steps) {
    for (const inner of childrenOf(step)) skipCleanups(cx, inner, state);
    if (step.kind === "open") step.source = leftOpen(step.source, false, step.node);
    if (step.kind === "each" && step.word !== "in") {
      step.source = leftOpen(step.source, step.word === "await", step.node);
    }
    if (step.kind !== "shell") continue;
    let { stmt } = step;
    while (stmt.kind === "label") stmt = stmt.body;
    const node = stmt.kind === "statement" ? stmt.node : undefined;
    if (node && ts.isForOfStatement(node)) {
      const { expression, awaitModifier } = node;
      output.replace(expression, leftOpen(output.read(expression), !!awaitModifier, expression));
    } else if (node && ts.isTryStatement(node) && node.finallyBlock) {
      const part = step.parts.at(-1)!;
      const test = not(member(state(), "failed"));
      part.body = [{ kind: "if", node: part.node, test, yes: part.body, no: [], isUnmapped: true }];
    }
  }
}

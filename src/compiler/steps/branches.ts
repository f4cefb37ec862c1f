// Expressions that may skip a bind become `if` steps, and each arm hands its value to a sink:
//   return c ? yield* m : 0   becomes   if (c) return yield* m; else return 0;
import type TS from "typescript";
import { isAssignment, operatorOf, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { binary, exprStmt, isNullish, not } from "../tree/build.js";
import type { Expr } from "../tree/model.js";
import { prepareTarget } from "./assignments.js";
import type { Builder } from "./builder.js";
import { lowerOptionalChain, skipsBind } from "./calls.js";
import { lower, lowerOperand } from "./expressions.js";
import { spill } from "./operands.js";

/** Where the value of an expression goes. */
export type Sink = (b: Builder, value: Expr) => void;

export const discard: Sink = (b, value) => {
  const isIdle = value.kind === "name" || value.kind === "literal" || value === b.output.undefined;
  if (!isIdle) b.emit(exprStmt(value));
};

export const returned: Sink = (b, value) => b.add({ kind: "return", value, at: b.statement.node });

const shortCircuits = new Set(["&&", "||", "??", "&&=", "||=", "??="]);

/** Whether `node` itself decides if one of its binds runs. */
export function isBranching(b: Builder, node: TS.Expression): boolean {
  if (ts.isBinaryExpression(node))
    return b.holds(node.right) && shortCircuits.has(operatorOf(node));
  if (ts.isConditionalExpression(node)) return b.holds(node.whenTrue) || b.holds(node.whenFalse);
  return skipsBind(b, ts.isDeleteExpression(node) ? unwrap(node.expression) : node);
}

export function lowerBranching(b: Builder, node: TS.Expression): void {
  b.output.replace(
    node,
    choose(b, node, (sink) => lowerInto(b, node, sink)),
  );
}

/** The value that the steps of `build` give, on whichever path. With a `label`, more may follow a `give`. */
export function choose(
  b: Builder,
  target: TS.Node,
  build: (sink: Sink) => void,
  label?: string,
): Expr {
  const result = b.fresh("chosen", target);
  const step = b.block(target, label !== undefined, () => {
    build((_, value) => b.add({ kind: "give", target, result, value, label }));
  });
  step.targeted = true;
  step.result = result;
  step.declares = [{ name: result.text, lastUse: b.statement.end }];
  step.label = label;
  return result;
}

/** Evaluates `whole` into `sink`. */
export function lowerInto(b: Builder, whole: TS.Expression, sink: Sink): void {
  if (!b.holds(whole)) return sink(b, b.read(whole));
  const node = unwrap(whole);
  // In an async body, what is returned must yet be awaited.
  if (b.isBind(node) && (sink === discard || (sink === returned && !b.body.isAsync))) {
    lowerOperand(b, node);
    const bind = b.bindOf(node, undefined);
    b.add(sink === discard ? bind : { kind: "tail", bind });
  } else if (ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.CommaToken) {
    lowerInto(b, node.left, discard);
    lowerInto(b, node.right, sink);
  } else if (!isBranching(b, node)) {
    lower(b, whole);
    sink(b, b.read(whole));
  } else if (ts.isConditionalExpression(node)) {
    lower(b, node.condition);
    const yes = (): void => lowerInto(b, node.whenTrue, sink);
    b.branch(b.read(node.condition), yes, () => lowerInto(b, node.whenFalse, sink));
  } else if (ts.isBinaryExpression(node)) {
    lowerShortCircuit(b, node, sink);
  } else {
    lowerOptionalChain(b, node, sink);
  }
}

function lowerShortCircuit(b: Builder, node: TS.BinaryExpression, sink: Sink): void {
  const { left, right } = node;
  const assigns = isAssignment(node);
  if (assigns) prepareTarget(b, left);
  else lower(b, left);

  let value = b.read(left);
  if (sink !== discard) value = assigns ? b.temporary("old", value, left) : spill(b, left);
  const [mark] = operatorOf(node);
  const goesOn = mark === "&" ? value : mark === "|" ? not(value) : isNullish(value);
  const rest = (): void => {
    if (!assigns) return lowerInto(b, right, sink);
    lower(b, right);
    sink(b, binary(b.read(left), "=", b.read(right)));
  };
  b.branch(goesOn, rest, sink === discard ? undefined : () => sink(b, value));
}

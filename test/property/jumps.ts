import ts from "typescript";
import { parse } from "./parse.ts";

/** Whether `test` holds of a node in `node`. Of a nested function, only the name counts. */
export const holds = (node: ts.Node, test: (node: ts.Node) => boolean): boolean =>
  ts.isFunctionLike(node)
    ? !!node.name && holds(node.name, test)
    : test(node) || !!ts.forEachChild(node, (child) => holds(child, test));

const pauses = (node: ts.Node) =>
  ts.isYieldExpression(node) ||
  ts.isAwaitExpression(node) ||
  (ts.isForOfStatement(node) && !!node.awaitModifier) ||
  (ts.isVariableDeclarationList(node) && node.getText().startsWith("await")) ||
  (ts.isCallExpression(node) && node.expression.getText() === "guard");

function leaves(node: ts.Node, block: ts.Block): boolean {
  if (!ts.isBreakOrContinueStatement(node)) return ts.isReturnStatement(node);
  const target = ts.findAncestor(node, (around) =>
    node.label
      ? ts.isLabeledStatement(around) && around.label.text === node.label.text
      : ts.isIterationStatement(around, false) ||
        (ts.isBreakStatement(node) && ts.isSwitchStatement(around)),
  );
  return !target || target.pos < block.pos;
}

/** Whether a `return`, `break` or `continue` leaves the `finally` of a `try` that binds or waits. */
export function jumpsOutOfFinally(text: string): boolean {
  const visit = (node: ts.Node): boolean => {
    const block = ts.isTryStatement(node) && node.finallyBlock;
    const found = block && holds(block, (inner) => leaves(inner, block)) && holds(node, pauses);
    return found || !!ts.forEachChild(node, visit);
  };
  return text.includes("finally") && visit(parse(text));
}

export const isBind = (node: ts.Node) =>
  ts.isYieldExpression(node) ||
  (ts.isCallExpression(node) &&
    ts.isIdentifier(node.expression) &&
    node.expression.text === "guard");

/** Whether a `try…finally` holds a bind, or a block or a loop both a `using` and a bind. */
export function cleansUpAfterBind(text: string): boolean {
  const visit = (node: ts.Node): boolean | undefined => {
    const isUsing = ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Using;
    const region = isUsing && (ts.isVariableStatement(node.parent) ? node.parent : node).parent;
    const hasFinally = ts.isTryStatement(node) && node.finallyBlock;
    return (
      ((region || hasFinally) && holds(region || node, isBind)) || ts.forEachChild(node, visit)
    );
  };
  return /\b(finally|using)\b/.test(text) && !!visit(parse(text));
}

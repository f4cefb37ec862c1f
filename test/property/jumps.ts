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

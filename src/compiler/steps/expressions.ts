import type TS from "typescript";
import { isAccess, isAssignment, isWrapper, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { literal } from "../tree/build.js";
import { lowerAssignment } from "./assignments.js";
import { discard, lowerInto, isBranching, lowerBranching } from "./branches.js";
import type { Builder } from "./builder.js";
import { lowerAccess, lowerCall, lowerTagged } from "./calls.js";
import { commentsFrom, pinAnnotations } from "./comments.js";
import { isJsx, lowerJsx } from "./jsx.js";
import { isPackageExport } from "./methods.js";
import { listed, lowerInOrder, properties, spill, templateParts } from "./operands.js";

/** Adds steps for the binds in `node`. What is left of it, `b.read(node)`, must be evaluated next. */
export function lower(b: Builder, node: TS.Expression): void {
  if (!b.holds(node)) return;
  if (b.isBind(node)) {
    lowerOperand(b, node);
    b.bindTemporary(node);
  } else if (isWrapper(node)) {
    lower(b, node.expression);
    const inner = b.read(node.expression);
    if (ts.isParenthesizedExpression(node) && inner.kind === "name") b.output.replace(node, inner);
  } else if (isBranching(b, node)) {
    lowerBranching(b, node);
  } else if (ts.isCallExpression(node)) {
    if (b.body.combinators.has(node)) lowerInOrder(b, listed(b, node.arguments));
    else lowerCall(b, node);
  } else if (isAccess(node)) {
    lower(b, node.expression);
    lowerAccess(b, node);
  } else if (isAssignment(node)) {
    lowerAssignment(b, node);
  } else if (ts.isBinaryExpression(node)) {
    lowerBinary(b, node);
  } else {
    lowerOther(b, node);
  }
}

/** Lowers what a bind is given, short of the bind itself. */
export function lowerOperand(b: Builder, node: TS.Node): void {
  if (node.pos !== b.statement.node.pos) commentsFrom(b, node.pos);
  const operand = b.body.operands.get(node)!;
  if (operand.end < node.end) commentsFrom(b, operand.end);
  lower(b, operand);
}

function lowerBinary(b: Builder, node: TS.BinaryExpression): void {
  const { left, right } = node;
  if (node.operatorToken.kind !== Kind.CommaToken) {
    return lowerInOrder(b, [{ node: left }, { node: right }]);
  }
  lowerInto(b, left, discard);
  lower(b, right);
  // A comma gives a value, never a reference: `(0, a.b)()` has no receiver.
  b.output.replace(node, spill(b, right));
}

function lowerOther(b: Builder, node: TS.Expression): void {
  if (ts.isArrayLiteralExpression(node)) {
    lowerInOrder(b, listed(b, node.elements));
  } else if (ts.isObjectLiteralExpression(node)) {
    lowerInOrder(b, properties(b, node));
  } else if (ts.isTemplateExpression(node)) {
    lowerInOrder(b, templateParts(b, node));
  } else if (ts.isTaggedTemplateExpression(node)) {
    lowerTagged(b, node);
  } else if (ts.isNewExpression(node)) {
    pinAnnotations(b, node);
    const callee = isPackageExport(b, node.expression) ? [] : [{ node: node.expression }];
    lowerInOrder(b, [...callee, ...listed(b, node.arguments ?? [])]);
  } else if (ts.isConditionalExpression(node)) {
    lower(b, node.condition);
  } else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    lower(b, node.operand);
  } else if (ts.isDeleteExpression(node) && !isAccess(unwrap(node.expression))) {
    lowerInto(b, node.expression, discard);
    b.output.replace(node, literal(true));
  } else if (
    ts.isDeleteExpression(node) ||
    ts.isTypeOfExpression(node) ||
    ts.isVoidExpression(node) ||
    ts.isAwaitExpression(node)
  ) {
    lower(b, node.expression);
  } else if (isJsx(node)) {
    lowerJsx(b, node);
  } else {
    b.refuse(
      node,
      ts.isClassExpression(node) ? "the head or member names of a class" : "this place",
    );
  }
}

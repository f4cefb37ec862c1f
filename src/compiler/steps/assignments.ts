import type TS from "typescript";
import { isAccess, isPattern, operatorOf, unwrap } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { binary } from "../tree/build.js";
import type { Builder } from "./builder.js";
import { lowerAccess } from "./calls.js";
import { lower, lowerOperand } from "./expressions.js";
import { isStable, spill, store } from "./operands.js";
import { assignTo } from "./patterns.js";

export function lowerAssignment(b: Builder, node: TS.BinaryExpression): void {
  const { left, right } = node;
  const operator = operatorOf(node);
  if (isPattern(left)) {
    lower(b, right);
    if (!b.holds(left)) return;
    const value = store(b, right);
    assignTo(b, left, value);
    return b.output.replace(node, value);
  }
  if (!b.holds(right)) return lower(b, left);

  prepareTarget(b, left);
  if (operator === "=" && ts.isIdentifier(left) && b.isBind(right)) {
    lowerOperand(b, right);
    b.bindTemporary(right).overwrites = b.bindingOf(left);
  } else if (operator === "=" || isStable(b, left)) {
    lower(b, right);
  } else {
    // `a.x += yield* m` reads `a.x` before the bind.
    const old = b.temporary("old", b.read(left), left);
    lower(b, right);
    const sum = binary(old, operator.slice(0, -1), b.read(right));
    b.output.replace(node, binary(b.read(left), "=", sum));
  }
}

/** Fixes the object and key of a target, so that it can be read now and assigned after a bind. */
export function prepareTarget(b: Builder, target: TS.Expression): void {
  const node = unwrap(target);
  if (!isAccess(node)) return lower(b, node);
  lower(b, node.expression);
  lowerAccess(b, node);
  spill(b, node.expression);
  if (ts.isElementAccessExpression(node)) spill(b, node.argumentExpression);
}

// TypeScript reads `a < b, c > (d)` as a call with type arguments. With a bind in place of `b` it
// cannot, so what replaces the bind may change the reading. The text emitter guards against that.
import type TS from "typescript";
import { Kind, ts } from "../syntax/typescript.js";
import type { StatementFacts } from "./file.js";
import { closest, type Path } from "./model.js";

/** Notes each `<` that a `>` follows within the same brackets. */
export function pairComparisons({ file, comparisons }: StatementFacts): void {
  if (comparisons.length < 2) return;
  const lastGreater = new Map<TS.Node, TS.Expression>();
  for (const path of comparisons.toReversed()) {
    const { node } = closest(path, (outer) => !hasNoBrackets(outer))!;
    const operand = lastGreater.get(node);
    if (path.node.operatorToken.kind === Kind.GreaterThanToken) {
      if (!operand) lastGreater.set(node, path.node.right);
    } else if (operand) {
      file.comparisons.set(path.node, { path, until: operand });
    }
  }
}

function hasNoBrackets({ node }: Path): boolean {
  return (
    ts.isBinaryExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isSpreadElement(node) ||
    ts.isYieldExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

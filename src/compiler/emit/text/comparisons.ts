// Keeps a `<` from being read again as the start of type arguments. Only a bracket that closes
// before the `>` will do, since `(_value)` is a type too:
//   [lo < (yield* m), hi > (n + 1)]   becomes   [(lo < _value), hi > (n + 1)]
import type TS from "typescript";
import { followsOpenStatement } from "../../analyze/model.js";
import { countBelow } from "../../syntax/search.js";
import { Kind, ts } from "../../syntax/typescript.js";
import type { Expr } from "../../tree/model.js";
import type { Edit, Printer } from "./printer.js";

/** Edits that put the user's comparisons in parentheses, where `p.edits` may change their reading. */
export function comparisonEdits(p: Printer): Edit[] {
  const { file, replacements, openers } = p.output;
  const found: Edit[] = [];
  for (const [node, { path, until }] of file.comparisons) {
    const hasEdit = (from: number, to: number): boolean =>
      (p.edits[countBelow(p.edits, from, ({ start }) => start)]?.start ?? to) < to;
    if (replacements.has(node) || !hasEdit(node.right.pos, until.end)) continue;
    if (followsOpenStatement(path, p.text)) openers.add(node);
    const replacement = { role: "expression", value: { kind: "source", node } } as const;
    found.push({ node, start: p.startOf(node), end: node.end, replacement });
  }
  return found;
}

/** Whether an item of a generated list has a `<` that a `>` in a later item could close. */
export function opensAngle(value: Expr): boolean {
  return value.kind === "source" && hasOpenAngle(value.node);
}

function hasOpenAngle(node: TS.Node): boolean {
  if (ts.isConditionalExpression(node)) return hasOpenAngle(node.whenFalse);
  if (ts.isArrowFunction(node)) return hasOpenAngle(node.body);
  if (ts.isSpreadElement(node)) return hasOpenAngle(node.expression);
  if (!ts.isBinaryExpression(node)) return false;
  const { left, operatorToken, right } = node;
  return operatorToken.kind === Kind.LessThanToken || hasOpenAngle(right) || hasOpenAngle(left);
}

// The values that a statement drops or returns as they are, where a bind may have been meant.
import type { ExpressionStatement, Node, ReturnStatement } from "estree";
import { unwrap } from "./linter.js";

export type Use = "dropped" | "returned";

export interface Unbound {
  node: Node;
  use: Use;
}

export function unboundIn(statement: ExpressionStatement | ReturnStatement): Unbound[] {
  if (statement.type === "ExpressionStatement") return outcomes(statement.expression, "dropped");
  return statement.argument ? outcomes(statement.argument, "returned") : [];
}

/** The expressions of which `value` is one, and those that it drops on the way. */
export function outcomes(value: Node, use: Use): Unbound[] {
  const node = unwrap(value);
  switch (node.type) {
    case "SequenceExpression":
      return node.expressions.flatMap((each) =>
        outcomes(each, each === node.expressions.at(-1) ? use : "dropped"),
      );
    case "ConditionalExpression":
      return [...outcomes(node.consequent, use), ...outcomes(node.alternate, use)];
    case "LogicalExpression": {
      // In `cached ?? load()` either side is the value. In `ready && load()` the left is a test.
      const isEither = use === "returned" && node.operator !== "&&";
      return [...(isEither ? outcomes(node.left, use) : []), ...outcomes(node.right, use)];
    }
    // A bind's value is whatever the type held, as the fiber of `yield* Effect.fork(task)`.
    // But `$.try` gives what a function returned, which nothing has bound yet.
    case "YieldExpression":
      return node.argument && callsTry(unwrap(node.argument)) ? [{ node, use }] : [];
    case "AssignmentExpression":
      return use === "returned" ? [{ node, use }] : [];
    case "AwaitExpression":
      return unwrap(node.argument).type === "YieldExpression" ? [] : [{ node, use }];
    default:
      return [{ node, use }];
  }
}

function callsTry(node: Node): boolean {
  const callee = node.type === "CallExpression" ? node.callee : undefined;
  if (callee?.type !== "MemberExpression" || callee.computed) return false;
  return callee.property.type === "Identifier" && callee.property.name === "try";
}

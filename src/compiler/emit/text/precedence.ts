import type TS from "typescript";
import type { Expr } from "../../tree/model.js";
import { isAssignment } from "../../syntax/nodes.js";
import { Kind, ts } from "../../syntax/typescript.js";

/** How tightly an expression binds. All binary operators share a level, and get parentheses. */
export const enum Level {
  Comma,
  Assignment,
  Binary,
  Unary,
  /** Fine as an operand, but not before a `.` or a `(`. */
  Operand,
  Receiver,
}

export function levelOf(value: Expr): Level {
  switch (value.kind) {
    case "source":
      return levelOfNode(value.node);
    case "binary":
      return levelOfOperator(value.operator);
    case "arrow":
    case "conditional":
    case "spread":
      return Level.Assignment;
    case "prefix":
      return Level.Unary;
    case "function":
      return Level.Operand;
    case "literal":
      return typeof value.value === "number" ? Level.Unary : Level.Receiver;
    default:
      return Level.Receiver;
  }
}

export function levelOfOperator(operator: string): Level {
  return operator === "," ? Level.Comma : operator === "=" ? Level.Assignment : Level.Binary;
}

function levelOfNode(node: TS.Expression): Level {
  switch (node.kind) {
    case Kind.Identifier:
      return Level.Receiver;
    case Kind.ArrowFunction:
    case Kind.ConditionalExpression:
    case Kind.YieldExpression:
    case Kind.SpreadElement:
      return Level.Assignment;
    case Kind.AsExpression:
    case Kind.SatisfiesExpression:
    case Kind.ExpressionWithTypeArguments:
      return Level.Binary;
    case Kind.PrefixUnaryExpression:
    case Kind.PostfixUnaryExpression:
    case Kind.TypeOfExpression:
    case Kind.VoidExpression:
    case Kind.DeleteExpression:
    case Kind.AwaitExpression:
    case Kind.TypeAssertionExpression:
      return Level.Unary;
    case Kind.NumericLiteral:
    case Kind.JsxElement:
    case Kind.JsxSelfClosingElement:
    case Kind.JsxFragment:
      return Level.Operand;
  }
  if (ts.isBinaryExpression(node)) {
    if (node.operatorToken.kind === Kind.CommaToken) return Level.Comma;
    return isAssignment(node) ? Level.Assignment : Level.Binary;
  }
  if (ts.isNewExpression(node) && !node.arguments) return Level.Operand;
  // The parser does not flag the last `!` of `a?.b!`, yet a `.` after it would go on with the chain.
  let last = node;
  while (ts.isNonNullExpression(last)) last = last.expression;
  return ts.isOptionalChain(last) ? Level.Operand : Level.Receiver;
}

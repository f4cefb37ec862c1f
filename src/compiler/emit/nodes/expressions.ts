// Generated expressions as nodes. The factory adds the parentheses.
import type TS from "typescript";
import { bodyOf, forwardedBy, isPlainKey } from "../../tree/shape.js";
import type { Anchor, Arrow, Expr } from "../../tree/model.js";
import { Kind, ts } from "../../syntax/typescript.js";
import { assignmentTarget, bindingName } from "./patterns.js";
import type { Rewriter } from "./rewriter.js";
import { block } from "./statements.js";

export function anchored<Node extends TS.Node>(node: Node, at: Anchor): Node {
  return at && at.pos >= 0 ? ts.setSourceMapRange(node, { pos: at.pos, end: at.end }) : node;
}

export function expression(r: Rewriter, value: Expr): TS.Expression {
  const { f } = r;
  const make = (part: Expr): TS.Expression => expression(r, part);
  switch (value.kind) {
    case "source":
      return source(r, value.node);
    case "pattern":
      return assignmentTarget(r, value.node);
    case "name":
      return anchored(value.text === "this" ? f.createThis() : r.identifier(value.text), value.at);
    case "literal":
      return literal(f, value.value);
    case "member": {
      const key = anchored(f.createIdentifier(value.name), value.at);
      return value.optional
        ? f.createPropertyAccessChain(make(value.object), f.createToken(Kind.QuestionDotToken), key)
        : f.createPropertyAccessExpression(make(value.object), key);
    }
    case "index":
      return anchored(
        f.createElementAccessExpression(make(value.object), make(value.key)),
        value.at,
      );
    case "call":
      return f.createCallExpression(make(value.callee), undefined, value.args.map(make));
    case "arrow":
      return arrow(r, value);
    case "function": {
      const { node } = value;
      return f.updateFunctionExpression(
        node,
        node.modifiers,
        undefined,
        node.name,
        node.typeParameters,
        node.parameters.map((parameter) => r.inside(parameter)),
        undefined,
        block(r, value.body),
      );
    }
    case "binary":
      return binary(r, value.left, value.operator, value.right);
    case "prefix":
      if (value.operator === "await") return f.createAwaitExpression(make(value.operand));
      return value.operator === "!"
        ? f.createLogicalNot(make(value.operand))
        : f.createVoidExpression(make(value.operand));
    case "conditional":
      return f.createConditionalExpression(
        make(value.test),
        undefined,
        make(value.yes),
        undefined,
        make(value.no),
      );
    case "array":
      return f.createArrayLiteralExpression(value.items.map(make));
    case "object":
      return f.createObjectLiteralExpression(
        value.entries.map(({ key, value: part }) =>
          key
            ? f.createPropertyAssignment(
                typeof key === "string"
                  ? key
                  : isPlainKey(key)
                    ? f.createStringLiteral(key.value)
                    : f.createComputedPropertyName(make(key)),
                make(part),
              )
            : f.createSpreadAssignment(make(part)),
        ),
      );
    case "spread":
      return f.createSpreadElement(make(value.value));
    case "template":
      return f.createTemplateExpression(f.createTemplateHead(""), [
        f.createTemplateSpan(make(value.value), f.createTemplateTail("")),
      ]);
    case "jsx":
      return f.createJsxExpression(undefined, make(value.value));
  }
}

/** tsc would write the comments around a node by their place in the source, wherever it now is. */
function source(r: Rewriter, node: TS.Expression): TS.Expression {
  const value = r.value(node);
  const before = r.comments.before(node);
  if (
    ts.isSpreadElement(value) ||
    (r.comments.allBefore(node).length === 0 && r.comments.beside(node.end).length === 0)
  )
    return value;
  const wrapper = ts.setCommentRange(r.f.createPartiallyEmittedExpression(value), node);
  r.withComments(ts.setEmitFlags(wrapper, ts.EmitFlags.NoComments), before);
  // A list writes the comments at each item's place whatever its flags say, so this one has none.
  return r.f.createPartiallyEmittedExpression(wrapper);
}

function literal(f: TS.NodeFactory, value: string | number | boolean | null): TS.Expression {
  if (typeof value === "string") return f.createStringLiteral(value);
  if (typeof value !== "number")
    return value === null ? f.createNull() : value ? f.createTrue() : f.createFalse();
  const size = f.createNumericLiteral(Math.abs(value));
  return value < 0 ? f.createPrefixMinus(size) : size;
}

function binary(r: Rewriter, left: Expr, operator: string, right: Expr): TS.Expression {
  const { f } = r;
  const level = operator === "," || operator === "=";
  // The factory takes `a * (b * c)` for `a * b * c`, and lets `||` stand beside `??`.
  const operand = (part: Expr): TS.Expression => {
    const node = expression(r, part);
    const inner = ts.skipPartiallyEmittedExpressions(node);
    const isLoose =
      ts.isBinaryExpression(inner) ||
      ts.isAssertionExpression(inner) ||
      ts.isSatisfiesExpression(inner);
    return !level && isLoose ? f.createParenthesizedExpression(node) : node;
  };
  const first = operator === "=" && left.kind === "source" ? r.value(left.node) : operand(left);
  return f.createBinaryExpression(first, operatorKind(operator), operand(right));
}

function operatorKind(operator: string): TS.BinaryOperator {
  let kind = Kind.FirstPunctuation;
  while (ts.tokenToString(kind) !== operator) kind++;
  // The lowering spells nothing but binary operators here.
  return kind as TS.BinaryOperator;
}

function arrow(r: Rewriter, fn: Arrow): TS.Expression {
  const { f } = r;
  const body = bodyOf(fn);
  const target = forwardedBy(fn, body);
  if (target) return expression(r, target);
  const parameters = fn.params.map(({ name }) =>
    f.createParameterDeclaration(undefined, undefined, bindingName(r, name)),
  );
  const made = fn.block
    ? r.inside(fn.block)
    : Array.isArray(body)
      ? block(r, body)
      : expression(r, body);
  const modifiers = fn.isAsync ? [f.createModifier(Kind.AsyncKeyword)] : undefined;
  const node = f.createArrowFunction(modifiers, undefined, parameters, undefined, undefined, made);
  // A value that does not fit the pattern throws at the start of the function.
  const first = fn.params[0]?.name;
  return anchored(node, first?.kind === "pattern" ? first.node : undefined);
}

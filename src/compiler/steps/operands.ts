// What is evaluated before a bind must be evaluated before it in the output too:
//   f(g(), yield* m)   becomes   const _g = g(); m.map((_value) => f(_g, _value))
import type TS from "typescript";
import { type Binding, mayBeAssignedElsewhere, within } from "../analyze/model.js";
import { isAccess, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { array, literal, named } from "../tree/build.js";
import type { Expr } from "../tree/model.js";
import type { Builder } from "./builder.js";
import { lower } from "./expressions.js";

/** An operand, and how to take its value before a later one binds. */
export interface Operand {
  node: TS.Expression;
  take?: () => void;
}

/** Lowers operands that run from left to right. */
export function lowerInOrder(b: Builder, operands: readonly Operand[]): void {
  const last = operands.findLastIndex(({ node }) => b.holds(node));
  for (let i = 0; i <= last; i++) {
    const { node, take } = operands[i]!;
    lower(b, node);
    if (i === last) break;
    if (take) take();
    else if (!isFunction(node)) spill(b, node);
  }
}

/** Arguments or the elements of an array. */
export function listed(b: Builder, nodes: readonly TS.Expression[]): Operand[] {
  return nodes.map((node) =>
    ts.isSpreadElement(node) ? spreadItems(b, node.expression) : { node },
  );
}

export function spreadItems(b: Builder, node: TS.Expression): Operand {
  return converted(b, node, "items", (value) => array([{ kind: "spread", value }]));
}

export function spreadEntries(b: Builder, node: TS.Expression): Operand {
  const copy = (value: Expr): Expr => ({ kind: "object", entries: [{ key: undefined, value }] });
  return converted(b, node, "entries", copy);
}

export function templateParts(b: Builder, node: TS.TemplateExpression): Operand[] {
  return node.templateSpans.map(({ expression }) =>
    converted(b, expression, "text", (value) => ({ kind: "template", value })),
  );
}

export function computedKey(b: Builder, node: TS.Expression): Required<Operand> {
  return converted(b, node, "key", (value) => b.output.callHelper("_toKey", [value], node));
}

export function properties(b: Builder, node: TS.ObjectLiteralExpression): Operand[] {
  return node.properties.flatMap((property): Operand[] => {
    if (ts.isSpreadAssignment(property)) return [spreadEntries(b, property.expression)];
    if (ts.isShorthandPropertyAssignment(property)) {
      b.output.shorthands.add(property.name);
      return [{ node: property.name }];
    }
    const key = property.name;
    const operands: Operand[] = [];
    if (ts.isComputedPropertyName(key)) operands.push(computedKey(b, key.expression));
    if (!ts.isPropertyAssignment(property)) return operands;

    const value = property.initializer;
    const takeClass = (): void => {
      const temporary = b.temporary("class", named(keyOf(b, key), b.read(value)), value);
      b.output.replace(value, temporary);
    };
    // `__proto__: value` sets the prototype, and names nothing.
    const names = ts.isComputedPropertyName(key) || key.text !== "__proto__";
    const isClass = names && ts.isClassExpression(unwrap(value));
    return [...operands, isClass ? { node: value, take: takeClass } : { node: value }];
  });
}

/** A property's key as a value. A computed one must have been taken. */
export function keyOf(b: Builder, key: TS.PropertyName): Expr {
  if (ts.isComputedPropertyName(key)) return b.read(key.expression);
  return literal(ts.isBigIntLiteral(key) ? `${BigInt(key.text.slice(0, -1))}` : key.text);
}

/** An operand that the construct converts at once, which may run the user's code. */
function converted(
  b: Builder,
  node: TS.Expression,
  role: string,
  convert: (value: Expr) => Expr,
): Required<Operand> {
  const take = (): void => {
    if (ts.isStringLiteralLike(node)) return;
    b.output.replace(node, b.temporary(role, convert(b.read(node)), node));
  };
  return { node, take };
}

/** Fixes the value of `node`, so that it may be read later, and more than once. */
export function spill(b: Builder, node: TS.Expression): Expr {
  return isStable(b, node) ? b.read(node) : store(b, node);
}

/** Puts the value of `node` in a constant, whatever it is. */
export function store(b: Builder, node: TS.Expression): Expr {
  const value = b.read(node);
  if (value.kind === "name") return value;
  const temporary = b.temporary(roleOf(node), value, node);
  b.output.replace(node, temporary);
  return temporary;
}

function roleOf(node: TS.Expression): string {
  let inner = unwrap(node);
  while (ts.isCallExpression(inner)) inner = unwrap(inner.expression);
  if (ts.isPropertyAccessExpression(inner)) return inner.name.text.replace("#", "");
  if (ts.isIdentifier(inner)) return inner.text;
  return isAccess(inner) ? "element" : "operand";
}

/** Making a function has no effect, so it may wait. It must not be made twice. */
function isFunction(node: TS.Expression): boolean {
  const inner = unwrap(node);
  return ts.isArrowFunction(inner) || ts.isFunctionExpression(inner);
}

/** Whether `node` has no effect, and the same value anywhere in the statement at hand. */
export function isStable(b: Builder, node: TS.Expression): boolean {
  const replaced = b.read(node);
  const inner = replaced.kind === "source" ? b.read(unwrap(replaced.node)) : replaced;
  if (inner.kind !== "source") return inner.kind === "name" || inner.kind === "literal";
  const value = inner.node;
  if (ts.isIdentifier(value)) {
    const binding = b.bindingOf(value);
    return binding ? keepsItsValue(b, binding, value) : value.text === "undefined";
  }
  switch (value.kind) {
    case Kind.StringLiteral:
    case Kind.NoSubstitutionTemplateLiteral:
    case Kind.NumericLiteral:
    case Kind.BigIntLiteral:
    case Kind.TrueKeyword:
    case Kind.FalseKeyword:
    case Kind.NullKeyword:
    case Kind.ThisKeyword:
    case Kind.ImportKeyword:
    case Kind.MetaProperty:
    case Kind.PrivateIdentifier:
    case Kind.OmittedExpression:
      return true;
    default:
      return false;
  }
}

function keepsItsValue(b: Builder, binding: Binding, node: TS.Identifier): boolean {
  const { kind, scope, writes, path } = binding;
  const mayBeUnset = kind !== "function" && kind !== "var" && path.start > b.statement.start;
  // An import is live: its own module may assign it.
  if (kind === "import" || mayBeAssignedElsewhere(binding) || mayBeUnset) return false;
  if (writes.length === 0) return true;
  if (scope.owner.node !== b.body.fn || binding.assignedInClosure) return false;
  // The statement's own target, as in `sum += yield* m`, is assigned last.
  return within(writes, b.statement).every((write) => write.path.node === node);
}

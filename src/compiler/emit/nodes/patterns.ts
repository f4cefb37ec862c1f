// In text a pattern reads the same whether it declares or assigns. As nodes, the two differ.
import type TS from "typescript";
import type { Expr } from "../../tree/model.js";
import { ts } from "../../syntax/typescript.js";
import { anchored, expression } from "./expressions.js";
import type { Rewriter } from "./rewriter.js";

export function bindingName(r: Rewriter, name: Expr): TS.BindingName {
  const { f } = r;
  if (name.kind === "pattern") return r.inside(name.node);
  if (name.kind === "name") return anchored(f.createIdentifier(name.text), name.at);
  if (name.kind !== "array") throw new Error(`forcomp: a \`${name.kind}\` cannot be declared.`);
  const element = (item: Expr): TS.BindingElement =>
    f.createBindingElement(undefined, undefined, bindingName(r, item));
  return f.createArrayBindingPattern(name.items.map(element));
}

export function assignmentTarget(r: Rewriter, name: TS.BindingName): TS.Expression {
  const { f } = r;
  if (ts.isIdentifier(name)) return name;
  const made = ts.isArrayBindingPattern(name)
    ? f.createArrayLiteralExpression(name.elements.map((element) => item(r, element)))
    : f.createObjectLiteralExpression(name.elements.map((element) => property(r, element)));
  return anchored(made, name);
}

function item(r: Rewriter, element: TS.ArrayBindingElement): TS.Expression {
  if (!ts.isBindingElement(element)) return element;
  const target = assignmentTarget(r, element.name);
  if (element.dotDotDotToken) return r.f.createSpreadElement(target);
  const fallback = fallbackOf(r, element);
  return fallback ? r.f.createAssignment(target, fallback) : target;
}

function property(r: Rewriter, element: TS.BindingElement): TS.ObjectLiteralElementLike {
  const { f } = r;
  const { name, propertyName, dotDotDotToken } = element;
  if (propertyName) return f.createPropertyAssignment(r.inside(propertyName), item(r, element));
  if (dotDotDotToken || !ts.isIdentifier(name))
    return f.createSpreadAssignment(assignmentTarget(r, name));
  return f.createShorthandPropertyAssignment(name, fallbackOf(r, element));
}

function fallbackOf(r: Rewriter, { initializer }: TS.BindingElement): TS.Expression | undefined {
  return initializer && expression(r, r.output.read(initializer));
}

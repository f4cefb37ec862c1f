// A pattern with a bind in it is taken apart, one element at a time:
//   const { a = yield* m } = o   becomes   const _a = o.a; const a = _a === undefined ? yield* m : _a
import type TS from "typescript";
import { errors } from "../diagnostics.js";
import { isAccess, isAssignment, isPattern, unwrap } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import {
  array,
  assign,
  binary,
  exprStmt,
  index,
  literal,
  method,
  named,
  unnamed,
} from "../tree/build.js";
import type { Expr } from "../tree/model.js";
import { prepareTarget } from "./assignments.js";
import { choose, lowerInto } from "./branches.js";
import type { Builder } from "./builder.js";
import { standIn } from "./closures/resources.js";
import { lower } from "./expressions.js";
import { computedKey, keyOf } from "./operands.js";

/** An element of a binding pattern or of an assignment pattern. A hole has no `target`. */
interface Element<Target> {
  node: TS.Node;
  key: TS.PropertyName | undefined;
  target: Target | undefined;
  fallback: TS.Expression | undefined;
  isRest: boolean;
}

/** What differs between declaring and assigning. */
interface Mode<Target> {
  /** Undefined for a target that is no pattern. */
  elementsOf(target: Target): Element<Target>[] | undefined;
  /** Runs before the element's value is read. */
  prepare(target: Target): void;
  put(target: Target, value: Expr): void;
}

export function declarePattern(
  b: Builder,
  target: TS.BindingName,
  value: Expr,
  put: (target: TS.BindingName, value: Expr) => void,
): void {
  const elementsOf = (node: TS.BindingName): Element<TS.BindingName>[] | undefined =>
    ts.isIdentifier(node) ? undefined : node.elements.map(bindingElement);
  destructure(b, target, value, { elementsOf, prepare() {}, put });
}

export function assignTo(b: Builder, target: TS.Expression, value: Expr): void {
  const prepare = (node: TS.Expression): void => {
    if (isPattern(node)) return;
    // The parser accepts any expression here.
    const inner = unwrap(node);
    if (ts.isIdentifier(inner) || isAccess(inner)) prepareTarget(b, node);
    else b.output.report.at(node, errors.syntaxError("this cannot be assigned to."));
  };
  if (b.holds(target)) prepare(target);
  destructure(b, target, value, {
    elementsOf: assignedElements,
    prepare,
    put: (node, part) => b.emit(assign(b.read(node), part)),
  });
}

function destructure<Target extends TS.Node>(
  b: Builder,
  target: Target,
  value: Expr,
  mode: Mode<Target>,
): void {
  const elements = b.holds(target) ? mode.elementsOf(target) : undefined;
  if (!elements) return mode.put(target, value);

  const fill = ({ node, target: inner, fallback }: Element<Target>, read: Expr): void => {
    if (!inner) return void b.emit(exprStmt(read));
    mode.prepare(inner);
    destructure(b, inner, fallback ? orElse(b, node, read, fallback, inner) : read, mode);
  };

  if (ts.isArrayBindingPattern(target) || ts.isArrayLiteralExpression(target)) {
    const items = b.fresh("items", target);
    b.add({
      kind: "open",
      items,
      source: standIn(value, b.output.outerViewsOf(b.body)),
      node: target,
      declares: ts.isArrayBindingPattern(target),
    });
    elements.forEach((element, position) => {
      fill(
        element,
        method(items, element.isRest ? "from" : "at", [literal(position)], element.node),
      );
    });
    return b.add({ kind: "close", stmt: exprStmt(method(items, "close", [], target)) });
  }

  const source = value.kind === "name" ? value : b.temporary("source", value, target);
  // An empty pattern throws on `null`, before a key is evaluated. A plain key's read does so itself.
  const first = elements[0]?.key;
  if (!first || ts.isComputedPropertyName(first))
    b.emit(assign({ kind: "object", entries: [] }, source));
  const keys: Expr[] = [];
  for (const element of elements) {
    const { key, node } = element;
    if (!key) {
      fill(element, b.output.callHelper("_without", [source, array(keys)], node));
      continue;
    }
    if (ts.isComputedPropertyName(key)) {
      lower(b, key.expression);
      computedKey(b, key.expression).take();
    }
    keys.push(keyOf(b, key));
    fill(element, index(source, keyOf(b, key), node));
  }
}

function orElse(
  b: Builder,
  at: TS.Node,
  read: Expr,
  fallback: TS.Expression,
  target: TS.Node,
): Expr {
  const found = b.temporary("found", read, at);
  const test = binary(found, "===", b.output.undefined);
  if (b.holds(fallback)) {
    return choose(b, at, (sink) =>
      b.branch(
        test,
        () => lowerInto(b, fallback, sink),
        () => sink(b, found),
      ),
    );
  }
  const value = b.read(fallback);
  const yes = ts.isIdentifier(target) ? named(literal(target.text), value) : unnamed(value);
  return { kind: "conditional", test, yes, no: found };
}

function bindingElement(node: TS.ArrayBindingElement): Element<TS.BindingName> {
  if (!ts.isBindingElement(node)) return element<TS.BindingName>(node, undefined, undefined);
  const { name, propertyName, initializer: fallback } = node;
  const isRest = node.dotDotDotToken !== undefined;
  const key = propertyName ?? (ts.isIdentifier(name) && !isRest ? name : undefined);
  return { node, key, target: name, fallback, isRest };
}

function assignedElements(node: TS.Expression): Element<TS.Expression>[] | undefined {
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.map((item) => {
      if (ts.isOmittedExpression(item)) return element<TS.Expression>(item, undefined, undefined);
      if (!ts.isSpreadElement(item)) return withFallback(item, undefined, item);
      return { ...element(item, undefined, item.expression), isRest: true };
    });
  }
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  return node.properties.flatMap((item): Element<TS.Expression>[] => {
    if (ts.isSpreadAssignment(item)) return [element(item, undefined, item.expression)];
    if (ts.isPropertyAssignment(item)) return [withFallback(item, item.name, item.initializer)];
    if (!ts.isShorthandPropertyAssignment(item)) return [];
    return [{ ...element(item, item.name, item.name), fallback: item.objectAssignmentInitializer }];
  });
}

function withFallback(
  node: TS.Node,
  key: TS.PropertyName | undefined,
  value: TS.Expression,
): Element<TS.Expression> {
  if (!isAssignment(value)) return element(node, key, value);
  return { ...element<TS.Expression>(node, key, value.left), fallback: value.right };
}

function element<Target>(
  node: TS.Node,
  key: TS.PropertyName | undefined,
  target: Target | undefined,
): Element<Target> {
  return { node, key, target, fallback: undefined, isRest: false };
}

import type TS from "typescript";
import { isIntrinsicTag } from "../analyze/scopes.js";
import { ts } from "../syntax/typescript.js";
import type { Builder } from "./builder.js";
import { isPackageExport } from "./methods.js";
import {
  isStable,
  lowerInOrder,
  type Operand,
  spreadEntries,
  spreadItems,
  store,
} from "./operands.js";

type Jsx = TS.JsxElement | TS.JsxSelfClosingElement | TS.JsxFragment;

export function isJsx(node: TS.Node): node is Jsx {
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

/** An element is a call: its tag runs first, then its attributes, then its children. */
export function lowerJsx(b: Builder, node: Jsx): void {
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  const operands = ts.isJsxFragment(opening)
    ? []
    : [...tag(b, node, opening), ...attributes(b, opening)];
  const children = ts.isJsxSelfClosingElement(node) ? [] : node.children;
  lowerInOrder(b, [...operands, ...children.flatMap((child) => content(b, child))]);
}

function tag(b: Builder, element: Jsx, { tagName: node }: TS.JsxOpeningLikeElement): Operand[] {
  if (ts.isJsxNamespacedName(node) || (ts.isIdentifier(node) && isIntrinsicTag(node.text)))
    return [];
  const take = (): void => {
    if (isStable(b, node) || isPackageExport(b, node)) return;
    const kept = store(b, node);
    if (ts.isJsxElement(element)) b.output.replace(element.closingElement.tagName, kept);
  };
  return [{ node, take }];
}

function attributes(b: Builder, opening: TS.JsxOpeningLikeElement): Operand[] {
  return opening.attributes.properties.flatMap((attribute) => {
    if (ts.isJsxSpreadAttribute(attribute)) return [spreadEntries(b, attribute.expression)];
    return attribute.initializer ? content(b, attribute.initializer) : [];
  });
}

function content(b: Builder, node: TS.Node): Operand[] {
  if (isJsx(node)) {
    const take = (): void => {
      b.output.replace(node, { kind: "jsx", value: b.temporary("element", b.read(node), node) });
    };
    return [{ node, take }];
  }
  if (!ts.isJsxExpression(node) || !node.expression) return [];
  return [node.dotDotDotToken ? spreadItems(b, node.expression) : { node: node.expression }];
}

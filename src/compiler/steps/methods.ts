// The functions and methods that no bind will replace, so that a call may look one up after its arguments.
import type TS from "typescript";
import { comesFromPackage, namesPackageNamespace } from "../analyze/imports.js";
import { type Binding, is, lookUp } from "../analyze/model.js";
import { accessedName, isAccess, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import type { Builder } from "./builder.js";

/** Not `console` or `Date`, whose methods loggers and fake clocks replace while a program runs. */
const standardObjects = new Set(["Array", "JSON", "Math", "Number", "Object", "Promise", "String"]);
const collections = new Set(["Array", "Map", "Set", "WeakMap", "WeakSet"]);

/**
 * Whether `callee` is a package's export, which counts as a constant. It stays in its call, its `new`
 * or its element: that is where a macro is found, and where a bundler sees which export is used.
 */
export function isPackageExport(b: Builder, callee: TS.Expression): boolean {
  const inner = unwrap(callee);
  if (!isAccess(inner)) return isFromPackage(b, inner);
  return accessedName(inner) !== undefined && isPackageNamespace(b, inner.expression);
}

function isPackageNamespace(b: Builder, receiver: TS.Expression): boolean {
  const inner = unwrap(receiver);
  const binding = bindingOf(b, isAccess(inner) ? unwrap(inner.expression) : inner);
  return binding !== undefined && namesPackageNamespace(inner, binding);
}

/** Whether `receiver` is imported from a package, or is a member of such a value at any depth. */
export function isFromPackage(b: Builder, receiver: TS.Expression): boolean {
  let root = unwrap(receiver);
  while (isAccess(root)) root = unwrap(root.expression);
  const binding = bindingOf(b, root);
  return binding !== undefined && comesFromPackage(binding);
}

/** Whether `receiver` is a global such as `Math`, or a default import. Neither is ever assigned. */
export function isFixedName(b: Builder, receiver: TS.Expression): boolean {
  const node = unwrap(receiver);
  if (!ts.isIdentifier(node)) return false;
  const binding = b.bindingOf(node);
  return binding ? is(binding.path.parent, ts.isImportClause) : standardObjects.has(node.text);
}

/** Whether `receiver` is sure to be one of the language's own objects. */
export function isBuiltIn(b: Builder, receiver: TS.Expression): boolean {
  const node = unwrap(receiver);
  if (!ts.isIdentifier(node)) return isLiteral(node);
  const binding = b.bindingOf(node);
  if (!binding) return standardObjects.has(node.text);
  const declaration = binding.kind === "const" ? binding.path.parent : undefined;
  if (!is(declaration, ts.isVariableDeclaration) || !declaration.node.initializer) return false;
  const value = unwrap(declaration.node.initializer);
  if (!ts.isNewExpression(value) || !ts.isIdentifier(value.expression)) return isLiteral(value);
  return collections.has(value.expression.text) && !lookUp(binding.scope, value.expression.text);
}

function isLiteral(node: TS.Expression): boolean {
  return (
    ts.isArrayLiteralExpression(node) ||
    ts.isStringLiteralLike(node) ||
    ts.isTemplateExpression(node) ||
    node.kind === Kind.RegularExpressionLiteral
  );
}

function bindingOf(b: Builder, node: TS.Expression): Binding | undefined {
  return ts.isIdentifier(node) ? b.bindingOf(node) : undefined;
}

const assignedKeys = new WeakMap<TS.SourceFile, Set<string>>();

/**
 * Whether the file may set a property of this name: `.push =`, `push:` or `"push"`. The text is
 * searched, since the statements below this one have not been walked yet.
 */
export function mayAssign(source: TS.SourceFile, key: string): boolean {
  let keys = assignedKeys.get(source);
  if (!keys) {
    const found = source.text.match(/(?<=\.)\w+(?=\s*=[^=])|\b\w+(?=:)|(?<=["'`])\w+(?=["'`])/g);
    assignedKeys.set(source, (keys = new Set(found)));
  }
  return keys.has(key);
}

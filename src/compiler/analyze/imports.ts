import type TS from "typescript";
import { accessedName, isAccess, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { type Binding, is, lookUp, type Path, type Scope, wrapped } from "./model.js";

/** An export of a module, or with no `name` the module itself. */
export interface Origin {
  module: string;
  name: string | undefined;
}

/** What a binding was imported as, by `import`, `require` or `await import()`. */
export function originOf(binding: Binding): Origin | undefined {
  const declaration = binding.path.parent!;
  const { node } = declaration;
  if (ts.isImportSpecifier(node)) {
    return imported(declaration.parent!.parent!, (node.propertyName ?? node.name).text);
  }
  if (ts.isNamespaceImport(node)) return imported(declaration.parent!, undefined);
  if (ts.isImportClause(node)) return imported(declaration, undefined);
  if (ts.isImportEqualsDeclaration(node)) {
    const target = node.moduleReference;
    return ts.isExternalModuleReference(target) ? whole(target.expression) : undefined;
  }
  if (ts.isVariableDeclaration(node)) return loaded(node.initializer, declaration.scope);

  const declarator = declaration.parent?.parent;
  if (!ts.isBindingElement(node) || node.dotDotDotToken) return undefined;
  if (!is(declarator, ts.isVariableDeclaration)) return undefined;
  const key = node.propertyName ?? node.name;
  const name = ts.isIdentifier(key) || ts.isStringLiteral(key) ? key.text : undefined;
  return member(loaded(declarator.node.initializer, declarator.scope), name);
}

/** What an expression such as `result` or `dialects.array` was imported as. */
export function originOfValue(value: TS.Expression, scope: Scope): Origin | undefined {
  const node = unwrap(value);
  if (isAccess(node)) return member(originOfValue(node.expression, scope), accessedName(node));
  const binding = ts.isIdentifier(node) ? lookUp(scope, node.text) : undefined;
  return binding?.writes.length === 0 ? originOf(binding) : undefined;
}

/** The module that `require("…")` loads, given the path of its `require`. */
export function requiredAt(path: Path): { module: string; call: Path } | undefined {
  const call = wrapped(path).parent;
  const origin = is(call, ts.isCallExpression) ? loaded(call.node, path.scope) : undefined;
  return origin && call && { module: origin.module, call };
}

function imported(clause: Path, name: string | undefined): Origin | undefined {
  const statement = clause.parent!.node;
  const origin = ts.isImportDeclaration(statement) ? whole(statement.moduleSpecifier) : undefined;
  return name === undefined ? origin : member(origin, name);
}

function whole(specifier: TS.Expression | undefined): Origin | undefined {
  const isText = specifier && ts.isStringLiteralLike(specifier);
  return isText ? { module: specifier.text, name: undefined } : undefined;
}

function member(origin: Origin | undefined, name: string | undefined): Origin | undefined {
  if (!origin || origin.name !== undefined || name === undefined) return undefined;
  return { module: origin.module, name };
}

function loaded(value: TS.Expression | undefined, scope: Scope): Origin | undefined {
  if (!value) return undefined;
  const node = unwrap(value);
  if (isAccess(node)) return member(loaded(node.expression, scope), accessedName(node));
  const call = ts.isAwaitExpression(node) ? unwrap(node.expression) : node;
  if (!ts.isCallExpression(call)) return undefined;
  const callee = unwrap(call.expression);
  const loads = call === node ? isRequire(callee, scope) : callee.kind === Kind.ImportKeyword;
  return loads ? whole(call.arguments[0]) : undefined;
}

/** Node's own `require`, an ambient declaration of it, or one that `createRequire` made. */
function isRequire(callee: TS.Expression, scope: Scope): boolean {
  if (!ts.isIdentifier(callee) || callee.text !== "require") return false;
  const declaration = lookUp(scope, "require")?.path.parent?.node;
  if (!declaration) return true;
  if (ts.isFunctionDeclaration(declaration)) return !declaration.body;
  if (!ts.isVariableDeclaration(declaration)) return false;
  if (!declaration.initializer) return declaration.type !== undefined;
  const call = unwrap(declaration.initializer);
  if (!ts.isCallExpression(call)) return false;
  const maker = call.expression;
  const name = isAccess(maker) ? accessedName(maker) : ts.isIdentifier(maker) && maker.text;
  return name === "createRequire";
}

import type TS from "typescript";
import { accessedName, isAccess, isAssignment, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { type Binding, is, lookUp, type Path, type Scope, withWrappers } from "./model.js";

/** An export of a module, or with no `name` the module itself. */
export interface Origin {
  module: string;
  name: string | undefined;
}

/** What a binding was imported as, by `import`, `require` or `import()`. */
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
    return ts.isExternalModuleReference(target) ? moduleNamed(target.expression) : undefined;
  }
  if (!ts.isBindingElement(node)) return originOfInitializer(declaration);
  if (node.dotDotDotToken) return undefined;
  const key = node.propertyName ?? node.name;
  const name = ts.isIdentifier(key) || ts.isStringLiteral(key) ? key.text : undefined;
  return member(originOfInitializer(declaration.parent!.parent!), name);
}

/** What a declarator is given, or the parameter in `import("…").then((module) => …)`. */
function originOfInitializer(path: Path): Origin | undefined {
  if (is(path, ts.isVariableDeclaration)) return loaded(path.node.initializer, path.scope);
  if (!is(path, ts.isParameter) || path.node.dotDotDotToken) return undefined;
  if (!is(path.parent, ts.isFunctionLike) || path.parent.node.parameters[0] !== path.node) {
    return undefined;
  }
  const { node: callback, parent: call } = withWrappers(path.parent);
  if (!is(call, ts.isCallExpression) || call.node.arguments[0] !== callback) return undefined;
  const then = unwrap(call.node.expression);
  const load = isAccess(then) && accessedName(then) === "then" && unwrap(then.expression);
  const isImport = load && ts.isCallExpression(load) && load.expression.kind === Kind.ImportKeyword;
  return isImport ? moduleNamed(load.arguments[0]) : undefined;
}

/** Whether a variable that holds a module may come to hold something else. */
export function isRebound(binding: Binding, { module }: Origin): boolean {
  return binding.writes.some(({ path, write }) => {
    if (path.node === binding.path.node) return false;
    const { node, scope } = write!;
    const origin = isAssignment(node) ? loaded(node.right, scope) : originOfInitializer(write!);
    return origin?.module !== module;
  });
}

const packageName = /^@?\w/;
/** Modules whose exports are namespaces: in Effect's packages, those with a capital. */
const barrel = /^(?:effect(?:\/[a-z][a-z/-]*)?|@effect\/[a-z-]+)#[A-Z]|^fp-ts#/;

/**
 * Whether `value`, which is `binding` or a member of it, is the namespace of a package's module.
 * Its functions count as constants. Those of the user's own modules may be an `export let`.
 */
export function namesPackageNamespace(value: TS.Expression, binding: Binding): boolean {
  const origin = binding.kind === "import" ? originOfValue(value, binding.scope) : undefined;
  if (origin?.name !== undefined) return barrel.test(`${origin.module}#${origin.name}`);
  return (
    !!origin && is(binding.path.parent, ts.isNamespaceImport) && packageName.test(origin.module)
  );
}

export function comesFromPackage(binding: Binding): boolean {
  return binding.kind === "import" && packageName.test(originOf(binding)?.module ?? "");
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
  const call = withWrappers(path).parent;
  const origin = is(call, ts.isCallExpression) ? loaded(call.node, path.scope) : undefined;
  return origin && call && { module: origin.module, call };
}

function imported(clause: Path, name: string | undefined): Origin | undefined {
  const statement = clause.parent!.node;
  const origin = ts.isImportDeclaration(statement)
    ? moduleNamed(statement.moduleSpecifier)
    : undefined;
  return name === undefined ? origin : member(origin, name);
}

function moduleNamed(specifier: TS.Expression | undefined): Origin | undefined {
  const isText = specifier && ts.isStringLiteralLike(specifier);
  return isText ? { module: specifier.text, name: undefined } : undefined;
}

function member(origin: Origin | undefined, name: string | undefined): Origin | undefined {
  if (!origin || origin.name !== undefined || name === undefined) return undefined;
  return { module: origin.module, name };
}

export function loaded(value: TS.Expression | undefined, scope: Scope): Origin | undefined {
  if (!value) return undefined;
  const node = unwrap(value);
  if (isAccess(node)) return member(loaded(node.expression, scope), accessedName(node));
  const call = ts.isAwaitExpression(node) ? unwrap(node.expression) : node;
  if (!ts.isCallExpression(call)) return undefined;
  const callee = unwrap(call.expression);
  const loads = call === node ? isRequire(callee, scope) : callee.kind === Kind.ImportKeyword;
  return loads ? moduleNamed(call.arguments[0]) : undefined;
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

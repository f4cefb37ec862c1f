// What an expression was imported as, by the linter's own scopes.
import type { Identifier, MemberExpression, Node, Property } from "estree";
import { outwards, type SourceCode, unwrap, type Variable } from "./linter.js";

/**
 * The module and then each member, joined by slashes. So `fail` of the module `effect/Effect` and
 * `Effect.fail` of `effect` are both `effect/Effect/fail`.
 */
export function originOf(code: SourceCode, value: Node, seen: Node[] = []): string | undefined {
  const node = unwrap(value);
  if (seen.includes(node)) return undefined;
  const follow = (next: Node) => originOf(code, next, [...seen, node]);
  switch (node.type) {
    case "MemberExpression":
      return member(follow(node.object), keyOf(node.property, node));
    case "AwaitExpression": {
      const loaded = unwrap(node.argument);
      return loaded.type === "ImportExpression" ? textOf(loaded.source) : undefined;
    }
    case "CallExpression": {
      const isRequire = node.callee.type === "Identifier" && node.callee.name === "require";
      return isRequire ? textOf(node.arguments[0]) : undefined;
    }
    case "Identifier":
      return declaredOrigin(code, node, follow);
    default:
      return undefined;
  }
}

/** The value of a constant, through any number of others. Any other expression is its own value. */
export function valueOf(code: SourceCode, value: Node, seen: Node[] = []): Node {
  const node = unwrap(value);
  if (node.type !== "Identifier" || seen.includes(node)) return node;
  const declarator = definitionOf(code, node)?.node;
  const isAlias = declarator?.type === "VariableDeclarator" && declarator.id.type === "Identifier";
  return isAlias && declarator.init ? valueOf(code, declarator.init, [...seen, node]) : node;
}

function declaredOrigin(
  code: SourceCode,
  name: Identifier,
  follow: (value: Node) => string | undefined,
): string | undefined {
  const definition = definitionOf(code, name);
  if (!definition) return undefined;
  const { node, parent } = definition;
  if (parent?.type === "ImportDeclaration") {
    const module = textOf(parent.source);
    return node.type === "ImportSpecifier" ? member(module, keyOf(node.imported)) : module;
  }
  // TypeScript's `import a = require("a")`, which ESTree does not know.
  if ("moduleReference" in node) {
    return textOf((node.moduleReference as { expression?: Node }).expression);
  }
  if (node.type !== "VariableDeclarator" || !node.init) return undefined;
  const around = outwards(code, definition.name);
  return around
    .slice(1, around.indexOf(node))
    .filter(({ type }) => type !== "ObjectPattern")
    .map((step) => (step.type === "Property" ? keyOf(step.key, step) : undefined))
    .reduceRight(member, follow(node.init));
}

/** None for a variable that is assigned later, since it could hold anything. */
function definitionOf(code: SourceCode, name: Identifier): Variable["defs"][number] | undefined {
  for (let scope = code.getScope(name); ; scope = scope.upper) {
    const variable = scope.set.get(name.name);
    if (variable?.references.some((use) => use.isWrite() && !use.init)) return undefined;
    if (variable || !scope.upper) return variable?.defs[0];
  }
}

function member(origin: string | undefined, name: string | undefined): string | undefined {
  return origin === undefined || name === undefined ? undefined : `${origin}/${name}`;
}

function keyOf(key: Node, holder?: MemberExpression | Property): string | undefined {
  return key.type === "Identifier" && !holder?.computed ? key.name : textOf(key);
}

function textOf(node: Node | undefined): string | undefined {
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

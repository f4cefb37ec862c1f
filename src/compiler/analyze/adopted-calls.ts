// Finds the calls of `safeTry`, `Effect.gen`, `Effect.fn` and `Effect.fnUntraced`, by their imports.
import type TS from "typescript";
import type { Library } from "../settings.js";
import { accessedName, isAccess, unwrap } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { loaded, originOf, requiredAt } from "./imports.js";
import { type Binding, is, lookUp, type Path, type Scope, wrapped } from "./model.js";
import { callOf } from "./refusals.js";
import type { Survey } from "./walk.js";

export type AdoptedTag = "safeTry" | "gen" | "fn" | "fnUntraced";

/** Each is known by its module and the members that lead to it. */
const tags = new Map<string, [Library, AdoptedTag]>([
  ["neverthrow safeTry", ["neverthrow", "safeTry"]],
]);
for (const tag of ["gen", "fn", "fnUntraced"] as const) {
  tags.set(`effect Effect ${tag}`, ["effect", tag]).set(`effect/Effect ${tag}`, ["effect", tag]);
}

/** No real file has more aliases in a row, and a cycle of them must end. */
const mostAliases = 8;

export function findAdoptedCalls(
  { references }: Survey,
  libraries: readonly Library[],
): { tag: AdoptedTag; call: Path<TS.CallExpression> }[] {
  return references.flatMap(({ path, name, binding }) => {
    const required = name === "require" ? requiredAt(path) : undefined;
    let callee = required?.call ?? path;
    let members = "";
    for (;;) {
      const { node, parent } = wrapped(callee);
      if (!is(parent, isAccess) || parent.node.expression !== node) break;
      members += ` ${accessedName(parent.node)}`;
      callee = parent;
    }
    const call = callOf(callee);
    const root = call && (required?.module ?? exportOf(binding, 0));
    const [library, tag] = (root && tags.get(root + members)) || [];
    return call && tag && libraries.includes(library!) ? { tag, call } : [];
  });
}

/** What a variable always holds, as in `const { gen } = Effect`. */
function exportOf(binding: Binding | undefined, aliases: number): string | undefined {
  if (!binding || aliases > mostAliases) return undefined;
  if (binding.writes.some(({ path }) => path.node !== binding.path.node)) return undefined;
  const origin = originOf(binding);
  if (origin) return origin.name === undefined ? origin.module : `${origin.module} ${origin.name}`;

  let members = "";
  let at = binding.path.parent!;
  if (is(at, ts.isImportEqualsDeclaration)) {
    return valueOf(at.node.moduleReference, at.scope, aliases);
  }
  if (binding.kind !== "const") return undefined;
  for (; is(at, ts.isBindingElement); at = at.parent!.parent!) {
    const key = at.node.propertyName ?? at.node.name;
    const isPlain = ts.isObjectBindingPattern(at.parent!.node) && !at.node.dotDotDotToken;
    if (!isPlain || !(ts.isIdentifier(key) || ts.isStringLiteral(key))) return undefined;
    members = ` ${key.text}${members}`;
  }
  const { node, scope }: Path = at;
  const given = ts.isVariableDeclaration(node) ? node.initializer : undefined;
  const root = given && valueOf(given, scope, aliases);
  return root && root + members;
}

function valueOf(given: TS.Node, scope: Scope, aliases: number): string | undefined {
  const member = (owner: TS.Node, name: string | undefined): string | undefined => {
    const root = valueOf(owner, scope, aliases);
    return root && `${root} ${name}`;
  };
  if (ts.isQualifiedName(given)) return member(given.left, given.right.text);
  if (!ts.isExpression(given)) return undefined;
  const node = unwrap(given);
  if (isAccess(node)) return member(node.expression, accessedName(node));
  if (ts.isIdentifier(node)) return exportOf(lookUp(scope, node.text), aliases + 1);
  return loaded(node, scope)?.module;
}

// Finds the calls of `safeTry`, `Effect.gen`, `Effect.fn` and `Effect.fnUntraced`, by their imports.
import type TS from "typescript";
import { type Adopt, entriesOf, type Library } from "../settings.js";
import { accessedName, isAccess, unwrap } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import type { StatementFacts } from "./file.js";
import { loaded, originOf, requiredAt } from "./imports.js";
import { accessOf, type Binding, callOf, is, lookUp, type Path, type Scope } from "./model.js";
import type { AdoptedTag } from "./shipped.js";

/** A call of what may be one of those functions, with the import that it is reached through. */
export interface Candidate {
  library: Library;
  tag: AdoptedTag;
  call: Path<TS.CallExpression>;
  module: string;
  /** Whether the module is the library's own, or one that the option lists. */
  isListed: boolean;
}

/** Each function by the members that lead to it from a module, with the library's own such module. */
const routes = new Map<string, [Library, AdoptedTag, string]>([
  ["safeTry", ["neverthrow", "safeTry", "neverthrow"]],
]);
for (const tag of ["gen", "fn", "fnUntraced"] as const) {
  routes.set(`Effect.${tag}`, ["effect", tag, "effect"]).set(tag, ["effect", tag, "effect/Effect"]);
}

/** A module, and the members that lead from it to a value. */
type Route = [module: string, ...members: (string | undefined)[]];

/** No real file has more aliases in a row, and a cycle of them must end. */
const maxAliases = 8;

export function findAdoptedCalls({ references }: StatementFacts, adopt: Adopt): Candidate[] {
  const adopted = new Map(entriesOf(adopt));
  return references.flatMap(({ path, name, binding }) => {
    const required = name === "require" ? requiredAt(path) : undefined;
    let callee = required?.call ?? path;
    const accessed: (string | undefined)[] = [];
    for (let access = accessOf(callee); access; access = accessOf(callee)) {
      accessed.push(accessedName(access.node));
      callee = access;
    }
    const call = callOf(callee);
    const root: Route | undefined = call && (required ? [required.module] : exportOf(binding, 0));
    if (!call || !root) return [];
    const [module, ...members] = [...root, ...accessed];
    const [library, tag, own] = routes.get(members.join(".")) ?? [];
    const listed = library && adopted.get(library);
    if (!tag || !listed) return [];
    const isListed = module === own || listed.includes(module);
    // Many a module has a `gen` of its own, as `effect/Option` does.
    const looksAlike = own !== "effect/Effect" || name === "Effect";
    return isListed || looksAlike ? { library, tag, call, module, isListed } : [];
  });
}

/** What a variable always holds, as in `const { gen } = Effect`. */
function exportOf(binding: Binding | undefined, aliases: number): Route | undefined {
  if (!binding || aliases > maxAliases) return undefined;
  if (binding.writes.some(({ path }) => path.node !== binding.path.node)) return undefined;
  const origin = originOf(binding);
  if (origin) return origin.name === undefined ? [origin.module] : [origin.module, origin.name];

  const members: string[] = [];
  let at = binding.path.parent!;
  if (is(at, ts.isImportEqualsDeclaration)) {
    return valueOf(at.node.moduleReference, at.scope, aliases);
  }
  if (binding.kind !== "const") return undefined;
  for (; is(at, ts.isBindingElement); at = at.parent!.parent!) {
    const key = at.node.propertyName ?? at.node.name;
    const isPlain = ts.isObjectBindingPattern(at.parent!.node) && !at.node.dotDotDotToken;
    if (!isPlain || !(ts.isIdentifier(key) || ts.isStringLiteral(key))) return undefined;
    members.unshift(key.text);
  }
  const { node, scope }: Path = at;
  const given = ts.isVariableDeclaration(node) ? node.initializer : undefined;
  const root = given && valueOf(given, scope, aliases);
  return root && [...root, ...members];
}

function valueOf(given: TS.Node, scope: Scope, aliases: number): Route | undefined {
  const member = (owner: TS.Node, name: string | undefined): Route | undefined => {
    const root = valueOf(owner, scope, aliases);
    return root && [...root, name];
  };
  if (ts.isQualifiedName(given)) return member(given.left, given.right.text);
  if (!ts.isExpression(given)) return undefined;
  const node = unwrap(given);
  if (isAccess(node)) return member(node.expression, accessedName(node));
  if (ts.isIdentifier(node)) return exportOf(lookUp(scope, node.text), aliases + 1);
  const origin = loaded(node, scope);
  return origin && [origin.module];
}

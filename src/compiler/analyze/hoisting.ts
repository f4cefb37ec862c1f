import type TS from "typescript";
import { countBelow } from "../syntax/search.js";
import { isEachLoop, isUsing } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { completes } from "./completion.js";
import {
  type Binding,
  type Comprehension,
  contains,
  type Path,
  type Reference,
  type Scope,
  within,
} from "./model.js";
import { isDirect } from "./shipped.js";

/**
 * What follows a bind moves into a callback, where the code before it cannot see its declarations:
 *   const get = () => late;  yield* m;  const late = 1;
 * This finds each use that crosses such a cut. A function declaration moves up to its first use.
 * Any other variable is reached through a "link": see steps/links.ts.
 */
export function findEarlyUses(body: Comprehension, text: string): void {
  for (const scope of body.details.scopes) {
    if (!body.bindAncestors.has(scope.node)) continue;
    if (ts.isBlock(scope.node)) hoistTypes(scope.node, body, text);
    if (!scope.bindings) continue;
    const bindings = [...scope.bindings.values()].filter(({ kind }) => kind !== "var");
    if (ts.isCaseBlock(scope.node) || bindings.some(mayBeEarly))
      resolveAcrossCuts(scope, bindings, body);
  }
}

/** Types have no references on record, so one moves to the top if its name is written earlier. */
function hoistTypes({ statements }: TS.Block, body: Comprehension, text: string): void {
  let lifted = "";
  for (let i = statements.length - 1; i > 0; i--) {
    const node = statements[i]!;
    const isType = ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);
    if (!isType || node.pos < 0) continue;
    if (!(text.slice(statements.pos, node.pos) + lifted).includes(node.name.text)) continue;
    lifted += text.slice(node.pos, node.end);
    move([node], statements[0]!, body);
  }
}

function move(declarations: TS.Statement[], home: TS.Node, body: Comprehension): void {
  body.hoisted.set(home, [...(body.hoisted.get(home) ?? []), ...declarations]);
  for (const declaration of declarations) body.moved.add(declaration);
}

function mayBeEarly({ kind, captured, references, path }: Binding): boolean {
  return kind === "function" || captured || (references[0]?.path.start ?? Infinity) < path.start;
}

function resolveAcrossCuts(scope: Scope, bindings: Binding[], body: Comprehension): void {
  const pathOf = (node: TS.Node): Path => body.details.paths.get(node)!;
  const { node } = scope;
  const clauses = ts.isCaseBlock(node) ? node.clauses : undefined;
  const own = ts.isBlock(node) ? node.statements : (clauses?.flatMap((c) => c.statements) ?? []);
  const statements = own.map(pathOf);
  const statementAt = (tick: number): Path | undefined => {
    const path = statements[countBelow(statements, tick + 1, ({ start }) => start) - 1];
    return path && tick <= path.end ? path : undefined;
  };
  const cuts = cutsOf(scope, statements, body);
  /** The tick from which on code can see what is declared at `tick`. */
  const visibleFrom = (tick: number): number =>
    (cuts[countBelow(cuts, tick + 1, ({ start }) => start) - 1]?.end ?? 0) + 1;

  // Where each function declaration has to stand: before the first statement that leads to it.
  const homes = new Map<Path, Path>();
  const placeOf = ({ path }: Reference): number =>
    homes.get(statementAt(path.start)!)?.start ?? path.start;
  const functions = new Map<Binding, Path[]>();
  for (const path of statements) {
    const { name } = path.node as TS.DeclarationStatement; // Other statements have no `name`.
    const binding = name && body.details.declared.get(name);
    if (binding?.kind !== "function") continue;
    functions.set(binding, [...(functions.get(binding) ?? []), path]);
    homes.set(path, clauses ? pathOf(node) : functions.get(binding)![0]!);
  }
  for (let moved = !clauses; moved;) {
    moved = false;
    for (const [binding, declarations] of functions) {
      for (const reference of binding.references) {
        const first = statementAt(placeOf(reference))!;
        if (first.start >= homes.get(declarations[0]!)!.start) continue;
        for (const declaration of declarations) homes.set(declaration, first);
        moved = true;
      }
    }
  }
  for (const [binding, declarations] of functions) {
    const home = homes.get(declarations[0]!)!;
    // What tracks a watched function is not hoisted with it.
    const isVisible = home.start >= visibleFrom(declarations.at(-1)!.start) && !binding.watched;
    if (!clauses && isVisible) continue;
    move(declarations.map((path) => path.node).filter(ts.isStatement), home.node, body);
  }

  for (const binding of bindings) {
    if (binding.kind === "function") continue;
    const declared = binding.path.start;
    const from = visibleFrom(declared);
    const clause = clauses && statementAt(declared)?.parent;
    binding.early = binding.references.filter((reference) => {
      const place = placeOf(reference);
      const isNested = reference.path.scope.owner !== scope.owner;
      const isInClause = !clause || (contains(clause, reference.path) && !!statementAt(place));
      return !isInClause || (place < from && (isNested || place < declared));
    });
    if (binding.early.length === 0) continue;
    body.linked.push(binding);
    // A link leads to one variable, and not to a callback's copy of it.
    binding.stored = binding.tracked;
  }
}

/** The statements and declarators after which the code goes on in another function, or not at all. */
function cutsOf(scope: Scope, statements: Path[], body: Comprehension): Path[] {
  const { bindAncestors, details, exits } = body;
  const { node } = scope;
  const pathOf = (inner: TS.Node): Path => details.paths.get(inner)!;
  const hasCallbacks = !isDirect(body);
  const declarators = (list: TS.Node | undefined): Path[] => {
    if (!list || !ts.isVariableDeclarationList(list)) return [];
    // Even with no callbacks, what follows a bind in an array pattern goes into a `try`.
    const isCut = (declarator: TS.VariableDeclaration): boolean =>
      hasCallbacks
        ? bindAncestors.has(declarator) || isUsing(list)
        : bindAncestors.has(declarator.name);
    return list.declarations.filter(isCut).map(pathOf);
  };

  if (ts.isForStatement(node)) return declarators(node.initializer);
  if (ts.isCatchClause(node)) return [pathOf(node.variableDeclaration!)];
  if (isEachLoop(node)) {
    const head = pathOf(node.initializer);
    const end = bindAncestors.has(node.initializer) ? head.end : head.start;
    return [{ ...head, start: scope.span.start, end }];
  }
  return statements.flatMap((path) => {
    const statement = path.node as TS.Statement; // They come from a list of statements.
    if (ts.isVariableStatement(statement)) return declarators(statement.declarationList);
    const isFilter = hasCallbacks && !body.dialect && within(exits, path)[0]?.path === path;
    const isCut = (hasCallbacks && bindAncestors.has(statement)) || isFilter;
    return isCut || !completes(statement, body) ? [path] : [];
  });
}

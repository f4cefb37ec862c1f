import type TS from "typescript";
import { countBelow } from "../syntax/search.js";
import { type Access, isAccess, isStatementList, isWrapper } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import type { AdoptedTag, Shipped } from "./shipped.js";

/**
 * The walk numbers the nodes as it enters them, and such a number is a "tick". A span runs from a
 * node's own tick to that of its last descendant. Text offsets would not do: nodes from other
 * transformers have none, and ticks follow evaluation, so in `const x = value`, `value` is first.
 */
export interface Span {
  start: number;
  end: number;
}

/** A tick after all others. With `Infinity`, the engine would box every tick that it stores. */
export const maxTick = 2 ** 30 - 1;

/** A node with its parent and its scope, since trees are parsed without parent links. */
export interface Path<Node extends TS.Node = TS.Node> extends Span {
  node: Node;
  parent: Path | undefined;
  scope: Scope;
}

export interface Scope {
  parent: Scope | undefined;
  span: Span;
  node: TS.Node;
  bindings: Map<string, Binding> | undefined;
  owner: Owner;
}

/** What a scope's code runs as part of: a function, a class member's initializer, or the file. */
export interface Owner {
  node: TS.Node;
  parent: Owner | undefined;
  /** Only a `function*` expression can turn out to be a body, so only its details are kept. */
  details: GeneratorDetails | undefined;
}

/** What the walk gathers in a `function*` expression, leaving out the functions nested in it. */
export interface GeneratorDetails {
  scopes: Scope[];
  yields: Path<TS.YieldExpression>[];
  /** Its `await`s, `for await` loops and lists of `await using` declarations. */
  awaits: Path[];
  jumps: Path<TS.ReturnStatement | TS.BreakOrContinueStatement>[];
  varLists: Path<TS.VariableDeclarationList>[];
  /** Its `try` statements and its lists of `using` declarations. */
  cleanups: Path[];
  /** The paths of statements, clauses, declarators and binds. */
  paths: Map<TS.Node, Path>;
  /** The binding of each declared name. */
  declared: Map<TS.Node, Binding>;
  redeclared: Path<TS.Identifier>[];
}

export type BindingKind = "const" | "let" | "var" | "function" | "class" | "parameter" | "import";

/**
 * A type such as an array calls the rest of a body once for each element, and each such call is a
 * "branch". This is what the lowering must know to give each branch its own value of a variable.
 */
export interface Variable {
  name: string;
  /** The last tick at which its value can matter. */
  lastUse: number;
  /** The last tick at which the function at hand may assign it. */
  lastWrite: number;
  /** A run-time store saves and restores it for each branch. Otherwise each callback has a copy. */
  stored: boolean;
  writes: readonly Reference[];
}

export interface Binding extends Variable {
  kind: BindingKind;
  scope: Scope;
  path: Path<TS.Identifier>;
  references: Reference[];
  writes: Reference[];
  /** A nested function refers to it. */
  captured: boolean;
  /** A nested function assigns it, which makes it one variable for all branches. */
  assignedInClosure: boolean;
  /** An inner block hides it, so that some binds cannot name it. */
  shadowed: boolean;
  /** It may be assigned after a bind, so each branch needs a value of its own. */
  tracked: boolean;
  /** It is stored, and a closure must be told which branch's value to read. */
  watched: boolean;
  /** References that end up outside the callback that holds the declaration. */
  early: Reference[];
}

export interface Reference {
  path: Path<TS.Identifier>;
  name: string;
  binding: Binding | undefined;
  /** The assignment, update or declaration that writes through it. */
  write: Path | undefined;
}

/** A `return`, `break`, `continue` or `guard` in a body. */
export type Exit =
  | { kind: "return"; path: Path; value: TS.Expression | undefined }
  | { kind: "guard"; path: Path; test: TS.Expression }
  | { kind: "break" | "continue"; path: Path; target: Path };

/** `mapError` is written `$(m, toError)`. */
export type CombinatorName = "all" | "validate" | "try" | "recover" | "mapError";

export interface Comprehension {
  call: Path<TS.CallExpression>;
  fn: TS.FunctionExpression;
  details: GeneratorDetails;
  /** Its variables, without those of the functions nested in it. */
  bindings: Binding[];
  /** All the references in the top-level statement that holds it. */
  references: Reference[];
  /** That statement has JSX or `eval`, which use names that are not among the references. */
  hasUnseenUses: boolean;
  dialect: TS.Expression | undefined;
  /** The dialect, where it is one of ours and imported directly. */
  shipped: Shipped | undefined;
  /** Where the body is a library's own, the function that it is given to. */
  adopted: AdoptedTag | undefined;
  /** Its tag is `For.direct`: the user says that the type calls back at once, and at most once. */
  isOneShot: boolean;
  isAsync: boolean;
  /** Where the body is cut in two: each `yield*`, and each `await` that cannot stay an `await`. */
  binds: Path[];
  unit: TS.Expression | undefined;
  /** The operand of each `yield*`, less any `$(…)`, and of each `await` that is a bind. */
  operands: Map<TS.Node, TS.Expression>;
  /** The calls of `$` that make a step. One that a `make` or a `handle` returns is in a nested function. */
  combinators: Map<TS.CallExpression, { name: CombinatorName; scope: Scope }>;
  /** Every node that is a bind or has one inside it. */
  bindAncestors: Set<TS.Node>;
  /** In the order of the walk. */
  exits: Exit[];
  exitAt: Map<TS.Node, Exit>;
  /** Declarations of functions and types that must move up, by the node that they go before. */
  hoisted: Map<TS.Node, TS.Statement[]>;
  moved: Set<TS.Node>;
  /** It has an error that leaves too little to lower. Other errors let the lowering add its own. */
  isBroken: boolean;
  /** Whether control may reach the end of each statement that has been asked about. */
  completions: Map<TS.Node, boolean> | undefined;
  /** A `return`, `break` or `continue` leaves the `finally` of a `try` that binds. */
  leavesFinally: boolean;
  /** The bindings that have early references. */
  linked: Binding[];
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The items that lie in `span`, of a list in the order of the walk. */
export function within<T extends { path: Span }>(items: readonly T[], span: Span): T[] {
  const tick = (item: T): number => item.path.start;
  return items.slice(countBelow(items, span.start, tick), countBelow(items, span.end + 1, tick));
}

/** The outermost of the parentheses and type assertions around `path`, or `path` itself. */
export function withWrappers(path: Path): Path {
  while (path.parent && isWrapper(path.parent.node)) path = path.parent;
  return path;
}

/** The call that has `path` as its callee. */
export function callOf(path: Path): Path<TS.CallExpression> | undefined {
  const { node, parent } = withWrappers(path);
  const isCall = is(parent, ts.isCallExpression) && !parent.node.questionDotToken;
  return isCall && parent.node.expression === node ? parent : undefined;
}

/** The `a.name` or `a[key]` that has `path` as its `a`. */
export function accessOf(path: Path): Path<Access> | undefined {
  const { node, parent } = withWrappers(path);
  return is(parent, isAccess) && parent.node.expression === node ? parent : undefined;
}

export function closest(path: Path | undefined, test: (path: Path) => boolean): Path | undefined {
  while (path && !test(path)) path = path.parent;
  return path;
}

export function is<Node extends TS.Node>(
  path: Path | undefined,
  test: (node: TS.Node) => node is Node,
): path is Path<Node> {
  return path !== undefined && test(path.node);
}

export function lookUp(scope: Scope | undefined, name: string): Binding | undefined {
  for (; scope; scope = scope.parent) {
    const binding = scope.bindings?.get(name);
    if (binding) return binding;
  }
  return undefined;
}

/** The `value` of `const name = value`. A name in a pattern has none. */
export function initializerOf({ path: { parent } }: Binding): TS.Expression | undefined {
  return is(parent, ts.isVariableDeclaration) ? parent.node.initializer : undefined;
}

/** Whether code that the analysis cannot see may assign it, as in a script or a namespace. */
export function mayBeAssignedElsewhere({ kind, scope }: Binding): boolean {
  return !scope.owner.parent && (kind === "let" || kind === "var");
}

/** Whether `at` starts a statement, and the one before has no semicolon to end it. */
export function followsOpenStatement(at: Path, text: string): boolean {
  const { pos } = at.node;
  const statement = closest(
    withWrappers(at),
    ({ node }) => node.pos !== pos || ts.isStatement(node),
  );
  if (!is(statement, ts.isExpressionStatement) || statement.node.pos !== pos) return false;
  return pos > 0 && isStatementList(statement.parent!.node) && !";{:".includes(text[pos - 1]!);
}

/** Whether a `break` or a `continue` goes to the statement `node`. */
export function isTargetOf(kind: Exit["kind"], node: TS.Node, body: Comprehension): boolean {
  return within(body.exits, body.details.paths.get(node)!).some(
    (exit) => exit.kind === kind && "target" in exit && exit.target.node === node,
  );
}

/** Whether the code of `outer`, less its part `inner`, refers to one of the names of `scope`. */
export function usesAround(body: Comprehension, outer: Span, inner: Span, scope: Scope): boolean {
  const uses = (start: number, end: number): boolean =>
    within(body.references, { start, end }).some(({ name }) => scope.bindings?.has(name));
  return uses(outer.start, inner.start - 1) || uses(inner.end + 1, outer.end);
}

// A lazy type runs only the callbacks again, and not the code before the first bind. So with
//   const out = []; for (const x of xs) out.push(yield* m(x)); return out
// a second run would go on filling the first run's array. This finds such variables, by their syntax.
import type TS from "typescript";
import {
  accessedName,
  isAccess,
  isAssignment,
  isEachLoop,
  isIncrementOrDecrement,
  unwrap,
} from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import {
  type Binding,
  closest,
  type Comprehension,
  contains,
  is,
  type Path,
  withWrappers,
} from "./model.js";
import { lastRepeat } from "./variables.js";

const words = (text: string): Set<string> => new Set(text.split(" "));
/** The standard functions that give a new collection. */
const makers = words(
  "Array concat create fill filter flat flatMap from fromEntries groupBy map of slice split structuredClone toReversed toSorted",
);
/** The methods that leave their object as it is: those that give a part of it, and the others. */
const getters = words("at find findLast get");
const readers = words(
  "concat entries every filter findIndex findLastIndex flat flatMap forEach has includes indexOf join keys lastIndexOf map reduce reduceRight slice some test toString values",
);

/** The first object that the body makes before a bind, fills after one, and gives in its result. */
export function filledCollection(body: Comprehension): Binding | undefined {
  const all = body.bindings;
  const isFilled = (binding: Binding, since: Binding): boolean =>
    binding.references.some(({ path }) => followsBind(path, since, body) && fills(path, body));
  const isReturned = ({ references }: Binding): boolean =>
    body.exits.some(
      ({ kind, path }) => kind === "return" && references.some((each) => contains(path, each.path)),
    );
  return all.find(
    (binding) =>
      sourcesOf(binding).some((path) => allocates(path.node) && mayPrecedeBinds(path, body)) &&
      reachedFrom(binding, all, isAliasOf).some((alias) => isFilled(alias, binding)) &&
      reachedFrom(binding, all, isMadeFrom).some(isReturned),
  );
}

/** The declaration of a variable, and what assigns it. */
function sourcesOf({ path, writes }: Binding): Path[] {
  const isWhole = ({ node }: Path): boolean =>
    !ts.isBindingElement(node) &&
    !ts.isObjectBindingPattern(node) &&
    !ts.isArrayBindingPattern(node);
  return [closest(path.parent, isWhole)!, ...writes.map(({ write }) => write!)];
}

function valueOf(source: TS.Node): TS.Expression | undefined {
  const value = ts.isVariableDeclaration(source)
    ? source.initializer
    : isAssignment(source) && source.right;
  return value ? unwrap(value) : undefined;
}

function allocates(source: TS.Node): boolean {
  const value = valueOf(source);
  if (!value) return false;
  if (!ts.isCallExpression(value)) {
    return (
      ts.isArrayLiteralExpression(value) ||
      ts.isObjectLiteralExpression(value) ||
      ts.isNewExpression(value)
    );
  }
  const callee = unwrap(value.expression);
  const name = ts.isIdentifier(callee) ? callee.text : isAccess(callee) && accessedName(callee);
  return !!name && makers.has(name);
}

/** Whether some path gets here with no bind: none before it is a statement of the body's own block. */
function mayPrecedeBinds({ start }: Path, { binds, fn }: Comprehension): boolean {
  const isStraight = ({ node }: Path): boolean =>
    ts.isVariableDeclaration(node) ||
    ts.isVariableDeclarationList(node) ||
    ts.isVariableStatement(node) ||
    ts.isExpressionStatement(node);
  return !binds.some(
    (bind) => bind.start < start && closest(bind.parent, (at) => !isStraight(at))!.node === fn.body,
  );
}

function followsBind(path: Path, binding: Binding, { binds }: Comprehension): boolean {
  // A closure may be called at any time.
  const isNested = path.scope.owner !== binding.scope.owner;
  const last = isNested ? Infinity : lastRepeat(statementOf(path), binding);
  return binds.some(({ start }) => binding.path.start < start && start <= last);
}

function statementOf(path: Path): Path {
  return closest(path, ({ node }) => ts.isStatement(node))!;
}

/** All of `out.items[0].get(key)`, or of `test ? out : other`, given its `out`. */
function partOf(name: Path): { path: Path; key: string | undefined } {
  let key: string | undefined;
  for (let path = withWrappers(name); ; path = withWrappers(path.parent!)) {
    const { node } = path.parent!;
    if (isAccess(node) && node.expression === path.node) key = accessedName(node) ?? "";
    else if (ts.isCallExpression(node) && node.expression === path.node && getters.has(key!))
      key = undefined;
    else if (!ts.isConditionalExpression(node) || node.condition === path.node)
      return { path, key };
  }
}

/** `out.push(x)`, `out.items[key] = x`, `out.count++`, or a call such as `add(out, yield* m)`. */
function fills(name: Path, { binds }: Comprehension): boolean {
  const { path, key } = partOf(name);
  const { node, parent } = path;
  if (is(parent, ts.isCallExpression)) {
    if (parent.node.expression === node) return key !== undefined && !readers.has(key);
    const hasEffect =
      is(parent.parent, ts.isExpressionStatement) || binds.some((bind) => contains(parent, bind));
    return hasEffect && key !== "length" && key !== "size";
  }
  const outer = parent!.node;
  const updates = isIncrementOrDecrement(outer);
  const assigns = isAssignment(outer) && outer.left === node;
  return key !== undefined && (updates || assigns || ts.isDeleteExpression(outer));
}

/** `start`, and the variables that `follows` leads to from there. */
function reachedFrom(
  start: Binding,
  all: Binding[],
  follows: (other: Binding, use: Path) => boolean,
): Binding[] {
  const reached = new Set([start]);
  for (const { references } of reached) {
    for (const other of all)
      if (references.some(({ path }) => follows(other, path))) reached.add(other);
  }
  return [...reached];
}

/** As in `const { items } = out`. */
function isAliasOf(other: Binding, use: Path): boolean {
  const value = unwrap(partOf(use).path.node as TS.Expression); // A part is an expression.
  return sourcesOf(other).some(({ node }) => valueOf(node) === value);
}

/** As in `const text = out.join()`, `for (const x of out)`, `result.out = out` and `all.push(out)`. */
function isMadeFrom(other: Binding, use: Path): boolean {
  const statement = statementOf(use);
  const isHead = isEachLoop(statement.node) && statementOf(other.path) === statement;
  const isTarget = ({ path }: { path: Path }): boolean =>
    ts.isExpressionStatement(statement.node) &&
    path.node.pos === statement.node.pos &&
    contains(statement, path);
  return (
    isHead ||
    other.references.some(isTarget) ||
    sourcesOf(other).some((source) => contains(source, use))
  );
}

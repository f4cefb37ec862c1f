import type TS from "typescript";
import { countBelow } from "../syntax/search.js";
import { isAssignment, isEachLoop, isLoop, isPattern, isUsing } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import {
  type Binding,
  closest,
  type Comprehension,
  contains,
  is,
  lookUp,
  maxTick,
  type Path,
  type Reference,
} from "./model.js";

/** Past this many variables a store is shorter than copies, and keeps the output's size linear. */
const maxCopied = 8;

/** Finds the variables of which each branch needs its own value, and says how each gets that. */
export function findTracked(body: Comprehension): void {
  const branches = mayBranch(body);
  const hasGuards = body.exits.some(({ kind }) => kind === "guard");
  const tracked: Binding[] = [];
  let pauses: Path[] | undefined;
  for (const binding of body.bindings) {
    const { scope, writes, kind } = binding;
    const hidden = lookUp(scope.parent, binding.name);
    if (hidden?.scope.owner === scope.owner) hidden.shadowed = true;
    const reach = (path: Path): number => lastRepeat(path, binding);
    const changes = branches && writes.length > 0 && !binding.assignedInClosure && kind !== "const";
    // Only what is copied needs a close answer: to a branch, or past a guard's filter.
    binding.lastUse =
      (changes || hasGuards) && !binding.captured
        ? greatest(binding.references, ({ path }) => reach(path))
        : maxTick;
    if (!changes) continue;
    pauses ??= pausesOf(body);
    const born = kind === "var" || kind === "function" ? scope.span.start : binding.path.start;
    const firstPause = pauses[countBelow(pauses, born, ({ end }) => end)]?.end ?? maxTick;
    binding.tracked = firstPause <= greatest(writes, ({ write }) => reach(write!));
    binding.lastWrite = greatest(writes, ({ write }) =>
      loopUpdatedBy(write!, body) ? 0 : reach(write!),
    );
    if (binding.tracked) tracked.push(binding);
  }
  if (tracked.length === 0) return;

  const storesAll = tracked.length > maxCopied || (!!body.dialect && opensRegion(body));
  let cuts: number[] | undefined;
  for (const binding of tracked) {
    const isShared =
      binding.captured && changesBehindClosure(binding, body, (cuts ??= cutsAt(pauses!, body)));
    binding.stored = storesAll || binding.shadowed || isShared;
    binding.watched = binding.stored && binding.captured && mayDiffer(binding, body);
  }
}

/** Whether a closure made before a bind could miss an assignment to the next callback's copy. */
function changesBehindClosure(binding: Binding, body: Comprehension, cuts: number[]): boolean {
  const { scope, references, writes } = binding;
  let made = maxTick;
  for (const { path } of references) {
    if (path.scope.owner === scope.owner) continue;
    const closure = closest(path, (at) => at.scope.owner === scope.owner)!;
    const isHoisted = ts.isFunctionDeclaration(closure.node);
    made = Math.min(made, isHoisted ? closure.scope.span.start : closure.start);
  }
  // A `for` loop's update assigns the next iteration's copy of its own variables.
  const last = greatest(writes, ({ write }) =>
    loopUpdatedBy(write!, body) === scope.node ? 0 : lastRepeat(write!, binding),
  );
  return (cuts[countBelow(cuts, made, (tick) => tick)] ?? maxTick) <= last;
}

/** The ticks at which a generated function may start: after a pause, and after each node around one. */
function cutsAt(pauses: Path[], { fn }: Comprehension): number[] {
  const around = new Set<Path>();
  for (let path of pauses) {
    for (; path.node !== fn && !around.has(path); path = path.parent!) around.add(path);
  }
  return [...around].map(({ end }) => end).sort((a, b) => a - b);
}

/** The `for` loop that binds, and in whose update `write` stands with no bind beside it. */
function loopUpdatedBy(write: Path, body: Comprehension): TS.Node | undefined {
  const loop = closest(write, ({ node }) => ts.isStatement(node));
  if (!is(loop, ts.isForStatement) || !repeatsBind(loop.node, body)) return undefined;
  const { incrementor } = loop.node;
  const isUpdate =
    closest(write, ({ node }) => node === incrementor || node === loop.node) !== loop;
  return isUpdate && !body.bindAncestors.has(incrementor!) ? loop.node : undefined;
}

/** Whether a bind stands in a loop, a `try` or a `using`, whose code a dialect's driver runs. */
function opensRegion(body: Comprehension): boolean {
  const { bindAncestors, details, binds } = body;
  const coversBind = ({ node, start, scope }: Path): boolean =>
    isUsing(node) && binds.some((bind) => bind.start >= start && bind.start <= scope.span.end);
  return (
    [...details.cleanups, ...details.awaits].some(coversBind) ||
    [...bindAncestors].some(
      (node) => ts.isTryStatement(node) || (isLoop(node) && repeatsBind(node, body)),
    )
  );
}

function repeatsBind(loop: TS.IterationStatement, { bindAncestors }: Comprehension): boolean {
  if (ts.isForOfStatement(loop) && loop.awaitModifier) return true;
  const once = ts.isForStatement(loop) ? loop.initializer : isEachLoop(loop) && loop.expression;
  return !!ts.forEachChild(loop, (part) => part !== once && bindAncestors.has(part));
}

/** Whether two branches may give different values to the one copy that a closure has. */
function mayDiffer(
  { scope: { node }, writes }: Binding,
  { bindAncestors }: Comprehension,
): boolean {
  if (!ts.isForStatement(node)) return bindAncestors.has(node);
  // Each iteration has a fresh copy, and the update runs on that before any bind of the body's.
  const { condition, incrementor, statement } = node;
  const isUpdate = ({ path }: Reference): boolean =>
    !!closest(path, (at) => at.node === incrementor);
  if (incrementor && bindAncestors.has(incrementor)) return true;
  return (
    (bindAncestors.has(statement) || (!!condition && bindAncestors.has(condition))) &&
    !writes.every(isUpdate)
  );
}

export function mayBranch({ shipped, isOneShot }: Comprehension): boolean {
  return !isOneShot && (shipped?.branches ?? true);
}

/** Where control leaves the body's own code: its binds, and its guards in the method form. */
function pausesOf({ binds, exits, dialect }: Comprehension): Path[] {
  const filters = dialect ? [] : exits.filter(({ kind }) => kind === "guard");
  return [...binds, ...filters.map(({ path }) => path)].sort((a, b) => a.end - b.end);
}

/**
 * The last tick that may come before `path` runs. In a loop that is the loop's end. So it is in a
 * `switch`, whose tests run before its clauses, in a `try`, which a lazy type may run twice, and in
 * a pattern, which runs after the value that stands behind it.
 */
function lastRepeat(path: Path, { scope }: Binding): number {
  let { end } = path;
  for (let at = path.parent; at && contains(scope.span, at); at = at.parent) {
    const { node } = at;
    if (isLoop(node) || ts.isCaseBlock(node) || ts.isTryStatement(node)) end = at.end;
    else if (path.node.pos < patternEnd(node)) end = at.end;
  }
  return end;
}

/** Where the pattern ends that `node` declares or assigns to, or -1. */
function patternEnd(node: TS.Node): number {
  if (ts.isVariableDeclaration(node)) return ts.isIdentifier(node.name) ? -1 : node.name.end;
  return isAssignment(node) && isPattern(node.left) ? node.left.end : -1;
}

function greatest<T>(items: readonly T[], measure: (item: T) => number): number {
  let most = 0;
  for (const item of items) most = Math.max(most, measure(item));
  return most;
}

import type TS from "typescript";
import { countBelow } from "../syntax/search.js";
import { isAssignment, isLoop, isPattern } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import {
  type Binding,
  closest,
  type Comprehension,
  contains,
  lookUp,
  never,
  ownBindings,
  type Path,
  type Reference,
} from "./model.js";

/** Finds the variables of which each branch needs its own value. */
export function findTracked(body: Comprehension): void {
  const branches = mayBranch(body);
  let pauses: number[] | undefined;
  for (const binding of ownBindings(body.details)) {
    const { scope, writes, kind } = binding;
    const hidden = lookUp(scope.parent, binding.name);
    if (hidden?.scope.owner === scope.owner) hidden.shadowed = true;
    const reach = (path: Path): number => lastRepeat(path, binding);
    binding.lastUse = binding.captured
      ? never
      : greatest(binding.references, ({ path }) => reach(path));
    if (!branches || writes.length === 0 || binding.shared || kind === "const") continue;
    pauses ??= pausesOf(body);
    const born = kind === "var" || kind === "function" ? scope.span.start : binding.path.start;
    const firstPause = pauses[countBelow(pauses, born, (tick) => tick)] ?? never;
    binding.tracked = firstPause <= greatest(writes, ({ write }) => reach(write!));
    binding.watched = binding.tracked && binding.captured && mayDiffer(binding, body);
  }
}

/** Whether two branches may give different values to the one copy that a closure has. */
function mayDiffer({ scope: { node }, writes }: Binding, { holders }: Comprehension): boolean {
  if (!ts.isForStatement(node)) return holders.has(node);
  // Each iteration has a fresh copy, and the update runs on that before any bind of the body's.
  const { condition, incrementor, statement } = node;
  const isUpdate = ({ path }: Reference): boolean =>
    !!closest(path, (at) => at.node === incrementor);
  if (incrementor && holders.has(incrementor)) return true;
  return (
    (holders.has(statement) || (!!condition && holders.has(condition))) && !writes.every(isUpdate)
  );
}

export function mayBranch({ shipped }: Comprehension): boolean {
  return shipped?.branches ?? true;
}

/** The ticks at which control leaves the body's own code: its binds, and its filters. */
function pausesOf({ binds, exits, dialect }: Comprehension): number[] {
  const filters = dialect ? [] : exits.filter(({ kind }) => kind === "guard");
  const paths = [...binds, ...filters.map(({ path }) => path)];
  return paths.map(({ end }) => end).sort((a, b) => a - b);
}

/**
 * The last tick that may come before `path` runs. In a loop that is the loop's end. So it is in a
 * `switch`, whose tests run before its clauses, in a `try`, which a lazy type may run twice, and in
 * a pattern, which runs after the value that stands behind it.
 */
export function lastRepeat(path: Path, { scope }: Binding): number {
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

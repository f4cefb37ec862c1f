import { countBelow } from "../syntax/search.js";
import { isLoop, isUsing } from "../syntax/nodes.js";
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
import { shipped } from "./shipped.js";

/** Finds the variables whose values must be saved at a bind and restored in its callback. */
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
    binding.outlives =
      binding.tracked &&
      binding.captured &&
      !isCounter(binding, body) &&
      outlivesBlock(binding, body);
  }
}

/** Whether only a `for` loop's update assigns it. That runs on a fresh copy, before any bind. */
function isCounter({ scope: { node }, writes }: Binding, body: Comprehension): boolean {
  const update = ts.isForStatement(node) ? node.incrementor : undefined;
  const isUpdate = ({ path }: Reference): boolean => !!closest(path, (at) => at.node === update);
  return update !== undefined && !body.holders.has(update) && writes.every(isUpdate);
}

/** Whether branches may take turns after the block of a variable has ended. */
export function outlivesBlock({ scope, path }: Binding, body: Comprehension): boolean {
  const { node, span } = scope;
  if (node === body.fn.body || !mayBranch(body)) return false;
  const isRegion = (at: Path): boolean =>
    contains(at, span) && (isLoop(at.node) || ts.isTryStatement(at.node));
  const around = closest(path, (at) => at.node === body.fn || isRegion(at));
  if (around?.node !== body.fn || pausesOf(body).at(-1)! > span.end) return true;
  return body.details.cleanups.some((each) => isUsing(each.node));
}

function mayBranch({ shipped: name }: Comprehension): boolean {
  return name === undefined || shipped[name]!.branches;
}

/** The ticks at which control leaves the body's own code: its binds, and its filters. */
function pausesOf({ details, exits, dialect }: Comprehension): number[] {
  const filters = dialect ? [] : exits.filter(({ kind }) => kind === "guard");
  const paths = [...details.yields, ...filters.map(({ path }) => path)];
  return paths.map(({ end }) => end).sort((a, b) => a - b);
}

/**
 * The last tick that may come before `path` runs. In a loop that is the loop's end. So it is in a
 * `switch`, whose tests run before its clauses, and in a `try`, which a lazy type may run twice.
 */
function lastRepeat(path: Path, { scope }: Binding): number {
  let { end } = path;
  for (let at = path.parent; at && contains(scope.span, at); at = at.parent) {
    const { node } = at;
    if (isLoop(node) || ts.isCaseBlock(node) || ts.isTryStatement(node)) end = at.end;
  }
  return end;
}

function greatest<T>(items: readonly T[], measure: (item: T) => number): number {
  return items.reduce((most, item) => Math.max(most, measure(item)), 0);
}

import { countBelow } from "../search.js";
import { isLoop } from "../syntax.js";
import { ts } from "../typescript.js";
import {
  type Binding,
  type Comprehension,
  contains,
  lookUp,
  ownBindings,
  type Path,
} from "./model.js";

/** Finds the variables whose values must be saved at a bind and restored in its callback. */
export function findTracked(body: Comprehension): void {
  let pauses: number[] | undefined;
  for (const binding of ownBindings(body.details)) {
    const { scope, writes, kind } = binding;
    const hidden = lookUp(scope.parent, binding.name);
    if (hidden?.scope.owner === scope.owner) hidden.shadowed = true;

    const reach = (path: Path): number => lastRepeat(path, binding);
    binding.lastUse = binding.captured
      ? Infinity
      : greatest(binding.references, ({ path }) => reach(path));
    if (writes.length === 0 || binding.shared || kind === "const") continue;

    pauses ??= pausesOf(body);
    const born = kind === "var" || kind === "function" ? scope.span.start : binding.path.start;
    const firstPause = pauses[countBelow(pauses, born, (tick) => tick)] ?? Infinity;
    binding.tracked = firstPause <= greatest(writes, ({ write }) => reach(write!));
  }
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

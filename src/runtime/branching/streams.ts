// A bound stream does its own work between the branches of its elements, and may call closures then.
// Those must see the variables as they were at the bind. Here each tick must be added to the first `n`,
// and not to the `n` that the branch of the tick before has left:
//   n += yield* $(ticks.pipe(map((tick) => tick + n)));
import { _branchesOf, _startBranch, type _Watched } from "./branches.js";
import { _valueOf, type _Variables } from "./variables.js";

/** As much of a dialect as `_apart` uses. */
export interface _Stream {
  branches?: boolean | undefined;
  of(value: unknown): unknown;
  flatMap(m: unknown, next: (value: unknown) => unknown): unknown;
  tryFinally?(run: () => unknown, cleanup: () => unknown): unknown;
}

/**
 * Wraps the bound value `m`, so that a frozen place has the focus while it works. Only `tryFinally` can
 * tell when that is. An array calls no closure, and is left as it is.
 */
export function _apart(variables: _Variables, dialect: _Stream, m: unknown): unknown {
  if (!dialect.branches || !dialect.tryFinally || Array.isArray(m)) return m;
  const all = _branchesOf(variables);
  const place = all.current;
  const frozen = _startBranch(place, place.time);
  frozen.isFrozen = true;
  for (let cell: _Watched | undefined = variables.cells; cell; cell = cell.outer) {
    cell.saved?.set(frozen.branch, _valueOf(cell));
  }
  const enter = (): unknown => {
    // The focus may be on a frozen place already, whose stream may end before this one does.
    frozen.previousFocus = all.focus.previousFocus ?? all.focus;
    all.focus = place.frozen = frozen;
    all.isIdle = true;
    return dialect.of(true);
  };
  const leave = (): unknown => {
    if (all.focus === frozen) all.focus = frozen.previousFocus!;
    place.frozen = undefined;
    return dialect.of(true);
  };
  const idle = (): unknown => ((all.isIdle = true), dialect.of(true));
  all.deliver = (result) => dialect.tryFinally!(() => ((all.isIdle = false), result), idle);
  // A stream runs this cleanup once it has handed on the element, and before it goes back to `m`.
  const each = (value: unknown): unknown => dialect.tryFinally!(() => dialect.of(value), enter);
  return dialect.tryFinally(() => (enter(), dialect.flatMap(m, each)), leave);
}

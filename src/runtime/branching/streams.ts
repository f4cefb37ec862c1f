// A bound stream works between the branches of its elements, and may call closures then.
import { _branchesOf, _newPlace, type _Watched } from "./branches.js";
import { _valueOf, type _Variables } from "./variables.js";

export interface _Stream {
  branches?: boolean | undefined;
  of(value: unknown): unknown;
  flatMap(m: unknown, next: (value: unknown) => unknown): unknown;
  tryFinally?(run: () => unknown, cleanup: () => unknown): unknown;
}

/**
 * A bound stream that, between its elements, sees the variables as they are at its bind, and not as
 * the branch of its last element has left them. An array calls no closure, and is left as it is.
 */
export function _apart(variables: _Variables, dialect: _Stream, m: unknown): unknown {
  if (!dialect.branches || !dialect.tryFinally || Array.isArray(m)) return m;
  const all = _branchesOf(variables);
  const place = all.current;
  const frozen = _newPlace(place, place.time);
  frozen.isFrozen = true;
  for (let cell: _Watched | undefined = variables.cells; cell; cell = cell.outer) {
    cell.others?.set(frozen.branch, _valueOf(cell));
  }
  const enter = (): unknown => {
    frozen.behind = all.focus.behind ?? all.focus;
    all.focus = place.stream = frozen;
    all.isIdle = true;
    return dialect.of(true);
  };
  const leave = (): unknown => {
    if (all.focus === frozen) all.focus = frozen.behind!;
    place.stream = undefined;
    return dialect.of(true);
  };
  const idle = (): unknown => ((all.isIdle = true), dialect.of(true));
  all.deliver = (result) => dialect.tryFinally!(() => ((all.isIdle = false), result), idle);
  const each = (value: unknown): unknown => dialect.tryFinally!(() => dialect.of(value), enter);
  return dialect.tryFinally(() => (enter(), dialect.flatMap(m, each)), leave);
}

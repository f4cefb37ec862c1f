// The driver: binds one stop after another with nothing but `flatMap` and `of`. It cuts the binds into
// short chains, each of which gives a cut that makes the next, and regroups those by associativity.
import { _seal, type _Sealed } from "./sealed.js";

export interface _Monad {
  of(value: unknown): unknown;
  flatMap(m: unknown, next: (value: never) => unknown): unknown;
}

export function _isCut(given: unknown): given is _Sealed<unknown> {
  // Only `_seal` makes an instance of itself.
  return given instanceof _seal && (given as _Sealed<unknown>).isCut!;
}

/**
 * Puts the chains from `m` on in trees of growing height, so the stack stays logarithmic.
 * The last one gives the plain result, or seals the value of the type that the whole ends with.
 */
export function _regroup(
  of: _Monad["of"],
  flatMap: _Monad["flatMap"],
  m: unknown,
  height = 1,
): unknown {
  const tree = (given: unknown, height: number): unknown => {
    if (!_isCut(given)) return of(given);
    return height-- ? flatMap(tree(given, height), (next) => tree(next, height)) : given.open();
  };
  return flatMap(m, (given: _Sealed<unknown>) => {
    if (!(given instanceof _seal)) return of(given);
    return given.isCut ? _regroup(of, flatMap, tree(given, height), height + 1) : given.open();
  });
}

/** Which stops to bind, and how. */
export interface _Route<Stop> {
  takes(stop: Stop): boolean;
  operand(stop: Stop): unknown;
  resume(stop: Stop, value: unknown): Stop;
}

/**
 * Follows `route` from `first`, and hands the first stop off it to `finish`. Every `flatMap` that this
 * adds falls at a bind.
 */
export function _drive<Stop extends object>(
  monad: _Monad,
  route: _Route<Stop>,
  first: Stop,
  finish: (stop: Stop) => unknown,
): unknown {
  const of: _Monad["of"] = (value) => monad.of(value);
  const flatMap: _Monad["flatMap"] = (m, next) => monad.flatMap(m, next);
  // A stream that is cancelled may drop what a chain gives. So a chain ends before the code that
  // follows its last bind, which could open something.
  const chain = (stop: Stop, left: number): unknown =>
    route.takes(stop)
      ? monad.flatMap(route.operand(stop), (value) =>
          left
            ? chain(route.resume(stop, value), left - 1)
            : of(_seal(() => chain(route.resume(stop, value), 31), true)),
        )
      : of(_seal(() => finish(stop)));
  return route.takes(first) ? _regroup(of, flatMap, chain(first, 31)) : finish(first);
}

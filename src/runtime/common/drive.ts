// The driver: binds one stop after another with nothing but `flatMap` and `of`. It cuts the binds into
// short chains, each of which gives a function for the next, and regroups those by associativity.

export interface _Monad {
  of(value: unknown): unknown;
  flatMap(m: unknown, next: (value: never) => unknown): unknown;
}

/** What a chain gives: a function that makes the next chain, or else the last stop. */
export type _Rest<Stop, M = unknown> = (Stop & { call?: undefined }) | (() => M);

/** Puts the chains from `m` on in trees of growing height, so the stack stays logarithmic on any type. */
export function _regroup<Stop extends object>(
  of: _Monad["of"],
  flatMap: _Monad["flatMap"],
  m: unknown,
  finish: (stop: Stop) => unknown,
  height = 1,
): unknown {
  const tree = (rest: _Rest<Stop>, height: number): unknown => {
    if (!rest.call) return of(rest);
    return height-- ? flatMap(tree(rest, height), (next) => tree(next, height)) : rest();
  };
  return flatMap(m, (rest: _Rest<Stop>) =>
    rest.call ? _regroup(of, flatMap, tree(rest, height), finish, height + 1) : finish(rest),
  );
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
            : of(() => chain(route.resume(stop, value), 31)),
        )
      : of(stop);
  return route.takes(first) ? _regroup(of, flatMap, chain(first, 31), finish) : finish(first);
}

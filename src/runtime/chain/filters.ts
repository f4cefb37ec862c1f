import { _keep, type _Variables } from "../branching/variables.js";
import { _seal, type _Sealed } from "../common/sealed.js";

export type _Element<M> = M extends { map(f: (value: infer A) => never): unknown } ? A : never;

export type _Filterable<M> = M & {
  withFilter(test: (value: _Element<M>) => unknown): _Filterable<M>;
};

export interface _Filtered {
  withFilter(test: (value: unknown) => unknown): _Filtered;
  map(f: (value: unknown) => unknown): unknown;
  flatMap(f: (value: unknown) => unknown): unknown;
}

export interface _Filters extends _Filtered {
  filter(test: (value: unknown) => unknown): _Filters;
}

/** `m` itself where it has `withFilter`, or else a view of it that does. */
export function _filterable<M>(m: M): M extends { withFilter: unknown } ? M : _Filterable<M>;
export function _filterable(m: _Filters | null | undefined): unknown {
  if (typeof m?.withFilter === "function") return m;
  if (Array.isArray(m)) return _arrayView(m, undefined);
  if (typeof m?.filter === "function") return _filterView(m);
  const type = m === null || m === undefined ? `${m}` : m.constructor?.name || "this value";
  throw new TypeError(
    `forcomp: guard needs a withFilter or filter method, and ${type} has neither.`,
  );
}

export function _filterView(m: _Filters): _Filtered {
  return {
    withFilter: (test) => _filterView(m.filter(test)),
    map: (f) => m.map(f),
    flatMap: (f) => m.flatMap(f),
  };
}

/** Runs each test just before its element is used, which `filter` would not. */
export function _arrayView(
  items: unknown[],
  passes: ((value: unknown) => unknown) | undefined,
): _Filtered {
  const collect = (f: (value: unknown) => unknown, flatten: boolean): unknown => {
    // A subclass has its own idea of the result's type.
    if (items.constructor !== Array) {
      return items.flatMap((item) =>
        !passes || passes(item) ? (flatten ? f(item) : [f(item)]) : [],
      );
    }
    const results: unknown[] = [];
    const keep = (result: unknown): unknown => results.push(result);
    for (let i = 0, count = items.length; i < count; i++) {
      const item = items[i];
      if ((item === undefined && !(i in items)) || (passes && !passes(item))) continue;
      const result = f(item);
      if (flatten && Array.isArray(result)) result.forEach(keep);
      else results.push(result);
    }
    return results;
  };
  return {
    withFilter: (test) => _arrayView(items, passes ? (item) => passes(item) && test(item) : test),
    map: (f) => collect(f, false),
    flatMap: (f) => collect(f, true),
  };
}

/** A failed guard that has no bind to filter: it filters away a value that the unit wraps. */
export function _empty(of: (value: true) => unknown): never {
  // The unit makes the body's own type, and an empty one of those holds values of any type.
  const none = _filterable(of(true) as _Filters).withFilter(() => false);
  return none.map((value) => value) as never;
}

export interface _Gate {
  test(value: void): unknown;
  rest(value: void): unknown;
}

/** A branch that waits at a guard, with the statements before the guard already run. */
export function _gate(test: () => unknown, rest: () => unknown, variables?: _Variables): _Gate {
  const gate: _Gate = Object.create(_gate.prototype);
  gate.rest = rest;
  // A closure made in the test must see what the rest assigns, so the rest goes on from the test's end.
  gate.test = variables
    ? _keep(variables, () => {
        const passed = test();
        gate.rest = _keep(variables, rest);
        return passed;
      })
    : test;
  return gate;
}

/** A bind whose callback may stop at up to `count` gates. Each costs a `map` and a `withFilter`. */
export function _gated<M>(
  m: M,
  last: "map" | "flatMap",
  count: number,
  next: (value: _Element<M>) => unknown,
): unknown {
  // The checker cannot follow one container through several types of element.
  let chain = m as _Filtered;
  let step = next as (value: unknown) => unknown;
  for (; count > 0; count--) {
    const current = step;
    const gates = chain.map((value) => {
      const result = current(value);
      const gate = result instanceof _gate ? result : { test: () => true, rest: () => result };
      return _seal(() => gate);
    });
    const opened = (gate: unknown): _Gate => (gate as _Sealed<_Gate>).open();
    chain = _filterable(gates as _Filters).withFilter((gate) => opened(gate).test());
    step = (gate) => opened(gate).rest();
  }
  return chain[last](step);
}

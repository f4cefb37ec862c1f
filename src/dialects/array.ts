import type { Dialect, DollarOnlyKind } from "../types/dialect-form.js";

export interface ArrayKind extends DollarOnlyKind {
  type: this["value"][];
  binds: readonly this["value"][];
}

/** Every combination of the bound arrays' elements, in order. */
export const array: Dialect<ArrayKind, "sync"> = {
  branches: true,
  of: (value) => [value],
  // Array.prototype.flatMap skips holes, and is several times slower than these loops.
  flatMap(m, f) {
    const results = [];
    for (const value of m) for (const result of f(value)) results.push(result);
    return results;
  },
  map(m, f) {
    const results = [];
    for (const value of m) results.push(f(value));
    return results;
  },
  defer: (run) => own(run()),
  empty: () => [],
  tryCatch(run, handle) {
    try {
      return own(run());
    } catch (error) {
      return own(handle(error));
    }
  },
  tryFinally(run, cleanup) {
    let results;
    try {
      results = run();
    } catch (error) {
      if (cleanup().length === 0) return [];
      throw error;
    }
    const cleaned = cleanup();
    return array.flatMap(results, (result) => array.map(cleaned, () => result));
  },
};

/** A tail call gives the bound array itself, whether or not it was declared read-only. */
function own<A>(values: readonly A[]): A[] {
  return values as A[];
}

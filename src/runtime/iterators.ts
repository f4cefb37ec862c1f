export interface _Cursor {
  closable: boolean;
  /** Adds the next element to `items`, and says whether there was one. */
  pull(items: unknown[]): boolean;
  close(): void;
}

export function _openCursor(source: Iterable<unknown>): _Cursor {
  const iterator = source[globalThis.Symbol.iterator]();
  const { next } = iterator;
  // In a `.tsx` file, `<T>(result: T) =>` would not parse.
  function checked<T>(result: T): T {
    if (globalThis.Object(result) === result) return result;
    throw new globalThis.TypeError(`Iterator result ${globalThis.String(result)} is not an object`);
  }
  let isOpen = true;
  /** What a branch gets that asks for more when the iterator has not reached its end. */
  let failure: (() => unknown) | undefined;
  return {
    closable: "return" in iterator,
    pull(items) {
      if (failure) throw failure();
      if (!isOpen) return false;
      isOpen = false;
      try {
        const result = checked(next.call(iterator));
        if (result.done) return false;
        items.push(result.value);
      } catch (error) {
        failure = () => error;
        throw error;
      }
      return (isOpen = true);
    },
    close() {
      if (!isOpen) return;
      isOpen = false;
      failure = _closedEarly;
      if (iterator.return) checked(iterator.return());
    },
  };
}

export function _closedEarly(): unknown {
  return new globalThis.Error(
    "forcomp: one branch left this for…of loop, which closed its iterator, and another branch " +
      "needs more elements of it. Loop over an array instead: `[...source]`.",
  );
}

/** The keys that `for…in` visits. There is nothing to close, so the iterator has no `return`. */
export function _keysIn(object: unknown): Iterable<string> {
  const keys = (function* () {
    for (const key in globalThis.Object(object)) yield key;
  })();
  const iterator = { next: () => keys.next() };
  // A computed `globalThis.Symbol.iterator` is not known to the checker as the well-known symbol.
  return { [globalThis.Symbol.iterator]: () => iterator } as unknown as Iterable<string>;
}

/** The elements for an array pattern that has a bind between them. */
export function _elements(source: Iterable<unknown>): {
  at(index: number): unknown;
  from(index: number): unknown[];
  close(): void;
} {
  const cursor = _openCursor(source);
  const items: unknown[] = [];
  const upTo = (index: number): unknown[] => {
    while (items.length <= index && cursor.pull(items));
    return items;
  };
  return {
    at: (index) => upTo(index)[index],
    from: (index) => upTo(1 / 0).slice(index),
    close: cursor.close,
  };
}

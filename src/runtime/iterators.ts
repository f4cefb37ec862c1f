// The iteration protocol, as `for…of` and array patterns follow it.
import type { _Exit } from "./flow.js";

export interface _Cursor {
  /** Whether the iterator has a `return`, and so must be closed. */
  closable: boolean;
  /** The next element, or the cursor itself at the end. Each branch meets the same error. */
  pull(): unknown;
  /** Closes the iterator if it is open. A throw that is on its way out wins over one from here. */
  close(exit?: Pick<_Exit, "thrown">): void;
}

export function _openCursor(source: Iterable<unknown>): _Cursor {
  const open = source?.[globalThis.Symbol.iterator];
  if (typeof open !== "function") throw _notIterable(source, "");
  const iterator = open.call(source);
  const { next } = iterator;
  /** Once the iterator has ended, failed or been closed, what pulling gives. */
  let ending: (() => unknown) | undefined;
  const cursor: _Cursor = {
    closable: "return" in iterator,
    pull() {
      try {
        if (ending) return ending();
        const result = _checked(next.call(iterator));
        return result.done ? (ending = () => cursor)() : result.value;
      } catch (error) {
        ending = () => _rethrow(error);
        throw error;
      }
    },
    close(exit) {
      if (ending) return;
      ending = _closedEarly;
      try {
        if (iterator.return) _checked(iterator.return());
      } catch (error) {
        if (!exit?.thrown) throw error;
      }
    },
  };
  return cursor;
}

export function _rethrow(error: unknown): never {
  throw error;
}

export function _closedEarly(): never {
  throw new globalThis.Error(
    "forcomp: one branch left this for…of loop, which closed its iterator, and another branch " +
      "needs more elements of it. Loop over an array instead: `[...source]`.",
  );
}

export function _notIterable(source: unknown, how: string): Error {
  const type = source === null ? "null" : typeof source;
  return new globalThis.TypeError(`${type} is not ${how}iterable`);
}

export function _checked<T>(result: T): T {
  if (globalThis.Object(result) === result) return result;
  throw new globalThis.TypeError("Iterator result is not an object");
}

/** Whether a loop over `source` may read its elements by index. */
export function _isPlainArray(source: unknown): source is unknown[] {
  const { Array, Symbol } = globalThis;
  return Array.isArray(source) && source[Symbol.iterator] === Array.prototype.values;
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

// The iteration protocol, as `for…of` and array patterns follow it.

/** Closes an iterator if it is open. While a throw is on its way out, that wins over one from here. */
export type _Close = (isThrowing?: unknown) => void;

/** Whoever must close the iterators that a branch has open. Closing one brings up the next. */
export interface _Closing {
  open?: _Close | undefined;
}

/**
 * How far a branch has come in a source: the count of the elements that it has taken from an array,
 * or from a page of an iterator's. It is never changed, so each branch can go on from its own.
 */
export type _Position = number | [page: _Page, index: number];

/** Elements that have been pulled. Pages link forwards only, so the ones behind can be collected. */
export type _Page = unknown[] & { after?: _Page };

export interface _Cursor<T> {
  /** The element that `after` has just passed. */
  value: T;
  /** The position after `at`, or the first. At the end there is none, and the cursor closes. */
  after(at: _Position | void): _Position | void;
  close: _Close;
}

/** Each element is pulled once, and each branch meets the same error. */
export function _cursor<T>(source: Iterable<T>, owner: _Closing): _Cursor<T>;
export function _cursor(source: Iterable<unknown>, owner: _Closing): object {
  const open = source?.[Symbol.iterator];
  // An array's iterator only reads `length` and each index, and so is left out.
  if (open === [].values) return { value: 0, array: source, after: _afterIndex, close() {} };
  _checkIterable(source, open);
  const outer = owner.open;
  const iterator = _checked(open.call(source));
  const { next } = iterator;
  /** Once the iterator has ended, failed or been closed, what pulling does. */
  let ending: (() => IteratorResult<unknown>) | undefined;
  const cursor: Omit<_Cursor<unknown>, "value"> & { value?: unknown } = {
    after([page, index]: [_Page, number] = [[], 0]) {
      if (index > 255) {
        page = page.after ||= [];
        index = 0;
      }
      if (index >= page.length) {
        try {
          const result = ending ? ending() : _checked(next.call(iterator));
          if (result.done) return ((ending = () => result), cursor.close());
          page.push(result.value);
        } catch (error) {
          (ending = () => {
            throw error;
          })();
        }
      }
      cursor.value = page[index++];
      return [page, index];
    },
    close(isThrowing) {
      owner.open = outer;
      try {
        if (!ending && iterator.return) {
          ending = _closedEarly;
          _checked(iterator.return());
        }
      } catch (error) {
        if (!isThrowing) throw error;
      }
    },
  };
  if (iterator.return) owner.open = cursor.close;
  return cursor;
}

export function _afterIndex(this: { value: unknown; array: unknown[] }, at = 0): number | false {
  return ++at <= this.array.length && ((this.value = this.array[at - 1]), at);
}

export function _rethrow(error: unknown): never {
  throw error;
}

export function _closedEarly(): never {
  throw new Error("forcomp: another branch closed this loop's iterator. Loop over `[...source]`.");
}

/** Throws unless `open` can be called. The caller has read it from `source`, as that may run a getter. */
export function _checkIterable(
  source: unknown,
  open: unknown,
  how = "",
): asserts open is () => unknown {
  if (typeof open === "function") return;
  throw new TypeError(`${source && typeof source} is not ${how}iterable`);
}

export function _checked<T>(result: T): T {
  if (Object(result) === result) return result;
  throw new TypeError("Iterator result is not an object");
}

/** The keys that `for…in` visits. There is nothing to close, so the iterator has no `return`. */
export function _keysIn(object: unknown): Iterable<string> {
  const keys = (function* () {
    for (const key in Object(object)) yield key;
  })();
  return _over({ next: () => keys.next() });
}

export function _over<T>(iterator: Iterator<T>): Iterable<T> {
  return { [Symbol.iterator]: () => iterator };
}

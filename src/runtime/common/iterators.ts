// The iteration protocol, as `for…of` and array patterns follow it.

/** Closes an iterator if it is open. While a throw is on its way out, that wins over one from here. */
export type _Close = (isThrowing?: unknown) => void;

/** Whoever must close the iterators that a branch has open. Closing one brings up the next. */
export interface _Closing {
  open?: _Close | undefined;
}

/** A place in a source. It is never changed, so each branch can go on from its own. */
export interface _Position<T> {
  done?: boolean;
  value: T;
  page: _Page<T>;
  index: number;
  next(): _Position<T>;
  close: _Close;
}

/** Elements that have been pulled. Pages link forwards only, so the ones behind can be collected. */
export type _Page<T> = T[] & { after?: _Page<T> };

/** The place before the first element. Each is pulled once, and each branch meets the same error. */
export function _startOf<T>(source: Iterable<T>, owner: _Closing): _Position<T> {
  const outer = owner.open;
  const open = source?.[globalThis.Symbol.iterator as typeof Symbol.iterator];
  if (typeof open !== "function") throw _notIterable(source, "");
  // An array's iterator only reads `length` and each index, and so is left out.
  const iterator = open === [].values ? undefined : _checked(open.call(source));
  const pull = iterator?.next;
  /** Once the iterator has ended, failed or been closed, what pulling does. */
  let ending: (() => IteratorResult<T>) | undefined;
  const close: _Close = (isThrowing) => {
    owner.open = outer;
    try {
      if (!ending && iterator?.return) {
        ending = _closedEarly;
        _checked(iterator.return());
      }
    } catch (error) {
      if (!isThrowing) throw error;
    }
  };
  function next(this: _Position<T>): _Position<T> {
    let { page, index } = this;
    if (++index > 255 && iterator) {
      page = page.after ||= [];
      index = 0;
    }
    if (iterator && index >= page.length) {
      try {
        const result = ending ? ending() : _checked(pull!.call(iterator));
        if (result.done) ending = () => result;
        else page.push(result.value);
      } catch (error) {
        (ending = () => {
          throw error;
        })();
      }
    }
    const done = index >= page.length;
    if (done) close();
    // Past the end, nobody reads the value.
    return { done, value: (done || page[index]) as T, page, index, next, close };
  }
  if (iterator?.return) owner.open = close;
  // With no iterator, the source is an array. Before the start, nobody reads the value.
  return { page: iterator ? [] : (source as T[]), index: -1, next, close } as _Position<T>;
}

export function _rethrow(error: unknown): never {
  throw error;
}

export function _closedEarly(): never {
  throw new globalThis.Error(
    "forcomp: another branch closed this loop's iterator. Loop over `[...source]`.",
  );
}

export function _notIterable(source: unknown, how: string): Error {
  return new globalThis.TypeError(`${source && typeof source} is not ${how}iterable`);
}

export function _checked<T>(result: T): T {
  if (globalThis.Object(result) === result) return result;
  throw new globalThis.TypeError("Iterator result is not an object");
}

/** The keys that `for…in` visits. There is nothing to close, so the iterator has no `return`. */
export function _keysIn(object: unknown): Iterable<string> {
  const keys = (function* () {
    for (const key in globalThis.Object(object)) yield key;
  })();
  return _over({ next: () => keys.next() });
}

export function _over<T>(iterator: Iterator<T>): Iterable<T> {
  // A computed `globalThis.Symbol.iterator` is not known to the checker as the well-known symbol.
  return { [globalThis.Symbol.iterator]: () => iterator } as unknown as Iterable<T>;
}

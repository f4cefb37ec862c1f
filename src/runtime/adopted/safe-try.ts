// What an adopted body of `safeTry` calls. That library takes the first thing that its generator yields
// for the result, and drops the generator, so a bind that fails leaves with no cleanup.
import { _checked, _checkIterable } from "../common/iterators.js";
import { _callable } from "../common/operands.js";

/** As much of neverthrow's `Result` as a bind uses. */
export interface _Result {
  value: unknown;
  isErr(): boolean;
  /** Of a failure, the one that `safeTry` gives. */
  map(same: (value: unknown) => unknown): unknown;
  /** Its value is not to be awaited. */
  isSettled?: boolean;
}

/** The members by which neverthrow's two types are told from all else that may be bound. */
export interface _Bound extends _Result {
  _unsafeUnwrapErr?: unknown;
  _promise?: Promise<_Result>;
  safeUnwrap?(): unknown;
  isOk(): boolean;
}

export function _isOk(m: unknown): m is _Result {
  return _isResult(m) && m.isOk();
}

export function _isResult(m: unknown): m is _Bound {
  return (m as _Bound | undefined)?._unsafeUnwrapErr !== undefined;
}

export function _promiseIn(m: unknown): Promise<_Result> | undefined {
  const bound = m as _Bound | undefined;
  return bound?.safeUnwrap && bound._promise;
}

export function _iteratorOf(m: unknown): Iterator<unknown> {
  // Anything may have been bound.
  const open = (m as Iterable<unknown>)[Symbol.iterator];
  _checkIterable(m, open);
  return open.call(m);
}

/** What `yield*` gets first from all but an `Ok`: an `Err` itself, or a helper generator's first step. */
export function _firstStep(m: unknown): IteratorResult<unknown> {
  return _isResult(m) ? { done: false, value: m } : _iteratorOf(m).next(undefined);
}

/** `m.safeUnwrap()`, with no generator where binding `m` comes to the same. */
export function _unwrapped(m: { safeUnwrap(): unknown }, isAsync?: boolean): unknown {
  if (_isResult(m)) return m.isOk() ? m : _failure(m);
  return isAsync && _promiseIn(m) ? m : m.safeUnwrap();
}

/** The argument for `safeTry`, which wraps the promise of a first step in a `ResultAsync`. */
export function _oneStep(body: () => Promise<unknown>): () => object {
  return () => ({ next: () => body() });
}

/** What to await for a bind in an async body. */
export function _awaitable(m: unknown): _Result | Promise<_Result> {
  if (!_isResult(m)) return _promiseIn(m) ?? _delegated(m);
  return m.isOk() ? m : _asResult(false, m);
}

/** As in `yield*`, what has no iterator throws at once, and a plain iterator's failure rejects. */
export function _delegated(m: unknown): Promise<_Result> {
  const open = (m as Partial<AsyncIterable<unknown>>)[Symbol.asyncIterator];
  const step = open ? open.call(m).next(undefined) : undefined;
  const plain = open ? undefined : _iteratorOf(m);
  const first = async (): Promise<_Result> => {
    const { done, value } = plain ? plain.next(undefined) : await step!;
    return _asResult(!!done, plain ? await value : value);
  };
  return first();
}

export function _asResult(done: boolean, value: unknown): _Result {
  return { value, isErr: () => !done, map: () => value, isSettled: true };
}

/** A `ResultAsync` fails with a copy of its `Err`. */
export function _failure(result: _Result): unknown {
  return result.map((value) => value);
}

/** Whether the value may be a promise, which `yield*` would await. */
export function _isPending(result: _Result): boolean {
  const type = typeof result.value;
  return (type === "object" || type === "function") && !result.isSettled;
}

/** The source of a `for…of` or a `for await`, whose iterator is not closed once the run has failed. */
export function _leftOpen<T>(source: T, run: { failed: boolean }, awaits?: boolean): T {
  // Anything may be looped over. Each member is read once, and when the loop would read it.
  const own = source as Record<symbol, unknown> | undefined;
  const openAsync = awaits ? own?.[Symbol.asyncIterator] : undefined;
  const open = openAsync ?? own?.[Symbol.iterator];
  _checkIterable(source, open, awaits ? "async " : "");
  // The loop uses nothing of what this gives but its iterator. An array's own would do, but the
  // engine sees through that only where the loop opens it, and through this one anywhere.
  if (open === [].values) return { source, index: 0, next: _nextOf, [Symbol.iterator]: _self } as T;
  const iterator = _openIn(run, source, open);
  return (
    openAsync ? { [Symbol.asyncIterator]: () => iterator } : { [Symbol.iterator]: () => iterator }
  ) as T;
}

/** An array iterator's `next`. Built on a cursor's `_afterIndex`, it makes a loop a fifth slower. */
export function _nextOf(this: { source: unknown[]; index: number }): IteratorResult<unknown> {
  const done = !(++this.index <= this.source.length);
  return { done, value: done ? 0 : this.source[this.index - 1] };
}

export function _self(this: object): object {
  return this;
}

/** The iterator of `source`, whose `return` does nothing once `run` has failed. */
export function _openIn(run: { failed: boolean }, source: unknown, open: Function): object {
  const iterator: Iterator<unknown> = Reflect.apply(open, source, []);
  // These have nothing to close.
  if (open === Set.prototype.values || open === Map.prototype.entries) return iterator;
  const { next } = _checked(iterator);
  return {
    next: () => Reflect.apply(_callable(next, "iterator.next"), iterator, []),
    return() {
      const close = run.failed ? undefined : iterator.return;
      return close == null ? {} : Reflect.apply(_callable(close, "iterator.return"), iterator, []);
    },
  };
}

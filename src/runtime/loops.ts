import { _closedEarly, type _Cursor, _openCursor } from "./iterators.js";
import {
  _attempt,
  type _Dialect,
  _dispatch,
  _ensure,
  _leave,
  _newRegion,
  _newScope,
  type _Page,
  _raise,
  type _Region,
  type _Save,
  type _Scope,
  _send,
  type _Signal,
} from "./regions.js";

/** `while`, `do…while` and `for (;;)`. Up to `stride` iterations share the stack. */
export function _loop(
  outer: _Dialect | _Scope,
  body: (scope: _Scope) => unknown,
  stride: number,
  save?: _Save,
): unknown {
  const region = _newRegion(outer, body, save, false);
  region.stride = stride - 1;
  const start = (): unknown => _start(region, undefined);
  return _leave(region, _drive(region, start, 0, _send), _dispatch);
}

export function _forOf<T>(
  outer: _Dialect | _Scope,
  source: Iterable<T>,
  body: (value: T, scope: _Scope) => unknown,
  after: () => unknown,
  stride: number,
  save?: _Save,
): unknown {
  const { Array, Symbol } = globalThis;
  const isArray = Array.isArray(source) && source[Symbol.iterator] === Array.prototype.values;
  const cursor = isArray ? undefined : _openCursor(source);
  const step = (scope: _Scope): unknown => {
    const page = cursor ? _fill(scope, cursor) : scope.page!;
    const offset = scope.index - page.start;
    // Pages hold nothing but the source's elements.
    return offset < page.items.length ? body(page.items[offset] as T, scope) : scope.exit(after);
  };
  const region = _newRegion(outer, step, save, !!cursor?.closable);
  const { dialect } = region;
  region.stride = stride - 1;

  const finish = cursor?.closable ? _closer(cursor) : _send;
  const firstPage = (): _Page => ({ start: 0, items: isArray ? source : [], next: undefined });
  const isEnsured = cursor?.closable && dialect.tryFinally;
  // The first page leads to all the others, so it is kept only where `run` may be called again.
  const kept = isEnsured && firstPage();
  const run = (): unknown => _drive(region, () => _start(region, kept || firstPage()), 0, finish);
  if (!isEnsured) return _leave(region, run(), _dispatch);
  const close = (): unknown => (cursor.close(), dialect.of(true));
  return _leave(region, _ensure(region, run, close), _dispatch);
}

/** The page for this iteration, with its element pulled if no branch has come this far. */
export function _fill(scope: _Scope, cursor: _Cursor): _Page {
  let page = scope.page!;
  // Pages are linked forwards only, so those that every branch has passed can be collected.
  if (scope.index - page.start === 256) {
    page = scope.page = page.next ??= { start: scope.index, items: [], next: undefined };
  }
  if (scope.index - page.start === page.items.length) cursor.pull(page.items);
  return page;
}

/**
 * Closes the iterator when the first branch leaves the loop. A later branch that went further is
 * refused even where its elements were pulled in time, so that the outcome does not hang on `stride`.
 */
export function _closer(cursor: _Cursor): (signal: _Signal) => unknown {
  let last: number | undefined;
  return (signal) => {
    try {
      last ??= signal.from.index;
      if (signal.from.index > last) throw _closedEarly();
      cursor.close();
    } catch (error) {
      if (!signal.thrown) return (signal.restore?.(), _raise(signal.from, error));
    }
    return _send(signal);
  };
}

export function _start(region: _Region, page: _Page | undefined): unknown {
  const first = _newScope(region, 0, page);
  return _attempt(first, region.step, first);
}

/** Runs a loop to its end on a shallow stack, from nothing but `flatMap`'s associativity. */
export function _drive(
  region: _Region,
  start: () => unknown,
  level: number,
  finish: (signal: _Signal) => unknown,
): unknown {
  const { dialect } = region;
  let m = start();
  // Where the very value that `of` made comes back, the type is eager, and a plain loop will do.
  while (region.signal && m === region.wrapped) {
    const { signal, bound } = region;
    if (signal.resume) return bound ? dialect.flatMap(m, finish) : finish(signal);
    region.signal = undefined;
    m = bound ? dialect.flatMap(m, _goOn) : _goOn(signal);
  }
  return dialect.flatMap(m, (signal: _Signal) =>
    signal.resume
      ? finish(signal)
      : _drive(region, () => _balanced(dialect, signal, level), level + 1, finish),
  );
}

/** Up to 2^level strides of iterations, in a tree that is `level` deep. */
export function _balanced(dialect: _Dialect, signal: _Signal, level: number): unknown {
  if (level === 0) return _goOn(signal);
  return dialect.flatMap(_balanced(dialect, signal, level - 1), (half: _Signal) =>
    half.resume ? dialect.of(half) : _balanced(dialect, half, level - 1),
  );
}

export function _goOn({ from, restore }: _Signal): unknown {
  restore?.();
  return _attempt(from, from._region.step, from);
}

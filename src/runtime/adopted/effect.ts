// An adopted body of Effect's, as the iterator that its generator would have been. Effect asks it for
// nothing but `next`, and drops it on a failure.
import { _advance, type _Code, type _Flow, _newFlow } from "../driven/flow.js";
import { _checkIterable, _rethrow } from "../common/iterators.js";
import { _unlessThrown } from "../driven/snapshots.js";

/** The iterator. It is also its own result, which Effect reads at once. */
export interface _Iteration {
  done: boolean;
  value: unknown;
  /** The iterator of what is bound, unless that goes to Effect as it is. */
  inner: Iterator<unknown> | undefined;
  next(value: unknown): unknown;
}

/** A body with no loop or `try` around a bind. It is its own flow, and needs no frames. */
export interface _PlainIterator extends _Iteration {
  isStarted: boolean;
  code: ((value: never) => unknown) | undefined;
  bind<T>(m: unknown, code?: (value: T) => unknown): void;
  tail(m: unknown): void;
  return(value?: unknown): void;
}

export function _iterate(body: (flow: _PlainIterator) => unknown): _PlainIterator {
  return {
    done: false,
    value: undefined,
    inner: undefined,
    next: _nextPlain,
    isStarted: false,
    code: body,
    bind: _bindPlain,
    tail: _tailPlain,
    return: _returnPlain,
  };
}

export function _nextPlain(this: _PlainIterator, sent: unknown): unknown {
  for (; ; sent = undefined) {
    const { inner, code, isStarted } = this;
    if (inner) {
      const item = inner.next(sent);
      if (!item.done) return item;
      sent = item.value;
    }
    this.isStarted = this.done = true;
    this.inner = this.value = undefined;
    // Whoever bound the value gave code that takes it.
    code?.((isStarted ? sent : this) as never);
    if (!this.inner) return this;
  }
}

export function _bindPlain(this: _PlainIterator, m: unknown, code?: _PlainIterator["code"]): void {
  this.inner = _delegateOf(m);
  this.done = false;
  this.value = m;
  this.code = code;
}

export function _tailPlain(this: _PlainIterator, m: unknown): void {
  this.bind(m, (value) => this.return(value));
}

export function _returnPlain(this: _PlainIterator, value?: unknown): void {
  this.value = value;
}

/**
 * The iterator that `yield* m` would follow. Effect 4 gives all its effects one method for that, whose
 * iterator only yields the effect and returns the answer. Once that method is known, it is not called.
 */
export function _delegateOf(m: unknown): Iterator<unknown> | undefined {
  // Helpers are functions alone, so that they are hoisted.
  const known = _delegateOf as { plain?: unknown };
  const open = (m as Iterable<unknown>)[Symbol.iterator];
  _checkIterable(m, open);
  if (open === known.plain) return undefined;
  const inner: Iterator<unknown> & { value?: unknown; done?: unknown } = open.call(m);
  const isPlain = inner.value === m && inner.done === false && !inner.return;
  if (isPlain && "~effect/Effect" in (m as object)) known.plain = open;
  return inner;
}

/** A body with regions. */
export interface _RegionIterator extends _Iteration {
  flow: _Flow;
}

export function _iterateRegions(body: _Code<_Flow>): _RegionIterator {
  const flow = _newFlow(body, false);
  return { done: false, value: undefined, inner: undefined, next: _nextInRegions, flow };
}

export function _nextInRegions(this: _RegionIterator, sent: unknown): unknown {
  const { flow } = this;
  let { inner } = this;
  if (!inner) _advance(flow, flow.kind === "start" ? flow : sent);
  for (; flow.kind === "bind"; inner = undefined) {
    try {
      if (!inner) {
        sent = undefined;
        inner = this.inner = _delegateOf(flow.value);
        if (!inner) break;
      }
      const item = inner.next(sent);
      if (!item.done) return item;
      sent = item.value;
    } catch (error) {
      sent = error;
      flow.code = _rethrow;
    }
    _advance(flow, sent);
  }
  this.done = flow.kind !== "bind";
  this.value = _unlessThrown(flow).value;
  return this;
}

/** Effect 3's `fn` asks this of a body, and would run any other function too early. */
export function _asGenerator<F extends object>(body: F): F {
  const { constructor: value } = function* () {};
  return Object.defineProperty(body, "constructor", { value });
}

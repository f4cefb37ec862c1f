// An adopted body of Effect's, as the iterator that its generator would have been. Effect asks it for
// nothing but `next`, and drops it on a failure. Each bind goes through the iterator of what is bound,
// as `yield*` does, so nothing here depends on Effect's version.
import { _advance, type _Code, type _Flow, _newFlow } from "./flow.js";
import { _rethrow } from "./iterators.js";
import { _raised } from "./steps.js";

/** A body with no loop or `try` around a bind. It is its own flow, and needs no steps. */
export interface _Straight {
  /** The iterator of the bind that waits. */
  inner: Iterator<unknown> | undefined;
  code: ((value: never) => unknown) | undefined;
  result: unknown;
  next(value: unknown): IteratorResult<unknown>;
  bind<T>(m: unknown, code?: (value: T) => unknown): void;
  tail(m: unknown): void;
  return(value?: unknown): void;
}

export function _iterate(body: (flow: _Straight) => unknown): _Straight {
  return {
    inner: undefined,
    code: body,
    result: undefined,
    next: _nextStraight,
    bind: _bindStraight,
    tail: _tailStraight,
    return: _returnStraight,
  };
}

export function _nextStraight(this: _Straight, sent: unknown): IteratorResult<unknown> {
  do {
    const { inner, code } = this;
    const item = inner?.next(sent);
    if (item && !item.done) return item;
    this.inner = sent = undefined;
    // Whoever bound the value gave code that takes it. The body's start takes the flow.
    code?.((item ? item.value : this) as never);
  } while (this.inner);
  return { done: true, value: this.result };
}

export function _bindStraight(this: _Straight, m: unknown, code?: _Straight["code"]): void {
  this.inner = _iteratorOf(m);
  this.code = code;
}

export function _tailStraight(this: _Straight, m: unknown): void {
  this.bind(m, (value) => this.return(value));
}

export function _returnStraight(this: _Straight, value?: unknown): void {
  this.result = value;
}

export function _iteratorOf(m: unknown): Iterator<unknown> {
  // Anything else throws a TypeError, as it does under `yield*`.
  return (m as Iterable<unknown>)[globalThis.Symbol.iterator as typeof Symbol.iterator]();
}

/** A body with regions. */
export interface _Stepping {
  flow: _Flow;
  inner: Iterator<unknown> | undefined;
  next(value: unknown): IteratorResult<unknown>;
}

export function _iterateRegions(body: _Code<_Flow>): _Stepping {
  return { flow: _newFlow(body, false), inner: undefined, next: _nextStep };
}

export function _nextStep(this: _Stepping, sent: unknown): IteratorResult<unknown> {
  const { flow } = this;
  let { inner } = this;
  if (flow.kind === "start") _advance(flow, flow);
  for (; flow.kind === "bind"; inner = sent = undefined) {
    let value: unknown;
    try {
      inner ??= _iteratorOf(flow.value);
      const item = inner.next(sent);
      if (!item.done) {
        this.inner = inner;
        return item;
      }
      value = item.value;
    } catch (error) {
      value = error;
      flow.code = _rethrow;
    }
    _advance(flow, value);
  }
  return { done: true, value: _raised(flow).value };
}

/** Effect 3's `fn` asks this of a body, and would run any other function too early. */
export function _asGenerator<F extends object>(body: F): F {
  const { constructor: value } = function* () {};
  return globalThis.Object.defineProperty(body, "constructor", { value });
}

// What an async body adds: each `await` is a bind of the dialect's `fromPromise`.
import { type _Code, type _Exit, type _Flow, type _Outcome, _stop, _unwind } from "./flow.js";
import { _checked, _checkIterable, _closedEarly, _over, _cursor } from "../common/iterators.js";
import { _eachOf } from "./loops.js";
import { _disposer, _protect, _suppressing } from "./try.js";

export type _Settled = { value: unknown } | { error: unknown };

/** `await`. With `recover`, a rejection goes there. */
export function _await<T>(
  flow: _Flow,
  operand: unknown,
  code?: _Code<T>,
  recover?: _Code<unknown>,
): _Flow {
  // Boxed, since a dialect may take a missing value for a failure, or hide a rejection.
  const settled = Promise.resolve(operand).then(
    (value): _Settled => ({ value }),
    (error): _Settled => ({ error }),
  );
  return flow.bind(_single(flow, flow.dialect!.fromPromise!(settled)), (outcome: _Settled) => {
    // The caller knows what it waits for.
    if ("value" in outcome) return code?.(outcome.value as T);
    if (recover) return recover(outcome.error);
    throw outcome.error;
  });
}

/** Notes that `m` gives one value at most, so that binding it makes no second branch. */
export function _single(flow: _Flow, m: unknown): unknown {
  flow.singles?.add(Object(m));
  return m;
}

/** Goes on with `value`, and waits only if that is a promise. */
export function _settle(flow: _Flow, value: unknown, code?: _Code<unknown>): _Outcome {
  const isObject = typeof value === "function" || (typeof value === "object" && value !== null);
  const waits = isObject && typeof Reflect.get(value, "then") === "function";
  return waits ? _await(flow, value, code) : code?.(value);
}

/** A bind in an async body, whose value is awaited. */
export function _bindAwaited<T>(flow: _Flow, m: unknown, code?: _Code<T>): _Flow {
  // The caller knows what it binds.
  return flow.bind(m, (value) => _settle(flow, value, code as _Code<unknown> | undefined));
}

/** As in an async function, a promise that is returned is waited for after every cleanup. */
export function _returnAwaited(flow: _Flow, value: unknown): _Outcome {
  const end = (): _Outcome => _settle(flow, value, (result) => _stop(flow, "return", result));
  return _unwind(flow, { code: end });
}

export function _awaitUsing(
  flow: _Flow,
  resource: unknown,
  body: _Code<void>,
  after?: _Code<void>,
): _Outcome {
  const own = _disposer(resource, "asyncDispose");
  const plain = own ? undefined : _disposer(resource, "dispose");
  if (!own && !plain && resource !== null && resource !== undefined) {
    throw new TypeError(
      "forcomp: `await using` needs an object with a Symbol.asyncDispose or Symbol.dispose method.",
    );
  }
  const run = (exit: _Exit | undefined): _Outcome => {
    const fail = (error: unknown): never => {
      throw _suppressing(error, exit);
    };
    try {
      return _await(flow, own ? own() : void plain?.(), undefined, fail);
    } catch (error) {
      return own ? fail(error) : _await(flow, Promise.reject(error), undefined, fail);
    }
  };
  _protect(flow, run, after, { binds: true }).catches = true;
  return body();
}

/** `for await`. The pages hold the promises of the results, so each is asked for once. */
export function _forAwait<T>(
  flow: _Flow,
  source: AsyncIterable<T> | Iterable<T>,
  body: _Code<T>,
  after?: _Code<void>,
): _Outcome {
  const iterator = _asyncIterator(source);
  const { next } = iterator;
  let isOpen = true;
  let isPulling = false;
  const close = (exit: _Exit | undefined): _Outcome => {
    if (!isOpen) return;
    isOpen = false;
    const fail = (error: unknown): void => {
      if (!exit?.thrown) throw error;
    };
    try {
      if (!iterator.return) return;
      const check = (result: unknown): void => void (exit?.thrown || _checked(result));
      const closed = iterator.return();
      if (!isPulling) return _await(flow, closed, check, fail);
      // This is a cancellation, and the source may not close before it has an element, or ever.
      Promise.resolve(closed).catch(() => {});
    } catch (error) {
      return fail(error);
    }
  };
  const ended = (error: unknown): never => {
    isOpen = false;
    throw error;
  };
  const pull = (): unknown => {
    // With no `return`, a branch that left has closed nothing.
    if (!isOpen && iterator.return) _closedEarly();
    try {
      isPulling = true;
      return next.call(iterator);
    } catch (error) {
      return ended(error);
    }
  };
  const take = (result: IteratorResult<T>): _Outcome => {
    const wasOpen = isOpen;
    isOpen = isPulling = false;
    if (_checked(result).done) return flow.exit(1, after);
    const { value } = result;
    isOpen = wasOpen;
    return body(value);
  };
  const frame = _protect(flow, close);
  frame.catches = true;
  const start = (first: IteratorResult<T>): _Outcome => {
    // Pulling never says that it is done: the loop ends at the result that does.
    const results = { next: () => ({ value: pull() }) };
    const visit = (result: unknown): _Outcome => _await(flow, result, take, ended);
    frame.end = flow.isOneShot
      ? () => visit(pull())
      : _eachOf(flow, _cursor(_over(results), {}), [[], 0], visit);
    return take(first);
  };
  // The driver keeps a region's first step to its end, so that must not lead to the pages.
  return _await(flow, pull(), start, ended);
}

/** The source's async iterator, or its plain one with each element awaited. */
export function _asyncIterator<T>(source: AsyncIterable<T> | Iterable<T>): AsyncIterator<T> {
  const members = Object(source);
  const open = members[Symbol.asyncIterator];
  if (open !== undefined && open !== null) return open.call(source);
  const openPlain: unknown = members[Symbol.iterator];
  _checkIterable(source, openPlain, "async ");
  // The engine too takes whatever object that gives for an iterator.
  const iterator = _checked(openPlain.call(source)) as Iterator<T>;
  const awaited = (step: Iterator<T>["next"]) => async (): Promise<IteratorResult<T>> => {
    const { done, value } = _checked(step.call(iterator));
    return { done, value: await value };
  };
  const next = awaited(iterator.next);
  return iterator.return ? { next, return: awaited(iterator.return) } : { next };
}

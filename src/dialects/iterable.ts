import type { Dialect, DollarOnlyKind } from "../types/dialect-form.js";

export interface IterableKind extends DollarOnlyKind {
  type: Iterable<this["value"]>;
}

/** Like `array`, but lazy: each iteration runs the body anew, and only as far as it is pulled. */
export const iterable: Dialect<IterableKind, "sync"> = {
  branches: true,
  of: (value) => [value],
  flatMap: (m, f) => ({ [Symbol.iterator]: () => flatMapped(m, f) }),
  map: (m, f) => ({ [Symbol.iterator]: () => mapped(m, f) }),
  defer: (run) => ({ [Symbol.iterator]: () => deferred(run) }),
  empty: () => [],
  tryCatch: (run, handle) => ({ [Symbol.iterator]: () => caught(run, handle) }),
  tryFinally: (run, cleanup) => ({ [Symbol.iterator]: () => finalized(run, cleanup) }),
};

type Failure = { error: unknown } | undefined;

// These generators are declared once: a generator function made for each call gets a prototype and
// a hidden class of its own, which costs far more than the iteration.

function* flatMapped<A, B>(m: Iterable<A>, f: (value: A) => Iterable<B>): Generator<B, void> {
  let failure: Failure;
  for (const value of m) {
    try {
      yield* f(value);
    } catch (error) {
      // A throw out of the loop would hide an error from closing `m`, which is one from a `finally`.
      failure = { error };
      break;
    }
  }
  if (failure) throw failure.error;
}

function* mapped<A, B>(m: Iterable<A>, f: (value: A) => B): Generator<B, void> {
  let failure: Failure;
  for (const value of m) {
    try {
      yield f(value);
    } catch (error) {
      failure = { error };
      break;
    }
  }
  if (failure) throw failure.error;
}

function* deferred<A>(run: () => Iterable<A>): Generator<A, void> {
  yield* run();
}

function* caught<A>(
  run: () => Iterable<A>,
  handle: (error: unknown) => Iterable<A>,
): Generator<A, void> {
  let pulling = true;
  try {
    for (const value of run()) {
      pulling = false;
      yield value;
      pulling = true;
    }
  } catch (error) {
    // An error from closing goes to the consumer: a handler that yielded would leave it half closed.
    if (!pulling) throw error;
    yield* handle(error);
  }
}

function* finalized<A>(
  run: () => Iterable<A>,
  cleanup: () => Iterable<unknown>,
): Generator<A, void> {
  let failure: Failure;
  let cleaned = false;
  try {
    yield* run();
  } catch (error) {
    failure = { error };
  } finally {
    for (const _ of cleanup()) cleaned = true;
  }
  if (failure && cleaned) throw failure.error;
}

// The lazy many-shot types. Each source tells the log when it is opened and closed.
import * as dialects from "forcomp/dialects";
import { observable } from "forcomp/rxjs";
import { config, EMPTY, Observable, Subscriber } from "rxjs";
import { turns } from "../clock.ts";
import type { Log } from "../log.ts";
import { INTERRUPTED, type Monad, type Outcome } from "./monad.ts";

// A `finally` that throws after the subscriber has left has no one to tell.
config.onUnhandledError = () => {};

function* pulled(run, log: Log) {
  log.opens("source");
  try {
    yield* run().values;
  } finally {
    log.closes("source");
  }
}

const iterables: Monad = {
  name: "iterable",
  timing: "lazy",
  isStream: true,
  d: dialects.iterable,
  lift: (run, _, log) => ({ [Symbol.iterator]: () => pulled(run, log) }),
  open(m, consumer) {
    const values = [];
    for (const value of m) {
      values.push(value);
      if (consumer?.leavesAt?.(values.length)) break;
    }
    return { values };
  },
  stop: () => [],
};

const asyncIterables: Monad = {
  name: "asyncIterable",
  timing: "lazy",
  isAsync: true,
  isStream: true,
  d: dialects.asyncIterable,
  lift(run, style, log) {
    if (style % 3 === 0) return iterables.lift(run, style, log);
    const start = () => {
      const inner = pulled(run, log);
      return { next: async () => inner.next(), return: () => turns(5).then(() => inner.return()) };
    };
    return { [Symbol.asyncIterator]: start };
  },
  async open(m, consumer) {
    const values = [];
    for await (const value of m) {
      values.push(value);
      if (consumer?.leavesAt?.(values.length)) break;
    }
    return { values };
  },
  stop: () => [],
};

async function emit(run, isSlow: boolean, subscriber: Subscriber<unknown>) {
  try {
    const { values } = run();
    for (const index of values.keys()) {
      if (isSlow) await turns(1);
      if (subscriber.closed) return;
      subscriber.next(values[index]);
    }
    if (isSlow) await turns(1);
    subscriber.complete();
  } catch (error) {
    subscriber.error(error);
  }
}

const pushed = (run, isSlow: boolean, log: Log) =>
  new Observable((subscriber) => {
    log.opens("source");
    subscriber.add(() => log.closes("source"));
    void emit(run, isSlow, subscriber);
  });

const observables: Monad = {
  name: "observable",
  timing: "lazy",
  isAsync: true,
  isStream: true,
  canCancel: true,
  d: observable,
  outrunsBody: true,
  lift: (run, style, log) => pushed(run, style % 2 === 0, log),
  open: (m, consumer) =>
    new Promise<Outcome>((resolve, reject) => {
      const values = [];
      const subscriber = new Subscriber({
        next(value) {
          values.push(value);
          if (consumer.leavesAt?.(values.length)) consumer.cancel();
        },
        error: reject,
        complete: () => resolve({ values }),
      });
      consumer.cancel = () => {
        subscriber.unsubscribe();
        resolve({ values, reason: INTERRUPTED });
      };
      m.subscribe(subscriber);
    }),
  stop: () => EMPTY,
};

const synchronous: Monad = {
  ...observables,
  name: "observable of synchronous sources",
  outrunsBody: false,
  lift: (run, _, log) => pushed(run, false, log),
};

/** These keep to the order of the reference even where a cleanup is postponed. */
export const SYNCHRONOUS_OBSERVABLES = [synchronous, { ...synchronous, branches: true }];

export const STREAMS = [iterables, observables, asyncIterables];

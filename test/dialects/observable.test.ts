import fc from "fast-check";
import { For } from "forcomp";
import { observable } from "forcomp/rxjs";
import {
  asyncScheduler,
  concat,
  concatMap,
  config,
  EMPTY,
  from,
  lastValueFrom,
  map,
  materialize,
  NEVER,
  Observable,
  of,
  Subject,
  take,
  tap,
  throwError,
  timer,
  timestamp,
  toArray,
} from "rxjs";
import { TestScheduler } from "rxjs/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { boom, naturals, raise } from "./contract/subject.js";

const marbles = (run) => new TestScheduler((a, b) => expect(a).toEqual(b)).run(run);

test("keeps the order of the outer source, as concatMap does", () => {
  marbles(({ cold, expectObservable }) => {
    const inner = { a: cold("---x-y|"), b: cold("z|") };
    const joined = For(observable, function* ($) {
      return (yield* $(inner[yield* $(cold("ab|"))])).toUpperCase();
    });
    expectObservable(joined).toBe("---X-YZ|");
  });
});

test("branches and subscriptions that overlap in time keep their own variables", () => {
  marbles(({ cold, expectObservable }) => {
    const sums = For(observable, function* ($) {
      let sum = 0;
      sum += Number(yield* $(cold("12|")));
      sum += Number(yield* $(cold("-1-4|")));
      return `${sum}`;
    });
    expectObservable(sums).toBe("-2-5-3-6|");
    expectObservable(sums, "--^").toBe("---2-5-3-6|");
  });
});

test("catch handles an error notification, and keeps what came before it", () => {
  marbles(({ cold, expectObservable }) => {
    const recovered = For(observable, function* ($) {
      try {
        return yield* $(cold("a-#", undefined, "e"));
      } catch (error) {
        return yield* $(cold("-x|", { x: error }));
      }
    });
    expectObservable(recovered).toBe("a--e|");
  });
});

test("unsubscribing leaves the source, closes the loop and runs finally once, to its end", () => {
  const { source, log } = naturals();
  const pending = new Observable(() => () => log.push("unsubscribed"));
  const goodbye = new Subject();
  const stream = For(observable, function* ($) {
    try {
      for (const n of source) yield* $(n < 2 ? of(n) : pending);
    } finally {
      log.push(yield* $(goodbye));
    }
  });
  stream.subscribe().unsubscribe();
  goodbye.next("finally");
  expect(log).toEqual([1, 2, "unsubscribed", "closed", "finally"]);
});

test("an error waits for finally", () => {
  marbles(({ cold, expectObservable }) => {
    const failing = For(observable, function* ($) {
      try {
        yield* $(throwError(() => "error"));
      } finally {
        yield* $(cold("--x|"));
      }
    });
    expectObservable(failing).toBe("---#");
  });
});

test("a cleanup that throws after unsubscribing is reported as unhandled", async () => {
  const reported = new Promise((resolve) => (config.onUnhandledError = resolve));
  onTestFinished(() => void (config.onUnhandledError = null));
  const stream = For(observable, function* ($) {
    using _resource = { [Symbol.dispose]: () => raise(boom) };
    yield* $(new Subject());
  });
  stream.subscribe().unsubscribe();
  expect(await reported).toBe(boom);
});

test("a scheduler is a value like any other", () => {
  const seen = [];
  For(observable, function* () {
    return asyncScheduler;
  }).subscribe((value) => seen.push(value));
  expect(seen).toEqual([asyncScheduler]);
});

test.for([0, 32 * 511, 32 * 512])("a long loop with one late value, at step %i", async (late) => {
  const total = For(observable, function* ($) {
    let sum = 0;
    for (let i = 0; i < 40_000; i++) sum += yield* $(i === late ? timer(0) : of(1));
    return sum;
  });
  expect(await lastValueFrom(total)).toBe(39_999);
});

test("an endless synchronous source around a long loop stops with its consumer", async () => {
  const { source, log } = naturals();
  const totals = For(observable, function* ($) {
    const n = yield* $(from(source));
    let sum = 0;
    for (let i = 0; i < 1_000; i++) sum += yield* $(of(n));
    return sum;
  });
  expect(await lastValueFrom(totals.pipe(take(2), toArray()))).toEqual([1_000, 2_000]);
  expect(log).toEqual([1, 2, "closed"]);
});

test("branches that part deep in a loop keep their order", async () => {
  const words = For(observable, function* ($) {
    let word = "";
    for (let i = 0; i < 1_000; i++) word += yield* $(i % 400 === 399 ? of("a", "b") : of(""));
    return word;
  });
  expect(await lastValueFrom(words.pipe(toArray()))).toEqual(["aa", "ab", "ba", "bb"]);
});

describe("an outer cleanup waits for an inner one", () => {
  function transaction(step) {
    const log = [];
    const rollback = new Subject();
    const subscription = For(observable, function* ($) {
      using _connection = { [Symbol.dispose]: () => log.push("closed") };
      try {
        yield* $(step);
      } finally {
        log.push("rolling back");
        yield* $(rollback);
      }
    }).subscribe({ error: (error) => log.push(error) });
    const finish = () => (log.push("rolled back"), rollback.next(0), rollback.complete());
    return { log, subscription, finish };
  }
  const inOrder = ["rolling back", "rolled back", "closed"];

  test("after an error", () => {
    const { log, finish } = transaction(throwError(() => boom));
    finish();
    expect(log).toEqual([...inOrder, boom]);
  });

  test.for([
    { name: "before the inner one", step: NEVER },
    { name: "during the inner one", step: EMPTY },
    { name: "during the inner one, after an error", step: throwError(() => boom) },
  ])("when the consumer leaves $name", ({ step }) => {
    const { log, subscription, finish } = transaction(step);
    subscription.unsubscribe();
    finish();
    expect(log).toEqual(inOrder);
  });
});

test("flatMap makes the calls of concatMap, in the same order", () => {
  const source = fc.record({
    delays: fc.array(fc.nat(2), { maxLength: 3 }),
    fails: fc.nat(4).map((n) => n === 0),
  });
  function trace(flatMap, [outer, middle, inner], limit) {
    const log = [];
    const make = (name, { delays, fails }) =>
      concat(
        ...delays.map((delay, at) => (delay ? timer(delay) : of(0)).pipe(map(() => name + at))),
        fails ? throwError(() => name) : EMPTY,
      ).pipe(
        tap({ subscribe: () => log.push(`open ${name}`), next: (value) => log.push(value) }),
        tap({ unsubscribe: () => log.push(`leave ${name}`) }),
      );
    marbles(() => {
      const left = flatMap(make("a", outer), (a) => make(`${a}b`, middle));
      flatMap(left, (b) => make(`${b}c`, inner))
        .pipe(take(limit), materialize(), timestamp())
        .subscribe((event) => log.push(event));
    });
    // An error closes the sources before it is passed on, where concatMap closes them after.
    const isLeave = (entry) => String(entry).startsWith("leave");
    return [log.filter((entry) => !isLeave(entry)), log.filter(isLeave).sort()];
  }
  const reference = (m, f) => m.pipe(concatMap(f));
  fc.assert(
    fc.property(fc.tuple(source, source, source), fc.nat(9), (sources, limit) => {
      expect(trace(observable.flatMap, sources, limit)).toEqual(trace(reference, sources, limit));
    }),
    { seed: 1, numRuns: 1_000 },
  );
});

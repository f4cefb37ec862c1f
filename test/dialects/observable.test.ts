import { For } from "forcomp";
import { observable } from "forcomp/rxjs";
import { asyncScheduler, config, Observable, of, Subject, throwError } from "rxjs";
import { TestScheduler } from "rxjs/testing";
import { expect, onTestFinished, test } from "vitest";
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

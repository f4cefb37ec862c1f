// Teardowns that throw, events in the middle of a callback, and deep stacks.
import { For } from "forcomp";
import { observable as d } from "forcomp/rxjs";
import {
  EMPTY,
  finalize,
  from,
  lastValueFrom,
  map,
  NEVER,
  Observable,
  of,
  range,
  Subject,
  Subscription,
  take,
  timer,
} from "rxjs";
import { describe, expect, test } from "vitest";
import { boom, naturals, raise } from "./contract/subject.js";

function record(stream, log = []) {
  const subscription = stream.subscribe({
    next: (value) => log.push(value),
    error: (error) => log.push({ error }),
    complete: () => log.push("complete"),
  });
  return { log, subscription };
}

describe("finally runs when a source's teardown throws", () => {
  function guarded(start) {
    const log = [];
    const stream = For(d, function* ($) {
      try {
        return yield* $(new Observable((subscriber) => (start(subscriber), () => raise(boom))));
      } finally {
        log.push("finally");
      }
    });
    return record(stream, log);
  }

  test("on unsubscribing, which throws that error", () => {
    const { log, subscription } = guarded(() => {});
    expect(() => subscription.unsubscribe()).toThrow("boom");
    expect(log).toEqual(["finally"]);
  });

  test.for([
    ["at once", (complete) => complete()],
    ["later", queueMicrotask],
  ])("on completing %s, which becomes that error", async ([, when]) => {
    const { log } = guarded((subscriber) => when(() => subscriber.complete()));
    await Promise.resolve();
    const error = expect.objectContaining({ message: expect.stringContaining("boom") });
    expect(log).toEqual(["finally", { error }]);
  });
});

test("a subscriber that leaves during a callback still gets the cleanups that it returns", () => {
  const log = [];
  const trigger = new Subject();
  const source = new Observable(() => void log.push("subscribed"));
  const closing = (name, run) => d.tryFinally(run, () => d.of(log.push(name)));
  const opened = () => {
    subscription.unsubscribe();
    log.push("went on");
    const inner = () =>
      d.map(
        closing("inner", () => source),
        String,
      );
    return d.flatMap(
      d.tryCatch(() => closing("middle", inner), d.of),
      d.of,
    );
  };
  const subscription = closing("outer", () => d.flatMap(trigger, opened)).subscribe();
  trigger.next(0);
  expect(log).toEqual(["went on", "inner", "middle", "outer"]);
  expect(trigger.observed).toBe(false);
});

test("a comprehension that is bound after the subscriber has left does not begin", () => {
  const log = [];
  const trigger = new Subject();
  const other = For(d, function* () {
    log.push("begun");
  });
  const subscription = For(d, function* ($) {
    yield* $(trigger);
    subscription.unsubscribe();
    yield* $(other);
  }).subscribe();
  trigger.next(0);
  expect(log).toEqual([]);
});

test("a finalize that unsubscribes another comprehension leaves the error as it is", () => {
  const other = new Subscription();
  other.add(
    d
      .tryFinally(
        () => NEVER,
        () => EMPTY,
      )
      .subscribe(),
  );
  const failing = For(d, function* ($) {
    yield* $(trigger.pipe(finalize(() => other.unsubscribe())));
    raise(boom);
  });
  const trigger = new Subject();
  const { log } = record(failing);
  trigger.next(0);
  expect([log, other.closed]).toEqual([[{ error: boom }], true]);
});

test("an error waits for a cleanup that had begun before it", () => {
  const [values, first, second] = [new Subject(), new Subject(), new Subject()];
  const source = d.tryFinally(
    () => values,
    () => first,
  );
  const inner = new Subject();
  const { log } = record(
    d.flatMap(source, () =>
      d.tryFinally(
        () => inner,
        () => second,
      ),
    ),
  );
  values.next(0);
  values.complete();
  inner.error(boom);
  for (const cleanup of [second, first]) {
    expect(log).toEqual([]);
    cleanup.next(0);
    cleanup.complete();
  }
  expect(log).toEqual([{ error: boom }]);
});

test.for(["map", "flatMap"])(
  "a callback of %s that emits on its source is not re-entered",
  (member) => {
    const log = [];
    const source = new Subject();
    const echo = (n) => {
      log.push(`in ${n}`);
      if (n < 2) source.next(n + 1);
      else source.complete();
      log.push(`out ${n}`);
      return member === "map" ? n : of(n);
    };
    record(d[member](source, echo), log);
    source.next(1);
    expect(log).toEqual(["in 1", "out 1", 1, "in 2", "out 2", 2, "complete"]);
  },
);

describe("a recursion through an operator needs no deep stack", () => {
  const down = (n, bottom) =>
    For(d, function* ($) {
      const step = yield* $(of(1));
      return yield* $(n === 0 ? bottom : down(n - step, bottom).pipe(map((sum) => sum + 1)));
    });

  test("and stays synchronous", () => {
    expect(record(down(5_000, of(0))).log).toEqual([5_000, "complete"]);
  });

  test("for a late value", async () => {
    expect(await lastValueFrom(down(5_000, timer(0)))).toBe(5_000);
  });

  test("for a late error", () => {
    const bottom = new Subject();
    const { log } = record(down(5_000, bottom));
    bottom.error(boom);
    expect(log).toEqual([{ error: boom }]);
  });

  test("for unsubscribing", () => {
    const bottom = new Subject();
    const { subscription } = record(down(5_000, bottom));
    expect(bottom.observed).toBe(true);
    subscription.unsubscribe();
    expect(bottom.observed).toBe(false);
  });
});

describe("sources with several values, one inside the other", () => {
  const first = (n, make) =>
    n === 0 ? of("end") : d.flatMap(d.defer(make), () => first(n - 1, make));

  test("may be nested without limit if they are short", () => {
    expect(record(first(5_000, () => range(20)).pipe(take(1))).log).toEqual(["end", "complete"]);
  });

  test("may be endless", () => {
    const endless = first(80, () => from(naturals().source));
    expect(record(endless.pipe(take(1))).log).toEqual(["end", "complete"]);
  });

  test("end in an error if too many are long", () => {
    const { log } = record(first(300, () => range(50_000)));
    expect(log).toEqual([{ error: expect.any(RangeError) }]);
    expect(log[0].error.message).toMatch(/^forcomp: /);
  });
});

test("a comprehension that a body subscribes to runs at once, however deep that body is", () => {
  const down = (n) =>
    For(d, function* ($) {
      yield* $(of(0));
      return n === 0 ? [...record(d.of("now")).log] : yield* $(down(n - 1).pipe(map((log) => log)));
    });
  expect(record(down(500)).log).toEqual([["now", "complete"], "complete"]);
});

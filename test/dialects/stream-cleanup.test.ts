// When a stream's `finally` runs, where its `try` has had no chance to branch.
import { setImmediate as tick } from "node:timers/promises";
import { For } from "forcomp";
import { asyncIterable, iterable } from "forcomp/dialects";
import { observable } from "forcomp/rxjs";
import { EMPTY, lastValueFrom, NEVER, of, timer, toArray } from "rxjs";
import { describe, expect, test } from "vitest";
import { boom, collect, raise } from "./contract/subject.js";

describe.for([
  { name: "asyncIterable", d: asyncIterable, all: collect },
  { name: "observable", d: observable, all: (m) => lastValueFrom(m.pipe(toArray())) },
])("a try that only awaits, on $name", ({ d, all }) => {
  test("is cleaned up before the code that follows it", async () => {
    const log = [];
    const states = For(d, async function* ($) {
      let isBusy = true;
      try {
        await tick();
        log.push("written");
      } finally {
        await tick();
        isBusy = false;
      }
      {
        await using _file = { [Symbol.asyncDispose]: async () => log.push(await tick("closed")) };
        log.push("opened");
      }
      return [isBusy, log.join(), yield* $([1, 2])];
    });
    expect(await all(states)).toEqual([1, 2].map((n) => [false, "written,opened,closed", n]));
  });

  test("releases a lock in each iteration", async () => {
    let held = 0;
    const most = For(d, async function* () {
      const counts = [];
      for (const n of [1, 2, 3]) {
        counts.push(++held);
        try {
          await n;
        } finally {
          held--;
        }
      }
      return counts;
    });
    expect(await all(most)).toEqual([[1, 1, 1]]);
  });

  test("lets its finally replace an error, and an outer catch see that", async () => {
    const caught = For(d, async function* () {
      try {
        try {
          await Promise.reject("first");
        } finally {
          await Promise.reject(boom);
        }
      } catch (error) {
        return error;
      }
    });
    expect(await all(caught)).toEqual([boom]);
  });
});

test("unsubscribing during an await runs the finally once, to its end", async () => {
  const log = [];
  const subscription = For(observable, async function* () {
    try {
      await new Promise(() => {});
    } finally {
      log.push(await tick("closed"));
    }
  }).subscribe();
  subscription.unsubscribe();
  await expect.poll(() => log).toEqual(["closed"]);
});

test("a finally that always throws lets no result through", () => {
  const seen = [];
  const results = For(iterable, function* ($) {
    try {
      seen.push(yield* $([1, 2]));
    } finally {
      // oxlint-disable-next-line no-unsafe-finally
      throw boom;
    }
  });
  expect(() => {
    for (const result of results) raise(result);
  }).toThrow(boom);
  expect(seen).toEqual([1, 2]);
});

test("an error that ends a stream waits for a finally, but a catch is code below the try", () => {
  const log = [];
  const failing = (isCaught) =>
    For(iterable, function* ($) {
      try {
        try {
          raise(yield* $([1, 2]));
        } finally {
          log.push("finally");
        }
      } catch (error) {
        if (!isCaught) throw error;
        log.push(`caught ${error}`);
      }
    });
  expect([...failing(true)]).toHaveLength(2);
  expect(log.splice(0)).toEqual(["caught 1", "caught 2", "finally"]);
  try {
    Array.from(failing(false));
  } catch (error) {
    log.push(`thrown ${error}`);
  }
  expect(log).toEqual(["finally", "thrown 1"]);
});

test("a finally sees what a dropped branch assigned after an inner finally's try", () => {
  const log = [];
  const none = For(iterable, function* ($) {
    let a = 1;
    try {
      try {
        yield* $([1]);
      } finally {
        log.push(a);
      }
      a = 2;
      yield* $([]);
    } finally {
      log.push(a);
    }
  });
  expect([[...none], log]).toEqual([[], [1, 2]]);
});

test("a finally sees how far the body has come while an inner cleanup waited", async () => {
  const seen = [];
  const all = For(observable, function* ($) {
    let stage = 0;
    try {
      try {
        yield* $(of(0));
      } finally {
        yield* $(timer(20));
      }
      yield* $(timer(1));
      stage = 1;
      yield* $(EMPTY);
    } finally {
      seen.push(stage);
    }
  });
  await lastValueFrom(all, { defaultValue: undefined });
  expect(seen).toEqual([1]);
});

test("a branch that waits for its turn after an array pattern is cleaned up when it is dropped", () => {
  const log = [];
  function* items() {
    yield undefined;
  }
  const waiting = For(observable, function* ($) {
    const [n = yield* $(of(1, 2))] = items();
    try {
      log.push(`open ${n}`);
      yield* $(NEVER);
    } finally {
      log.push(`close ${n}`);
    }
  });
  waiting.subscribe().unsubscribe();
  expect(log.toSorted()).toEqual(["close 1", "close 2", "open 1", "open 2"]);
});

test("a finally that feeds later code says that a stream runs it late, even for one branch", () => {
  const late = For(iterable, function* ($) {
    let n = 0;
    try {
      yield* $([1]);
    } finally {
      n = 5;
    }
    return n;
  });
  expect(() => [...late]).toThrow("On a stream it runs even after the code below it");
});

// Compiled bodies on `observable`: resources under cancellation, and `await`.
import { Readable } from "node:stream";
import { setImmediate as tick } from "node:timers/promises";
import { For, guard } from "forcomp";
import { observable } from "forcomp/rxjs";
import { from, lastValueFrom, NEVER, of, Subject, toArray } from "rxjs";
import { describe, expect, test } from "vitest";
import { boom, naturals, raise } from "./contract/subject.js";

const all = (stream) => lastValueFrom(stream.pipe(toArray()));

function resources() {
  const closings = [];
  function take() {
    const index = closings.push(0) - 1;
    return { [Symbol.dispose]: () => closings[index]++ };
  }
  return { take, closings, unbalanced: () => closings.filter((count) => count !== 1) };
}

// The driver regroups a run of binds now and then, so each test tries every place in a long run.
const places = Array.from({ length: 100 }, (_, n) => n);

describe("every resource is closed once", () => {
  test("when the subscriber leaves between taking one and the try", () => {
    for (const place of places) {
      const { take, closings, unbalanced } = resources();
      const step = new Subject();
      const subscription = For(observable, function* ($) {
        yield* $(step);
        for (let n = 0; ; n++) {
          const resource = take();
          if (n === place) subscription.unsubscribe();
          try {
            yield* $(of(n));
          } finally {
            resource[Symbol.dispose]();
          }
        }
      }).subscribe();
      step.next(0);
      expect([closings.length, unbalanced()]).toEqual([place + 1, []]);
    }
  });

  test("when the subscriber leaves while a second branch waits for the first", () => {
    for (const place of places) {
      const { take, closings, unbalanced } = resources();
      For(observable, function* ($) {
        for (let n = 0; n < place; n++) yield* $(of(n));
        yield* $(of(1, 2));
        using _resource = take();
        yield* $(NEVER);
      })
        .subscribe()
        .unsubscribe();
      expect([closings.length > 0, unbalanced()]).toEqual([true, []]);
    }
  });

  test("when that branch has come out of a loop over an iterator", () => {
    const { take, closings, unbalanced } = resources();
    For(observable, function* ($) {
      for (const n of naturals().source) if (yield* $(of(n, n))) break;
      using _resource = take();
      yield* $(NEVER);
    })
      .subscribe()
      .unsubscribe();
    expect([closings.length > 0, unbalanced()]).toEqual([true, []]);
  });

  test("when the subscriber leaves during an await", async () => {
    const log = [];
    const subscription = For(observable, async function* () {
      await using _outer = { [Symbol.asyncDispose]: async () => void log.push("outer") };
      await using _inner = { [Symbol.asyncDispose]: () => tick().then(() => log.push("inner")) };
      await tick();
      log.push("went on");
    }).subscribe();
    subscription.unsubscribe();
    await expect.poll(() => log).toEqual(["inner", "outer"]);
  });
});

test("await keeps the order of the source", async () => {
  const labels = For(observable, async function* ($) {
    const n = yield* $(of(3, 2, 1));
    for (let turn = 0; turn < n; turn++) await tick();
    guard(n !== 2);
    return Promise.resolve(`${n}:${yield* $(of(Promise.resolve("a"), "b"))}`);
  });
  expect(await all(labels)).toEqual(["3:a", "3:b", "1:a", "1:b"]);
});

test("a rejection is an error that catch sees, in its own branch", async () => {
  const attempt = (catches) =>
    For(observable, async function* ($) {
      const n = yield* $(of(1, 2, 3));
      try {
        return await (n === 2 ? Promise.reject(boom) : n);
      } catch (error) {
        return catches ? error : raise(error);
      }
    });
  expect(await all(attempt(true))).toEqual([1, boom, 3]);
  await expect(all(attempt(false))).rejects.toBe(boom);
});

test("no other task comes in at the edge of a try or a loop", async () => {
  const log = [];
  const job = For(observable, async function* () {
    try {
      for (let n = 0; n < 1; n++) await n;
      log.push(1);
    } finally {
      log.push(2);
    }
    log.push(3);
  });
  await Promise.all([all(job), all(job)]);
  expect(log).toEqual([1, 2, 3, 1, 2, 3]);
});

test("reads a Node stream, by a bind and by for await", async () => {
  const lines = Readable.from(["a", "b", "stop", "c"]);
  const joined = For(observable, async function* ($) {
    let text = "";
    for await (const line of lines) {
      if (line === "stop") break;
      text += line;
    }
    return text + (yield* $(from(Readable.from(["1", "2"]))));
  });
  expect([await all(joined), lines.destroyed]).toEqual([["ab1", "ab2"], true]);
});

test("unsubscribing cancels a web stream that for await is reading", async () => {
  let isCancelled = false;
  const chunks = new ReadableStream({
    pull: (controller) => controller.enqueue(1),
    cancel: () => void (isCancelled = true),
  });
  const subscription = For(observable, async function* ($) {
    for await (const _ of chunks) yield* $(NEVER);
  }).subscribe();
  await tick();
  subscription.unsubscribe();
  await expect.poll(() => isCancelled).toBe(true);
});

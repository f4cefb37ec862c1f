import { setImmediate as tick } from "node:timers/promises";
import { For, guard } from "forcomp";
import { asyncIterable, iterable } from "forcomp/dialects";
import { expect, test } from "vitest";
import { boom, collect, raise } from "./contract/subject.js";

/** An endless source that takes its time, also to close. */
async function* slow(name, log) {
  try {
    for (let n = 1; ; n++) yield (await tick(), log.push(name + n), n);
  } finally {
    await tick();
    log.push(`closed ${name}`);
  }
}

test("pulls only what is asked for, and closes inner sources first", async () => {
  const log = [];
  const pairs = For(asyncIterable, function* ($) {
    const a = yield* $(slow("a", log));
    guard(a > 1);
    return [a, yield* $(slow("b", log))];
  });
  const iterator = pairs[Symbol.asyncIterator]();
  await tick();
  expect(log).toEqual([]);
  expect(await iterator.next()).toEqual({ value: [2, 1], done: false });
  expect(await iterator.return("left")).toEqual({ value: "left", done: true });
  expect(log).toEqual(["a1", "a2", "b1", "closed b", "closed a"]);
});

test("an error waits until every source is closed", async () => {
  const log = [];
  const failing = For(asyncIterable, function* ($) {
    yield* $(slow("a", log));
    yield* $(slow("b", log));
    raise(boom);
  });
  await collect(failing).catch((error) => log.push(error));
  expect(log).toEqual(["a1", "b1", "closed b", "closed a", boom]);
});

test("calls that overlap are answered in their order", async () => {
  const log = [];
  const iterator = For(asyncIterable, function* ($) {
    return (yield* $(slow("a", log))) * (yield* $([1, -1]));
  })[Symbol.asyncIterator]();
  const calls = ["next", "next", "next", "return", "next"].map((name) => iterator[name]());
  expect(await Promise.all(calls)).toEqual([
    ...[1, -1, 2].map((value) => ({ value, done: false })),
    { value: undefined, done: true },
    { value: undefined, done: true },
  ]);
  expect(log).toEqual(["a1", "a2", "closed a"]);
});

test("an error goes to one call, and the next is told of the end", async () => {
  const iterator = asyncIterable.fromPromise(Promise.reject(boom))[Symbol.asyncIterator]();
  expect(await Promise.allSettled([iterator.next(), iterator.next()])).toEqual([
    { status: "rejected", reason: boom },
    { status: "fulfilled", value: { value: undefined, done: true } },
  ]);
});

test("a body that makes its consumer leave is not interrupted", async () => {
  const log = [];
  let left;
  const iterator = For(asyncIterable, function* ($) {
    const n = yield* $(slow("a", log));
    left = iterator.return();
    return (log.push("went on"), n);
  })[Symbol.asyncIterator]();
  expect((await iterator.next()).value).toBe(1);
  await left;
  expect(log).toEqual(["a1", "went on", "closed a"]);
});

test("leaving before the first call runs nothing", async () => {
  const iterator = asyncIterable.defer(() => raise(boom))[Symbol.asyncIterator]();
  await iterator.return();
  expect((await iterator.next()).done).toBe(true);
});

test("a plain iterable takes no turn, and its elements are not awaited", async () => {
  const log = [];
  const never = new Promise(() => {});
  const iterator = For(asyncIterable, function* ($) {
    for (const letter of "ab") log.push(yield* $(new Set(letter)));
    return yield* $(iterable.of(never));
  })[Symbol.asyncIterator]();
  const first = iterator.next();
  expect(log).toEqual(["a", "b"]);
  expect((await first).value).toBe(never);
});

test.for([
  [undefined, "bound undefined, which"],
  [3, "bound the number 3, which"],
  [{}, "bound an object, which"],
  [slow, "bound a function, which"],
  [Promise.resolve([]), "bound an instance of Promise, which is not iterable. Use `await`"],
])("binding what is not iterable says what it was (%#)", async ([bound, message]) => {
  const values = For(asyncIterable, function* ($) {
    return yield* $(bound);
  });
  await expect(collect(values)).rejects.toThrow(`forcomp: a body under asyncIterable ${message}`);
});

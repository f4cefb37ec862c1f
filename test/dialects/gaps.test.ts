// From one bind to the next a body runs without a gap, however its dialect is reached.
import { defineDialect, For } from "forcomp";
import { promise } from "forcomp/dialects";
import { expect, test } from "vitest";
import { Option, Task } from "../property/user-types.js";

const start = (run) => (async () => run())();
const members = {
  of: (value) => Promise.resolve(value),
  flatMap: (m, f) => m.then(f),
  defer: start,
  tryCatch: (run, handle) => start(run).catch(handle),
  tryFinally: (run, cleanup) => Promise.resolve().then(run).finally(cleanup),
};
const others = [
  { name: "an alias", d: promise },
  { name: "a user's dialect", d: defineDialect(members) },
];

/** How many of four jobs hold a lock at once, at most. */
async function mostInside(job) {
  const lock = { busy: undefined, inside: 0, most: 0 };
  await Promise.all([1, 2, 3, 4].map(() => job(lock)));
  return lock.most;
}

function take(lock) {
  let free;
  lock.busy = new Promise((resolve) => (free = resolve));
  lock.most = Math.max(lock.most, ++lock.inside);
  return () => (lock.inside--, (lock.busy = undefined), free());
}

test("a lock holds on promise", async () => {
  const job = (lock) =>
    For(promise, function* ($) {
      while (lock.busy) yield* $(lock.busy);
      const free = take(lock);
      yield* $(Promise.resolve());
      free();
    });
  expect(await mostInside(job)).toBe(1);
});

test.for(others)("a lock holds on $name", async ({ d }) => {
  const job = (lock) =>
    For(d, function* ($) {
      while (lock.busy) yield* $(lock.busy);
      const free = take(lock);
      yield* $(Promise.resolve());
      free();
    });
  expect(await mostInside(job)).toBe(1);
});

test("a lock holds in the method form", async () => {
  const job = (lock) =>
    For(function* ($) {
      while (lock.busy) yield* $(new Task(lock.busy.then(() => Option.of(0))));
      const free = take(lock);
      yield* $(Task.of(0));
      free();
    }, Task.of).promise;
  expect(await mostInside(job)).toBe(1);
});

test.for(others)("no other job comes in at the edges of a try, on $name", async ({ d }) => {
  const log = [];
  const job = () =>
    For(d, function* ($) {
      try {
        yield* $(Promise.resolve());
        log.push(1);
      } finally {
        log.push(2);
      }
      log.push(3);
    });
  await Promise.all([job(), job()]);
  expect(log).toEqual([1, 2, 3, 1, 2, 3]);
});

test.for(others)("a bind that is not reached costs no turn, on $name", ({ d }) => {
  const log = [];
  For(d, function* ($) {
    for (let i = 0; i < 100; i++) if (i < 0) yield* $(Promise.resolve());
    log.push("done");
  });
  expect(log).toEqual(["done"]);
});

const asyncList = {
  of: async (value) => [value],
  async flatMap(m, f) {
    const results = [];
    for (const value of await m) results.push(...(await f(value)));
    return results;
  },
  tryFinally: members.tryFinally,
};
const branching = (d, log) =>
  For(d, function* ($) {
    try {
      log.push(yield* $(Promise.resolve([1, 2])));
    } finally {
      log.push("closed");
    }
  });

test("an asynchronous type that branches runs finally once, if it says that it branches", async () => {
  const log = [];
  await branching(defineDialect({ ...asyncList, branches: true }), log);
  expect(log).toEqual([1, 2, "closed"]);
  await expect(branching(defineDialect(asyncList), [])).rejects.toThrow("Add `branches: true`");
});

test("so must one whose finally branches", async () => {
  const leaving = For(defineDialect(asyncList), function* ($) {
    try {
      yield* $(Promise.resolve([1]));
    } finally {
      yield* $(Promise.resolve([1, 2]));
    }
  });
  await expect(leaving).rejects.toThrow("Add `branches: true`");
});

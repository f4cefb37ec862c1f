// What every dialect does with a group is in contract/groups.ts, and Effect's in effect-groups.test.ts.
import { defineDialect, For } from "forcomp";
import { array, eventually, nullable, promise, shortCircuit } from "forcomp/dialects";
import { result, resultAsync } from "forcomp/neverthrow";
import { err, ok } from "neverthrow";
import { describe, expect, test, vi } from "vitest";
import { Option } from "../../fixtures/support.js";
import { boom, raise } from "./contract/subject.js";

const good = (value) => ({ ok: true, value });
const bad = (error) => ({ ok: false, error });
const members = {
  of: good,
  flatMap: (m, f) => (m.ok ? f(m.value) : m),
  fail: bad,
  orElse: (m, handle) => (m.ok ? m : handle(m.error)),
};
const union = shortCircuit(members);
const turn = () => new Promise((resolve) => setImmediate(resolve));

function pending() {
  const step = {};
  step.promise = new Promise((resolve, reject) => Object.assign(step, { resolve, reject }));
  return step;
}

const allOn =
  (dialect) =>
  (...[items, make, options]) =>
    For(dialect, function* ($) {
      return [yield* $.all(items, make, options)];
    });
const validateOn = (dialect) => (steps, toError) =>
  For(dialect, function* ($) {
    return [yield* $.validate(steps, toError)];
  });

const onPromise = { good: (value) => value };
const onResult = { good: ok, bad: err };
const waiting = {
  promise: {
    ...onPromise,
    all: (items, make, options) =>
      For(promise, function* ($) {
        return [yield* $.all(items, make, options)];
      }),
  },
  "an alias of promise": { ...onPromise, all: allOn(promise) },
  resultAsync: {
    ...onResult,
    all: (items, make, options) =>
      For(resultAsync, async function* ($) {
        return [yield* $.all(items, make, options)];
      }),
    validate: (steps, toError) =>
      For(resultAsync, function* ($) {
        return [yield* $.validate(steps, toError)];
      }),
  },
  "a copy of resultAsync": {
    ...onResult,
    all: allOn(defineDialect({ ...resultAsync })),
    validate: validateOn(defineDialect({ ...resultAsync })),
  },
  eventually: { good, bad, all: allOn(eventually(union)), validate: validateOn(eventually(union)) },
  "For.direct with a dialect": {
    good,
    bad,
    all: (items, make, options) =>
      For.direct(union, async function* ($) {
        return [yield* $.all(items, make, options)];
      }),
    validate: (steps, toError) =>
      For.direct(union, async function* ($) {
        return [yield* $.validate(steps, toError)];
      }),
  },
  "For.direct with result": {
    ...onResult,
    all: (items, make, options) =>
      For.direct(result, async function* ($) {
        return [yield* $.all(items, make, options)];
      }),
    validate: (steps, toError) =>
      For.direct(result, async function* ($) {
        return [yield* $.validate(steps, toError)];
      }),
  },
  "For.direct with a unit": {
    good: (value) => Option.of(value),
    bad: () => Option.none,
    all: (items, make, options) =>
      For.direct(async function* ($) {
        return [yield* $.all(items, make, options)];
      }, Option.of),
  },
};

// vitest fails the run on any rejection that is left unhandled.
describe.each(Object.entries(waiting))("steps run together under %s", (_, type) => {
  const { good, bad, validate } = type;
  const all = async (...args) => type.all(...args);

  function started(count, options) {
    const steps = [];
    const items = Array.from({ length: count });
    return { steps, done: all(items, (_, n) => (steps[n] = pending()).promise, options) };
  }

  test("all start at once, and keep their order", async () => {
    const { steps, done } = started(3);
    expect(steps).toHaveLength(3);
    for (const n of [2, 0, 1]) steps[n].resolve(good(n));
    expect(await done).toEqual(good([[0, 1, 2]]));
  });

  test("a step starts as soon as the limit lets it", async () => {
    const { steps, done } = started(4, { concurrency: 2 });
    const counts = [];
    for (const n of [1, 2, 3, 0]) {
      await turn();
      counts.push(steps.length);
      steps[n].resolve(good(n));
    }
    expect(counts).toEqual([2, 3, 4, 4]);
    expect(await done).toEqual(good([[0, 1, 2, 3]]));
  });

  test("a rejection ends the group at once, and starts no more", async () => {
    const { steps, done } = started(9, { concurrency: 3 });
    steps[2].reject(boom);
    await expect(done).rejects.toBe(boom);
    steps[0].resolve(good(0));
    steps[1].reject(new Error("late"));
    await turn();
    expect(steps).toHaveLength(3);
  });

  test("a throw in `make` starts no more, and earlier steps may still reject", async () => {
    const first = pending();
    const make = vi.fn((n) => (n === 0 ? first.promise : raise(boom)));
    await expect(all([0, 1, 2], make)).rejects.toBe(boom);
    first.reject(new Error("late"));
    await turn();
    expect(make).toHaveBeenCalledTimes(2);
  });

  test("with `settle`, a rejection waits for the steps that are under way", async () => {
    const { steps, done } = started(9, { concurrency: 3, settle: true });
    const ended = vi.fn();
    done.catch(ended);
    steps[2].reject(boom);
    steps[0].resolve(good(0));
    await turn();
    expect(ended).not.toHaveBeenCalled();
    steps[1].reject(new Error("late"));
    await expect(done).rejects.toBe(boom);
    expect(steps).toHaveLength(3);
  });

  test("with `settle`, so does a throw in `make`, and a success is the same", async () => {
    const log = [];
    const make = (n) => (n ? raise(boom) : turn().then(() => good(log.push("ended"))));
    await expect(all([0, 1, 0], make, { settle: true })).rejects.toBe(boom);
    expect(log).toEqual(["ended"]);
    const steps = { a: Promise.resolve(good(1)), b: good(2) };
    expect(await all(steps, { settle: true })).toEqual(good([{ a: 1, b: 2 }]));
  });

  test.for([1, 8, Infinity])("100,000 items at a concurrency of %d", async (concurrency) => {
    const items = Array.from({ length: 100_000 }, (_, n) => n);
    const make = (n) => (n < 50_000 ? good(n) : Promise.resolve(good(n)));
    const got = JSON.stringify(await all(items, make, { concurrency }));
    expect(got === JSON.stringify(good([items]))).toBe(true);
  });

  if (!bad) return;

  test("the first failure in time ends the group, and starts no more", async () => {
    const { steps, done } = started(9, { concurrency: 3 });
    steps[2].resolve(bad("first"));
    expect(await done).toEqual(bad("first"));
    steps[0].resolve(bad("second"));
    steps[1].reject(new Error("late"));
    await turn();
    expect(steps).toHaveLength(3);
  });

  test("a failure that needs no wait starts no more, and leaves no step unwatched", async () => {
    const make = vi.fn(bad);
    expect(await all([1, 2], make)).toEqual(bad(1));
    expect(make).toHaveBeenCalledTimes(1);
    const late = pending();
    expect(await all([bad(1), late.promise])).toEqual(bad(1));
    late.reject(boom);
    await turn();
  });

  test.for([
    [true, ["write", "rollback"]],
    [false, ["rollback", "write"]],
  ])("with `settle` %s, ready-made steps and a failure give %j", async ([settle, order]) => {
    for (const failure of [bad("first"), Promise.resolve(bad("first"))]) {
      const log = [];
      const write = turn().then(() => (log.push("write"), bad("second")));
      expect(await all([failure, write], { settle })).toEqual(bad("first"));
      log.push("rollback");
      await write;
      expect(log).toEqual(order);
    }
  });

  test("a step that is missing is named", async () => {
    await expect(all({ a: good(1), b: undefined })).rejects.toThrow(
      '$.all needs a step at the key "b", but got undefined.',
    );
    await expect(all([good(1), null])).rejects.toThrow("a step at index 1, but got null.");
    await expect(all([1], () => {})).rejects.toThrow(
      "a step from its function, but got undefined.",
    );
  });

  if (!validate) return;

  test("$.validate waits for every step, and keeps the errors in order", async () => {
    const slow = pending();
    const done = validate([slow.promise, good(1), bad("quick")]);
    await turn();
    slow.resolve(bad("slow"));
    expect(await done).toEqual(bad(["slow", "quick"]));
    const steps = { a: Promise.resolve(good(1)), b: good(2) };
    expect(await validate(steps)).toEqual(good([{ a: 1, b: 2 }]));
    expect(await validate({ ...steps, c: bad(3) }, Object.keys)).toEqual(bad(["c"]));
  });

  test("$.validate passes on a rejection at once", async () => {
    const late = pending();
    const done = validate([bad(1), late.promise, Promise.reject(boom)]);
    await expect(Promise.resolve(done)).rejects.toBe(boom);
    late.reject(new Error("late"));
    await turn();
  });
});

// Its flatMap catches, as that of some libraries does.
const catching = shortCircuit({
  ...members,
  flatMap(m, f) {
    try {
      return members.flatMap(m, f);
    } catch {
      return bad("caught");
    }
  },
});

const immediate = {
  result: {
    ...onResult,
    all: (items, make) =>
      For(result, function* ($) {
        return [yield* $.all(items, make)];
      }),
    validate: (steps, toError) =>
      For(result, function* ($) {
        return [yield* $.validate(steps, toError)];
      }),
  },
  "an alias of result": { ...onResult, all: allOn(result), validate: validateOn(result) },
  shortCircuit: { good, bad, all: allOn(union), validate: validateOn(union) },
  "For.direct": {
    good,
    bad,
    all: (items, make) =>
      For.direct(catching, function* ($) {
        return [yield* $.all(items, make)];
      }),
    validate: (steps, toError) =>
      For.direct(catching, function* ($) {
        return [yield* $.validate(steps, toError)];
      }),
  },
};

describe.each(Object.entries(immediate))("under %s", (_, { good, bad, all, validate }) => {
  test("$.all stops at the first failure in order, and makes no more steps", () => {
    const make = vi.fn((n) => (n < 2 ? good(n) : bad(n)));
    expect(all([0, 1, 2, 3, 4], make)).toEqual(bad(2));
    expect(make).toHaveBeenCalledTimes(3);
    expect(all({ a: good(1), b: bad("b"), c: bad("c") })).toEqual(bad("b"));
  });

  test("$.validate gives the failed keys alone, whatever their errors are", () => {
    const steps = { a: bad(undefined), b: good(1), c: bad("c") };
    expect(validate(steps).error).toStrictEqual({ a: undefined, c: "c" });
    expect(validate(Object.values(steps))).toEqual(bad([undefined, "c"]));
    expect(validate(steps, Object.keys)).toEqual(bad(["a", "c"]));
    expect(validate({ b: good(1) }, raise)).toEqual(good([{ b: 1 }]));
    expect([validate({}), validate([])]).toEqual([good([{}]), good([[]])]);
  });

  test("what `make` or `toError` throws is a throw", () => {
    expect(() => all([0, 1], (n) => (n ? raise(boom) : good(n)))).toThrow(boom);
    expect(() => validate([bad(1)], () => raise(boom))).toThrow(boom);
  });

  test("100,000 steps need no deep stack", () => {
    const items = Array.from({ length: 100_000 }, (_, n) => n);
    expect(all(items, good).value[0].join()).toBe(items.join());
    expect(validate(items.map(bad)).error.join()).toBe(items.join());
  });

  test("any key is just a key", () => {
    const keys = ["__proto__", "constructor", "length", "then", "", Symbol.iterator];
    const record = (wrap) => Object.fromEntries(keys.map((key, n) => [key, wrap({ n })]));
    for (const got of [all(record(good)).value[0], validate(record(bad)).error]) {
      expect(Object.getPrototypeOf(got)).toBe(Object.prototype);
      expect(Reflect.ownKeys(got).map((key) => [key, got[key].n])).toEqual(
        keys.map((key, n) => [key, n]),
      );
    }
    const bare = Object.assign(Object.create(null), { a: good(1) });
    expect(all(bare)).toEqual(good([{ a: 1 }]));
  });
});

test("a function under the key `then` is not called", async () => {
  const then = vi.fn();
  for (const { all } of [waiting.promise, waiting["an alias of promise"]]) {
    // oxlint-disable-next-line unicorn/no-thenable -- that key is under test
    const [got] = await all({ then: Promise.resolve(then) });
    expect(got.then).toBe(then);
  }
  expect(then).not.toHaveBeenCalled();
});

test("a literal may have any key too", async () => {
  const key = Symbol("key");
  const got = await For(promise, function* ($) {
    const [a, b] = [Promise.resolve(1), Promise.resolve(2)];
    const hidden = { [key]: a };
    const named = yield* $.all({ a, constructor: b });
    return [named, yield* $.all({ a, [key]: b }), yield* $.all({ ...hidden })];
  });
  expect(got).toEqual([{ a: 1, constructor: 2 }, { a: 1, [key]: 2 }, { [key]: 1 }]);
  const mistaken = () =>
    For(result, function* ($) {
      return yield* $.all({ __proto__: ok(1) });
    });
  expect(mistaken).toThrow("a plain object");
});

test("eventually keeps what its type carries, in the order of the steps", async () => {
  const logged = eventually(
    shortCircuit({
      of: (value) => ({ ...good(value), log: "" }),
      flatMap(m, f) {
        const next = m.ok && f(m.value);
        return next ? { ...next, log: m.log + next.log } : m;
      },
      fail: (error) => ({ ...bad(error), log: "" }),
      orElse: (m, handle) => (m.ok ? m : { ...handle(m.error), log: m.log }),
    }),
  );
  const slow = () => turn().then(() => ({ ...good(1), log: "a" }));
  const [second, failed] = [
    { ...good(2), log: "b" },
    { ...bad(3), log: "c" },
  ];
  expect(await allOn(logged)([slow(), second])).toEqual({ ...good([[1, 2]]), log: "ab" });
  expect(await allOn(logged)([slow(), second, failed])).toEqual({ ...bad(3), log: "bc" });
  expect(await validateOn(logged)([slow(), failed, second])).toEqual({ ...bad([3]), log: "acb" });
});

test("eventually refuses a step with several results", async () => {
  await expect(allOn(eventually(array))([[1, 2], [3]])).rejects.toThrow("at most once");
});

test("a helper generator is a step", async () => {
  function* twice(m) {
    return 2 * (yield* m);
  }
  async function* later(m) {
    return yield* twice(await m);
  }
  expect(immediate.result.all([twice(ok(1)), ok(3)])).toEqual(ok([[2, 3]]));
  expect(immediate.result.validate([twice(err(1)), err(3)])).toEqual(err([1, 3]));
  expect(await waiting.resultAsync.all([later(ok(1)), twice(ok(2))])).toEqual(ok([[2, 4]]));
  expect(await waiting.resultAsync.validate([later(err(1)), twice(err(2))])).toEqual(err([1, 2]));
});

test("a dialect's own `all` runs every kind of group", () => {
  const all = vi.fn((items, make) => good(items.map((item, n) => make(item, n).value).reverse()));
  const backwards = defineDialect({ ...union, all });
  expect(allOn(backwards)({ a: good(1), b: good(2) })).toEqual(good([{ a: 2, b: 1 }]));
  expect(allOn(backwards)(new Set([1, 2]), good, { concurrency: 5 })).toEqual(good([[2, 1]]));
  expect(validateOn(backwards)([bad(1), bad(2)])).toEqual(bad([2, 1]));
  expect(all.mock.calls.map((args) => args[2])).toEqual([Infinity, 5, Infinity]);
});

test("in the method form, each run of a lazy type makes its own steps and result", () => {
  const io = (run) => ({
    run,
    map: (f) => io(() => f(run())),
    flatMap: (f) => io(() => f(run()).run()),
  });
  const of = (value) => io(() => value);
  const make = vi.fn(of);
  const items = Array.from({ length: 100_000 }, (_, n) => n);
  const m = For(function* ($) {
    return yield* $.all(items.values(), make);
  }, of);
  expect(make).not.toHaveBeenCalled();
  m.run().length = 0;
  expect(m.run().join()).toBe(items.join());
});

test("`make` sees the variables of its own branch", () => {
  const sums = For(array, function* ($) {
    let base = 0;
    base += yield* $([10, 20]);
    const [a, b] = yield* $.all([1, 2], (n) => [base + n, -base]);
    base = 0;
    return a + b + base;
  });
  expect(sums).toEqual([23, 1, 2, -20, 43, 1, 2, -40]);
});

test("a handler and a nested step see the variables of their own branch", () => {
  // A list of Results.
  const each = (m, f) => m.flatMap(f);
  const results = defineDialect({
    of: (value) => [good(value)],
    flatMap: (m, f) => each(m, (one) => (one.ok ? f(one.value) : [one])),
    fail: (error) => [bad(error)],
    orElse: (m, handle) => each(m, (one) => (one.ok ? [one] : handle(one.error))),
  });
  const sums = For(results, function* ($) {
    let base = 0;
    base += yield* $([good(10), good(20)]);
    const got = yield* $.recover([bad(1), bad(2)], (n) => $.try(() => base + n, raise));
    base = 0;
    return got + base;
  });
  expect(sums).toEqual([11, 12, 21, 22].map(good));
});

describe("mistakes", () => {
  const all = allOn(nullable);
  const same = (n) => n;

  test.for([0, -1, 1.5, NaN, -Infinity, "2", null])("a concurrency of %s", (concurrency) => {
    const shown = concurrency === "2" ? '"2"' : concurrency;
    expect(() => all([], same, { concurrency })).toThrow(
      `$.all needs a concurrency that is a positive integer or Infinity, but got ${shown}.`,
    );
  });

  test.for([
    [[new Set([1])], "its steps in an array or a plain object, but got an instance of Set."],
    [[Promise.resolve([])], "a plain object, but got an instance of Promise."],
    [[undefined], "a plain object, but got undefined."],
    [[[1], { concurrency: 2 }], "a function after its items, but got an instance of Object."],
    [[{ a: 1 }, same], "an iterable before its function"],
    [[[1], same, 4], "options such as { concurrency: 4 }, but got 4."],
    [[[1], { settle: "yes" }], 'a settle that is true or false, but got "yes".'],
    [[{ a: 1 }, { b: 2 }], "a function after its items"],
    [[[1].values()], "but got an instance of Array Iterator."],
    [[(async function* () {})()], "but got an async iterable. Collect its items first"],
    [[(async function* () {})(), same], "but got an async iterable"],
    [[{ async *[Symbol.asyncIterator]() {} }], "but got an async iterable"],
  ])("arguments %#", ([args, message]) => {
    expect(() => all(...args)).toThrow(message);
  });

  test("`settle` is refused where it would be ignored", () => {
    const older = defineDialect({ ...union, all: (items, make, _limit) => good(items.map(make)) });
    expect(() => allOn(older)([], { settle: true })).toThrow("no fourth parameter for settle");
    const started = defineDialect({ of: promise.of, flatMap: promise.flatMap });
    expect(() => allOn(started)([started.of(1)], { settle: true })).toThrow("cannot settle");
    expect(allOn(union)([good(1)], { settle: true })).toEqual(good([[1]]));
  });

  test.for([result, union, array])("a step that is missing is named (%#)", (dialect) => {
    expect(() => allOn(dialect)({ a: dialect.of(1), b: undefined })).toThrow(
      'a step at the key "b"',
    );
  });

  test("in the method form, a step that is missing is named", () => {
    const steps = { a: [1], b: undefined };
    const mistaken = () =>
      For(function* ($) {
        return yield* $.all({ ...steps, c: [2] });
      });
    expect(mistaken).toThrow('a step at the key "b"');
  });

  test("a `toError` that is no function", () => {
    expect(() => validateOn(union)([], "Invalid")).toThrow("$.validate needs a function");
  });

  test("a dialect that cannot validate fails on entry, and names the member", () => {
    const unreached = (dialect) => () =>
      For(dialect, function* ($) {
        if (!dialect) yield* $.validate([]);
      });
    expect(unreached(promise)).toThrow("uses `$.validate`, which needs the member `fail`");
    const half = eventually(shortCircuit({ ...members, orElse: undefined }));
    expect(unreached(half)).toThrow("needs the member `orElse`");
  });
});

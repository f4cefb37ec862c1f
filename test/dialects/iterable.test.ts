import { For, guard } from "forcomp";
import { asyncIterable, iterable } from "forcomp/dialects";
import { expect, test } from "vitest";
import { boom, naturals, raise } from "./contract/subject.js";

test("pulls no more of an endless source than it is asked for, and closes it", () => {
  const { source, log } = naturals();
  const evens = For(iterable, function* ($) {
    const n = yield* $(source);
    guard(n % 2 === 0);
    return yield* $(new Set([n, -n]));
  });
  expect(log).toEqual([]);
  const [a, b, c] = evens;
  expect([a, b, c]).toEqual([2, -2, 4]);
  expect(log).toEqual([1, 2, 3, 4, "closed"]);
});

test("closes the inner source and the outer one when the body throws", () => {
  const [outer, inner] = [naturals(), naturals()];
  const failing = For(iterable, function* ($) {
    yield* $(outer.source);
    yield* $(inner.source);
    raise(boom);
  });
  expect(() => [...failing]).toThrow(boom);
  expect([outer.log, inner.log]).toEqual([
    [1, "closed"],
    [1, "closed"],
  ]);
});

test("an endless loop gives its results as they are found", () => {
  const powers = For(iterable, function* ($) {
    for (let power = 1; ; power *= 2) if (yield* $([true, false])) return power;
  });
  const [a, b, c, d] = powers;
  expect([a, b, c, d]).toEqual([1, 2, 4, 8]);
});

test("two iterations that take turns do not share variables", () => {
  const words = For(iterable, function* ($) {
    let word = "";
    for (const letters of ["ab", "xy"]) word += yield* $(letters);
    return word;
  });
  const [first, second] = [words[Symbol.iterator](), words[Symbol.iterator]()];
  const turns = [first, first, second, first, second, second, first, second];
  expect(turns.map((turn) => turn.next().value).join(" ")).toBe("ax ay ax bx ay bx by by");
});

test("a resource stays open while its results are used, and closes when the consumer leaves", () => {
  const log = [];
  const lines = For(iterable, function* ($) {
    using _file = { [Symbol.dispose]: () => log.push("closed") };
    return yield* $(["a", "b", "c"]);
  });
  for (const line of lines) {
    log.push(line);
    if (line === "b") break;
  }
  expect(log).toEqual(["a", "b", "closed"]);
});

test("catch handles a source that fails part way, and keeps what it gave", () => {
  function* failing() {
    yield 1;
    throw boom;
  }
  const values = For(iterable, function* ($) {
    try {
      return yield* $(failing());
    } catch (error) {
      return error;
    }
  });
  expect([...values]).toEqual([1, boom]);
});

test("an error from closing a source goes to the consumer, and not to catch", () => {
  const unclosable = {
    [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: () => raise(boom) }),
  };
  const values = For(iterable, function* ($) {
    try {
      return yield* $(unclosable);
    } catch {
      return "caught";
    }
  });
  const iterator = values[Symbol.iterator]();
  expect(iterator.next().value).toBe(1);
  expect(() => iterator.return()).toThrow(boom);
});

test("a bound array may grow while it is read", () => {
  const queue = [1];
  const nodes = For(iterable, function* ($) {
    const n = yield* $(queue);
    const child = yield* $([2 * n, 2 * n + 1]);
    if (child < 4) queue.push(child);
    return child;
  });
  expect([...nodes]).toEqual([2, 3, 4, 5, 6, 7]);
});

test.for([
  [null, "bound null, which is not iterable. To bind one value, put it in an array."],
  [Promise.resolve([]), "bound an instance of Promise, which is not iterable. Use `await`"],
  [asyncIterable.of(1), "an async iterable, which is not iterable. Use the dialect asyncIterable."],
])("binding what is not iterable says what it was (%#)", ([bound, message]) => {
  const values = For(iterable, function* ($) {
    return yield* $(bound);
  });
  expect(() => [...values]).toThrow(message);
});

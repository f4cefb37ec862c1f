// What closures, lazy values and `finally` see of a branch's variables.
import { For } from "forcomp";
import { array, iterable } from "forcomp/dialects";
import { expect, test } from "vitest";

const called = (closures) => [...closures].map((closure) => closure());
const lazily = (read) => ({
  *[Symbol.iterator]() {
    yield read();
    yield read();
  },
});

test("a closure keeps its branch's variables", () => {
  const labels = For(array, function* ($) {
    let label = "row ";
    label += yield* $([1, 2]);
    return () => label;
  });
  expect(called(labels)).toEqual(["row 1", "row 2"]);
});

test("so does one that uses an older closure, or that an older closure makes", () => {
  const labels = For(function* ($) {
    let label = "row ";
    const show = () => label;
    function make() {
      return () => label;
    }
    label += yield* $([1, 2]);
    return [() => show(), make(), () => [0].map(show)[0]];
  });
  expect(labels.map(called)).toEqual([Array(3).fill("row 1"), Array(3).fill("row 2")]);
});

test("a closure that another branch calls gives its own value, and leaves the caller's alone", () => {
  const kept = [];
  const seen = For(array, function* ($) {
    let n = 0;
    n += yield* $([1, 2]);
    kept.push(() => n);
    return [called(kept), n];
  });
  expect(seen).toEqual([
    [[1], 1],
    [[1, 2], 2],
  ]);
});

test("a lazy value that a branch returns keeps that branch's variables", () => {
  const lists = For(array, function* ($) {
    let n = 0;
    n += yield* $([1, 2]);
    return For(iterable, function* ($) {
      return n * (yield* $([1, 10]));
    });
  });
  expect(lists.map((list) => [...list])).toEqual([
    [1, 10],
    [2, 20],
  ]);
});

test("a bound stream does not see what the branches of its elements assign", () => {
  const seen = For(iterable, function* ($) {
    let n = 0;
    const first = yield* $(lazily(() => n));
    n += 5;
    return [first, n];
  });
  expect([...seen]).toEqual([
    [0, 5],
    [0, 5],
  ]);
});

class Emitter {
  listeners = [];
  emit(value) {
    for (const listener of this.listeners) listener(value);
  }
  static of(value) {
    return { flatMap: (f) => f(value) };
  }
  map(f) {
    this.listeners.push(f);
    return this;
  }
  flatMap(f) {
    const next = new Emitter();
    this.listeners.push((value) => f(value).flatMap((result) => next.emit(result)));
    return next;
  }
}

test("a branch that emits on its own stream keeps its variables", () => {
  const [plain, looped, log] = [new Emitter(), new Emitter(), []];
  For(function* ($) {
    let sum = 10;
    sum += yield* $(plain);
    if (sum === 11) plain.emit(2);
    log.push(sum);
  });
  For(function* ($) {
    let sum = 20;
    for (const stream of [looped]) {
      sum += yield* $(stream);
      if (sum === 21) looped.emit(2);
      log.push(sum);
    }
  }, Emitter.of);
  plain.emit(1);
  looped.emit(1);
  expect(log).toEqual([12, 11, 22, 21]);
});

test("finally may assign a variable that no later code reads", () => {
  const log = [];
  const results = For(iterable, function* ($) {
    let open = true;
    try {
      try {
        return yield* $([1, 2]);
      } finally {
        open = false;
      }
    } finally {
      log.push(open);
    }
  });
  expect([[...results], log]).toEqual([[1, 2], [false]]);
});

test("a finally that runs too late for the code that reads its variable is an error", () => {
  const results = For(iterable, function* ($) {
    let open = true;
    try {
      yield* $([1]);
    } finally {
      open = false;
    }
    return open;
  });
  expect(() => [...results]).toThrow("cannot give each branch a result of its own");
});

test("a loop over what is not iterable says so", () => {
  const loop = (rows) =>
    For(function* ($) {
      for (const row of rows) yield* $([row]);
    }, Array.of);
  expect(() => loop({})).toThrow(new TypeError("object is not iterable"));
  expect(() => loop(undefined)).toThrow(new TypeError("undefined is not iterable"));
});

import { For, guard } from "forcomp";
import { array } from "forcomp/dialects";
import { expect, test } from "vitest";
import { boom, raise } from "../contract/subject.js";

test("runs depth first, and each guard just before its branch", () => {
  const log = [];
  const pairs = For(array, function* ($) {
    const n = yield* $([1, 2, 3]);
    guard((log.push(`test ${n}`), n !== 2));
    const letter = yield* $(["a", "b"]);
    log.push(n + letter);
    return [n, letter];
  });
  expect(pairs).toEqual([
    [1, "a"],
    [1, "b"],
    [3, "a"],
    [3, "b"],
  ]);
  expect(log).toEqual(["test 1", "1a", "1b", "test 2", "test 3", "3a", "3b"]);
});

test("flattens a tail call by one level, and a returned array not at all", () => {
  const mixed = For(array, function* ($) {
    const n = yield* $([1, 2]);
    if (n === 1) return [n];
    return yield* $([[n], [[n]]]);
  });
  expect(mixed).toEqual([[1], [2], [[2]]]);
});

test("binds a hole as undefined", () => {
  const holes = For(array, function* ($) {
    return typeof (yield* $(Object.assign([], { 1: 0 })));
  });
  expect(holes).toEqual(["undefined", "number"]);
});

test("takes a guard before any bind", () => {
  const when = (test) =>
    For(array, function* () {
      guard(test);
      return "yes";
    });
  expect([when(true), when(false)]).toEqual([["yes"], []]);
});

test("gives each branch its own copy of a reassigned variable", () => {
  const paths = For(array, function* ($) {
    let path = "/";
    path += yield* $(["a", "b"]);
    if (yield* $([false, true])) path += "!";
    return path;
  });
  expect(paths).toEqual(["/a", "/a!", "/b", "/b!"]);
});

test("gives each closure its own branch's value", () => {
  const getters = For(array, function* ($) {
    const n = yield* $([1, 2]);
    return () => n;
  });
  expect(getters.map((get) => get())).toEqual([1, 2]);
});

test("catches for each branch, and runs finally once for all of them", () => {
  const log = [];
  const values = For(array, function* ($) {
    try {
      const n = yield* $([1, 2, 3]);
      log.push(n);
      return n === 2 ? raise(boom) : n;
    } catch {
      return "caught";
    } finally {
      log.push("finally");
    }
  });
  expect(values).toEqual([1, "caught", 3]);
  expect(log).toEqual([1, 2, 3, "finally"]);
});

test("collects a tail call of 300,000 elements", () => {
  const all = For(array, function* ($) {
    return yield* $(Array.from({ length: yield* $([300_000]) }, () => 0));
  });
  expect(all).toHaveLength(300_000);
});

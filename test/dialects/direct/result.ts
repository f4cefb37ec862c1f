import { For } from "forcomp";
import { result } from "forcomp/neverthrow";
import { err, ok } from "neverthrow";
import { expect, test } from "vitest";
import { boom, naturals, raise } from "../contract/subject.js";

test("binds with and without $, and stops at the first Err", () => {
  const sum = (a, b) =>
    For(result, function* ($) {
      return (yield* a) + (yield* $(b));
    });
  expect(sum(ok(1), ok(2))).toStrictEqual(ok(3));
  expect(sum(ok(1), err("b"))).toStrictEqual(err("b"));
  expect(sum(err("a"), err("b"))).toStrictEqual(err("a"));
});

test("a tail call gives the Result itself, and a returned Result is nested", () => {
  const failure = err("no");
  const tail = For(result, function* () {
    yield* ok(1);
    return yield* failure;
  });
  const nested = For(result, function* () {
    yield* ok(1);
    return failure;
  });
  expect(tail).toBe(failure);
  expect(nested).toStrictEqual(ok(failure));
});

test("falling off the end is ok(undefined)", () => {
  const nothing = For(result, function* () {
    yield* ok(1);
  });
  expect(nothing).toStrictEqual(ok(undefined));
});

test("a throw is not turned into an Err", () => {
  const thrower = () =>
    For(result, function* () {
      raise(yield* ok(boom));
    });
  expect(thrower).toThrow(boom);
});

test("an Err passes by catch, and releases everything from the inside out", () => {
  const { source, log } = naturals();
  const failed = For(result, function* () {
    using _connection = { [Symbol.dispose]: () => log.push("disposed") };
    try {
      for (const n of source) yield* n < 2 ? ok(n) : err("two");
    } catch {
      log.push("caught");
    } finally {
      log.push("finally");
    }
  });
  expect(failed).toStrictEqual(err("two"));
  expect(log).toEqual([1, 2, "closed", "finally", "disposed"]);
});

test.for([
  { name: "a success", step: () => ok(1) },
  { name: "an Err", step: () => err("first") },
  { name: "a throw", step: () => raise(boom) },
])("an Err in finally replaces $name", ({ step }) => {
  const replaced = For(result, function* () {
    try {
      return yield* step();
    } finally {
      yield* err("cleanup");
    }
  });
  expect(replaced).toStrictEqual(err("cleanup"));
});

test("finally sees the variables as the Err left them", () => {
  const seen = [];
  For(result, function* () {
    let stage = "start";
    try {
      stage = yield* ok("written");
      stage = yield* err("not committed");
    } finally {
      seen.push(stage);
    }
  });
  expect(seen).toEqual(["written"]);
});

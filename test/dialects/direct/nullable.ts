import { For, guard } from "forcomp";
import { nullable } from "forcomp/dialects";
import { expect, test } from "vitest";
import { naturals } from "../contract/subject.js";

const boxed = (value) =>
  For(nullable, function* ($) {
    return { value: yield* $(value) };
  });

test.for([0, "", false, NaN, 0n])("binds %o, which is present", (value) => {
  expect(boxed(value)).toEqual({ value });
});

test.for([null, undefined])("stops with undefined at %o", (value) => {
  expect(boxed(value)).toBeUndefined();
});

test("never gives null, from a return or from a tail call", () => {
  const returned = For(nullable, function* ($) {
    return (yield* $({ city: null })).city;
  });
  const tail = For(nullable, function* ($) {
    return yield* $(null);
  });
  const unbound = For(nullable, function* () {
    return null;
  });
  expect([returned, tail, unbound]).toStrictEqual([undefined, undefined, undefined]);
});

test("a guard stops it", () => {
  const even = (n) =>
    For(nullable, function* ($) {
      guard((yield* $(n)) % 2 === 0);
      return n;
    });
  expect([0, 1, null].map(even)).toStrictEqual([0, undefined, undefined]);
});

test("goes on after a branch, a loop and a try that give no value", () => {
  const log = [];
  const done = For(nullable, function* ($) {
    if (log.length === 0) log.push(yield* $("if"));
    for (const word of new Set(["loop"])) log.push(yield* $(word));
    try {
      using _resource = { [Symbol.dispose]: () => void log.push("using") };
      log.push(yield* $("try"));
    } finally {
      log.push("finally");
    }
    return "done";
  });
  expect([...log, done]).toEqual(["if", "loop", "try", "using", "finally", "done"]);
});

test("a missing value passes by catch, runs finally and closes the loop", () => {
  const { source, log } = naturals();
  const stopped = For(nullable, function* ($) {
    try {
      for (const n of source) yield* $(n < 2 ? n : null);
    } catch {
      log.push("caught");
    } finally {
      log.push("finally");
    }
    return "after";
  });
  expect(stopped).toBeUndefined();
  expect(log).toEqual([1, 2, "closed", "finally"]);
});

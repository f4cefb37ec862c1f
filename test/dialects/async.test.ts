import { For } from "forcomp";
import { promise } from "forcomp/dialects";
import { resultAsync } from "forcomp/neverthrow";
import { err, errAsync, ok, okAsync, ResultAsync, safeTry } from "neverthrow";
import { describe, expect, test } from "vitest";
import { boom, raise } from "./contract/subject.js";

describe("promise", () => {
  test("starts at once, and a throw before the first bind is a rejection", async () => {
    const log = [];
    const failed = For(promise, function* ($) {
      log.push("started");
      yield* $(raise(boom));
    });
    expect(log).toEqual(["started"]);
    await expect(failed).rejects.toBe(boom);
  });

  test("a tail call to a thenable gives a real promise", async () => {
    const adopted = For(promise, function* ($) {
      // oxlint-disable-next-line unicorn/no-thenable -- a foreign promise is under test
      return yield* $({ then: (resolve) => resolve(1) });
    });
    expect(adopted).toBeInstanceOf(Promise);
    expect(await adopted).toBe(1);
  });

  test("binds a ResultAsync as await does, and gives its Result", async () => {
    const settled = For(promise, function* ($) {
      return [yield* $(errAsync("no"))];
    });
    expect(await settled).toStrictEqual([err("no")]);
  });

  test("catch sees a bound rejection, but not a returned one, as in an async function", async () => {
    const attempt = (bind) =>
      For(promise, function* ($) {
        try {
          return bind ? yield* $(Promise.reject(boom)) : Promise.reject(boom);
        } catch {
          return "caught";
        }
      });
    expect(await attempt(true)).toBe("caught");
    await expect(attempt(false)).rejects.toBe(boom);
  });
});

describe("resultAsync", () => {
  const kinds = [
    { name: "Result", good: ok, bad: err },
    { name: "ResultAsync", good: okAsync, bad: errAsync },
    { name: "promise of a Result", good: async (n) => ok(n), bad: async (e) => err(e) },
  ];

  test.for(kinds)("binds a $name", async ({ good, bad }) => {
    const sum = (a, b) =>
      For(resultAsync, function* ($) {
        return (yield* $(a)) + (yield* $(b));
      });
    expect(await sum(good(1), good(2))).toStrictEqual(ok(3));
    expect(await sum(bad("a"), good(2))).toStrictEqual(err("a"));
    expect(await sum(good(1), bad("b"))).toStrictEqual(err("b"));
  });

  test.for(kinds)("a tail call to a $name gives a ResultAsync", async ({ bad }) => {
    const tail = For(resultAsync, function* ($) {
      return yield* $(bad("no"));
    });
    expect(tail).toBeInstanceOf(ResultAsync);
    expect(await tail).toStrictEqual(err("no"));
  });

  test("a returned promise is the value, and is not awaited", async () => {
    const later = Promise.resolve(1);
    const holder = await For(resultAsync, function* ($) {
      yield* $(okAsync(0));
      return later;
    });
    expect(holder.value).toBe(later);
  });

  test("catch handles a rejection, and an Err passes by", async () => {
    const attempt = (step) =>
      For(resultAsync, function* ($) {
        try {
          return yield* $(step);
        } catch (error) {
          return yield* $(err({ caught: error }));
        }
      });
    expect(await attempt(Promise.reject(boom))).toStrictEqual(err({ caught: boom }));
    expect(await attempt(errAsync("typed"))).toStrictEqual(err("typed"));
  });

  test("an Err waits for an asynchronous finally", async () => {
    const log = [];
    const failed = await For(resultAsync, function* ($) {
      try {
        yield* $(errAsync("no"));
      } finally {
        log.push(yield* $(new Promise((resolve) => setTimeout(resolve, 1, ok("closed")))));
      }
    });
    expect([failed, ...log]).toStrictEqual([err("no"), "closed"]);
  });
});

test("safeTry skips finally on an Err, as the manual says", () => {
  const log = [];
  const failed = safeTry(function* () {
    try {
      return ok(yield* err("no"));
    } finally {
      log.push("finally");
    }
  });
  expect([failed, ...log]).toStrictEqual([err("no")]);
});

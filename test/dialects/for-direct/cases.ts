// `For.direct` with `Cases`, and all else that must be the same with and without the compiler.
import { For } from "forcomp";
import { nullable } from "forcomp/dialects";
import { result } from "forcomp/neverthrow";
import * as neverthrow from "neverthrow";
import { describe, expect, test } from "vitest";
import { Option } from "../../property/user-types.ts";

const ok = (value) => ({ ok: true, value });
const err = (error) => ({ ok: false, error });
const outcome = {
  of: ok,
  isOk: (m) => m.ok,
  value: (m) => m.value,
  fail: err,
  error: (m) => m.error,
};

const sum = (cases, ...steps) =>
  For.direct(cases, function* ($) {
    let total = 0;
    for (const step of steps) total += yield* $(step);
    return total;
  });

export const isCompiled = !`${sum}`.includes("yield");

test("a bind is isOk and value, and a failure is returned as it is", () => {
  const calls = [];
  const noting = Object.fromEntries(
    Object.entries(outcome).map(([name, f]) => [name, (m) => (calls.push(name), f(m))]),
  );
  const failure = err("no");
  expect(sum(noting, ok(1), ok(2))).toEqual(ok(3));
  expect(sum(noting, failure, ok(2))).toBe(failure);
  expect(calls).toEqual(["isOk", "value", "isOk", "value", "of", "isOk"]);
});

test("the members may be methods, and any other member is left alone", () => {
  class Described {
    key = "value";
    of = ok;
    isOk(m) {
      return this.key in m;
    }
    value(m) {
      return m[this.key];
    }
    stop = () => expect.unreachable();
    all = () => expect.unreachable();
  }
  expect(sum(new Described(), ok(1), err("no"))).toEqual(err("no"));
  const grouped = For.direct(new Described(), function* ($) {
    return yield* $.all([ok(1), ok(2)]);
  });
  expect(grouped).toEqual(ok([1, 2]));
});

test("what has a flatMap is a dialect, whatever else it has", () => {
  const dialect = {
    ...outcome,
    isOk: () => false,
    flatMap: (m, f) => (m.ok ? f(m.value) : err("own")),
  };
  expect([sum(dialect, ok(1)), sum(dialect, err("no"))]).toEqual([ok(1), err("own")]);
});

test("what is neither is told what it lacks", () => {
  expect(() => sum({ of: ok }, ok(1))).toThrow(
    "needs Cases, with of, isOk and value, or a dialect",
  );
  const validate = (cases) =>
    For.direct(cases, function* ($) {
      return yield* $.validate([ok(1)]);
    });
  expect(() => validate({ ...outcome, error: undefined })).toThrow("needs the member `error`");
  expect(() => validate({ ...outcome, fail: undefined })).toThrow("needs the member `fail`");
});

test.each([
  ["a failure", (m) => m.ok],
  ["a success", (m) => !("error" in m)],
])("a promise in a body that is not async is refused, where isOk takes it for %s", (_, isOk) => {
  const [cases, later] = [{ ...outcome, isOk }, Promise.resolve(ok(1))];
  expect(() => sum(cases, later)).toThrow("Make the body an async function*");
  for (const validates of [false, true]) {
    const group = () =>
      For.direct(cases, function* ($) {
        return validates ? yield* $.validate([later]) : yield* $.all([later]);
      });
    expect(group).toThrow("Make the body an async function*");
  }
});

test("a helper generator is no failure", () => {
  expect(() => sum(outcome, (function* () {})())).toThrow("cannot bind a generator");
});

test("catch sees what isOk throws", () => {
  const caught = For.direct(outcome, function* ($) {
    try {
      return yield* $(undefined);
    } catch (error) {
      return error.name;
    }
  });
  expect(caught).toEqual(ok("TypeError"));
});

test("a failure in a finally replaces the outcome, and one that a jump abandons does not", () => {
  const run = (isAbandoned) =>
    For.direct(outcome, function* ($) {
      try {
        yield* $(err("first"));
      } finally {
        inner: try {
          yield* $(err("second"));
        } finally {
          // oxlint-disable-next-line no-unsafe-finally -- the jump is under test
          if (isAbandoned) break inner;
        }
      }
    });
  expect([run(false), run(true)]).toEqual([err("second"), err("first")]);
});

describe.each([
  ["Cases", outcome, ok],
  ["result", result, neverthrow.ok],
  ["nullable", nullable, (value) => value],
])("a promise that an async body returns, under %s,", (_, type, of) => {
  test("has settled before the cleanup runs", async () => {
    const log = [];
    const query = async () => (await Promise.resolve(), log.push("queried"), "row");
    const row = await For.direct(type, async function* () {
      using _connection = { [Symbol.dispose]: () => log.push("closed") };
      return query();
    });
    expect([row, log]).toEqual([of("row"), ["queried", "closed"]]);
  });

  test("rejects where catch sees it", async () => {
    const caught = await For.direct(type, async function* () {
      try {
        return Promise.reject("no");
      } catch (error) {
        return error;
      }
    });
    expect(caught).toEqual(of("no"));
  });
});

describe("a group", () => {
  test("starts at once, runs together, and ends at the first failure in time", async () => {
    const log = [];
    const load = async (n) => {
      log.push(n);
      await new Promise((resolve) => setTimeout(resolve, n));
      return err(n);
    };
    const first = For.direct(outcome, async function* ($) {
      return yield* $.all([20, 1, 0], load, { concurrency: 2 });
    });
    expect(log).toEqual([20, 1]);
    expect([await first, log]).toEqual([err(1), [20, 1]]);
  });

  test("gathers errors", async () => {
    const steps = { a: err("a"), b: ok(1), c: Promise.resolve(err("c")) };
    const later = For.direct(outcome, async function* ($) {
      return yield* $.validate(steps, (fields) => ({ fields }));
    });
    expect(await later).toEqual(err({ fields: { a: "a", c: "c" } }));
    const now = For.direct(outcome, function* ($) {
      return yield* $.validate([ok(1), ok(2)]);
    });
    expect(now).toEqual(ok([1, 2]));
  });

  test("binds through flatMap, with a unit", () => {
    const pair = (second) =>
      For.direct(
        function* ($) {
          return yield* $.all([Option.of(1), second]);
        },
        (value) => Option.of(value),
      );
    expect([pair(Option.of(2)), pair(Option.none)]).toEqual([Option.of([1, 2]), Option.none]);
  });
});

test("the last argument is the body's this", async () => {
  class Service {
    #limit = 2;
    withCases() {
      return For.direct(
        outcome,
        async function* ($) {
          return yield* $(
            For.direct(
              outcome,
              function* () {
                return this.#limit;
              },
              this,
            ),
          );
        },
        this,
      );
    }
    withUnit() {
      return For.direct(
        function* ($) {
          return (yield* $(Option.of(this))) === this;
        },
        (value) => Option.of(value),
        this,
      );
    }
  }
  expect(await new Service().withCases()).toEqual(ok(2));
  expect(new Service().withUnit()).toEqual(Option.of(true));
});

describe("a bare yield*", () => {
  test("binds neverthrow's values and helpers", async () => {
    const log = [];
    function* helper(m) {
      try {
        return yield* m;
      } finally {
        log.push("closed");
      }
    }
    const add = (m) =>
      For.direct(result, async function* () {
        return (yield* neverthrow.okAsync(1)) + (yield* helper(m));
      });
    expect(await add(neverthrow.ok(2))).toEqual(neverthrow.ok(3));
    expect(await add(neverthrow.err("no"))).toEqual(neverthrow.err("no"));
    expect(log).toEqual(["closed", "closed"]);
  });

  test("binds a type whose iterator yields the value itself", () => {
    const iterable = (m) => ({
      ...m,
      *[Symbol.iterator]() {
        return yield this;
      },
    });
    const cases = { ...outcome, of: (value) => iterable(ok(value)) };
    const twice = (m) =>
      For.direct(cases, function* () {
        return 2 * (yield* m);
      });
    expect([twice(iterable(ok(2))), twice(iterable(err("no")))]).toMatchObject([ok(4), err("no")]);
  });
});

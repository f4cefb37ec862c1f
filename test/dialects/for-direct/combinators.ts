// `$(m, toError)`, `$.try` and `$.recover` under `For.direct`, with and without the compiler.
import { For } from "forcomp";
import { shortCircuit } from "forcomp/dialects";
import { result } from "forcomp/neverthrow";
import * as neverthrow from "neverthrow";
import { describe, expect, test, vi } from "vitest";
import { boom, raise } from "../contract/subject.js";

const good = (value) => ({ ok: true, value });
const bad = (error) => ({ ok: false, error });
const cases = {
  of: good,
  isOk: (m) => m.ok,
  value: (m) => m.value,
  fail: bad,
  error: (m) => m.error,
};

/** Calls `f` as some libraries do, which make a failure of what it throws. */
function catching(f, value) {
  try {
    return f(value);
  } catch {
    return bad("caught");
  }
}
const dialect = shortCircuit({
  of: good,
  flatMap: (m, f) => (m.ok ? catching(f, m.value) : m),
  fail: bad,
  orElse: (m, handle) => (m.ok ? m : catching(handle, m.error)),
});

const mapped = (type, m, toError) =>
  For.direct(type, function* ($) {
    return yield* $(m, toError);
  });

export const isCompiled = !`${mapped}`.includes("yield");

const turn = () => new Promise((resolve) => setImmediate(resolve));

describe.each([
  ["Cases", cases, good, bad],
  ["a dialect that catches", dialect, good, bad],
  ["result", result, neverthrow.ok, neverthrow.err],
])("on %s", (_, type, ok, err) => {
  const tried = (run, toError) =>
    For.direct(type, function* ($) {
      return yield* $.try(run, toError);
    });
  const recovered = (m, handle) =>
    For.direct(type, function* ($) {
      return yield* $.recover(m, handle);
    });
  const triedLater = (run, toError) =>
    For.direct(type, async function* ($) {
      return yield* $.try(run, toError);
    });
  const mappedLater = (m, toError) =>
    For.direct(type, async function* ($) {
      return yield* $(m, toError);
    });
  const recoveredLater = (m, handle) =>
    For.direct(type, async function* ($) {
      return yield* $.recover(m, handle);
    });
  const listed = (...values) => values;

  test("each leaves a success alone", () => {
    expect([mapped(type, ok(1), raise), tried(() => 1, raise), recovered(ok(1), raise)]).toEqual([
      ok(1),
      ok(1),
      ok(1),
    ]);
  });

  test("a handler gets the error and nothing else", () => {
    expect(mapped(type, err(undefined), listed)).toEqual(err([undefined]));
    expect(tried(() => raise(boom), listed)).toEqual(err([boom]));
    expect(recovered(err(1), (...errors) => ok(errors))).toEqual(ok([1]));
    expect(recovered(err(1), (error) => err(error + 1))).toEqual(err(2));
  });

  test("what `run` returns is a value, even a failure", () => {
    expect(tried(() => err(1), raise)).toEqual(ok(err(1)));
  });

  test("a throw in a handler is a throw", async () => {
    const fails = () => raise(boom);
    expect(() => mapped(type, err(1), fails)).toThrow(boom);
    expect(() => tried(() => raise(1), fails)).toThrow(boom);
    expect(() => recovered(err(1), fails)).toThrow(boom);
    await expect(mappedLater(err(1), fails)).rejects.toBe(boom);
    await expect(triedLater(() => Promise.reject(1), fails)).rejects.toBe(boom);
    await expect(recoveredLater(err(1), async () => fails())).rejects.toBe(boom);
  });

  test("an async body takes a promise of a step, and lets its rejection pass", async () => {
    const handler = vi.fn();
    expect(await mappedLater(Promise.resolve(err(1)), listed)).toEqual(err([1]));
    expect(await recoveredLater(Promise.resolve(err(1)), async (n) => ok(n + 1))).toEqual(ok(2));
    await expect(mappedLater(Promise.reject(boom), handler)).rejects.toBe(boom);
    await expect(recoveredLater(Promise.reject(boom), handler)).rejects.toBe(boom);
    expect(handler).not.toHaveBeenCalled();
  });

  test("$.try starts at once, and takes a throw and a rejection alike", async () => {
    const run = vi.fn(async () => 1);
    const done = triedLater(run, raise);
    expect(run).toHaveBeenCalledOnce();
    expect(await done).toEqual(ok(1));
    expect(await triedLater(() => Promise.reject(boom), listed)).toEqual(err([boom]));
    expect(await triedLater(() => raise(boom), listed)).toEqual(err([boom]));
  });

  test("a body that is not async refuses a promise in each place", () => {
    const late = Promise.resolve(ok(1));
    expect(() => mapped(type, late, listed)).toThrow("a promise in a body that is not async");
    expect(() => recovered(late, ok)).toThrow("a promise in a body that is not async");
    expect(() => recovered(err(1), () => late)).toThrow("a promise in a body that is not async");
    expect(() => tried(() => late, listed)).toThrow(
      "$.try got a promise in a body that cannot wait",
    );
  });

  test("a failure passes `catch` by, and runs `finally`", () => {
    const log = [];
    const m = For.direct(type, function* ($) {
      try {
        return yield* $.try(() => raise(boom), listed);
      } catch {
        log.push("catch");
      } finally {
        log.push("finally");
      }
    });
    expect([m, log]).toEqual([err([boom]), ["finally"]]);
  });

  test("steps nest in literals, branches and callbacks", () => {
    const check = (text) => (text ? ok(text) : err("empty"));
    const form = (city, ...rows) =>
      For.direct(type, function* ($) {
        return yield* $.validate({
          name: $(check(city), () => "no name"),
          address: $.validate({ city: check(city), zip: city ? $.try(() => 1, raise) : ok(0) }),
          rows: $.validate(
            rows.map((row) =>
              $.try(
                () => JSON.parse(row),
                () => row,
              ),
            ),
          ),
          both: $.recover($.all([check(city)]), () => {
            return $.all(rows, (row) => $(check(row), raise));
          }),
        });
      });
    expect(form("Rome", "1")).toEqual(
      ok({ name: "Rome", address: { city: "Rome", zip: 1 }, rows: [1], both: ["Rome"] }),
    );
    expect(form("", "1", "?")).toEqual(
      err({ name: "no name", address: { city: "empty" }, rows: ["?"] }),
    );
  });

  test("an async function may return one", async () => {
    const done = For.direct(type, async function* ($) {
      return yield* $.all([1, 2], async (n) => {
        await turn();
        return $.recover(err(n), async (error) => $.try(async () => error * 2, raise));
      });
    });
    expect(await done).toEqual(ok([2, 4]));
  });

  test("a bind or a throw beside a nested step may leave it untaken", () => {
    const log = [];
    const beside = (other) =>
      For.direct(type, function* ($) {
        try {
          return yield* $.all([$.try(() => log.push("run"), raise), $(yield* $(other()), raise)]);
        } catch {
          return yield* $(ok("caught"));
        }
      });
    expect(beside(() => (log.push("other"), ok(ok(5))))).toEqual(ok([1, 5]));
    expect(log).toEqual(["run", "other"]);
    expect(beside(() => err("stop"))).toEqual(err("stop"));
    expect(beside(() => raise(boom))).toEqual(ok("caught"));
  });

  test("a function that returns one may hide the name of the type", () => {
    const doubled = For.direct(type, function* ($) {
      // oxlint-disable-next-line no-shadow -- under test
      return yield* $.all([1, 2], (type) => $.try(() => type * 2, raise));
    });
    expect(doubled).toEqual(ok([2, 4]));
  });

  test("what is no function, or gives no step, is named", () => {
    expect(() => mapped(type, ok(1), undefined)).toThrow("$ needs a function that maps the error");
    expect(() => tried(Promise.resolve(1), listed)).toThrow(
      "$.try needs a function to run, but got an instance of Promise.",
    );
    expect(() => tried(listed, "Down")).toThrow('but got "Down".');
    expect(() => recovered(ok(1), ok(0))).toThrow("$.recover needs a function that gives a step");
    expect(() => recovered(err(1), () => {})).toThrow(
      "$.recover needs a step from its function, but got undefined.",
    );
  });
});

test("Cases that cannot fail are told the member that they lack", () => {
  expect(() => mapped({ ...cases, fail: undefined }, good(1), raise)).toThrow(
    "uses `$(step, toError)`, `$.try` or `$.recover`, which needs the member `fail`",
  );
  expect(() => mapped({ ...cases, error: undefined }, good(1), raise)).toThrow(
    "the member `error`",
  );
});

test("a helper generator is not taken for a failure", () => {
  expect(() => mapped(cases, (function* () {})(), String)).toThrow("cannot bind a generator");
});

test("one value of a plain union is not read as a record", async () => {
  const all = (steps) =>
    For.direct(cases, function* ($) {
      return yield* $.all(steps);
    });
  const validate = (steps) =>
    For.direct(cases, async function* ($) {
      return yield* $.validate(steps);
    });
  for (const one of [good(1), bad(1), good(good(1)), good(undefined)]) {
    expect(() => all(one)).toThrow("but got one step. Bind it with `yield* $(step)`.");
    await expect(validate(one)).rejects.toThrow("but got one step");
  }
  expect(all({ ok: good(1), value: good(2) })).toEqual(good({ ok: 1, value: 2 }));
  expect(() => all({ a: good(1), b: undefined })).toThrow(
    'a step at the key "b", but got undefined',
  );
});

test("a primitive is a step where the type says so", () => {
  const none = "none";
  const option = { of: (value) => ({ value }), isOk: (m) => m !== none, value: (m) => m.value };
  const all = (type, steps) =>
    For.direct(type, function* ($) {
      return yield* $.all(steps);
    });
  expect(all(option, { a: { value: 1 }, value: none })).toBe(none);
  expect(all({ ...option, isOk: (m) => m !== undefined }, { a: undefined })).toBe(undefined);
});

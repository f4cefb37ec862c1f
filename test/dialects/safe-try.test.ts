// Bodies ported from `safeTry` as docs/coming-from.md says, each beside the original.
import { setImmediate as tick } from "node:timers/promises";
import { For } from "forcomp";
import { result, resultAsync } from "forcomp/neverthrow";
import { err, errAsync, ok, okAsync, ResultAsync, safeTry } from "neverthrow";
import { describe, expect, test } from "vitest";

const prices = { tea: 3, milk: 2 };
const price = (item) => (item in prices ? ok(prices[item]) : err(item));
const priceLater = (item) => new ResultAsync(tick(price(item)));
const fetchPrice = (item) => tick(price(item));
const unlisted = (item) => `no ${item}`;

const orders = [
  ["tea", "milk", ok(5)],
  ["rum", "milk", err("no rum")],
  ["tea", "gin", err("gin")],
  ["rum", "gin", err("no rum")],
];

/** Both must give the same type, the same result and the same log. */
async function expectSame(original, ported, args, expected) {
  const [before, after] = [[], []];
  const [wanted, given] = [original(before, ...args), ported(after, ...args)];
  expect(given).toBeInstanceOf(wanted.constructor);
  expect([await wanted, await given]).toStrictEqual([expected, expected]);
  expect(after).toEqual(before);
}

describe.each(orders)("%s and %s", (first, second, expected) => {
  const same = (original, ported) => expectSame(original, ported, [], expected);

  test("bare binds", () =>
    same(
      (log) =>
        safeTry(function* () {
          const a = yield* price(first).mapErr(unlisted);
          log.push(a);
          return ok(a + (yield* price(second)));
        }),
      (log) =>
        For(result, function* () {
          const a = yield* price(first).mapErr(unlisted);
          log.push(a);
          return a + (yield* price(second));
        }),
    ));

  test("safeUnwrap, twice in one expression", () =>
    same(
      () =>
        safeTry(function* () {
          return ok(
            (yield* price(first).mapErr(unlisted).safeUnwrap()) +
              (yield* price(second).safeUnwrap()),
          );
        }),
      () =>
        For(result, function* () {
          return (
            (yield* price(first).mapErr(unlisted).safeUnwrap()) +
            (yield* price(second).safeUnwrap())
          );
        }),
    ));

  test("an awaited promise, then a ResultAsync", () =>
    same(
      (log) =>
        safeTry(async function* () {
          const a = yield* (await fetchPrice(first)).mapErr(unlisted);
          log.push(a);
          return okAsync(a + (yield* priceLater(second)));
        }),
      (log) =>
        For(resultAsync, async function* () {
          const a = yield* (await fetchPrice(first)).mapErr(unlisted);
          log.push(a);
          return a + (yield* priceLater(second));
        }),
    ));

  test("safeUnwrap of both types in an async body", () =>
    same(
      () =>
        safeTry(async function* () {
          const a = yield* priceLater(first).mapErr(unlisted).safeUnwrap();
          return ok(a + (yield* (await fetchPrice(second)).safeUnwrap()));
        }),
      () =>
        For(resultAsync, async function* () {
          const a = yield* priceLater(first).mapErr(unlisted).safeUnwrap();
          return a + (yield* (await fetchPrice(second)).safeUnwrap());
        }),
    ));

  test("helper generators, one inside the other", () => {
    function* listed() {
      return yield* price(first).mapErr(unlisted);
    }
    async function* both(log) {
      const a = yield* listed();
      log.push(a);
      return a + (yield* priceLater(second));
    }
    return same(
      (log) =>
        safeTry(async function* () {
          return ok(yield* both(log));
        }),
      (log) =>
        For(resultAsync, async function* () {
          return yield* both(log);
        }),
    );
  });
});

describe.each([
  ["tea", ok(3)],
  ["rum", err("rum")],
])("a body that only returns the result for %s", (item, expected) => {
  test("at once", () =>
    expectSame(
      // oxlint-disable-next-line require-yield
      () =>
        safeTry(function* () {
          return price(item);
        }),
      () =>
        For(result, function* () {
          return yield* price(item);
        }),
      [],
      expected,
    ));

  test("after an await", () =>
    expectSame(
      // oxlint-disable-next-line require-yield
      () =>
        safeTry(async function* () {
          return await priceLater(item);
        }),
      () =>
        For(resultAsync, async function* () {
          return yield* await priceLater(item);
        }),
      [],
      expected,
    ));
});

describe("finally", () => {
  test.for([ok(1), err("work")])("runs once after %o, which comes out as it is", (work) => {
    for (const bound of [work, work.safeUnwrap()]) {
      const log = [];
      const given = For(result, function* () {
        try {
          return yield* bound;
        } finally {
          log.push("finally");
        }
      });
      expect([given, log]).toStrictEqual([work, ["finally"]]);
      if (work.isErr() && bound === work) expect(given).toBe(work);
    }
  });

  test.for([
    [() => okAsync(1), ok(1)],
    [() => err("work"), err("work")],
    [() => errAsync("work"), err("work")],
    [() => errAsync("work").safeUnwrap(), err("work")],
  ])("is waited for (%#)", async ([work, expected]) => {
    const log = [];
    const given = await For(resultAsync, async function* () {
      try {
        return yield* work();
      } finally {
        log.push(await tick("finally"));
      }
    });
    expect([given, log]).toStrictEqual([expected, ["finally"]]);
  });

  test.for([
    [ok(0), err("work"), ["inner", "cleaned", "outer"]],
    [err("cleanup"), err("cleanup"), ["inner", "outer"]],
  ])(
    "runs from the inside out, where the inner one binds %o",
    async ([cleanup, expected, order]) => {
      const [now, later] = [[], []];
      const sync = For(result, function* () {
        try {
          try {
            yield* err("work");
          } finally {
            now.push("inner");
            yield* cleanup;
            now.push("cleaned");
          }
        } finally {
          now.push("outer");
        }
      });
      const waited = await For(resultAsync, async function* () {
        try {
          try {
            yield* errAsync("work");
          } finally {
            later.push("inner");
            yield* new ResultAsync(tick(cleanup));
            later.push("cleaned");
          }
        } finally {
          later.push("outer");
        }
      });
      expect([sync, now, waited, later]).toStrictEqual([expected, order, expected, order]);
    },
  );
});

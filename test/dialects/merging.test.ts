// A type that merges equal values must never merge those that forcomp passes through it.
import { inspect, isDeepStrictEqual } from "node:util";
import { defineDialect, For, guard } from "forcomp";
import { describe, expect, test } from "vitest";
import { distributionBy } from "../property/user-types.ts";

const met: unknown[] = [];
const firstEqual = (value) =>
  met.find((each) => isDeepStrictEqual(each, value)) ?? (met.push(value), value);
const fields = (value) =>
  typeof value === "object"
    ? `{${Object.values(value).map(fields)}}`
    : typeof value === "function"
      ? "f"
      : value;

describe.each(
  Object.entries({
    JSON: JSON.stringify,
    "a string": String,
    identity: (value) => value,
    "deep equality": firstEqual,
    inspect: inspect,
    "its fields": fields,
  }),
)("a distribution that merges by %s", (_, keyOf) => {
  const { Distribution, dialect } = distributionBy(keyOf);
  const { of } = Distribution;
  const coin = new Distribution([
    [0, 0.5],
    [1, 0.5],
  ]);
  const TWO_COINS = [
    [0, 0.25],
    [1, 0.5],
    [2, 0.25],
  ];
  /** Two flips among `length` steps. */
  const steps = (length) =>
    Array.from({ length }, (_, n) => (n === 0 || n === length - 1 ? coin : of(0)));

  test.each([2, 30, 40, 100, 3000])("a loop of %i", (length) => {
    const all = [
      For(function* ($) {
        let sum = 0;
        for (const step of steps(length)) sum += yield* $(step);
        return sum;
      }, of),
      For(function* ($) {
        let sum = 0;
        for (const step of steps(length)) sum += yield* $(step);
        return yield* $(of(sum));
      }, of),
      For(dialect, function* ($) {
        let sum = 0;
        for (const step of steps(length)) sum += yield* $(step);
        return sum;
      }),
    ];
    for (const { outcomes } of all) expect(outcomes).toEqual(TWO_COINS);
  });

  test("a short loop passes nothing else than the user's values", () => {
    const seen = new Set();
    For(
      function* ($) {
        let sum = 0;
        for (const step of steps(2)) sum += yield* $(step);
        return sum;
      },
      (value) => (seen.add(value), of(value)),
    );
    expect(seen).toEqual(new Set([true, 0, 1, 2]));
  });

  test("try, catch and finally", () => {
    const { outcomes } = For(dialect, function* ($) {
      let sum = 0;
      try {
        sum += yield* $(coin);
        try {
          throw yield* $(coin);
        } catch (error) {
          sum += error;
        }
      } finally {
        yield* $(of(0));
      }
      return sum;
    });
    expect(outcomes).toEqual(TWO_COINS);
  });

  test("guards, with values that only the body has seen", () => {
    const afterConstant = For(function* ($) {
      const first = yield* $(coin);
      const read = () => first;
      guard(read() < 2);
      return read() + (yield* $(coin));
    });
    const afterAssignment = For(function* ($) {
      let sum = yield* $(coin);
      sum *= 1;
      guard(sum < 2);
      return sum + (yield* $(coin));
    });
    expect([afterConstant.outcomes, afterAssignment.outcomes]).toEqual([TWO_COINS, TWO_COINS]);
  });

  test("a guard's filter does not show it the body's constants", () => {
    const { outcomes } = For(function* ($) {
      const first = yield* $(coin);
      const [big, bare] = [BigInt(first), Object.create(null)];
      guard(big < 2n && bare);
      return Number(big) + (yield* $(coin));
    });
    expect(outcomes).toEqual(TWO_COINS);
  });

  test("groups", () => {
    const validating = defineDialect({ ...dialect, fail: () => dialect.empty(), orElse: (m) => m });
    const all = [
      For(function* ($) {
        return (yield* $.all([coin, of(0), coin])).join("");
      }),
      For(dialect, function* ($) {
        return (yield* $.all(steps(3), (step) => step)).join("");
      }),
      For(validating, function* ($) {
        return (yield* $.validate(steps(3))).join("");
      }),
    ];
    const expected = ["000", "001", "100", "101"].map((value) => [value, 0.25]);
    for (const { outcomes } of all) expect(outcomes).toEqual(expected);
  });
});

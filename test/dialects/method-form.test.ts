import { For, guard } from "forcomp";
import { List, Range, Set } from "immutable";
import monet from "monet";
import { describe, expect, test } from "vitest";

describe("immutable", () => {
  test("a List takes binds and guards", () => {
    const pairs = For(function* ($) {
      const a = yield* $(List([1, 2, 3]));
      const b = yield* $(List([1, 2, 3]));
      const sum = a + b;
      guard(sum === 4);
      return [a, b];
    });
    expect(pairs).toEqual(
      List([
        [1, 3],
        [2, 2],
        [3, 1],
      ]),
    );
  });

  test("a List takes a loop, with List.of as its unit", () => {
    const sums = For(function* ($) {
      let sum = 0;
      for (const unit of [1, 10]) sum += yield* $(List([unit, 2 * unit]));
      return sum;
    }, List.of);
    expect(sums).toEqual(List([11, 21, 12, 22]));
  });

  test("a Set keeps each result once", () => {
    const sums = For(function* ($) {
      return (yield* $(Set([0, 1]))) + (yield* $(Set([0, 1])));
    });
    expect(sums.equals(Set([0, 1, 2]))).toBe(true);
  });

  test("an endless Range stays lazy", () => {
    const squares = For(function* ($) {
      const n = yield* $(Range(1, Infinity));
      guard(n % 2 === 1);
      return n * n;
    });
    expect(squares.take(3).toArray()).toEqual([1, 9, 25]);
  });
});

describe("monet", () => {
  const { Either, IO, Maybe } = monet;

  test("a Maybe takes binds and guards", () => {
    const ratio = (a, b) =>
      For(function* ($) {
        const top = yield* $(Maybe.fromNull(a));
        const bottom = yield* $(Maybe.fromNull(b));
        guard(bottom !== 0);
        return top / bottom;
      }).orNull();
    expect([ratio(6, 3), ratio(6, 0), ratio(null, 3)]).toEqual([2, null, null]);
  });

  test("a Maybe, which refuses to hold undefined, takes branches and loops", () => {
    const total = For(function* ($) {
      let sum = 0;
      for (const n of [1, 2, 3]) if (n !== 2) sum += yield* $(Maybe.Just(n));
      return sum;
    }, Maybe.of);
    expect(total.just()).toBe(4);
  });

  test("an Either stops at the first Left, and cannot take a guard", () => {
    const stopped = For(function* ($) {
      return (
        (yield* $(Either.Right(1))) + (yield* $(Either.Left("a"))) + (yield* $(Either.Left("b")))
      );
    });
    expect(stopped.left()).toBe("a");
    const guarded = () =>
      For(function* ($) {
        const n = yield* $(Either.Right(1));
        guard(n > 0);
        return n;
      });
    expect(guarded).toThrow("guard needs a withFilter or filter method");
  });

  test("an IO runs twice, each time from the same variables", () => {
    let clock = 0;
    const tick = IO(() => ++clock);
    const ticks = For(function* ($) {
      let text = "";
      text += yield* $(tick);
      text += yield* $(tick);
      return text;
    });
    expect([clock, ticks.run(), ticks.run()]).toEqual([0, "12", "34"]);
  });
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { gives, outcome, type Subject } from "./subject.js";

export function laws(subject: Subject) {
  const { dialect: d, stop, many } = subject;
  const number = fc.integer({ min: -5, max: 5 });
  /** Functions from a number to a value of the type. */
  const arrow = fc.oneof(
    number.map((k) => (n) => d.of(n * 3 + k)),
    ...(stop ? [number.map((k) => (n) => (n > k ? stop() : d.of(n - k)))] : []),
    ...(many
      ? [fc.array(number, { maxLength: 3 }).map((ks) => (n) => many(ks.map((k) => n + k)))]
      : []),
  );

  const law = (name, sides) =>
    test(name, () =>
      fc.assert(
        fc.asyncProperty(number, arrow, arrow, arrow, async (n, f, g, h) => {
          const [left, right] = sides({ n, m: () => h(n), f, g });
          const expected = await outcome(subject, right);
          expect(expected).not.toHaveProperty("thrown");
          expect(await outcome(subject, left)).toEqual(expected);
        }),
        { seed: 1, numRuns: 40 },
      ),
    );

  test("of gives its value", async () => {
    expect(await outcome(subject, () => d.of(7))).toEqual(gives(7));
    expect(await outcome(subject, () => d.of([[7]]))).toEqual(gives([[7]]));
  });
  law("left identity", ({ n, f }) => [() => d.flatMap(d.of(n), f), () => f(n)]);
  law("right identity", ({ m }) => [() => d.flatMap(m(), (n) => d.of(n)), m]);
  law("associativity", ({ m, f, g }) => [
    () => d.flatMap(d.flatMap(m(), f), g),
    () => d.flatMap(m(), (n) => d.flatMap(f(n), g)),
  ]);
  law("map is flatMap and of", ({ m }) => [
    () => d.map(m(), (n) => [n]),
    () => d.flatMap(m(), (n) => d.of([n])),
  ]);
  law("defer changes no result", ({ m }) => [() => d.defer(m), m]);
  if (d.empty) {
    law("empty skips what follows", ({ f }) => [() => d.flatMap(d.empty(), f), stop]);
  }
  if (d.tryCatch) {
    law("tryCatch changes nothing without a throw", ({ m, f }) => [
      () => d.tryCatch(m, () => f(0)),
      m,
    ]);
  }
  if (d.tryFinally) {
    law("tryFinally keeps the result", ({ m }) => [() => d.tryFinally(m, () => d.of("clean")), m]);
  }
}

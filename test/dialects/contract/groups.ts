import { For } from "forcomp";
import { expect, test } from "vitest";
import { boom, gives, outcome, raise, type Subject, throws } from "./subject.js";

export function groups(subject: Subject) {
  const { dialect: d, stop, many } = subject;
  const run = (make) => outcome(subject, make);
  const all = (steps) =>
    For(d, function* ($) {
      return { got: yield* $.all(steps) };
    });
  const traverse = (items, make) =>
    For(d, function* ($) {
      return { got: yield* $.all(items, make) };
    });

  test("gives the values in the shape of the steps, even where there are none", async () => {
    expect(await run(() => all([d.of(1), d.of(2), d.of(3)]))).toEqual(gives({ got: [1, 2, 3] }));
    expect(await run(() => all({ a: d.of(1), b: d.of(2) }))).toEqual(
      gives({ got: { a: 1, b: 2 } }),
    );
    expect(await run(() => all([]))).toEqual(gives({ got: [] }));
    expect(await run(() => all({}))).toEqual(gives({ got: {} }));
  });

  test("makes a step of each item of an iterable", async () => {
    const made = await run(() => traverse(new Set("ab").values(), (key, n) => d.of(key + n)));
    expect(made).toEqual(gives({ got: ["a0", "b1"] }));
  });

  test("takes another group for a step", async () => {
    const nested = () =>
      For(d, function* ($) {
        return { got: yield* $.all({ a: $.all([1, 2], (n) => $.all([d.of(n)])), b: d.of(3) }) };
      });
    expect(await run(nested)).toEqual(gives({ got: { a: [[1], [2]], b: 3 } }));
  });

  test("passes on what `make` throws", async () => {
    const make = (n) => (n === 2 ? raise(boom) : d.of(n));
    expect(await run(() => traverse([1, 2, 3], make))).toEqual(throws(boom));
  });

  test("needs no deep stack", async () => {
    const items = Array.from({ length: 6_000 }, (_, n) => n);
    const { values } = await run(() => traverse(items, (n) => d.of(n)));
    expect(values[0].got.join()).toBe(items.join());
  });

  if (stop) {
    test("stops where a step does", async () => {
      expect(await run(() => all([d.of(1), stop(), d.of(3)]))).toEqual(gives());
    });
  }

  if (many) {
    test("gives the product, in order", async () => {
      const { values } = await run(() => all([many([1, 2]), many([3]), many([4, 5])]));
      expect(values.map(({ got }) => got.join(""))).toEqual(["134", "135", "234", "235"]);
    });
  }

  if (subject.lazy) {
    test.for([[[]], [[1, 2]]])("gives each run a result of its own for %j", async ([items]) => {
      let calls = 0;
      const m = traverse(items, (n) => (calls++, d.of(n)));
      expect(calls).toBe(0);
      (await run(() => m)).values[0].got.push("changed");
      expect(await run(() => m)).toEqual(gives({ got: items }));
      expect(calls).toBe(2 * items.length);
    });
  }
}

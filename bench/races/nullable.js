import { For } from "forcomp";
import { nullable } from "forcomp/dialects";

const table = new Map(Array.from({ length: 1000 }, (_, n) => [n, n + 1]));
const step = (n) => table.get(n);
const shared = { consume: (value) => value ?? -1, targets: { ifs: 1.25 } };

const five = {
  forcomp: (n) =>
    For(nullable, function* ($) {
      const a = yield* $(step(n));
      const b = yield* $(step(a));
      const c = yield* $(step(b));
      const d = yield* $(step(c));
      const e = yield* $(step(d));
      return a + b + c + d + e;
    }),
  ifs(n) {
    const a = step(n);
    if (a == null) return undefined;
    const b = step(a);
    if (b == null) return undefined;
    const c = step(b);
    if (c == null) return undefined;
    const d = step(c);
    if (d == null) return undefined;
    const e = step(d);
    if (e == null) return undefined;
    return a + b + c + d + e;
  },
};

export const races = {
  "nullable, five binds": { ...shared, contenders: five, inputs: [1, 2, 3, 4] },
  "nullable, early failure": { ...shared, contenders: five, inputs: [-1, -2, -3, -4] },
  "nullable, a loop of 1,000": {
    ...shared,
    inputs: [[...table.keys()]],
    contenders: {
      forcomp: (ns) =>
        For(nullable, function* ($) {
          let sum = 0;
          for (const n of ns) sum += yield* $(step(n));
          return sum;
        }),
      ifs(ns) {
        let sum = 0;
        for (const n of ns) {
          const value = step(n);
          if (value == null) return undefined;
          sum += value;
        }
        return sum;
      },
    },
  },
};

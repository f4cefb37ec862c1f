import { For } from "forcomp";
import { promise } from "forcomp/dialects";

const step = (n) => Promise.resolve(n + 1);
const open = { count: 0 };
const shared = { isAsync: true, consume: (value) => value, targets: { "async/await": 1.1 } };

async function five(n) {
  const a = await step(n);
  const b = await step(a);
  const c = await step(b);
  const d = await step(c);
  const e = await step(d);
  return a + b + c + d + e;
}

export const races = {
  "promise, five binds": {
    ...shared,
    inputs: [1, 2, 3, 4],
    contenders: {
      forcomp: (n) =>
        For(promise, function* ($) {
          const a = yield* $(step(n));
          const b = yield* $(step(a));
          const c = yield* $(step(b));
          const d = yield* $(step(c));
          const e = yield* $(step(d));
          return a + b + c + d + e;
        }),
      "async/await": five,
    },
  },
  "promise, an async body": {
    ...shared,
    inputs: [1, 2, 3, 4],
    contenders: {
      forcomp: (n) =>
        For(promise, async function* ($) {
          const a = yield* $(step(n));
          const b = await step(a);
          const c = yield* $(step(b));
          const d = await step(c);
          const e = yield* $(step(d));
          return a + b + c + d + e;
        }),
      "async/await": five,
    },
  },
  "promise, a loop of 20": {
    ...shared,
    inputs: [Array.from({ length: 20 }, (_, n) => n)],
    contenders: {
      forcomp: (ns) =>
        For(promise, function* ($) {
          let sum = 0;
          for (const n of ns) sum += yield* $(step(n));
          return sum;
        }),
      async "async/await"(ns) {
        let sum = 0;
        for (const n of ns) sum += await step(n);
        return sum;
      },
    },
  },
  "promise, try…finally": {
    ...shared,
    inputs: [1, 2, 3, 4],
    contenders: {
      forcomp: (n) =>
        For(promise, function* ($) {
          open.count++;
          try {
            const a = yield* $(step(n));
            return a + (yield* $(step(a)));
          } finally {
            open.count--;
          }
        }),
      async "async/await"(n) {
        open.count++;
        try {
          const a = await step(n);
          return a + (await step(a));
        } finally {
          open.count--;
        }
      },
    },
  },
};

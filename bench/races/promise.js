import { For } from "forcomp";
import { promise } from "forcomp/dialects";

const step = (n) => Promise.resolve(n + 1);

export const races = {
  "promise, five binds": {
    isAsync: true,
    inputs: [1, 2, 3, 4],
    consume: (value) => value,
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
      async "async/await"(n) {
        const a = await step(n);
        const b = await step(a);
        const c = await step(b);
        const d = await step(c);
        const e = await step(d);
        return a + b + c + d + e;
      },
    },
  },
};

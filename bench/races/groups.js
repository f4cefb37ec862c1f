import { Effect } from "effect";
import { For } from "forcomp";
import { promise } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import pMap from "p-map";

const load = (n) => Promise.resolve(n + 1);
const step = (n) => Effect.sync(() => n + 1);
const waiting = { isAsync: true, consume: (value) => value };

async function withPromiseAll(n) {
  const [a, b, c] = await Promise.all([load(n), load(n + 1), load(n + 2)]);
  return a + b + c;
}

export const races = {
  "promise, a group of three": {
    ...waiting,
    inputs: [1, 2, 3, 4],
    targets: { "Promise.all": 1.25 },
    contenders: {
      forcomp: (n) =>
        For(promise, function* ($) {
          const [a, b, c] = yield* $.all([load(n), load(n + 1), load(n + 2)]);
          return a + b + c;
        }),
      "Promise.all": withPromiseAll,
    },
  },
  "promise, a group of three keys": {
    ...waiting,
    inputs: [1, 2, 3, 4],
    targets: { "Promise.all": 1.25 },
    contenders: {
      forcomp: (n) =>
        For(promise, function* ($) {
          const { a, b, c } = yield* $.all({ a: load(n), b: load(n + 1), c: load(n + 2) });
          return a + b + c;
        }),
      "Promise.all": withPromiseAll,
    },
  },
  "promise, a group of 1,000, 8 at a time": {
    isAsync: true,
    consume: (values) => values.length + values[999],
    inputs: [Array.from({ length: 1000 }, (_, n) => n)],
    targets: { "p-map": 1 },
    contenders: {
      forcomp: (items) =>
        For(promise, function* ($) {
          return yield* $.all(items, load, { concurrency: 8 });
        }),
      "p-map": (items) => pMap(items, load, { concurrency: 8 }),
    },
  },
  "effect, a group of three": {
    inputs: [1, 2, 3, 4],
    consume: (program) => Effect.runSync(program),
    targets: { "Effect.all": 1.1 },
    contenders: {
      forcomp: (n) =>
        For(effect, function* ($) {
          const [a, b, c] = yield* $.all([step(n), step(n + 1), step(n + 2)]);
          return a + b + c;
        }),
      // Effect's quickest way to write a body.
      "Effect.all": Effect.fnUntraced(function* (n) {
        const steps = [step(n), step(n + 1), step(n + 2)];
        const [a, b, c] = yield* Effect.all(steps, { concurrency: "unbounded" });
        return a + b + c;
      }),
    },
  },
};

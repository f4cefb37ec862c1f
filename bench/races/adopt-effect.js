import { Effect } from "effect";

// Effect's generators step over a `succeed` without going back to the fiber, so half are of each kind.
const step = (n) => (n % 2 === 0 ? Effect.succeed(n + 1) : Effect.sync(() => n + 1));
const consume = (program) => Effect.runSync(program);
const inputs = [1, 2, 3, 4];
const open = { count: 0 };

const fiveBinds = (n) =>
  Effect.gen(function* () {
    const a = yield* step(n);
    const b = yield* step(a);
    const c = yield* step(b);
    const d = yield* step(c);
    const e = yield* step(d);
    return a + b + c + d + e;
  });
const builtOnce = fiveBinds(1);

export const works = {
  "adopted Effect.gen, five binds": { inputs, consume, target: 1 / 2.5, run: fiveBinds },
  "adopted Effect.gen, built once and run again": { inputs, consume, run: () => builtOnce },
  "adopted Effect.fnUntraced, five binds": {
    inputs,
    consume,
    target: 0.9,
    run: Effect.fnUntraced(function* (n) {
      const a = yield* step(n);
      const b = yield* step(a);
      const c = yield* step(b);
      const d = yield* step(c);
      const e = yield* step(d);
      return a + b + c + d + e;
    }),
  },
  "adopted Effect.fnUntraced, a loop of 20": {
    inputs: [Array.from({ length: 20 }, (_, n) => n)],
    consume,
    run: Effect.fnUntraced(function* (ns) {
      let sum = 0;
      for (const n of ns) sum += yield* step(n);
      return sum;
    }),
  },
  "adopted Effect.fnUntraced, one bind": {
    inputs,
    consume,
    run: Effect.fnUntraced(function* (n) {
      return n + (yield* step(n));
    }),
  },
  "adopted Effect.gen, try…finally": {
    inputs,
    consume,
    run: (n) =>
      Effect.gen(function* () {
        open.count++;
        try {
          const a = yield* step(n);
          return a + (yield* step(a));
        } finally {
          open.count--;
        }
      }),
  },
};

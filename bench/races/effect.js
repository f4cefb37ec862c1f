import { Effect } from "effect";
import { For } from "forcomp";
import { effect } from "forcomp/effect";

// Effect's generators step over a `succeed` without going back to the fiber, so half are of each kind.
const step = (n) => (n % 2 === 0 ? Effect.succeed(n + 1) : Effect.sync(() => n + 1));
const open = { count: 0 };

const builders = {
  forcomp: (n) =>
    For(effect, function* () {
      const a = yield* step(n);
      const b = yield* step(a);
      const c = yield* step(b);
      const d = yield* step(c);
      const e = yield* step(d);
      return a + b + c + d + e;
    }),
  "Effect.fnUntraced": Effect.fnUntraced(function* (n) {
    const a = yield* step(n);
    const b = yield* step(a);
    const c = yield* step(b);
    const d = yield* step(c);
    const e = yield* step(d);
    return a + b + c + d + e;
  }),
  "Effect.gen": (n) =>
    Effect.gen(function* () {
      const a = yield* step(n);
      const b = yield* step(a);
      const c = yield* step(b);
      const d = yield* step(c);
      const e = yield* step(d);
      return a + b + c + d + e;
    }),
  "the chain": (n) =>
    Effect.flatMap(step(n), (a) =>
      Effect.flatMap(step(a), (b) =>
        Effect.flatMap(step(b), (c) =>
          Effect.flatMap(step(c), (d) => Effect.map(step(d), (e) => a + b + c + d + e)),
        ),
      ),
    ),
};

const consume = (program) => Effect.runSync(program);
const prebuilt = ["forcomp", "Effect.gen", "the chain"].map((name) => {
  const program = builders[name](1);
  return [name, () => program];
});

export const races = {
  "effect, five binds": {
    contenders: builders,
    inputs: [1, 2, 3, 4],
    consume,
    targets: { "Effect.fnUntraced": 0.9, "Effect.gen": 1 / 2.5 },
  },
  "effect, a loop of 20": {
    inputs: [Array.from({ length: 20 }, (_, n) => n)],
    consume,
    targets: { "Effect.fnUntraced": 0.8 },
    contenders: {
      forcomp: (ns) =>
        For(effect, function* () {
          let sum = 0;
          for (const n of ns) sum += yield* step(n);
          return sum;
        }),
      "Effect.fnUntraced": Effect.fnUntraced(function* (ns) {
        let sum = 0;
        for (const n of ns) sum += yield* step(n);
        return sum;
      }),
      "Effect.gen": (ns) =>
        Effect.gen(function* () {
          let sum = 0;
          for (const n of ns) sum += yield* step(n);
          return sum;
        }),
    },
  },
  "effect, try…finally": {
    inputs: [1, 2, 3, 4],
    consume,
    targets: { "Effect.fnUntraced": 1.6 },
    contenders: {
      forcomp: (n) =>
        For(effect, function* () {
          open.count++;
          try {
            const a = yield* step(n);
            return a + (yield* step(a));
          } finally {
            open.count--;
          }
        }),
      "Effect.fnUntraced": Effect.fnUntraced(function* (n) {
        open.count++;
        try {
          const a = yield* step(n);
          return a + (yield* step(a));
        } finally {
          open.count--;
        }
      }),
      "fnUntraced with ensuring": Effect.fnUntraced(
        function* (n) {
          open.count++;
          const a = yield* step(n);
          return a + (yield* step(a));
        },
        Effect.ensuring(Effect.sync(() => open.count--)),
      ),
      "Effect.gen": (n) =>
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
  },
  "effect, built once and run again": {
    contenders: Object.fromEntries(prebuilt),
    inputs: [1],
    consume,
  },
};

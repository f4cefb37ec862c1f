import { Effect } from "effect";
import { For } from "forcomp";
import { effect } from "forcomp/effect";

const step = (n) => Effect.sync(() => n + 1);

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
const prebuilt = Object.entries(builders).map(([name, build]) => {
  const program = build(1);
  return [name, () => program];
});

export const races = {
  "effect, five steps": {
    contenders: builders,
    inputs: [1, 2, 3, 4],
    consume,
    targets: { "Effect.gen": 1 / 2.5 },
  },
  "effect, built once and run again": {
    contenders: Object.fromEntries(prebuilt),
    inputs: [1],
    consume,
  },
};

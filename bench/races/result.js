import { For } from "forcomp";
import { result } from "forcomp/neverthrow";
import { err, ok, safeTry } from "neverthrow";

const step = (n) => (n < 0 ? err(n) : ok(n + 1));
const consume = (m) => (m.isOk() ? m.value : m.error);

const five = {
  forcomp: (n) =>
    For(result, function* () {
      const a = yield* step(n);
      const b = yield* step(a);
      const c = yield* step(b);
      const d = yield* step(c);
      const e = yield* step(d);
      return a + b + c + d + e;
    }),
  ifs(n) {
    const a = step(n);
    if (a.isErr()) return a;
    const b = step(a.value);
    if (b.isErr()) return b;
    const c = step(b.value);
    if (c.isErr()) return c;
    const d = step(c.value);
    if (d.isErr()) return d;
    const e = step(d.value);
    if (e.isErr()) return e;
    return ok(a.value + b.value + c.value + d.value + e.value);
  },
  safeTry: (n) =>
    safeTry(function* () {
      const a = yield* step(n);
      const b = yield* step(a);
      const c = yield* step(b);
      const d = yield* step(c);
      const e = yield* step(d);
      return ok(a + b + c + d + e);
    }),
};

const targets = { ifs: 1.25, safeTry: 1 / 50 };

export const races = {
  "result, five binds": { contenders: five, inputs: [1, 2, 3, 4], consume, targets },
  "result, early failure": { contenders: five, inputs: [-1, -2, -3, -4], consume, targets },
  "result, a loop of 1,000": {
    inputs: [Array.from({ length: 1000 }, (_, n) => n)],
    consume,
    targets,
    contenders: {
      forcomp: (ns) =>
        For(result, function* () {
          let sum = 0;
          for (const n of ns) sum += yield* step(n);
          return sum;
        }),
      ifs(ns) {
        let sum = 0;
        for (const n of ns) {
          const m = step(n);
          if (m.isErr()) return m;
          sum += m.value;
        }
        return ok(sum);
      },
      safeTry: (ns) =>
        safeTry(function* () {
          let sum = 0;
          for (const n of ns) sum += yield* step(n);
          return ok(sum);
        }),
    },
  },
};

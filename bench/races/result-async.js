import { For } from "forcomp";
import { resultAsync } from "forcomp/neverthrow";
import { errAsync, ok, okAsync, ResultAsync, safeTry } from "neverthrow";

const step = (n) => (n < 0 ? errAsync(n) : okAsync(n + 1));

async function total(ns) {
  let sum = 0;
  for (const n of ns) {
    const m = await step(n);
    if (m.isErr()) return m;
    sum += m.value;
  }
  return ok(sum);
}

const load = async (n) => n + 1;
const consume = (m) => (m.isOk() ? m.value : m.error);

async function five(n) {
  const a = await step(n);
  if (a.isErr()) return a;
  const b = await step(a.value);
  if (b.isErr()) return b;
  const c = await load(b.value);
  const d = await step(c);
  if (d.isErr()) return d;
  const e = await step(d.value);
  if (e.isErr()) return e;
  return ok(a.value + b.value + c + d.value + e.value);
}

export const races = {
  "resultAsync, an async body": {
    isAsync: true,
    inputs: [1, 2, 3, 4],
    consume,
    targets: { "async/await with ifs": 1.1, safeTry: 1 / 5 },
    contenders: {
      forcomp: (n) =>
        For(resultAsync, async function* () {
          const a = yield* step(n);
          const b = yield* step(a);
          const c = await load(b);
          const d = yield* step(c);
          const e = yield* step(d);
          return a + b + c + d + e;
        }),
      "async/await with ifs": (n) => new ResultAsync(five(n)),
      safeTry: (n) =>
        safeTry(async function* () {
          const a = yield* step(n);
          const b = yield* step(a);
          const c = await load(b);
          const d = yield* step(c);
          const e = yield* step(d);
          return ok(a + b + c + d + e);
        }),
    },
  },
  "resultAsync, a loop of 20": {
    isAsync: true,
    inputs: [Array.from({ length: 20 }, (_, n) => n)],
    consume,
    targets: { "async/await with ifs": 1.1 },
    contenders: {
      forcomp: (ns) =>
        For(resultAsync, function* ($) {
          let sum = 0;
          for (const n of ns) sum += yield* $(step(n));
          return sum;
        }),
      "async/await with ifs": (ns) => new ResultAsync(total(ns)),
    },
  },
};

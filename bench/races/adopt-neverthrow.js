import { err, errAsync, ok, okAsync, safeTry } from "neverthrow";

const step = (n) => (n < 0 ? err(n) : ok(n + 1));
const later = (n) => (n < 0 ? errAsync(n) : okAsync(n + 1));
const consume = (m) => (m.isOk() ? m.value : m.error);
const twenty = Array.from({ length: 20 }, (_, n) => n);

export const works = {
  "adopted safeTry, five binds": {
    inputs: [1, 2, 3, 4],
    consume,
    target: 1 / 50,
    run: (n) =>
      safeTry(function* () {
        const a = yield* step(n);
        const b = yield* step(a);
        const c = yield* step(b);
        const d = yield* step(c);
        const e = yield* step(d);
        return ok(a + b + c + d + e);
      }),
  },
  "adopted safeTry, a loop of 20": {
    inputs: [twenty],
    consume,
    run: (ns) =>
      safeTry(function* () {
        let sum = 0;
        for (const n of ns) sum += yield* step(n);
        return ok(sum);
      }),
  },
  "adopted async safeTry, five binds": {
    isAsync: true,
    inputs: [1, 2, 3, 4],
    consume,
    target: 1 / 5,
    run: (n) =>
      safeTry(async function* () {
        const a = yield* later(n);
        const b = yield* later(a);
        const c = yield* later(b);
        const d = yield* later(c);
        const e = yield* later(d);
        return ok(a + b + c + d + e);
      }),
  },
};

import { For } from "forcomp";
import { resultAsync } from "forcomp/neverthrow";
import { errAsync, ok, okAsync, ResultAsync } from "neverthrow";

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

export const races = {
  "resultAsync, a loop of 20": {
    isAsync: true,
    inputs: [Array.from({ length: 20 }, (_, n) => n)],
    consume: (m) => (m.isOk() ? m.value : m.error),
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

import { For, guard } from "forcomp";
import { asyncIterable } from "forcomp/dialects";

const page = Array.from({ length: 20 }, (_, id) => ({ id, active: id % 4 > 0 }));
const enrich = async (item) => item.id + 1;

async function* pages(count) {
  for (let n = 0; n < count; n++) yield page;
}

const summed = (make) => async (count) => {
  let sum = 0;
  for await (const value of make(count)) sum += value;
  return sum;
};

export const races = {
  "asyncIterable, 10 pages of 20": {
    isAsync: true,
    inputs: [10],
    consume: (sum) => sum,
    targets: { "an async generator": 1.25 },
    contenders: {
      forcomp: summed((count) =>
        For(asyncIterable, async function* ($) {
          const items = yield* $(pages(count));
          const item = yield* $(items);
          guard(item.active);
          return await enrich(item);
        }),
      ),
      "an async generator": summed(async function* (count) {
        for await (const items of pages(count)) {
          // `yield` awaits its operand, so this is the quickest spelling.
          for (const item of items) if (item.active) yield enrich(item);
        }
      }),
    },
  },
};

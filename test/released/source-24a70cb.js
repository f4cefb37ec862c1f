// What the release 24a70cb compiled to emitted-24a70cb.js, with the option `adopt` on. Between them,
// these bodies call every export of its forcomp/runtime. Neither file ever changes.
import { Effect } from "effect";
import { For, guard } from "forcomp";
import { array, asyncIterable, iterable } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import { err, errAsync, ok, okAsync, safeTry } from "neverthrow";

const call = (closures) => [...closures].map((closure) => closure());

function* rows(log) {
  try {
    yield* [1, 2, 3];
  } finally {
    log.push("closed");
  }
}

async function collect(source) {
  const all = [];
  for await (const each of source) all.push(each);
  return all;
}

export const programs = {
  methodLoops: (log) =>
    For(function* ($) {
      let sum = 0;
      for (const row of rows(log)) {
        if (row === 3) break;
        sum += yield* $([row]);
      }
      for (const key in { a: 1, bc: 2 }) sum += yield* $([key.length, 10 * key.length]);
      while (sum % 2 === 0) sum += yield* $([1]);
      guard(sum < 30);
      return sum;
    }, Array.of),
  longMethodLoop: () =>
    For(function* ($) {
      let sum = 0;
      for (let i = 0; i < 50_000; i++) sum += yield* $([1]);
      return sum;
    }, Array.of),
  filter: () =>
    For(function* ($) {
      const a = yield* $([1, 2, 3]);
      guard(a !== 2);
      return a;
    }),
  gates: () =>
    For(function* ($) {
      let a = yield* $([1, 2, 3]);
      guard(a > 1);
      a *= 2;
      guard(a < 6);
      return a;
    }),
  closures: () =>
    For(function* ($) {
      let label = "row ";
      const show = () => label;
      const make = () => () => label + mark;
      label += yield* $([1, 2]);
      const mark = "!";
      return [() => label, () => show(), make()];
    }).map(call),
  gatedClosures: () =>
    call(
      For(function* ($) {
        let n = 0;
        n += yield* $([1, 2, 3]);
        const show = () => n;
        guard(show() !== 2);
        return show;
      }),
    ),
  boundStream: () => [
    ...For(iterable, function* ($) {
      let n = 0;
      const first = yield* $({
        *[Symbol.iterator]() {
          yield n;
          yield n;
        },
      });
      n += 5;
      return [first, n];
    }),
  ],
  operands: () =>
    For(function* ($) {
      const tools = {
        factor: 2,
        tag: function (_, n) {
          return this.factor * n;
        },
      };
      const { a = yield* $([1]), ...others } = { b: 2 };
      const [c = yield* $([3]), ...rest] = [undefined, 4];
      return [{ [String(a)]: yield* $([c]) }, others, rest, tools.tag`${yield* $([5])}`];
    }),
  cleanups: (log, d = array) =>
    For(d, function* ($) {
      using _file = { [Symbol.dispose]: () => log.push("disposed") };
      try {
        const n = yield* $([1, 2, 3]);
        guard(n !== 2);
        if (n === 3) throw "thrown";
        return n;
      } catch (error) {
        return error;
      } finally {
        log.push("cleaned");
      }
    }),
  waits: (log) =>
    collect(
      For(asyncIterable, async function* ($) {
        await using _file = { [Symbol.asyncDispose]: async () => log.push("disposed") };
        let sum = await Promise.resolve(10);
        for await (const row of rows(log)) sum += row;
        return sum + (yield* $([Promise.resolve(1), 2]));
      }),
    ),
  effects: (log) =>
    Effect.runSync(
      For(effect, function* () {
        let sum = 0;
        for (const row of rows(log)) {
          sum += yield* Effect.sync(() => row);
          if (row === 2) break;
        }
        return sum;
      }),
    ),
  adoptedEffects: () => {
    const twice = Effect.fn(function* (n) {
      return 2 * (yield* Effect.succeed(n));
    });
    return Effect.runSync(
      Effect.gen(function* () {
        let sum = 0;
        for (const n of [1, 2]) sum += yield* twice(n);
        return sum;
      }),
    );
  },
  adoptedResults: (log) => [
    safeTry(function* () {
      return ok((yield* ok(1)) + (yield* ok(2).safeUnwrap()));
    }).value,
    safeTry(function* () {
      for (const row of rows(log)) yield* err(row);
      return ok(0);
    }).error,
  ],
  adoptedAsyncResults: async () => [
    await safeTry(async function* () {
      return ok((yield* okAsync(1)) + (yield* ok(Promise.resolve(2))));
    }).unwrapOr(0),
    await safeTry(async function* () {
      return ok(yield* errAsync("failed"));
    }).match(String, String),
  ],
};

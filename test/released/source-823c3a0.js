// What the release 823c3a0 compiled to emitted-823c3a0.js. It also compiled source-24a70cb.js, with
// the option `adopt` on, to emitted-823c3a0-earlier.js. None of these files ever changes.
import { Effect } from "effect";
import { defineDialect, For } from "forcomp";
import { array, eventually, nullable, promise, shortCircuit } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import { result } from "forcomp/neverthrow";
import { err, ok } from "neverthrow";

class IO {
  constructor(run) {
    this.run = run;
  }
  static of(value) {
    return new IO(() => value);
  }
  flatMap(f) {
    return new IO(() => f(this.run()).run());
  }
  map(f) {
    return new IO(() => f(this.run()));
  }
}

class Maybe {
  constructor(...values) {
    this.values = values;
  }
  static of(value) {
    return new this(value);
  }
  flatMap(f) {
    return this.values.length > 0 ? f(this.values[0]) : this;
  }
}

const io = defineDialect({ of: IO.of, flatMap: (m, f) => m.flatMap(f) });
const outcome = shortCircuit({
  of: (value) => ({ value }),
  flatMap: (m, f) => ("value" in m ? f(m.value) : m),
  fail: (error) => ({ error }),
  orElse: (m, handle) => ("value" in m ? m : handle(m.error)),
});

const twice = (m) => [m.run(), m.run()];

function* rows(log) {
  try {
    yield* [1, 2, 3];
  } finally {
    log.push("closed");
  }
}

export const programs = {
  reruns: () =>
    twice(
      For(function* ($) {
        const out = [];
        for (const n of [1, 2]) out.push(yield* $(IO.of(n)));
        return out;
      }, IO.of),
    ),
  dialectReruns: () =>
    twice(
      For(io, function* ($) {
        const out = [];
        for (const n of [1, 2]) out.push(yield* $(IO.of(n)));
        return out;
      }),
    ),
  longLazyLoop: (log) =>
    For(function* ($) {
      let sum = 0;
      for (const row of rows(log)) {
        for (let i = 0; i < 20_000; i++) sum += yield* $(IO.of(row));
        if (row === 2) break;
      }
      return yield* $(IO.of(sum));
    }, IO.of).run(),
  dialectLoop: () =>
    For(io, function* ($) {
      let sum = 0;
      while (sum < 20_000) sum += yield* $(IO.of(3));
      return sum;
    }).run(),
  receivers: () =>
    For(function* ($) {
      const tools = {
        factor: 2,
        times(n) {
          return this.factor * n;
        },
      };
      return tools.times(yield* $([1, 2]));
    }),
  directUnit: (log) =>
    [Maybe.of(2), new Maybe()].map(
      (second) =>
        For.direct(function* ($) {
          try {
            return (yield* $(Maybe.of(1))) + (yield* $(second));
          } finally {
            log.push("cleaned");
          }
        }, Maybe.of).values,
    ),
  directDialect: () =>
    Promise.all(
      [{ value: 2 }, { error: "no" }].map((second) =>
        For.direct(outcome, async function* ($) {
          const first = yield* $(Promise.resolve({ value: 1 }));
          return Promise.resolve(first + (yield* $(second)));
        }),
      ),
    ),
  directGroups: () => [
    For.direct(function* ($) {
      return yield* $.all([Maybe.of(1), Maybe.of(2)]);
    }, Maybe.of).values,
    For.direct(outcome, function* ($) {
      return yield* $.validate({ a: { error: 1 }, b: { value: 2 }, c: { error: 3 } });
    }),
  ],
  methodGroups: () =>
    For(function* ($) {
      return yield* $.all([[1, 2], [3]]);
    }),
  groups: async () => [
    await For(promise, function* ($) {
      return yield* $.all({ a: Promise.resolve(1), b: Promise.resolve(2) });
    }),
    await For(promise, function* ($) {
      return yield* $.all([1, 2, 3], async (n) => 2 * n, { concurrency: 2 });
    }),
    For(result, function* ($) {
      return yield* $.validate([err("a"), ok(1), err("b")]);
    }).error,
  ],
  straightEffect: () =>
    Effect.runSync(
      For(effect, function* () {
        return (yield* Effect.succeed(1)) + (yield* Effect.sync(() => 2));
      }),
    ),
  pausingClosures: (log) =>
    Promise.all(
      For(array, function* ($) {
        let id = 0;
        const resource = { [Symbol.asyncDispose]: async () => log.push(id) };
        function* down(n) {
          if (n > 0) yield* down(n - 1);
          yield id * n;
        }
        async function use() {
          await using _held = resource;
          const seen = [];
          for (const value of down(1)) seen.push(await value);
          for await (const value of down(2)) seen.push(value);
          const [first = await Promise.resolve(0)] = new Set([id]);
          return [...seen, first];
        }
        id = yield* $([1, 2]);
        return use();
      }),
    ),
  nestedInViews: () =>
    Promise.all(
      For(array, function* ($) {
        let id = 0;
        const ids = {
          *[Symbol.iterator]() {
            yield* [id, id];
          },
        };
        id = yield* $([1, 2]);
        return For(eventually(nullable), async function* ($) {
          let sum = 0;
          for (const each of ids) sum += yield* $(await each);
          return sum;
        });
      }),
    ),
};

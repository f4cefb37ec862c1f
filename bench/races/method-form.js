import { For, guard } from "forcomp";

class Option {
  constructor(present, value) {
    this.present = present;
    this.value = value;
  }
  static of(value) {
    return new Option(true, value);
  }
  flatMap(f) {
    return this.present ? f(this.value) : this;
  }
  map(f) {
    return this.present ? new Option(true, f(this.value)) : this;
  }
  withFilter(test) {
    return this.present && !test(this.value) ? none : this;
  }
}
const none = new Option(false, 0);
const step = (n) => (n < 0 ? none : Option.of(n + 1));

/** The least that a run-time generator needs: it knows the type, and a bind is a plain `yield`. */
function drive(body) {
  const steps = body();
  let next = steps.next();
  while (!next.done) {
    if (!next.value.present) return none;
    next = steps.next(next.value.value);
  }
  return Option.of(next.value);
}

/** What a library can do that knows only `flatMap` and `of`, and offers `yield*`. */
function driveByFlatMap(body) {
  const steps = body(function* (m) {
    return yield m;
  });
  const resume = (value) => {
    const next = steps.next(value);
    return next.done ? Option.of(next.value) : next.value.flatMap(resume);
  };
  return resume();
}

const shared = { inputs: [1, 2, 3, 4], consume: (m) => m.value };

export const races = {
  "method form, five binds": {
    ...shared,
    targets: { "the chain": 1.1 },
    contenders: {
      forcomp: (n) =>
        For(function* ($) {
          const a = yield* $(step(n));
          const b = yield* $(step(a));
          const c = yield* $(step(b));
          const d = yield* $(step(c));
          const e = yield* $(step(d));
          return a + b + c + d + e;
        }),
      "the chain": (n) =>
        step(n).flatMap((a) =>
          step(a).flatMap((b) =>
            step(b).flatMap((c) => step(c).flatMap((d) => step(d).map((e) => a + b + c + d + e))),
          ),
        ),
      "a generator driver": (n) =>
        driveByFlatMap(function* ($) {
          const a = yield* $(step(n));
          const b = yield* $(step(a));
          const c = yield* $(step(b));
          const d = yield* $(step(c));
          const e = yield* $(step(d));
          return a + b + c + d + e;
        }),
    },
  },

  "method form, a guard": {
    ...shared,
    targets: { "the chain": 1.1 },
    contenders: {
      forcomp: (n) =>
        For(function* ($) {
          const a = yield* $(step(n));
          guard(a !== 3);
          const b = yield* $(step(a));
          return a + b;
        }),
      "the chain": (n) =>
        step(n)
          .withFilter((a) => a !== 3)
          .flatMap((a) => step(a).map((b) => a + b)),
    },
  },

  "method form, branches": {
    ...shared,
    targets: { "the chain": 1.1 },
    contenders: {
      forcomp: (n) =>
        For(function* ($) {
          const a = yield* $(step(n));
          if (a === 5) return 0;
          const b = a % 2 ? yield* $(step(a)) : yield* $(step(a * 2));
          const c = yield* $(step(b));
          return a + b + c;
        }, Option.of),
      "the chain": (n) =>
        step(n).flatMap((a) => {
          if (a === 5) return Option.of(0);
          return (a % 2 ? step(a) : step(a * 2)).flatMap((b) => step(b).map((c) => a + b + c));
        }),
    },
  },

  "method form, an object before the first bind": {
    ...shared,
    contenders: {
      forcomp: (n) =>
        For(function* ($) {
          const all = [];
          all.push(yield* $(step(n)));
          all.push(yield* $(step(n + 1)));
          return all.length;
        }, Option.of),
      "the chain"(n) {
        const all = [];
        return step(n).flatMap((a) => {
          all.push(a);
          return step(n + 1).map((b) => all.push(b));
        });
      },
    },
  },

  "method form, a recursive generator in a closure": {
    inputs: [200],
    consume: shared.consume,
    targets: { "the chain": 1.5 },
    contenders: {
      forcomp: (depth) =>
        For(function* ($) {
          let sum = 0;
          const total = () => sum;
          function* walk(n) {
            if (n) {
              yield n;
              yield* walk(n - 1);
            }
          }
          sum += yield* $(step(0));
          for (const n of walk(depth)) sum += n;
          return total();
        }),
      "the chain"(depth) {
        function* walk(n) {
          if (n) {
            yield n;
            yield* walk(n - 1);
          }
        }
        return step(0).map((sum) => {
          for (const n of walk(depth)) sum += n;
          return sum;
        });
      },
    },
  },

  "method form, a loop of 20": {
    inputs: [Array.from({ length: 20 }, (_, n) => n)],
    consume: shared.consume,
    targets: { "reduce with flatMap": 2.5 },
    contenders: {
      forcomp: (ns) =>
        For(function* ($) {
          let sum = 0;
          for (const n of ns) sum += yield* $(step(n));
          return sum;
        }, Option.of),
      "reduce with flatMap": (ns) =>
        ns.reduce((m, n) => m.flatMap((sum) => step(n).map((value) => sum + value)), Option.of(0)),
      "recursion by hand"(ns) {
        const from = (at, sum) =>
          at < ns.length
            ? step(ns[at]).flatMap((value) => from(at + 1, sum + value))
            : Option.of(sum);
        return from(0, 0);
      },
    },
  },

  "method form, a loop of 1,000": {
    inputs: [Array.from({ length: 1000 }, (_, n) => n)],
    consume: shared.consume,
    targets: { "a generator driver": 1 / 3 },
    contenders: {
      forcomp: (ns) =>
        For(function* ($) {
          let sum = 0;
          for (const n of ns) sum += yield* $(step(n));
          return sum;
        }, Option.of),
      "a generator driver": (ns) =>
        driveByFlatMap(function* ($) {
          let sum = 0;
          for (const n of ns) sum += yield* $(step(n));
          return sum;
        }),
      "a driver for one type": (ns) =>
        drive(function* () {
          let sum = 0;
          for (const n of ns) sum += yield step(n);
          return sum;
        }),
    },
  },
};

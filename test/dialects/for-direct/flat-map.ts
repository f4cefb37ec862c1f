// `For.direct` through a `flatMap`: on real libraries, and on the types that it must refuse.
import { defineDialect, For, guard } from "forcomp";
import { array, eventually, fantasyLand, nullable, promise, shortCircuit } from "forcomp/dialects";
import { fromMonad } from "forcomp/fp-ts";
import { result } from "forcomp/neverthrow";
import * as E from "fp-ts/lib/Either.js";
import * as FpIO from "fp-ts/lib/IO.js";
import * as Text from "fp-ts/lib/string.js";
import * as W from "fp-ts/lib/Writer.js";
import monet from "monet";
import { err, ok, okAsync } from "neverthrow";
import { Just, Maybe, Nothing } from "purify-ts";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { IO, Option, State, Task } from "../../property/user-types.ts";

const REFUSAL = /cannot bind a type that is lazy, calls back twice or adds to .* Use For\./;

const success = (value) => ({ ok: true, value });
const failure = (error) => ({ ok: false, error });
const outcome = shortCircuit({ of: success, flatMap: (m, f) => (m.ok ? f(m.value) : m) });

/** A type whose values each bring their own `flatMap`. Its unit is lawful, and passes the trial. */
const lawful = (value) => ({ value, log: [], flatMap: (f) => f(value) });
const mixed = defineDialect({ of: lawful, flatMap: (m, f) => m.flatMap(f) });

const sum = (dialect, ...steps) =>
  For.direct(dialect, function* ($) {
    let total = 0;
    for (const step of steps) total += yield* $(step);
    return total;
  });

export const isCompiled = !`${sum}`.includes("yield");

/** For what needs the compiler: a guard, and a unit's receiver. */
const compiledTest = test.runIf(isCompiled);

const sumWith = (of, ...steps) =>
  For.direct(function* ($) {
    let total = 0;
    for (const step of steps) total += yield* $(step);
    return total;
  }, of);

test.each([
  ["shortCircuit", outcome, success, failure("no")],
  ["fromMonad", fromMonad(E.Monad), E.right, E.left("no")],
  ["fantasyLand", fantasyLand(Maybe), Just, Nothing],
  ["monet", fantasyLand(monet.Maybe), monet.Maybe.Just, monet.Maybe.Nothing()],
  ["an alias of result", result, ok, err("no")],
])("it takes %s", (_, dialect, of, stop) => {
  expect(sum(dialect, of(1), of(2))).toEqual(of(3));
  expect(sum(dialect, of(1), stop, of(2))).toEqual(stop);
});

test("a flatMap may look at what its callback gives, and that may be frozen", () => {
  class Checked {
    constructor(readonly state) {
      Object.freeze(this);
    }
    static of = (value) => new Checked({ isOk: true, value });
    isOk() {
      return this.state.isOk;
    }
    flatMap(f) {
      const next = f(this.state.value);
      if (!(next instanceof Checked) || !next.isOk()) throw new Error("no success");
      return next;
    }
  }
  expect(sumWith(Checked.of, Checked.of(1), Checked.of(2))).toEqual(Checked.of(3));
});

test("a throw is a throw, whatever flatMap and defer catch", () => {
  const attempt = (run) => {
    try {
      return run();
    } catch (error) {
      return failure(error);
    }
  };
  const flatMap = (m, f) => (m.ok ? attempt(() => f(m.value)) : m);
  const catching = defineDialect({ of: success, flatMap, defer: attempt });
  const run = () =>
    For.direct(catching, function* ($) {
      throw new RangeError(yield* $(success("mine")));
    });
  expect(run).toThrow(new RangeError("mine"));
});

describe("a type that needs For", () => {
  const writer = fromMonad(W.getMonad(Text.Monoid));

  test.each([
    ["fp-ts's IO", fromMonad(FpIO.Monad)],
    ["a Writer", writer],
    ["an alias of array", array],
    ["an alias of promise", promise],
    ["eventually", eventually(outcome)],
  ])("is refused before the body starts: %s", (_, dialect) => {
    const log = [];
    const run = () =>
      For.direct(dialect, function* ($) {
        try {
          log.push("started");
          return yield* $(dialect.of(1));
        } catch {
          return 0;
        }
      });
    expect(run).toThrow(REFUSAL);
    expect(run).toThrow(REFUSAL);
    expect(log).toEqual([]);
  });

  test.each([IO, State, Task, Array])("is refused with a unit: $name", async (type) => {
    const of = (value) => type.of(value);
    expect(() => sumWith(of, of(1))).toThrow(REFUSAL);
    const later = For.direct(async function* ($) {
      return yield* $(of(1));
    }, of);
    await expect(later).rejects.toThrow(REFUSAL);
  });

  test.each([
    ["calls back twice", (f) => (f(1), f(2))],
    ["copies the result, to add to it", (f) => ({ ...f(1), log: ["a"] })],
    ["assigns to the result", (f) => Object.assign(f(1), { log: ["a"] })],
    ["pushes to a list in the result", (f, next = f(1)) => (next.log.push("a"), next)],
    ["fails after it has called back", (f) => (f(1), failure("no"))],
  ])("is refused at a value that %s, and later runs are sound", (_, flatMap) => {
    expect(() => sum(mixed, lawful(1), { flatMap })).toThrow(REFUSAL);
    expect(() => sumWith(lawful, lawful(1), { flatMap })).toThrow(REFUSAL);
    expect(sum(mixed, lawful(1), lawful(2))).toMatchObject({ value: 3, log: [] });
  });

  test("is refused though its flatMap catches the error", () => {
    const flatMap = (f) => {
      try {
        return (f(1), f(2));
      } catch (error) {
        return failure(error);
      }
    };
    expect(() => sum(mixed, { flatMap })).toThrow(REFUSAL);
  });

  test("a lazy value of an eager type throws when it is run, even inside another bind", () => {
    const lazy = { flatMap: (f) => ({ force: () => f(1) }) };
    const deferred = sum(mixed, lawful(1), lazy);
    expect(deferred.force).toThrow(REFUSAL);
    const forcing = [
      (f) => (deferred.force(), f(5)),
      (f, next = f(5)) => (deferred.force(), next),
      () => (deferred.force(), failure("no")),
    ];
    for (const flatMap of forcing) expect(() => sum(mixed, { flatMap })).toThrow(REFUSAL);
  });

  test("a value that calls back at once, and again later, throws then", () => {
    let again;
    expect(sum(mixed, { flatMap: (f) => (again = f)(1) }).value).toBe(1);
    expect(() => again(2)).toThrow(REFUSAL);
  });

  test("a helper generator is no failure, and result runs it", () => {
    const helper = function* (m) {
      return yield* m;
    };
    expect(() => sum(outcome, helper([]))).toThrow("For.direct cannot bind a generator");
    expect(sum(result, helper(ok(1)), ok(2))).toEqual(ok(3));
  });

  test("a failure is no generator for having its methods' names", () => {
    const named = { ok: false, next() {}, throw() {} };
    const answering = new Proxy({}, { get: (_, key) => (key === "ok" ? false : () => answering) });
    expect(sum(outcome, named)).toBe(named);
    expect(sum(outcome, answering) === answering).toBe(true);
  });
});

describe("runs that overlap", () => {
  const stop = { flatMap: () => stop };
  const broken = {
    flatMap() {
      throw new Error("broken");
    },
  };
  const others = () => {
    expect(sum(mixed, lawful(10), lawful(20)).value).toBe(30);
    expect(sum(mixed, stop)).toBe(stop);
    expect(() => sum(mixed, broken)).toThrow("broken");
    expect(sum(outcome, success(7))).toEqual(success(7));
  };

  test("a flatMap may run bodies of its own type, before it calls back and after", () => {
    const busy = (value) => ({
      flatMap(f) {
        others();
        const next = f(value);
        others();
        return next;
      },
    });
    expect(sum(mixed, busy(1), lawful(2), busy(3)).value).toBe(6);
    expect(sum(mixed, busy(1), { flatMap: () => (others(), stop) })).toBe(stop);
  });

  test("a body may recurse in an operand, and go on after a flatMap has thrown", () => {
    const count = (n) =>
      For.direct(mixed, function* ($) {
        try {
          yield* $(broken);
        } catch {
          if (n === 0) return 0;
        }
        return (yield* $(lawful(n))) + (yield* $(count(n - 1)));
      });
    expect(count(4).value).toBe(10);
  });

  test("async bodies keep their own values", async () => {
    const later = (n) =>
      For.direct(outcome, async function* ($) {
        return [yield* $(success(Promise.resolve(n))), yield* $(Promise.resolve(success(-n)))];
      });
    expect(await Promise.all([1, 2].map(later))).toEqual([success([1, -1]), success([2, -2])]);
  });
});

test("an async body's callers stay in the stack trace", async () => {
  async function caller() {
    await For.direct(outcome, async function* ($) {
      throw new Error(yield* $(Promise.resolve(success("here"))));
    });
  }
  expect((await caller().catch((error) => error)).stack).toContain("at async caller");
});

compiledTest("guard names the member or the method that it lacks", () => {
  const guarded = () =>
    For.direct(outcome, function* () {
      guard(true);
    });
  expect(guarded).toThrow(
    /`guard`.*`empty`.*`outcome`.*`if \(!test\) return yield\* \$\(err\(…\)\)`/,
  );
  const withUnit = () =>
    For.direct(function* () {
      guard(false);
    }, lawful);
  expect(withUnit).toThrow("guard needs a withFilter or filter method");
});

compiledTest(
  "a loop over a generator keeps no element, and nor does the type once the run is over",
  async () => {
    setFlagsFromString("--expose-gc");
    const rows = [];
    const alive = async () => {
      await new Promise(setImmediate);
      runInNewContext("gc")();
      return rows.filter((row) => row.deref()).length;
    };
    function* read() {
      while (rows.length < 100) {
        const row = { size: 1 };
        rows.push(new WeakRef(row));
        yield row;
      }
    }
    let during;
    const total = await For.direct(async function* ($) {
      let size = 0;
      for (const row of read()) {
        size += (yield* $(Option.of(row))).size;
        if (size === 99) during = await alive();
      }
      return size;
    }, Option.of);
    expect(total).toEqual(Option.of(100));
    expect(during).toBeLessThan(3);
    expect(await alive()).toBe(0);
  },
);

compiledTest("subclasses that inherit one flatMap each get their own success", () => {
  class Box {
    constructor(readonly value) {}
    static of(value) {
      return new this(value);
    }
    flatMap(f) {
      const next = f(this.value);
      if (!(next instanceof this.constructor)) throw new Error("another kind of box");
      return next;
    }
  }
  class Red extends Box {}
  class Blue extends Box {}
  const red = () =>
    For.direct(function* ($) {
      return 1 + (yield* $(Red.of(1)));
    }, Red.of);
  const blue = () =>
    For.direct(function* ($) {
      return 2 + (yield* $(Blue.of(1)));
    }, Blue.of);
  const either = (Type) => sumWith((value) => Type.of(value), Type.of(1), Type.of(3));
  expect([red(), blue(), red(), either(Blue), either(Red)]).toStrictEqual([
    new Red(2),
    new Blue(3),
    new Red(2),
    new Blue(4),
    new Red(4),
  ]);
});

describe("a promise in a body that is not async", () => {
  const ADVICE = "a promise in a body that is not async. Make the body an async function*";
  const later = Promise.resolve(success(1));

  test.each([
    ["returns it", (m, f) => (m.ok ? f(m.value) : m)],
    ["makes a failure of it", (m, f) => (m.ok ? f(m.value) : failure(m.error))],
    ["takes it for a success", (m, f) => ("error" in m ? m : f(m.value))],
  ])("is refused where flatMap %s", (_, flatMap) => {
    const dialect = shortCircuit({ of: success, flatMap });
    expect(() => sum(dialect, later)).toThrow(ADVICE);
    expect(() => sum(dialect, okAsync(1))).toThrow(ADVICE);
    expect(() =>
      For.direct(dialect, function* ($) {
        return yield* $.all([success(1), later]);
      }),
    ).toThrow(ADVICE);
    expect(sum(dialect, success(1), success(2))).toEqual(success(3));
  });

  test("is refused with a unit", () => {
    expect(() => sumWith(lawful, later)).toThrow(ADVICE);
  });

  test("is a value like any other where a success is not wrapped", () => {
    const aliased = nullable;
    const bound = For.direct(aliased, function* ($) {
      return yield* $(later);
    });
    expect(bound).toBe(later);
  });
});

test("a flatMap that reads a #private field of its callback's result is told to use For", () => {
  class Secret {
    #ok = true;
    static of() {
      return new Secret();
    }
    flatMap(f) {
      const next = f(1);
      return next.#ok ? next : this;
    }
  }
  expect(() => sumWith(Secret.of, Secret.of())).toThrow(
    "reads that result's #private fields. Use For.",
  );
});

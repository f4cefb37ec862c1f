import { defineDialect, For, guard } from "forcomp";
import {
  array,
  eventually,
  fantasyLand,
  iterable,
  nullable,
  promise,
  shortCircuit,
} from "forcomp/dialects";
import { fromMonad } from "forcomp/fp-ts";
import { result } from "forcomp/neverthrow";
import monet from "monet";
import { err, errAsync, ok, okAsync } from "neverthrow";
import { describe, expect, test } from "vitest";
import { describeContract, everyMember, failMembers, tryMembers } from "./contract/index.js";
import { boom, raise } from "./contract/subject.js";

const good = (value) => ({ ok: true, value });
const bad = (error) => ({ ok: false, error });
const andThen = (m, f) => (m.ok ? f(m.value) : m);
const union = shortCircuit({ of: good, flatMap: andThen, empty: () => bad("empty") });
const ofUnion = (m) => (m.ok ? [m.value] : []);

/** A success that carries warnings along. */
const warn = (...warnings) => ({ ok: true, value: 0, warnings });
const warned = shortCircuit({
  of: (value) => ({ ok: true, value, warnings: [] }),
  flatMap(m, f) {
    if (!m.ok) return m;
    const next = f(m.value);
    return { ...next, warnings: [...m.warnings, ...next.warnings] };
  },
});

describeContract("shortCircuit", {
  dialect: union,
  members: everyMember,
  values: ofUnion,
  stop: () => bad("stop"),
});
describeContract("eventually of a union", {
  dialect: eventually(union),
  members: [...everyMember, "fromPromise"],
  values: async (m) => ofUnion(await m),
  stop: async () => bad("stop"),
});
describeContract("eventually(result)", {
  dialect: eventually(result),
  members: [...tryMembers, ...failMembers, "fromPromise"],
  values: async (m) => ((await m).isOk() ? [(await m).value] : []),
  stop: () => err("stop"),
});
describeContract("eventually(nullable)", {
  dialect: eventually(nullable),
  members: [...everyMember, "fromPromise"],
  values: async (m) => ((await m) === undefined ? [] : [await m]),
  stop: async () => undefined,
});

const warnings = (dialect) =>
  For(dialect, function* ($) {
    yield* $(warn("before"));
    try {
      yield* $(warn("inside"));
    } finally {
      yield* $(warn("finally"));
    }
    yield* $(warn("after"));
  });

test("what a success carries along is kept, in order", async () => {
  const expected = ["before", "inside", "finally", "after"];
  expect(warnings(warned).warnings).toEqual(expected);
  expect((await warnings(eventually(warned))).warnings).toEqual(expected);
});

test.for([
  ["shortCircuit", union],
  ["eventually", eventually(union)],
])("%s says so where a helper generator is bound", async ([, dialect]) => {
  function* helper() {}
  const bodies = [
    () =>
      For(dialect, function* () {
        return yield* helper();
      }),
    () =>
      For(dialect, function* () {
        return [yield* helper()];
      }),
    () =>
      For(dialect, function* () {
        yield* good(1);
        return yield* helper();
      }),
    () =>
      For(dialect, function* () {
        for (const _ of [1]) yield* helper();
      }),
  ];
  for (const body of bodies) await expect(async () => body()).rejects.toThrow("binds a generator");
});

describe("shortCircuit", () => {
  test("takes a definition that uses this, and its own map", () => {
    class Counted {
      #maps = 0;
      of = good;
      flatMap = andThen;
      map(m, f) {
        return { ...andThen(m, (value) => good(f(value))), maps: ++this.#maps };
      }
    }
    const mapped = shortCircuit(new Counted()).map(good(1), String);
    expect(mapped).toEqual({ ok: true, value: "1", maps: 1 });
  });

  test.for([
    undefined,
    { of: good },
    { of: good, andThen },
    { of: good, flatMap: andThen, empty: 1 },
  ])("refuses the definition %o", (definition) => {
    expect(() => shortCircuit(definition)).toThrow(/to be a function.*docs\/libraries\.md/);
  });

  test("refuses a lazy type", () => {
    const thunk = { of: (value) => () => value, flatMap: (m, f) => () => f(m())() };
    expect(() => shortCircuit(thunk)).toThrow("calls back at once");
  });
});

describe("eventually", () => {
  test("binds values, promises and thenables, and always gives a Promise", async () => {
    const sum = (last) =>
      For(eventually(result), function* ($) {
        return (yield* ok(1)) + (yield* $(Promise.resolve(ok(2)))) + (yield* $(last));
      });
    expect(sum(ok(3))).toBeInstanceOf(Promise);
    expect([await sum(okAsync(3)), await sum(errAsync("no"))]).toEqual([ok(6), err("no")]);
  });

  test("takes an async body, and closes its source before a short circuit arrives", async () => {
    const log = [];
    async function* pages() {
      try {
        yield* [good(1), bad("no"), good(3)];
      } finally {
        log.push(await Promise.resolve("closed"));
      }
    }
    const read = For(eventually(union), async function* ($) {
      try {
        await Promise.reject(boom);
      } catch (error) {
        log.push(error);
      }
      log.push(yield* $(good(Promise.resolve(0))));
      for await (const page of pages()) log.push(yield* $(page));
    });
    expect([await read, log]).toEqual([bad("no"), [boom, 0, 1, "closed"]]);
  });

  test("an awaited null does not stop a body of nullable, and a bound one does", async () => {
    const log = [];
    const stopped = For(eventually(nullable), async function* ($) {
      log.push(await Promise.resolve(null));
      log.push(yield* $(Promise.resolve(null)));
    });
    expect([await stopped, log]).toEqual([undefined, [null]]);
  });

  test("lets no task in at the edge of a loop or a try", async () => {
    const log = [];
    const mark = (text) => (log.push(text), queueMicrotask(() => log.push("gap")));
    await For(eventually(union), function* ($) {
      try {
        for (const _ of [1]) {
          yield* $(good(1));
          mark("loop");
        }
      } finally {
        log.push("finally");
      }
      log.push("after");
    });
    expect(log).toEqual(["loop", "finally", "after", "gap"]);
  });

  test("runs a helper generator under result", async () => {
    function* twice(m) {
      return 2 * (yield* m);
    }
    const sum = (m) =>
      For(eventually(result), function* () {
        return yield* twice(ok((yield* twice(m)) + 1));
      });
    expect([await sum(ok(1)), await sum(err("no"))]).toEqual([ok(6), err("no")]);
  });

  test("starts at once, and turns a throw into a rejection", async () => {
    const log = [];
    const failed = For(eventually(union), function* () {
      log.push("started");
      raise(boom);
    });
    expect(log).toEqual(["started"]);
    await expect(failed).rejects.toBe(boom);
  });

  test.for([null, undefined, Promise.resolve(null)])(
    "never gives null, for %o",
    async (missing) => {
      const later = eventually(nullable);
      const results = [
        For(later, function* ($) {
          return yield* $(missing);
        }),
        For(later, function* ($) {
          yield* $(1);
          return yield* $(missing);
        }),
        For(later, function* ($) {
          try {
            return yield* $(missing);
          } catch {
            return 1;
          }
        }),
        For(later, function* ($) {
          guard(yield* $(0));
          return 1;
        }),
      ];
      expect(await Promise.all(results)).toEqual([undefined, undefined, undefined, undefined]);
    },
  );

  test("a rejection is a throw, also where the type's own flatMap catches", async () => {
    const catching = defineDialect({
      of: good,
      flatMap(m, f) {
        try {
          return andThen(m, f);
        } catch (error) {
          return bad(error);
        }
      },
    });
    const later = eventually(catching);
    await expect(later.map(good(1), () => raise(boom))).rejects.toBe(boom);
    await expect(
      later.tryFinally(
        () => raise(boom),
        () => good(1),
      ),
    ).rejects.toBe(boom);
    const rejected = () => later.fromPromise(Promise.reject(boom));
    expect(await later.tryCatch(rejected, good)).toEqual(good(boom));
  });

  test.for([promise, iterable])("refuses a dialect that is not eager (%#)", (dialect) => {
    expect(() => eventually(dialect)).toThrow("calls back at once");
  });

  test("refuses what is no dialect, and a value with several results", async () => {
    expect(() => eventually(monet.Maybe)).toThrow("eventually needs a dialect");
    await expect(eventually(array).map([1, 2], String)).rejects.toThrow("at most once");
  });
});

describe("a unit that refuses a missing value", () => {
  const instance = {
    URI: "Maybe",
    of: monet.Some,
    map: (m, f) => m.map(f),
    chain: (m, f) => m.chain(f),
  };
  test.for([
    ["fantasyLand", fantasyLand(monet.Maybe)],
    ["fromMonad", fromMonad(instance)],
    ["shortCircuit", shortCircuit({ of: monet.Some, flatMap: instance.chain })],
    ["eventually", eventually(fantasyLand(monet.Maybe))],
  ])("is given none by %s", async ([, dialect]) => {
    const next = For(dialect, function* ($) {
      return (yield* $(monet.Some(1))) + 1;
    });
    const looped = For(dialect, function* ($) {
      let sum = 0;
      for (const n of [1, 2]) if (n > 1) sum += yield* $(monet.Some(n));
      return sum;
    });
    expect([(await next).some(), (await looped).some()]).toEqual([2, 2]);
  });
});

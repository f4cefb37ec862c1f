// What `iterable`, `asyncIterable` and `observable` have in common, at the level of their members.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { For } from "forcomp";
import { asyncIterable, iterable } from "forcomp/dialects";
import { observable } from "forcomp/rxjs";
import { from, lastValueFrom, toArray } from "rxjs";
import { describe, expect, test } from "vitest";
import { collect, raise } from "./contract/subject.js";

describe.each([
  { name: "iterable", d: iterable, many: (values) => values, all: collect },
  { name: "asyncIterable", d: asyncIterable, many: (values) => values, all: collect },
  { name: "observable", d: observable, many: from, all: (m) => lastValueFrom(m.pipe(toArray())) },
])("$name", ({ name, d, many, all }) => {
  test("a recursion needs no deep stack, in a tail call or not", async () => {
    const down = (n) =>
      For(d, function* ($) {
        const step = yield* $(many([1]));
        return n === 0 ? "end" : yield* $(down(n - step));
      });
    const count = (n) =>
      For(d, function* ($) {
        return n === 0 ? 0 : (yield* $(count(n - 1))) + (yield* $(many([1])));
      });
    expect([await all(down(50_000)), await all(count(50_000))]).toEqual([["end"], [50_000]]);
  });

  test("an error at the bottom of a deep recursion runs every cleanup, inner ones first", async () => {
    const closed = [];
    const down = (n) =>
      d.tryFinally(
        () => (n === 0 ? raise("bottom") : down(n - 1)),
        () => d.of(closed.push(n)),
      );
    await expect(all(down(20_000))).rejects.toBe("bottom");
    expect(closed).toEqual(Array.from({ length: 20_001 }, (_, n) => n));
  });

  test("a body that overflows the stack ends in that error", async () => {
    const endless = () => endless() + 1;
    await expect(all(d.map(many([1]), endless))).rejects.toThrow(RangeError);
  });

  test("a million binds, one after another, fit in a small heap", () => {
    const script = `
      import { asyncIterable, iterable } from "forcomp/dialects";
      import { observable } from "forcomp/rxjs";
      import { of } from "rxjs";
      const d = ${name};
      const one = (n) => (n % 3 ? d.of(n) : d === observable ? of(n) : [n]);
      const step = (n) => (n % 50 === 0 && d.fromPromise ? d.fromPromise(Promise.resolve(n)) : one(n));
      const guarded = (n) => d.tryCatch(() => d.flatMap(step(n), d.of), d.of);
      const go = (n) => (n === 500_000 ? d.of(n) : d.flatMap(guarded(n), (m) => go(m + 1)));
      const long = (n) => (n === 500_000 ? go(0) : d.flatMap(d.map(one(n), Number), (m) => long(m + 1)));
      if (d === observable) long(0).subscribe(console.log);
      else for await (const n of long(0)) console.log(n);`;
    const flags = ["--max-old-space-size=24", "--input-type=module", "-e", script];
    expect(execFileSync(process.execPath, flags, { encoding: "utf8" })).toContain("500000");
  }, 60_000);
});

/** The members as nested generators, which say what the interpreter must do. */
const nested = {
  of: (value) => [value],
  *flatMap(m, f) {
    let failure;
    for (const value of m) {
      try {
        yield* f(value);
      } catch (error) {
        // Leaving by `break` lets an error from closing `m` win.
        failure = { error };
        break;
      }
    }
    if (failure) throw failure.error;
  },
  map: (m, f) => nested.flatMap(m, (value) => [f(value)]),
  *tryCatch(run, handle) {
    let isPulling = true;
    try {
      for (const value of run()) {
        isPulling = false;
        yield value;
        isPulling = true;
      }
    } catch (error) {
      if (!isPulling) throw error;
      yield* handle(error);
    }
  },
  *tryFinally(run, cleanup) {
    let failure;
    let isPulling = true;
    let hasCleaned = false;
    try {
      for (const value of run()) {
        isPulling = false;
        yield value;
        isPulling = true;
      }
    } catch (error) {
      if (!isPulling) throw error;
      failure = { error };
    } finally {
      for (const _ of cleanup()) hasCleaned = true;
    }
    if (failure && hasCleaned) throw failure.error;
  },
};

const { plan } = fc.letrec((tie) => ({
  plan: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.tuple(fc.constantFrom("of", "throw", "array", "source", "source", "failing"), fc.nat(2)),
    fc.tuple(fc.constantFrom("flatMap", "tryCatch", "tryFinally"), tie("plan"), tie("plan")),
    fc.tuple(fc.constantFrom("flatMap", "map"), tie("plan"), tie("plan")),
  ),
}));

async function trace(d, root, limit, wrap = (source) => source) {
  const log = [];
  function* source(path, length, fails) {
    try {
      for (let n = 0; n < length; n++) yield (log.push(`pull ${path}`), n);
      if (fails) throw path;
    } finally {
      log.push(`close ${path}`);
    }
  }
  function build([kind, left, right], path) {
    log.push(`build ${path}`);
    if (kind === "of") return d.of(path);
    if (kind === "throw") throw path;
    if (kind === "array") return [0, 1].slice(0, left);
    if (typeof left === "number") return wrap(source(path, left, kind === "failing"));
    const first = () => build(left, `${path}l`);
    const second = (value) => build(right, `${path}r(${value ?? ""})`);
    if (kind === "map") return d.map(first(), (value) => (second(value), value));
    return d[kind](kind === "flatMap" ? first() : first, second);
  }
  try {
    for await (const value of d.flatMap([0], () => build(root, ""))) {
      log.push(`result ${value}`);
      if (limit-- === 0) break;
    }
  } catch (error) {
    log.push(`error ${error}`);
  }
  return log;
}

async function* slowly(source) {
  yield* source;
}

test("iterable and asyncIterable do what nested generators do, in the same order", async () => {
  await fc.assert(
    fc.asyncProperty(plan, fc.nat(4), async (root, limit) => {
      const expected = await trace(nested, root, limit);
      expect(await trace(iterable, root, limit)).toEqual(expected);
      expect(await trace(asyncIterable, root, limit)).toEqual(expected);
      expect(await trace(asyncIterable, root, limit, slowly)).toEqual(expected);
    }),
    { seed: 1, numRuns: 2_000 },
  );
});

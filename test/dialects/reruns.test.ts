// What a loop makes of types that run again, or that change a value in place.
import { defineDialect, For } from "forcomp";
import { transform } from "forcomp/compiler";
import { describe, expect, test } from "vitest";
import { EMITTERS } from "../property/emitters.ts";
import { programsOf } from "../property/programs.ts";
import { IO, ioDialect, Option, Task, Writer } from "../property/user-types.ts";

const twice = (io) => [io.run().value, io.run().value];
const withoutDefer = defineDialect({ ...ioDialect, defer: undefined, branches: false });

test("each run of a lazy type fills a collection of its own", () => {
  const withUnit = For(function* ($) {
    const out = [];
    for (const x of [1, 2]) out.push(yield* $(IO.of(x)));
    return out;
  }, IO.of);
  const withDialect = For(withoutDefer, function* ($) {
    const counts = { all: 0 };
    counts.all += yield* $(IO.of(3));
    const text = `${counts.all}`;
    return text;
  });
  expect([twice(withUnit), twice(withDialect)]).toEqual([
    [
      [1, 2],
      [1, 2],
    ],
    ["3", "3"],
  ]);
});

const FORMS = {
  "a unit": (statements) => `For(function* () { ${statements} }, d.of)`,
  "a dialect with no defer": (statements) => `For(t.dialect, function* () { ${statements} })`,
  "one that does not say whether it branches": (statements) =>
    `For(t.silent, function* () { ${statements} })`,
};
// A spread of a dialect with no `defer` has none either.
const dialects = {
  dialect: defineDialect({ ...withoutDefer }),
  silent: defineDialect({ ...ioDialect, defer: undefined }),
};

describe.each(Object.entries(FORMS))("with %s", (form, write) => {
  /** Three runs of the body, in which `@` is a bind. `t.id()` counts how often it is called. */
  function threeRuns(statements: string, emit = EMITTERS.text) {
    let calls = 0;
    const t = {
      ...dialects,
      atEnd() {},
      id: () => ++calls,
      make: () => [],
      get fresh() {
        return [];
      },
      counter:
        (n = 0) =>
        () =>
          ++n,
      lazy: (run) => new IO(() => Option.of(run())),
      pushTo: (list) => t.lazy(() => list.push(0)),
      yes: true,
    };
    const [program] = programsOf(emit, [write(statements.replaceAll("@", "(yield* d.of(1))"))]);
    const io = program(t, IO);
    return [1, 2, 3].map(() => JSON.stringify(io.run().value));
  }

  test.for([
    [
      "const s = new Set(); for (const x of [1, 2]) { if (s.has(@ * x)) return 0; s.add(x); } return 1",
      1,
    ],
    ["let n = 0; (yield* d.of([1, 2, 3])).forEach((v) => { n += v; }); return n", 6],
    ["const o = t.make(); o.push(@); return o", [1]],
    ["const o = new Map([[1, []]]); o.get(1).push(@); return [...o.values()]", [[1]]],
    ["const o = [0].map((x) => x); o.push(@); return o", [0, 1]],
    ["let o; o = []; o.push(@); return o", [1]],
    ["let o = null; o ??= t.make(); o.push(@); return o", [1]],
    ["let o; if (t.yes) [o] = [[]]; o.push(@); return o", [1]],
    ["let o; for (o of [[]]); o.push(@); return o", [1]],
    ["let o; yield* d.of((o = [])); return o.push(1)", 1],
    ["var o = t.make(); o.push(@); return o", [1]],
    ["const [a, b] = [[], []]; (@ ? a : b).push(1); return [a, b]", [[1], []]],
    ["const { a, b = @ } = { a: [] }; return a.push(b)", 1],
    ["const [a = @, b] = [undefined, []]; return b.push(a)", 1],
    ["const o = []; o.push(@); const r = {}; r.o = o; return r", { o: [1] }],
    ["const o = []; o.push(@); let sum = 0; for (const x of o) sum += x; return sum", 1],
    ["const o = { a: [] }; const { a } = o; a.push(@); return o", { a: [1] }],
    [
      "const o = []; const add = (to, x) => to.push(x); const n = add(o, @); return [n, o]",
      [1, [1]],
    ],
    ["const o = []; return yield* t.pushTo(o)", 1],
    ["const step = t.pushTo([]); return yield* step", 1],
    ["const next = t.counter(); return @ + next()", 2],
    ["return t.make().push(@)", 1],
    ["return t.fresh.push(@)", 1],
    ["return t.counter()(@ - 1)", 1],
    ["return (t.yes ? [] : [@]).push(@)", 1],
    ["count(); @; return count(); function count() { return (count.n = (count.n ?? 0) + 1) }", 2],
    ["class C { static n = 0 } C.n += @; return ++C.n", 2],
    ["@; const add = () => (n = (n ?? 0) + 1); add(); return n; var n", 1],
    ["let n = 0; n += yield* t.lazy(() => n + 1); return n", 1],
    ["if (!t.yes) @; const o = t.make(); o.push(@); return o", [1]],
    ["L: { if (t.yes) break L; @; } const o = []; o.push(@); return o", [1]],
    ["switch (1) { case 0: @; } const o = []; o.push(@); return o", [1]],
    ["switch (0) { case 0: const o = t.make(); case 1: o.push(@); return o }", [1]],
    ["let o; o = t.make(); { const o = @; } return o.push(1)", 1],
    ["if (t.yes) { const enum E { A } const o = []; o.push(@ + E.A); return o }", [1]],
  ])("each run starts afresh in: %s", ([statements, value]) => {
    const expected = Array(3).fill(JSON.stringify(value));
    for (const emit of Object.values(EMITTERS))
      expect(threeRuns(statements, emit)).toEqual(expected);
  });

  test.for([
    "const id = t.id(); @; return id",
    "const { id, name } = { id: t.id(), name: Symbol() }; @; return name && id",
    "let id; if (t.yes) id = t.id(); id *= @; return id",
    "const all = [t.id()]; const id = all[0]; return id * @",
    "return t.id() * @",
    "return t.yes && Math.min(t.id(), @ + 9)",
    "const id = t.id(); if (t.yes) @; const o = []; while (!o.length) o.push(@); return id",
    "const id = t.id(); if (!t.yes) { const o = []; o.push(@); } return id * @",
    "let n = t.id(); @; const get = () => n; n *= @; return get()",
  ])("what leaves only primitives runs once in: %s", (statements) => {
    expect(threeRuns(statements)).toEqual(["1", "1", "1"]);
  });

  test("a loop that is open at the first bind, or was empty, reads its source again", () => {
    const loop = "let s = 0; for (const v of t.prices.values()) s += yield* d.of(v); return s";
    for (const prices of [new Map(), new Map([["a", 1]])]) {
      const io = programsOf(EMITTERS.text, [write(loop)])[0](
        { ...dialects, atEnd() {}, prices },
        IO,
      );
      const first = io.run().value;
      prices.set("b", 10);
      expect([first, io.run().value]).toEqual([prices.size - 1, prices.size + 9]);
    }
  });

  test.runIf(form !== "a unit").for([
    ["t.locks = 1; try { return @ * t.locks } finally { t.locks-- }", 1],
    ["try { throw [] } catch (o) { return o.push(@) }", 1],
    ["let n = 0; using r = { [Symbol.dispose]() { n++ } }; @; return n", 0],
  ])("and so in: %s", ([statements, value]) => {
    expect(threeRuns(statements)).toEqual(Array(3).fill(`${value}`));
  });
});

test.for([
  "const a = yield* m; const o = [a]; for (const x of o) o.push(yield* m); return o",
  "return f(yield* m, console.log(yield* m))",
  "const a = c ? yield* m : yield* n; const o = [a]; o.push(yield* m); return o",
  "let sum = 0; const label = `${f()}`; sum += yield* m; return label + sum",
])("nothing is added to: %s", (statements) => {
  const source = `import { For } from "forcomp"; For(function* () { ${statements} }, IO.of);`;
  const { code, diagnostics } = transform(source, { filename: "input.js" });
  expect([diagnostics, code.match(/_eachRun|_restartable/)]).toEqual([[], null]);
});

test("nor to a finally with no code before its first bind", () => {
  const source = `import { For } from "forcomp"; For(d, function* () { try { yield* m; } finally { f(); } });`;
  const { code } = transform(source, { filename: "input.js" });
  expect(code.match(/_runDialect\(|_restartable\(/g)).toEqual(["_runDialect("]);
});

test("the branches of one run share its objects", () => {
  const lists = For(function* ($) {
    const out = [];
    out.push(yield* $([1, 2]));
    return out.join();
  }, Array.of);
  expect(lists).toEqual(["1", "1,2"]);
});

test("such a body still starts at once", async () => {
  const log = [];
  const task = For(function* ($) {
    const out = [log.push("started")];
    out.push(yield* $(Task.of(2)));
    return out;
  }, Task.of);
  expect(log).toEqual(["started"]);
  expect((await task.promise).value).toEqual([1, 2]);
});

test("a cache that is meant to outlive a run belongs outside the body", () => {
  const outer = new Set();
  const visit = (make) =>
    For(function* ($) {
      const seen = make();
      const key = yield* $(IO.of("a"));
      if (seen.has(key)) return "again";
      seen.add(key);
      return "first";
    }, IO.of);
  expect(twice(visit(() => new Set()))).toEqual(["first", "first"]);
  expect(twice(visit(() => outer))).toEqual(["first", "again"]);
});

test("a second run comes back to a loop that began before the first bind", () => {
  const eagerFinally = defineDialect({
    ...withoutDefer,
    defer: undefined,
    tryFinally: (run, cleanup) => run().flatMap((value) => cleanup().map(() => value)),
  });
  const io = For(eagerFinally, function* ($) {
    let sum = 0;
    for (const x of [1, 2]) sum += yield* $(IO.of(x));
    return sum;
  });
  expect(twice(io)).toEqual([3, 3]);
});

test.for([3, 100])(
  "a loop of %i keeps the order of a log that flatMap changes in place",
  (length) => {
    const entries = Array.from({ length }, (_, n) => n);
    const tell = (n) => new Writer(Option.of(n), [n]);
    const writer = defineDialect({
      of: (value) => Writer.of(value),
      flatMap: (m, f) => m.flatMap(f),
    });
    const logs = [
      For(function* ($) {
        for (const n of entries) yield* $(tell(n));
      }, Writer.of),
      For(writer, function* ($) {
        for (let n = 0; n < length; n++) yield* $(tell(n));
      }),
    ].map(({ log }) => log);
    expect(logs).toEqual([entries, entries]);
  },
);

// What a loop makes of types that run again, or that change a value in place.
import { defineDialect, For } from "forcomp";
import { expect, test } from "vitest";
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

test.for([
  "const o = new Map([[1, []]]); o.get(1).push(@); return [...o.values()]",
  "const o = [0].map((x) => x); o.push(@); return o",
  "let o; o = []; o.push(@); return o",
  "const [a, b] = [[], []]; ((@) ? a : b).push(1); return [a, b]",
  "const o = []; o.push(@); const r = {}; r.o = o; return r",
  "const o = []; o.push(@); let sum = 0; for (const x of o) sum += x; return sum",
  "const o = { a: [] }; const { a } = o; a.push(@); return o",
  "const o = []; const add = (to, x) => to.push(x); const n = add(o, @); return [n, o]",
])("each run has its own in: %s", (statements) => {
  const body = `For(function* () { ${statements.replaceAll("@", "yield* d.of(1)")} }, d.of)`;
  const io = programsOf(EMITTERS.text, [body])[0]({ atEnd() {} }, IO);
  const first = JSON.stringify(io.run().value);
  expect([first.includes("1"), JSON.stringify(io.run().value)]).toEqual([true, first]);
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

test("an object that the body does not return is still made once", () => {
  const io = For(function* ($) {
    const seen = new Set();
    const key = yield* $(IO.of("a"));
    if (seen.has(key)) return "again";
    seen.add(key);
    return "first";
  }, IO.of);
  expect(twice(io)).toEqual(["first", "again"]);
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

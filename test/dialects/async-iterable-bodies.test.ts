// Async bodies on `asyncIterable`, with real streams.
import { execFileSync } from "node:child_process";
import { Readable } from "node:stream";
import { setImmediate as tick } from "node:timers/promises";
import { For, guard } from "forcomp";
import { transform } from "forcomp/compiler";
import { asyncIterable } from "forcomp/dialects";
import { describe, expect, test } from "vitest";
import { EMITTERS, load } from "../property/emitters.ts";
import { PACKAGE } from "../property/modules.ts";
import { boom, collect, raise } from "./contract/subject.js";

async function* pages() {
  yield [1, 2];
  yield [];
  yield [3, 4];
}

describe.each([
  [
    "directly",
    () =>
      For(asyncIterable, async function* ($) {
        const page = yield* $(pages());
        const item = yield* $(page);
        guard(item !== 2);
        return await tick(item * 10);
      }),
  ],
  [
    "through an alias",
    (d = asyncIterable) =>
      For(d, async function* ($) {
        const page = yield* $(pages());
        const item = yield* $(page);
        guard(item !== 2);
        return tick(item * 10);
      }),
  ],
])("imported %s", (_, make) => {
  test("binds pages and their items, and runs anew for each reader", async () => {
    const items = make();
    expect(await Promise.all([collect(items), collect(items)])).toEqual([
      [10, 30, 40],
      [10, 30, 40],
    ]);
  });
});

test("each branch keeps its variables across an await, and bound promises are awaited", async () => {
  const sums = For(asyncIterable, async function* ($) {
    let sum = 0;
    for (const unit of [1, 10]) {
      sum += yield* $([unit, Promise.resolve(2 * unit)]);
      await tick();
    }
    return sum;
  });
  expect(await collect(sums)).toEqual([11, 21, 12, 22]);
});

test("catch sees a rejection in its own branch, and a stream's error after its data", async () => {
  const failing = () =>
    Readable.from(
      (async function* () {
        yield 1;
        yield 2;
        await tick();
        throw boom;
      })(),
    );
  const values = For(asyncIterable, async function* ($) {
    try {
      const n = yield* $(failing());
      return await (n === 1 ? Promise.reject("rejected") : n);
    } catch (error) {
      return error;
    }
  });
  expect(await collect(values)).toEqual(["rejected", 2, boom]);
});

describe.each([
  [
    "a Node stream",
    (log) =>
      new Readable({
        objectMode: true,
        read() {
          this.push(1);
        },
        destroy: (error, done) => (log.push("closed"), done(error)),
      }),
  ],
  [
    "a web stream",
    (log) =>
      new ReadableStream({
        pull: (controller) => controller.enqueue(1),
        cancel: () => void log.push("closed"),
      }),
  ],
])("%s is closed before the resource around it", (_, open) => {
  const lock = (log) => ({ [Symbol.asyncDispose]: () => tick().then(() => log.push("released")) });
  const read = (log, use) =>
    For(asyncIterable, async function* ($) {
      await using _lock = lock(log);
      return await use(yield* $(open(log)));
    });

  test("when the consumer leaves", async () => {
    const log = [];
    for await (const value of read(log, String)) if (log.push(value) === 2) break;
    expect(log).toEqual(["1", "1", "closed", "released"]);
  });

  test("when the body throws", async () => {
    const log = [];
    await collect(read(log, () => raise(boom))).catch((error) => log.push(error));
    expect(log).toEqual(["closed", "released", boom]);
  });

  test("when a guard fails inside for await", async () => {
    const log = [];
    const none = For(asyncIterable, async function* () {
      await using _lock = lock(log);
      for await (const value of open(log)) guard(value === 0);
    });
    expect([await collect(none), log]).toEqual([[], ["closed", "released"]]);
  });
});

test("a result feeds a Node stream", async () => {
  const doubled = For(asyncIterable, async function* ($) {
    return 2 * (yield* $(yield* $(pages())));
  });
  expect(await Readable.from(doubled).toArray()).toEqual([2, 4, 6, 8]);
});

test("no other task comes in at the edge of a try or a loop", async () => {
  const log = [];
  const job = For(asyncIterable, async function* () {
    try {
      for (let n = 0; n < 40; n++) await n;
      log.push(1);
      throw boom;
    } catch {
      log.push(2);
    }
    log.push(3);
  });
  await Promise.all([collect(job), collect(job)]);
  expect(log).toEqual([1, 2, 3, 1, 2, 3]);
});

test.for([
  ["bound", "const page = yield* $(pages()); const n = yield* $(page); guard(n); return await n;"],
  ["in a loop", "let sum = 0; while (sum < 1e6) sum += await (yield* $([1])); return sum;"],
  ["in for await", "let sum = 0; for await (const n of ones()) sum += n; return sum;"],
])("a million elements fit in a small heap: %s", { timeout: 120_000 }, ([, body]) => {
  const source = `
    import { For, guard } from "forcomp";
    import { asyncIterable } from "forcomp/dialects";
    async function* pages() { for (let n = 0; n < 1e5; n++) yield Array(10).fill(1); }
    async function* ones() { for (let n = 0; n < 1e6; n++) yield 1; }
    let total = 0;
    for await (const n of For(asyncIterable, async function* ($) { ${body} })) total += n;
    console.log(String(total));`;
  const { code } = transform(source, { filename: "million.js" });
  const flags = ["--max-old-space-size=24", "--input-type=module", "-e", code];
  expect(execFileSync(process.execPath, flags, { encoding: "utf8" })).toBe("1000000\n");
});

test.for([
  ["return yield* $([later(1), 2]);", [1, 2]],
  ["if (yield* $([0, 1])) return later('yes');", [undefined, "yes"]],
  ["const { a = await later(5) } = yield* $([{}, later({ a: 1 })]); return a;", [5, 1]],
  [
    "let n = 0; if (yield* $([1, 0])) n += await later(2); n += yield* $([10, 20]); return n;",
    [12, 22, 10, 20],
  ],
  ["let n = 1; const get = () => n; n += yield* $([1, 2]); await later(); return get();", [2, 3]],
  [
    "const n = (yield* $([0, 1])) ? await later(7) : yield* $([8]); guard(n); return later(n);",
    [8, 7],
  ],
  [
    "switch (yield* $([1, 2])) { case 1: await later(); default: return 'on'; case 2: }",
    ["on", undefined],
  ],
  ["const log = []; queueMicrotask(() => log.push(1)); await 0; return [...log];", [[1]]],
  ["const log = []; queueMicrotask(() => log.push(1)); yield* $([0]); return [...log];", [[]]],
  ["return yield* $([1, { then: (_, reject) => reject('no') }, 3]);", [1, { error: "no" }]],
  [
    "const n = yield* $([1, 2, 3]); return n === 2 ? Promise.reject('no') : n;",
    [1, { error: "no" }],
  ],
  ["return later(1);", [1]],
])("means the same directly and through an alias: %s", async ([body, expected]) => {
  const source = `
    import { For, guard } from "forcomp";
    import { asyncIterable } from "forcomp/dialects";
    const [alias, later] = [asyncIterable, async (value) => value];
    export const both = [
      For(asyncIterable, async function* ($) { ${body} }),
      For(alias, async function* ($) { ${body} }),
    ];`;
  for (const emit of Object.values(EMITTERS)) {
    for (const values of load(emit(source).code, PACKAGE).both) {
      const seen = [];
      try {
        for await (const value of values) seen.push(value);
      } catch (error) {
        seen.push({ error });
      }
      expect(seen).toStrictEqual(expected);
    }
  }
});

test("for await waits for the value that a plain iterator ends with", async () => {
  const late = new Error("late");
  function* source() {
    yield 1;
    return Promise.reject(late);
  }
  const all = For(asyncIterable, async function* ($) {
    for await (const value of source()) yield* $([value]);
  });
  await expect(all[Symbol.asyncIterator]().next()).rejects.toBe(late);
});

// Up to a million iterations on the default stack, with no memory kept for those that are over.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { array, iterable, nullable, promise } from "forcomp/dialects";
import { result } from "forcomp/neverthrow";
import { ok } from "neverthrow";
import { expect, test } from "vitest";
import { THOROUGH } from "../thorough.ts";
import { EMITTERS } from "./emitters.ts";
import { programsOf } from "./programs.ts";
import { IO, ioDialect, Option, optionDialect, State } from "./user-types.ts";

const N = THOROUGH ? 1_000_000 : 300_000;
/** Keeping one pointer for each iteration would take about twice as much. */
const MOST_GROWTH = 3.5 * N;

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

const withUnit = (body: string) => `For(function* () { ${body} }, d.of)`;
const inDialect = (name: string) => (body: string) => `For(${name}, function* () { ${body} })`;
const aliased = inDialect("d");

const option = { one: () => Option.of(1), open: (m) => m.value };
const results = { d: result, one: () => ok(1), open: (m) => m.value };
const nullables = { d: nullable, one: () => 1, open: (m) => m };
const arrays = { d: array, one: () => [1], open: ([value]) => value };

const TYPES = {
  Option: { ...option, d: Option, form: withUnit },
  State: { d: State, one: () => State.of(1), open: (m) => m.run(0)[0], form: withUnit },
  "an Option dialect": { ...option, d: optionDialect, form: aliased },
  "an IO dialect": { d: ioDialect, one: () => IO.of(1), open: (m) => m.run().value, form: aliased },
  Array: { ...arrays, d: Array, form: withUnit },
  array: { ...arrays, form: inDialect("array") },
  "array, by an alias": { ...arrays, form: aliased },
  result: { ...results, form: inDialect("result") },
  "result, by an alias": { ...results, form: aliased },
  nullable: { ...nullables, form: inDialect("nullable") },
  "nullable, by an alias": { ...nullables, form: aliased },

  promise: { d: promise, one: () => Promise.resolve(1), open: (m) => m, form: aliased },
};

// Each calls `t.tick()` and adds one to `sum`, N times.
const STEP = "t.tick(); sum += yield* t.one();";
const LOOPS = {
  for: `for (let i = 0; i < ${N}; i++) { ${STEP} }`,
  while: `while (true) { ${STEP} if (sum === ${N}) break; }`,
  "a bind in the test": `do t.tick(); while ((sum += yield* t.one()) < ${N});`,
  "for…of a generator": `for (const i of t.count()) { ${STEP} }`,
  "for…of an array": `for (const i of new Array(${N})) { ${STEP} }`,
  "four binds in each iteration": `while (sum < ${N}) { ${`${STEP} `.repeat(4)} }`,
  "a hundred binds in each iteration": `while (sum < ${N}) { ${`${STEP} `.repeat(100)} }`,
  "nested loops": `for (let i = 0; i < 1000; i++) for (let j = 0; j < ${N / 1000}; j++) { ${STEP} }`,
  "a labelled continue": `out: while (sum < ${N}) for (;;) { ${STEP} continue out; }`,
  "a bind that is never reached": `while (sum < ${N}) { t.tick(); sum += sum < 0 ? yield* t.one() : 1; }`,
  "a bind that is mostly skipped": `while (sum < ${N}) { if (sum % 250_000 > 0) { t.tick(); sum++; continue; } ${STEP} }`,
};
const TRY_LOOPS = {
  "a catch in the loop": `while (sum < ${N}) try { ${STEP} if (sum % 1000 === 0) throw 1; } catch {}`,
  "a finally in the loop": `while (sum < ${N}) try { t.tick(); yield* t.one(); } finally { sum++; }`,
  "a catch around the loop": `try { for (;;) { ${STEP} if (sum === ${N}) throw 1; } } catch {}`,
};

async function measure(emitter: string, { d, one, open, form }, loop: string) {
  const [program] = programsOf(EMITTERS[emitter], [form(`let sum = 0; ${loop} return sum;`)]);
  const heap = [];
  let ticks = 0;
  const t = {
    one,
    atEnd() {},
    tick() {
      if (++ticks !== N / 10 && ticks !== N) return;
      collect();
      heap.push(process.memoryUsage().heapUsed);
    },
    *count() {
      for (let i = 0; i < N; i++) yield i;
    },
  };
  const sum = await open(program(t, d));
  expect({ sum, ticks }).toEqual({ sum: N, ticks: N });
  return heap[1] - heap[0];
}

const cases = [
  ...Object.keys(TYPES).map((type) => ["for", type, "nodes"]),
  ...Object.keys(LOOPS).flatMap((loop) => ["Option", "State"].map((type) => [loop, type, "text"])),
  ...Object.keys(TRY_LOOPS).flatMap((loop) =>
    ["an Option dialect", "an IO dialect"].map((type) => [loop, type, "text"]),
  ),
];

test.each(cases)("%s, on %s, through the %s emitter", async (loop, type, emitter) => {
  const growth = await measure(emitter, TYPES[type], LOOPS[loop] ?? TRY_LOOPS[loop]);
  // A State may be run again, and each element is pulled once, so it keeps a pointer to each.
  const keepsElements = loop === "for…of a generator" && type === "State";
  expect(growth).toBeLessThan(keepsElements ? 12 * N : MOST_GROWTH);
});

test("a lazy list, which keeps each bind to come back to, still needs no deep stack", () => {
  const body = "let sum = 0; while (sum < 100_000) sum += yield* [1]; return sum;";
  const [program] = programsOf(EMITTERS.text, [aliased(body)]);
  expect([...program({ atEnd() {} }, iterable)]).toEqual([100_000]);
});

test("a loop that keeps something of each iteration is seen to grow", async () => {
  const loop = `const kept = []; while (sum < ${N}) { ${STEP} kept.push(sum); }`;
  expect(await measure("text", TYPES.Option, loop)).toBeGreaterThan(MOST_GROWTH);
});

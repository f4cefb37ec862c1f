// `npm run test:adopt` checks many more, in several processes.
import { expect, test } from "vitest";
import { THOROUGH } from "../thorough.ts";
import { sampleBodies } from "./bodies.ts";
import { compare, newTally } from "./compare.ts";

const SEEDS = THOROUGH ? [1, 2, 3] : [1];
const COUNT = 100 * SEEDS.length;

test(`${COUNT} generated bodies do the same with the option and without`, async () => {
  // A promise that a body makes and never awaits may be rejected.
  const ignore = () => {};
  process.on("unhandledRejection", ignore);
  const tally = newTally();
  try {
    for (const seed of SEEDS) await compare(sampleBodies(seed, 100), seed === 1, tally);
  } finally {
    process.off("unhandledRejection", ignore);
  }
  expect(tally.faults).toEqual([]);
  expect(tally.counts.get("compiled")).toBeGreaterThan(COUNT * 0.8);
  for (const fact of ["fails", "throws or dies", "is interrupted", "skips a cleanup"]) {
    expect(tally.counts.get(fact), fact).toBeGreaterThan(COUNT / 20);
  }
});

test.for([
  "5",
  "undefined",
  "{ [Symbol.asyncIterator]: () => ({}) }",
  "(function* () { throw 1; })()",
])("an async safeTry that binds %s throws no sooner or later than it did", async (operand) => {
  const text = `d.lift(safeTry(async function* () {
      try { yield* ${operand}; } catch { t.log(1); }
      return t.a(1);
    }))`;
  const tally = await compare([{ text, library: "neverthrow", salt: 1 }], false);
  expect(tally.faults).toEqual([]);
  expect(tally.counts.get("compiled")).toBe(1);
});

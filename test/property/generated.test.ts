// `npm run test:bodies` checks many more, in several processes.
import { expect, test } from "vitest";
import { THOROUGH } from "../thorough.ts";
import { BATCH, checkBatch } from "./batch.ts";
import { Coverage } from "./coverage.ts";
import { shrink } from "./shrink.ts";

const COUNT = THOROUGH ? 500 : 300;

const LEAST_SHARES = {
  binds: 75,
  finishes: 70,
  "binds ten times": 10,
  "repeats a bind": 15,
  "binds in loop": 15,
  "binds in try": 8,
  "binds in catch": 3,
  "binds in finally": 1,
  "gives several results": 10,
  "is async": 10,
  "runs uncompiled": 20,
  "is left early": 20,
  "postpones a cleanup": 1,
  "shares a postponed cleanup": 0,
  "binds a helper": 10,
  "keeps closures of several branches": 1,
  "has state, and is run again with no defer": 4,
  "gives several results that may merge": 1,
  "has branches in a fixed order": 20,
  "unit needed": 2,
  "unit not needed": 2,
};

test(`${COUNT} generated bodies do what the native generator does`, { timeout: 0 }, async () => {
  const coverage = new Coverage();
  for (let number = 0; number < COUNT / BATCH; number++) {
    const [failure] = await checkBatch(1, number, coverage);
    if (failure) expect.fail(await shrink(failure.body, failure.verdict));
  }
  expect(coverage.bodies).toBeGreaterThan(COUNT * 0.99);
  expect(coverage.referenced / coverage.manyShot).toBeGreaterThan(5 / 6);
  const shares = coverage.shares();
  for (const [fact, least] of Object.entries(LEAST_SHARES)) {
    expect(shares[fact], `the percentage of bodies with "${fact}"`).toBeGreaterThan(least);
  }
});

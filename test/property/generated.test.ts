// A long run: FORCOMP_SEED=1 FORCOMP_BODIES=100000 npx vitest run test/property/generated.test.ts
import fc from "fast-check";
import { expect, test } from "vitest";
import { compare } from "./compare.ts";
import { bodies } from "./generate/bodies.ts";
import { Reach } from "./reach.ts";
import { shrink } from "./shrink.ts";
import { usable } from "./usable.ts";

const SEED = Number(process.env.FORCOMP_SEED ?? 1);
const COUNT = Number(process.env.FORCOMP_BODIES ?? 400);
/** Bodies are compiled many to a module, since tsc's cost is largely for each call. */
const BATCH = 50;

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
  "unit needed": 3,
  "unit not needed": 3,
};

test(`${COUNT} generated bodies do what the native generator does`, { timeout: 0 }, async () => {
  const reach = new Reach();
  let compared = 0;
  for (let done = 0; done < COUNT; done += BATCH) {
    const numRuns = Math.min(BATCH, COUNT - done);
    const batch = usable(fc.sample(bodies, { seed: SEED * 1_000_003 + done, numRuns }));
    compared += batch.length;
    for (const [index, verdict] of (await compare(batch)).entries()) {
      const body = batch[index]!;
      if (verdict.fault) {
        expect.fail(`Seed ${SEED}, body ${done + index}:\n${await shrink(body, verdict.fault)}`);
      }
      reach.add(body, verdict);
    }
  }
  expect(compared).toBeGreaterThan(COUNT * 0.999);
  const shares = reach.shares();
  if (process.env.FORCOMP_BODIES)
    console.log(`${compared} bodies, ${reach.runs} runs of the reference`, shares);
  for (const [fact, least] of Object.entries(LEAST_SHARES)) {
    expect(shares[fact], `the percentage of bodies with "${fact}"`).toBeGreaterThan(least);
  }
});

// `npm run test:bodies -- --bodies 100000 --seed 7` checks generated bodies on every core.
// `--first N` starts at batch N, and `--faults N` gives up after so many faults.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { bundleShard, checkBodies, ROOT } from "./shards.js";

const options = { bodies: 10_000, seed: 2, first: 0, jobs: availableParallelism(), faults: 20 };
const flags = Object.fromEntries(Object.keys(options).map((name) => [name, { type: "string" }]));
for (const [name, value] of Object.entries(parseArgs({ options: flags }).values)) {
  if (!/^\d+$/.test(value)) throw new Error(`--${name} takes a whole number, not "${value}".`);
  options[name] = Number(value);
}

mkdirSync(join(ROOT, ".scratch"), { recursive: true });
const folder = mkdtempSync(join(ROOT, ".scratch/bodies-"));
try {
  const total = await checkBodies(bundleShard(folder), { ...options, report: console.log });
  const seconds = Math.round(performance.now() / 1000);
  for (const [fact, count] of [...total.counts].sort()) {
    console.log(`${((100 * count) / total.bodies).toFixed(1).padStart(5)}% ${fact}`);
  }
  console.log(`\n${total.bodies} bodies, ${total.runs} runs of the reference, ${seconds} s`);
  console.log(
    `${total.referenced} of ${total.manyShot} trials on a type that branches had a reference`,
  );
  for (const [kind, count] of total.faults) console.log(`${count} × ${kind}`);
  if (total.faults.size === 0) console.log("No faults.");
  else process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}

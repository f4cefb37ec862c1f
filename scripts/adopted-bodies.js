// `npm run test:adopt -- --bodies 100000 --seed 7` runs generated bodies with the option `adopt` and
// without it, in `--jobs` processes. It gives up after `--faults` differences.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const BATCH = 100;

const options = { bodies: 10_000, seed: 2, jobs: availableParallelism(), faults: 1 };
const flags = Object.fromEntries(Object.keys(options).map((name) => [name, { type: "string" }]));
for (const [name, value] of Object.entries(parseArgs({ options: flags }).values)) {
  if (!/^\d+$/.test(value)) throw new Error(`--${name} takes a whole number, not "${value}".`);
  options[name] = Number(value);
}

const counts = new Map();
const faults = [];
let [next, done] = [0, 0];

async function work(script) {
  const child = fork(script, { serialization: "advanced", execArgv: ["--max-semi-space-size=64"] });
  const crash = once(child, "exit").then(() => Promise.reject(new Error("A process has crashed.")));
  const answer = async () => (await Promise.race([once(child, "message"), crash]))[0];
  try {
    await answer();
    while (done < options.bodies && faults.length < options.faults) {
      child.send({ seed: options.seed, batch: next++, size: BATCH });
      const tally = await answer();
      done += tally.bodies;
      faults.push(...tally.faults);
      const [shortest] = tally.faults.sort((a, b) => a.length - b.length);
      if (shortest) console.log(`${shortest}\n`);
      for (const [fact, times] of tally.counts) counts.set(fact, (counts.get(fact) ?? 0) + times);
      if (next % 50 === 0) console.error(`${done} bodies`);
    }
  } finally {
    child.kill();
  }
}

// Inside the package, so that `forcomp` and the libraries resolve.
mkdirSync(join(ROOT, ".scratch"), { recursive: true });
const folder = mkdtempSync(join(ROOT, ".scratch/adopt-"));
try {
  const outfile = join(folder, "shard.js");
  const entryPoints = [join(ROOT, "test/adopt/shard.ts")];
  buildSync({ entryPoints, outfile, bundle: true, packages: "external", format: "esm" });
  await Promise.all(Array.from({ length: options.jobs }, () => work(outfile)));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
for (const [fact, times] of [...counts].sort()) console.log(`${String(times).padStart(7)} ${fact}`);
console.log(`\n${done} bodies in ${Math.round(performance.now() / 1000)} s.`);
console.log(faults.length > 0 ? `${faults.length} differences.` : "No difference.");
process.exitCode = faults.length > 0 ? 1 : 0;

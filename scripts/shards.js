// Checks generated bodies in several processes, outside vitest.
import { fork } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
const BATCH = 50;
/** A batch takes about a second. Compiled code that loops for ever cannot be stopped from within. */
const TIMEOUT_MS = 180_000;

/** Writes the checker into `folder`, from where it finds the package `forcomp` as any file would. */
export function bundleShard(folder) {
  const outfile = join(folder, "shard.js");
  const entryPoints = [join(ROOT, "test/property/shard.ts")];
  buildSync({ entryPoints, outfile, bundle: true, packages: "external", format: "esm" });
  return outfile;
}

/** Sends `message`, if any, and waits for the child's next. */
function ask(child, message, timeout) {
  return new Promise((resolve, reject) => {
    const settle = (how) => (value) => {
      clearTimeout(timer);
      child.removeAllListeners("message").removeAllListeners("exit");
      how(value);
    };
    const fail = (why) => settle(reject)(new Error(why));
    const timer = setTimeout(fail, timeout, "it hangs");
    child.on("message", settle(resolve)).on("exit", () => fail("it crashes"));
    if (message) child.send(message);
  });
}

/**
 * Checks `bodies` bodies, and stops early at `faults` faults. The first fault of each kind is shrunk
 * and passed to `report`, if there is one.
 */
export async function checkBodies(script, options) {
  const { bodies, seed, first = 0, jobs, faults, report, timeout = TIMEOUT_MS } = options;
  const total = {
    bodies: 0,
    runs: 0,
    manyShot: 0,
    referenced: 0,
    counts: new Map(),
    faults: new Map(),
  };
  const count = (map, key, more = 1) => map.set(key, (map.get(key) ?? 0) + more).get(key);
  let [next, found] = [first, 0];
  const isOver = () => next >= first + bodies / BATCH || found >= faults;

  async function check(child, batch) {
    const { coverage, kinds } = await ask(child, { seed, batch }, timeout);
    for (const sum of ["bodies", "runs", "manyShot", "referenced"]) total[sum] += coverage[sum];
    for (const [fact, times] of coverage.counts) count(total.counts, fact, times);
    found += kinds.length;
    for (const [failure, kind] of kinds.entries()) {
      if (count(total.faults, kind) > 1 || !report) continue;
      report(`Seed ${seed}, batch ${batch}:\n${await ask(child, { failure }, timeout)}\n`);
    }
  }

  async function work() {
    const child = fork(script, {
      serialization: "advanced",
      execArgv: ["--max-semi-space-size=64"],
    });
    let batch;
    try {
      await ask(child, undefined, TIMEOUT_MS);
      while (!isOver()) await check(child, (batch = next++));
    } catch (error) {
      if (batch === undefined) throw error;
      found++;
      count(total.faults, error.message);
      report?.(`Seed ${seed}, batch ${batch}: ${error.message}\n`);
    } finally {
      child.kill("SIGKILL");
    }
    if (!isOver()) await work();
  }

  await Promise.all(Array.from({ length: jobs }, work));
  return total;
}

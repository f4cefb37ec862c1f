// One process of scripts/bodies.js. It is sent batches to check and faults to shrink.
import { checkBatch, type Failure } from "./batch.ts";
import { Coverage } from "./coverage.ts";
import { kindOf, shrink } from "./shrink.ts";

let failures: Failure[] = [];

async function answer({ seed, batch, failure }) {
  if (failure !== undefined) return shrink(failures[failure].body, failures[failure].verdict);
  const coverage = new Coverage();
  failures = await checkBatch(seed, batch, coverage);
  return { coverage, kinds: failures.map(({ verdict }) => kindOf(verdict.fault!)) };
}

process.on("message", async (message) => process.send!(await answer(message)));
process.send!("ready");

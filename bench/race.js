// Runs forcomp beside one peer, from a compiled file of races/, and prints the line as JSON. Only two
// share a process, since a contender pays for the garbage of the one that ran before it.
import { deepStrictEqual } from "node:assert";
import { compared, interleave, timeOf } from "./measure.js";

const ROUNDS = 25;
const ROUND_NANOSECONDS = 10e6;
const AsyncFunction = (async () => {}).constructor;

const [url, work, peer] = process.argv.slice(2);
const { contenders: all, inputs, consume, targets, isAsync } = (await import(url)).races[work];
const contenders = { forcomp: all.forcomp, [peer]: all[peer] };

for (const input of inputs) {
  deepStrictEqual(consume(await all.forcomp(input)), consume(await all[peer](input)));
}

/** A loop of its own for each contender, so that the engine tunes each call site for one of them. */
function loopFor(name, run) {
  const body = `// ${name}
    let sum = 0;
    for (let i = 0; i < count; i++) sum += consume(${isAsync ? "await" : ""} run(inputs[i % inputs.length]));
    return sum;`;
  const loop = new (isAsync ? AsyncFunction : Function)("run", "consume", "inputs", "count", body);
  return async (count) => {
    const time = await timeOf(async () => {
      if (Number.isNaN(await loop(run, consume, inputs, count)))
        throw new Error(`${name} gave NaN`);
    });
    return time / count;
  };
}

const timed = {};
for (const [name, run] of Object.entries(contenders)) {
  const loop = loopFor(name, run);
  let count = 1;
  // This warms it up, and finds how many calls fill a round.
  for (let pass = 0; pass < 15; pass++) count = Math.ceil(ROUND_NANOSECONDS / (await loop(count)));
  timed[name] = () => loop(count);
}
console.log(JSON.stringify(compared(work, await interleave(timed, ROUNDS), targets)));

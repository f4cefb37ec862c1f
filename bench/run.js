// `npm run bench` takes every figure of docs/performance.md. `npm run bench -- result` takes those
// whose name holds the word.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { transform } from "forcomp/compiler";
import { commandLine, tspc, vite } from "./builds.js";
import { median } from "./measure.js";
import { addedBytes } from "./sizes.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
/** How the engine optimises differs from one process to the next, so a race is run in several. */
const PROCESSES = 5;

const wanted = (name) => name.includes(process.argv[2] ?? "");
const child = (script, ...args) =>
  JSON.parse(execFileSync(process.execPath, [join(HERE, script), ...args], { encoding: "utf8" }));

function duration(nanoseconds) {
  const power = Math.min(3, Math.max(0, Math.floor(Math.log10(nanoseconds) / 3)));
  return `${(nanoseconds / 1000 ** power).toPrecision(3)} ${["ns", "µs", "ms", "s"][power]}`;
}

const ratio = (value) =>
  value < 0.5 ? `1/${Number((1 / value).toPrecision(3))}` : `${value.toFixed(2)}×`;

function print(lines) {
  for (const { work, peer, ours, theirs, target } of lines) {
    const verdict = target
      ? `${ours / theirs <= target ? "within" : "MISSES"} ${ratio(target)}`
      : "";
    const figures = [duration(ours), duration(theirs), ratio(ours / theirs)].map((text) =>
      text.padStart(8),
    );
    console.log([work.padEnd(32), peer.padEnd(22), ...figures, verdict].join("  ").trimEnd());
  }
}

/** The line of the process with the median ratio. */
function inSeveralProcesses(script, ...args) {
  const lines = Array.from({ length: PROCESSES }, () => child(script, ...args)[0]);
  const middle = median(lines.map(({ ours, theirs }) => ours / theirs));
  return lines.filter(({ ours, theirs }) => ours / theirs === middle).slice(0, 1);
}

async function races(folder) {
  for (const filename of readdirSync(join(HERE, "races"))) {
    const { code, diagnostics } = transform(readFileSync(join(HERE, "races", filename), "utf8"), {
      filename,
    });
    deepStrictEqual(diagnostics, []);
    const url = pathToFileURL(join(folder, filename));
    writeFileSync(url, code);
    for (const [work, { contenders }] of Object.entries((await import(url)).races)) {
      const peers = wanted(work)
        ? Object.keys(contenders).filter((name) => name !== "forcomp")
        : [];
      for (const peer of peers) print(inSeveralProcesses("race.js", url.href, work, peer));
    }
  }
}

function scaling() {
  const [small, large] = ["1000", "10000"].map((size) => child("compile.js", size));
  const megabytes = ({ bytes }) => `${Math.round(bytes / 2 ** 20)} MiB`;
  console.log(`\ntransform, 10,000 comprehensions beside 1,000:
  time: ${duration(large.time)} beside ${duration(small.time)}, ${ratio(large.time / small.time)}
  growth of peak memory: ${megabytes(large)} beside ${megabytes(small)}, ${ratio(large.bytes / small.bytes)}`);
}

// Inside the package, so that `forcomp` and the libraries resolve.
const scratch = join(HERE, "../.scratch");
mkdirSync(scratch, { recursive: true });
const root = mkdtempSync(join(scratch, "bench-"));
const folder = () => mkdtempSync(join(root, "case-"));
try {
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
  console.log(`${"work".padEnd(34)}${"beside".padEnd(24)} forcomp      peer     ratio`);
  await races(folder());
  if (wanted("transform")) print(inSeveralProcesses("compile.js"));
  if (wanted("tspc")) print(await tspc(folder()));
  if (wanted("vite build")) print(await vite(folder()));
  if (wanted("command line")) print(await commandLine(folder()));
  if (wanted("scaling")) scaling();
  if (wanted("bundle"))
    console.log("\nbytes added to a minified bundle:", await addedBytes(folder()));
} finally {
  rmSync(root, { recursive: true, force: true });
}

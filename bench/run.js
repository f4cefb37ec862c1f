// `npm run bench` prints every table of docs/performance.md, and then the goals that were missed.
// `npm run bench -- result` takes the figures whose name holds the word.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { transform } from "forcomp/compiler";
import { besideItself } from "./adopted.js";
import { commandLine, forcompTsc, tspc, vite } from "./builds.js";
import { checkerCost } from "./checker.js";
import { median } from "./measure.js";
import { duration, print, printMisses, timings } from "./report.js";
import { addedBytes, loopInTry } from "./sizes.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
/** How the engine optimises differs from one process to the next, so a race is run in several. */
const PROCESSES = 5;

const wanted = (name) => name.includes(process.argv[2] ?? "");
const child = (script, ...args) =>
  JSON.parse(execFileSync(process.execPath, [join(HERE, script), ...args], { encoding: "utf8" }));

/** The line of the process with the median ratio. */
function inSeveralProcesses(script, ...args) {
  const lines = Array.from({ length: PROCESSES }, () => child(script, ...args)[0]);
  const middle = median(lines.map(({ ours, theirs }) => ours / theirs));
  return lines.filter(({ ours, theirs }) => ours / theirs === middle).slice(0, 1);
}

async function races(folder) {
  const lines = [];
  for (const filename of readdirSync(join(HERE, "races"))) {
    const text = readFileSync(join(HERE, "races", filename), "utf8");
    const { code, diagnostics } = transform(text, { filename });
    deepStrictEqual(diagnostics, []);
    const url = pathToFileURL(join(folder, filename));
    writeFileSync(url, filename.startsWith("adopt-") ? besideItself(text, filename, folder) : code);
    for (const [work, { contenders }] of Object.entries((await import(url)).races)) {
      const peers = wanted(work)
        ? Object.keys(contenders).filter((name) => name !== "forcomp")
        : [];
      for (const peer of peers) lines.push(...inSeveralProcesses("race.js", url.href, work, peer));
    }
  }
  return lines;
}

function scaling() {
  const [small, large] = ["1000", "10000"].map((size) => child("compile.js", size));
  const megabytes = ({ bytes }) => `${Math.round(bytes / 2 ** 20)} MiB`;
  const row = (count, figures) => [count, duration(figures.time), megabytes(figures)];
  const head = ["Comprehensions in a file", "Time", "Growth of peak memory"];
  return { head, rows: [row("1,000", small), row("10,000", large)], misses: [] };
}

async function compiling() {
  return [
    ...(wanted("transform") ? inSeveralProcesses("compile.js") : []),
    ...(wanted("forcomp-tsc") ? await forcompTsc(folder()) : []),
    ...(wanted("tspc") ? await tspc(folder()) : []),
    ...(wanted("vite build") ? await vite(folder()) : []),
    ...(wanted("command line") ? await commandLine(folder()) : []),
  ];
}

// Inside the package, so that `forcomp` and the libraries resolve.
const scratch = join(HERE, "../.scratch");
mkdirSync(scratch, { recursive: true });
const root = mkdtempSync(join(scratch, "bench-"));
const folder = () => mkdtempSync(join(root, "case-"));
try {
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
  await print("Compiled code", timings(await races(folder())));
  await print("Compiling", timings(await compiling()));
  if (wanted("checker")) await print("Type checking", await checkerCost(folder()));
  if (wanted("scaling")) await print("Scaling", scaling());
  if (wanted("bundle")) await print("Bundle size", await addedBytes(folder()));
  if (wanted("bundle")) await print("A loop inside `try…finally`", await loopInTry(folder()));
  printMisses();
  console.log(`\nThis took ${Math.round(performance.now() / 1000)} s.`);
} finally {
  rmSync(root, { recursive: true, force: true });
}

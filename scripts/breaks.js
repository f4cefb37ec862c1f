// `npm run test:breaks` makes one deliberate fault after another in a copy of the built package, and
// fails if the generated bodies miss one. `npm run test:breaks -- gap` takes those with that word.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { bundleShard, checkBodies, ROOT } from "./shards.js";

const BODIES = 5000;

/** What goes wrong, the file of dist, and a piece of it with what takes its place. */
const BREAKS = [
  [
    "an uncompiled body is dropped at a failure, with no cleanup",
    "runtime/uncompiled/driver.js",
    "methods.return.call(generator, yielded)",
    "({ done: true, value: yielded })",
  ],
  [
    "an uncompiled body does not wait for a bound promise",
    "runtime/uncompiled/steps.js",
    "!hasThen(outcome.value)",
    "true",
  ],
  [
    "a failure under Cases is lost",
    "runtime/direct/cases.js",
    '_cannotBind("a generator") : m',
    '_cannotBind("a generator") : undefined',
  ],
  [
    "a gap after a try on a type that does not say whether it branches",
    "runtime/driven/dialect.js",
    "hasWaited = true",
    "hasWaited = false",
  ],
  [
    "a gap before each finally",
    "runtime/driven/try.js",
    "return run(exit);",
    "return flow.dialect?.branches === false ? flow.bind(flow.dialect.of(1), () => run(exit)) : run(exit);",
  ],
  [
    "an interruption leaves an effect's regions open",
    "dialects/effect/driver.js",
    "idle : close()",
    "idle : idle",
  ],
  [
    "an interruption cuts a finally short",
    "dialects/effect/driver.js",
    "return uninterruptible(",
    "return (",
  ],
  ["a short circuit leaves regions open", "runtime/driven/cleanup.js", "if (!entry)", "if (true)"],
  [
    "a closure sees the last branch",
    "runtime/branching/branches.js",
    "branch && branch !== cell.owner;",
    "false;",
  ],
  [
    "a closure takes its caller's branch, whichever that is",
    "runtime/branching/views.js",
    "_descends(focus, home) ?",
    "true ?",
  ],
  ["a closure loses its branch at a pause", "compiler/transform.js", "if (pausing)", "if (false)"],
  [
    "a later run goes on with the first one's state",
    "runtime/chain/reruns.js",
    "ready.pop()",
    "ready[0]",
  ],
  [
    "a later run shares an object of unknown origin",
    "runtime/chain/reruns.js",
    "this.isDue = true",
    "",
  ],
  [
    "a later run shares what a closure assigns",
    "compiler/transform.js",
    "if (assignedInClosure ||",
    "if (false ||",
  ],
  [
    "a later run shares what a temporary holds",
    "compiler/transform.js",
    "return isOuter ||",
    "return true ||",
  ],
  ["sealed values merge as JSON", "runtime/common/sealed.js", "_serial();", "0;"],
  ["sealed values merge as text", "runtime/common/sealed.js", "`forcomp${sealed.forcomp}`", '""'],
  [
    "branches share their variables",
    "runtime/branching/variables.js",
    "if (value !== cell)",
    "if (false)",
  ],
  ["branches share their place in a loop", "runtime/driven/loops.js", "(at = value)", "value"],
  ["a pattern's iterator stays open", "runtime/common/patterns.js", "flow && owner.open", "false"],
  ["catch misses a bound failure", "runtime/driven/try.js", "leave).catches = true", "leave)"],
  [
    "for await does not wait for its source to close",
    "runtime/driven/async.js",
    "if (!isPulling)",
    "if (false)",
  ],
  [
    "a stream cleans up late once it has branched",
    "dialects/streams/pull.js",
    "this.top = source;",
    `const region = source.below, next = region?.below;
    if (source.hasGiven && next && region.kind === "tryFinally")
      [source.below, next.below, region.below] = [next, region, next.below];
    (this.top = source).hasGiven = true;`,
  ],
  [
    "a stream that is left cleans up from the outside in",
    "dialects/streams/pull.js",
    "leave() {",
    "leave() { for (let at = this.top, up; at; ) [at.below, up, this.top, at] = [up, at, at, at.below];",
  ],
  [
    "each branch pulls an iterator that has ended",
    "runtime/common/iterators.js",
    "(ending = () => result)",
    "(ending = iterator.return && (() => result))",
  ],
  [
    "an interruption lets the code after an await run",
    "dialects/effect/driver.js",
    "if (_isHandled(flow.frame)) {",
    `if (!run.due && flow.kind === "bind" && /outcome/.test(flow.code))
      _advance(flow, { value: 1 }), (run.due = true);
    if (_isHandled(flow.frame)) {`,
  ],
  ["a bound promise is not awaited", "runtime/driven/async.js", "return waits ?", "return false ?"],
  [
    "a helper generator stays open",
    "dialects/neverthrow/helpers.js",
    "now(helper.return())",
    "{ done: true }",
  ],
  [
    "a branch's variables are not tracked",
    "compiler/transform.js",
    "binding.tracked = firstPause <=",
    "binding.tracked = firstPause + 40 <=",
  ],
];

// The copy is a package of its own, so that the checker finds it by the name `forcomp`.
mkdirSync(join(ROOT, ".scratch"), { recursive: true });
const folder = mkdtempSync(join(ROOT, ".scratch/breaks-"));
try {
  for (const name of ["package.json", "dist"]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  const script = bundleShard(folder);
  const options = { bodies: BODIES, seed: 1, jobs: availableParallelism(), faults: 1 };
  for (const [name, file, piece, broken] of BREAKS) {
    if (!name.includes(process.argv[2] ?? "")) continue;
    const path = join(folder, "dist", file);
    const text = readFileSync(path, "utf8");
    if (!text.includes(piece)) throw new Error(`dist/${file} no longer holds: ${piece}`);
    writeFileSync(path, text.replace(piece, broken));
    const { bodies, faults } = await checkBodies(script, { ...options, timeout: 30_000 });
    writeFileSync(path, text);
    const [kind] = faults.keys();
    console.log(kind ? `caught: ${name} (within ${bodies} bodies: ${kind})` : `MISSED: ${name}`);
    if (!kind) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

// What a run in the playground shows.
import { expect, test } from "vitest";
import { offeredModules } from "../../playground/build/modules.js";
import { root, soon, sums, visit } from "./playground-page.js";

test("a program can import each run-time entry, and the libraries", async ({ skip }) => {
  const { all, run } = await visit(skip);
  const names = [...offeredModules(root), "fp-ts/lib/State.js", "fp-ts/IOEither", "effect/Option"];
  const imports = names.map((name, n) => `import * as m${n} from "${name}"; typeof m${n};`);
  expect(await run(imports.join("\n"))).toEqual({
    status: "Finished",
    entries: names.map(() => "'object'"),
  });
  expect(await all("#problems li")).toEqual([]);
  const { entries } = await run('import pad from "left-pad"; pad;');
  expect(entries).toEqual([expect.stringMatching(/no module "left-pad". It has forcomp, /)]);
});

test("a run shows the log, late results and the line of an error, all as text", async ({
  skip,
}) => {
  const { page, all, run } = await visit(skip);
  expect(await run(sums)).toEqual({ status: "Finished", entries: ["sums: [ 11, 12 ]", "2"] });

  const markup = '<img src="x"><b>bold</b>';
  expect((await run(`console.log('${markup}'); throw new Error('${markup}');`)).entries).toEqual([
    markup,
    `Uncaught Error: ${markup}`,
  ]);
  expect(await page.locator("main img[src=x], main b").count()).toBe(0);

  const late = "const late = new Promise((done) => setTimeout(done, 300, 7));";
  expect((await run(late)).entries).toEqual(["a promise of 7"]);

  expect((await run(sums.replace("a + b", "a.x.y + b"))).status).toBe("Failed");
  expect(await all("#results .place")).toEqual(["5: return a.x.y + b;"]);
});

test("a result is labelled with the first line of its statement", async ({ skip }) => {
  const { all, run } = await visit(skip);
  const { entries } = await run(`import { For } from "forcomp";
import { nullable } from "forcomp/dialects";
For(function* ($) {
  const a = yield* $([1, 2]);
  return a * 2;
})
For(nullable, function* ($) {
  return yield* $(3);
});
const xs = []
for (const x of [1, 2]) xs.push(x) // The end.`);
  expect(entries).toEqual(["[ 2, 4 ]", "3", "[ 1, 2 ]"]);
  expect(await all("#results .place")).toEqual([
    "3: For(function* ($) {",
    "7: For(nullable, function* ($) {",
    "10: const xs = []",
  ]);
});

test("work that never ends is shown as pending, and the run as stopped", async ({ skip }) => {
  const { run } = await visit(skip);
  const pending = "a promise that is still pending";
  expect(
    await run(`import { Effect } from "effect";
new Promise(() => {});
void Effect.runPromise(Effect.never);
Effect.runFork(Effect.never);
Effect.runPromise(Effect.as(Effect.sleep(20), 1));`),
  ).toEqual({
    status: "Stopped after 5 seconds",
    entries: [pending, pending, "a fiber that is still pending", "a promise of 1"],
  });
  expect(await run("function f() {}")).toEqual({
    status: "Finished, with nothing to show",
    entries: [],
  });
});

test("errors are shown with their fields, and promises with their values", async ({ skip }) => {
  const { run } = await visit(skip);
  const { entries } = await run(`import { Data } from "effect";
import { err, okAsync } from "neverthrow";
class NF extends Data.TaggedError("NF")<{ id: number }> {}
class Late extends Error { days = 2; }
new NF({ id: 7 });
console.log(new NF({ id: 8 }));
err(new Late("rent", { cause: new TypeError("bank") }));
okAsync(1);
const seen = [1];
console.log(seen, okAsync(2));
seen.length = 0;
Promise.reject(new NF({ id: 9 }));`);
  expect(entries).toEqual([
    "NF { id: 7, _tag: 'NF' }",
    "NF { id: 8, _tag: 'NF' }",
    "Err { error: Late: rent { days: 2, cause: TypeError: bank } }",
    "a promise of Ok { value: 1 }",
    "[ 1 ] ResultAsync { _promise: Promise { Ok { value: 2 } } }",
    "0",
    "Rejected with NF { id: 9, _tag: 'NF' }",
  ]);
});

test("each way to print reaches the panel", async ({ skip }) => {
  const { run } = await visit(skip);
  const { entries } = await run(`console.assert(true, "unseen");
console.assert(false, "%d is odd", 3);
console.assert(false);
console.group("group"); console.count(); console.count(); console.groupEnd();
console.time("t"); console.timeEnd("t");`);
  expect(entries).toEqual([
    "Assertion failed: 3 is odd",
    "Assertion failed",
    "group",
    "  default: 1",
    "  default: 2",
    expect.stringMatching(/^t: [\d.]+ms$/),
  ]);
});

test("a flood is cut to what the page can draw, and the panel scrolls to an error", async ({
  skip,
}) => {
  const { page, run, isInSight } = await visit(skip);
  for (const text of ['"x\\n".repeat(5000)', '"x ".repeat(5000)']) {
    const { entries } = await run(`for (let n = 0; n < 600; n++) console.log(${text});\nnull.x;`);
    expect(entries.join("\n").split("\n").length).toBeLessThan(5100);
    expect(entries.join("").length).toBeLessThan(420_000);
    expect(entries.at(-2)).toBe(`Only the first ${entries.length - 2} entries are shown.`);
    expect(await isInSight(page.locator("#results .error"))).toBe(true);
  }
});

test("an edit clears the results and the status, and ends the run", async ({ skip }) => {
  const { page, all, run, type } = await visit(skip);
  const panel = () => all("#status, #results li");
  for (const source of ["1 + 1;", "1 +;"]) {
    await run(source);
    await type("2;");
    expect(await panel()).toEqual(["Press Run to see the result"]);
  }
  await type("setInterval(() => console.log(1), 5);");
  await page.click("#run");
  await page.locator("#results li").first().waitFor();
  await type("3;");
  await soon(() => page.workers()).toEqual([]);
  expect(await panel()).toEqual(["Press Run to see the result"]);
});

test("an endless program is stopped, and the next one runs", async ({ skip }) => {
  const { page, run } = await visit(skip);
  const { status, entries } = await run("for (let n = 0; ; n++) console.log(n);");
  expect(status).toBe("Stopped after 5 seconds");
  expect(entries.slice(-2)).toEqual(["499", "Only the first 500 entries are shown."]);
  await expect.poll(() => page.workers(), { timeout: 8000 }).toEqual([]);
  expect((await run("1 + 1;")).entries).toEqual(["2"]);
});

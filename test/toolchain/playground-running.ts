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
    expect(entries.at(-2)).toBe(`The log is cut here, after ${entries.length - 2} entries.`);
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
  expect(entries.slice(-2)).toEqual(["499", "The log is cut here, after 500 entries."]);
  await expect.poll(() => page.workers(), { timeout: 8000 }).toEqual([]);
  expect((await run("1 + 1;")).entries).toEqual(["2"]);
});

test("a statement of any kind may be marked as one that throws", async ({ skip }) => {
  const { run } = await visit(skip);
  const statements = [
    "fail();",
    "const a = fail();",
    "let b = 1, c: number = fail()",
    "var d = fail();",
    "const { e } = null as any;",
    "export const f = await Promise.reject(new TypeError());",
    "using g = fail();",
    "class H extends fail() {}",
    "export default abstract class I { static i = fail(); }",
    "throw new TypeError();",
    "for (const j of [1]) fail();",
    "if (true) { fail(); }",
  ];
  const source = statements.map((statement) => `${statement} // throws: it`).join("\n");
  expect(await run(`function fail(): any { throw new TypeError(); }\n${source}\n1 + 1;`)).toEqual({
    status: "Finished",
    entries: [...statements.map(() => expect.stringMatching(/^throws TypeError/)), "2"],
  });
});

test("a marked statement that does not throw does what it would without the mark", async ({
  skip,
}) => {
  const { all, run } = await visit(skip);
  const { entries } = await run(`import { For } from "forcomp"; // throws: no
export
const { a } = { a: 1 }; // throws: no
using b = { n: 2, [Symbol.dispose]: () => console.log("disposed") }; // throws: no
class C { static n = 3; } // throws: no
function d() { return 4; } // throws: no
enum E { n = 5 } // throws: no
[a, b.n, C.n, d(), E.n]; // throws: no
const last = For(function* ($) { return yield* $([6]); }); // throws: no`);
  expect(entries).toEqual(["[ 1, 2, 3, 4, 5 ]", "[ 6 ]", "disposed"]);
  expect((await all("#results .place")).map((place) => parseInt(place))).toEqual([8, 9]);
});

test("each expression is shown, but for a directive and a call that prints", async ({ skip }) => {
  const { run } = await visit(skip);
  const { entries } = await run(`"use strict";
"abc".length;
"use it".length;
'use ' + "that"
console.log("printed");
\`use \${1}\`;
"use this";
console.log.length >= 0;
console.log("printed too"), 7;`);
  expect(entries).toEqual([
    "3",
    "6",
    "'use that'",
    "printed",
    "'use 1'",
    "'use this'",
    "true",
    "printed too",
    "7",
  ]);
  for (const [source, shown] of [
    ['"abc".length', "3"],
    ['"abc"', "'abc'"],
  ]) {
    expect((await run(source)).entries).toEqual([shown]);
  }
});

test("results are shown whole after the log is cut, and leave room for an error", async ({
  skip,
}) => {
  const { run } = await visit(skip);
  const many = Array.from({ length: 600 }, (_, n) => `${n}`);
  for (const text of ["n", '"x\\n".repeat(5000)']) {
    const { entries } = await run(`for (let n = 0; n < 600; n++) console.log(${text});
${many.join(";")};
Promise.resolve(1);
JSON.parse("{"); // throws: JSON
"x".repeat(1000);
null.x;`);
    expect(entries.slice(-604)).toEqual([
      ...many,
      "a promise of 1",
      expect.stringMatching(/^throws SyntaxError/),
      `'${"x".repeat(1000)}'`,
      expect.stringMatching(/^Uncaught TypeError/),
    ]);
  }
});

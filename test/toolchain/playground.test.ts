// The playground in Chromium, as static files opened from the disk.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { offeredModules } from "../../playground/build/modules.js";
import { readExamples } from "../../playground/examples.ts";
import { openPage } from "./chromium.js";

const root = join(import.meta.dirname, "../..");
const folder = mkdtempSync(join(tmpdir(), "forcomp-playground-"));
const home = pathToFileURL(join(folder, "index.html")).href;
const command = (file, ...args) => execFileSync(file, args, { cwd: root, encoding: "utf8" });

beforeAll(() => {
  command("npm", "ci", "--prefix", "playground", "--prefer-offline", "--no-audit", "--no-fund");
  command(process.execPath, "playground/build/index.js", folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

const soon = (read) => expect.poll(read, { timeout: 30_000 });

async function visit(skip, address = home) {
  const page = await openPage(skip);
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.goto(address);
  await page.locator("#source .tok-keyword").first().waitFor();

  const all = (selector) => page.locator(selector).allTextContents();
  const text = async (editor) => (await all(`#${editor} .cm-line`)).join("\n");
  const type = async (source) => {
    await page.getByRole("textbox", { name: "Source" }).focus();
    await page.keyboard.press("Control+a");
    await page.keyboard.insertText(source);
  };
  const outcome = async () => {
    await page.getByText(/^(Finished|Failed|Stopped after|Not run|Could not run)/).waitFor();
    return { status: await page.textContent("#status"), entries: await all("#results pre") };
  };
  const run = async (source) => {
    if (source) await type(source);
    await page.getByRole("button", { name: "Run", exact: true }).click();
    return outcome();
  };
  return { page, all, text, type, run, outcome };
}

const sums = `import { For } from "forcomp";
const sums = For(function* ($) {
  const a = yield* $([1, 2]);
  const b = yield* $([10]);
  return a + b;
});
console.log("sums:", sums);
sums.length;`;

test("its source passes the type checker", () => {
  expect(command(process.execPath, "node_modules/typescript/bin/tsc", "-p", "playground")).toBe("");
});

test("it compiles as you type, and marks the output of the cursor's line", async ({ skip }) => {
  const { page, all, text, type } = await visit(skip);
  await type(sums);
  await soon(() => text("output")).toMatch(/\[1, 2\]\s*\.flatMap\(\(a\) =>/);
  const marked = async () => (await all("#output .traced")).join("");
  await page.locator("#source .cm-line").nth(4).click();
  await soon(marked).toContain("a + b");
  expect(await marked()).not.toContain("[10]");
  await page.keyboard.press("ArrowUp");
  await soon(marked).toContain("[10]");
  expect(await marked()).not.toContain("a + b");
});

test("an error is underlined, with its code and fix, and stops a run", async ({ skip }) => {
  const { page, all, run, type } = await visit(skip);
  const { status } = await run(sums.replace("b = yield*", "b = yield"));
  expect(status).toMatch(/^Not run/);
  expect((await all("#source .cm-lintRange-error")).join("")).toMatch(/^yield/);
  const explained = /FC1001 .*Fix: Write yield\* value/;
  expect(await all("#problems li")).toEqual([expect.stringMatching(explained)]);
  await page.locator("#source .cm-lintRange-error").first().hover();
  expect(await page.textContent(".cm-tooltip-lint")).toMatch(explained);

  await page.getByRole("button", { name: "4:13" }).click();
  expect(await page.textContent("#source .cm-activeLine")).toContain("b = yield $");
  await type(sums);
  await soon(() => all("#problems li, .cm-lintRange-error")).toEqual([]);
});

test("it adopts safeTry, and says why it leaves a body as written", async ({ skip }) => {
  const { all, text, run } = await visit(skip);
  const source = `import { ok, safeTry } from "neverthrow";
safeTry(function* () { return ok(1 + (yield* ok(2))); });`;
  const outcome = { status: "Finished", entries: ["Ok { value: 3 }"] };
  expect(await run(source)).toEqual(outcome);
  expect(await text("output")).not.toContain("yield");

  expect(await run(source.replace("1 +", 'eval("1") +'))).toEqual(outcome);
  expect(await text("output")).toContain("yield");
  expect(await all("#problems li")).toEqual([expect.stringMatching(/Left as written.*eval/)]);
});

test("every example runs, and shows a value for each result in the manual", async ({ skip }) => {
  const { page, all, run } = await visit(skip);
  const shown = {};
  for (const { title, source } of readExamples(root)) {
    await page.getByLabel("Example").selectOption(title);
    const { status, entries } = await run();
    expect(status, `${title}: ${entries}`).toBe("Finished");
    const lines = (await all("#results .place")).map((place) => parseInt(place));
    const marked = source
      .split("\n")
      .flatMap((line, row) => (/; \/\/ (=>|throws:)/.test(line) ? row + 1 : []));
    expect(lines, title).toEqual(expect.arrayContaining(marked));
    shown[title] = entries;
  }
  expect(shown.Queens).toEqual(["[ [ 2, 4, 1, 3 ], [ 3, 1, 4, 2 ] ]", "92"]);
  expect(shown["An async stream"]).toEqual(["[ 'user 2', 'user 4' ]"]);
  expect(shown.Effect).toEqual(["6", "'rum'"]);
  expect(shown.neverthrow).toContain("Err { error: 'TooMany' }");
  expect(shown["A transaction"]).toContain("throws Error: connection lost");
});

test("a program can import each run-time entry, and the libraries", async ({ skip }) => {
  const { run } = await visit(skip);
  const names = [...offeredModules(root), "fp-ts/lib/State.js", "fp-ts/IOEither", "effect/Option"];
  const imports = names.map((name, n) => `import * as m${n} from "${name}"; typeof m${n};`);
  expect(await run(imports.join("\n"))).toEqual({
    status: "Finished",
    entries: names.map(() => "'object'"),
  });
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
  expect((await run("\nconst = 1;")).entries).toEqual([expect.stringMatching(/^Syntax error/)]);
  expect(await all("#results .place")).toEqual(["2: const = 1;"]);
});

test("an endless program is stopped, and the next one runs", async ({ skip }) => {
  const { page, run } = await visit(skip);
  const { status, entries } = await run("for (let n = 0; ; n++) console.log(n);");
  expect(status).toBe("Stopped after 5 seconds");
  expect(entries.slice(-2)).toEqual(["499", "Only the first 500 entries are shown."]);
  await expect.poll(() => page.workers(), { timeout: 8000 }).toEqual([]);
  expect((await run("1 + 1;")).entries).toEqual(["2"]);
});

test("the address holds the source, which does not run until Run is pressed", async ({ skip }) => {
  const source = `${sums}\n// ünï 🎲`;
  const author = await visit(skip);
  await author.type(source);
  await soon(() => author.page.url()).toContain("#source=");
  const address = author.page.url();

  const { page, text, run } = await visit(skip, address);
  expect(await text("source")).toBe(source);
  await page.waitForTimeout(500);
  expect(await page.evaluate("[window.runnerCode, results.children.length]")).toEqual([
    undefined,
    0,
  ]);
  expect((await run()).entries).toContain("2");

  await page.getByLabel("Example").selectOption("Queens");
  await soon(() => page.url()).not.toBe(address);
  await page.goBack();
  await soon(() => text("source")).toBe(source);

  await page.goto(address.slice(0, -5));
  await soon(() => page.textContent("#status")).toContain("cut short");
});

test("it works by keyboard alone", async ({ skip }) => {
  const { page, outcome } = await visit(skip);
  const stops = [];
  for (let n = 0; n < 7; n++) {
    await page.keyboard.press("Tab");
    stops.push(
      await page.evaluate(
        "(({ id, ariaLabel, text }) => id || ariaLabel || text)(document.activeElement)",
      ),
    );
  }
  expect(stops).toEqual(["examples", "run", "share", "Source", "Output", "Licences", "results"]);
  for (let n = 0; n < 3; n++) await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("6 * 7");
  await page.keyboard.press("Control+Enter");
  expect((await outcome()).entries).toEqual(["42"]);
});

test("it fits a narrow screen, and follows dark mode", async ({ skip }) => {
  const { page, run } = await visit(skip);
  await page.setViewportSize({ width: 320, height: 640 });
  await run();
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
  for (const selector of ["#source", "#output", "#results"]) {
    const { y, width, height } = await page.locator(selector).boundingBox();
    expect([width, height > 60, y + height <= 640], selector).toEqual([320, true, true]);
  }
  const redOf = async (property) =>
    Number(/\d+/.exec(await page.evaluate(`getComputedStyle(document.body).${property}`)));
  expect(await redOf("backgroundColor")).toBeGreaterThan(await redOf("color"));
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await redOf("backgroundColor")).toBeLessThan(await redOf("color"));
});

test("its server serves it, and a program cannot reach even that", async ({ skip }) => {
  const server = spawn(process.execPath, [join(root, "playground/serve.js"), folder], {
    env: { ...process.env, PORT: "0" },
  });
  onTestFinished(() => void server.kill());
  const [address] = /http\S+/.exec(await once(server.stdout, "data"));
  const { run } = await visit(skip, address);
  expect((await run()).status).toBe("Finished");
  const { entries } = await run(`(await fetch("${address}style.css")).status;`);
  expect(entries).toEqual(["Uncaught TypeError: Failed to fetch"]);
});

test("it carries the licences of what it bundles", () => {
  const licences = readFileSync(join(folder, "licences.txt"), "utf8");
  for (const name of ["forcomp", "typescript", "effect", "@codemirror/view"]) {
    expect(licences).toMatch(new RegExp(`^${name} \\d`, "m"));
  }
});

// The playground in a browser, as static files opened from the disk.
import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { offeredModules } from "../../playground/build/modules.js";
import { readExamples } from "../../playground/examples.ts";
import { openFirefoxPage, openPage } from "./chromium.js";

const root = join(import.meta.dirname, "../..");
const folder = mkdtempSync(join(tmpdir(), "forcomp-playground-"));
const home = pathToFileURL(join(folder, "index.html")).href;
const command = (file, ...args) => execFileSync(file, args, { cwd: root, encoding: "utf8" });

beforeAll(() => {
  command("npm", "ci", "--prefix", "playground", "--prefer-offline", "--no-audit", "--no-fund");
  command(process.execPath, "playground/build/index.js", folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

const linkTo = (source) => `${home}#source=${deflateSync(source).toString("base64url")}`;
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
  /** Whether all of the element is on the screen, and not scrolled out of its panel. */
  const isInSight = (locator) =>
    locator.evaluate(
      (element) =>
        new Promise((resolve) => {
          const report = ([{ intersectionRatio }]) => resolve(intersectionRatio > 0.95);
          new IntersectionObserver(report).observe(element);
        }),
    );
  return { page, all, text, type, run, outcome, isInSight };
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

test("it says what forcomp is, shows a flatMap at once, and leads to the manual", async ({
  skip,
}) => {
  const { page, all, text } = await visit(skip);
  expect(await page.textContent("header p")).toContain("for-comprehensions for TypeScript");
  expect(await all("#source .tok-comment")).not.toEqual([]);
  expect(await text("output")).toContain(".flatMap(");

  const [manual] = await Promise.all([page.waitForEvent("popup"), page.click("#manual")]);
  await manual.locator('a[href="docs/diagnostics.html"]').first().click();
  await manual.getByText("FC1001").first().waitFor();
});

test("each link within its manual leads to a file", () => {
  const pages = readdirSync(join(folder, "manual"), { recursive: true })
    .filter((name) => name.endsWith(".html"))
    .map((name) => pathToFileURL(join(folder, "manual", name)));
  const targets = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/<\w+ [^>]*?(?:href|src)="(?!\w+:)(.*?)"/g)].map(
      ([, href]) => new URL(href, page),
    ),
  );
  expect(pages.length).toBeGreaterThan(10);
  expect(targets.filter((target) => !existsSync(target)).map(String)).toEqual([]);
});

test("a wrong import is underlined, and a syntax error whatever is imported", async ({ skip }) => {
  const { page, all, type, run } = await visit(skip);
  const body = "For(function* ($) { return yield* $([1]); });";
  for (const [source, underlined, words] of [
    ['import _ from "lodash";', '"lodash"', "no module lodash"],
    ['import { array } from "forcomp/dialect";', '"forcomp/dialect"', "forcomp/dialects"],
    [
      'import { nullable as n } from "forcomp";',
      "nullable",
      '{ nullable } from "forcomp/dialects"',
    ],
    ['import { mapp } from "fp-ts/lib/Option.js";', "mapp", "has no export mapp"],
    ['import * as O from "effect/Optoin";', '"effect/Optoin"', "no module"],
    ['import For from "forcomp";', "For", "has no export default"],
    ['export { okk } from "neverthrow";', "okk", "has no export okk"],
    ['await import("constructor");', '"constructor"', "no module"],
    [body, "For", 'import { For } from "forcomp"'],
    ["1;\nlet a = 1 +* 2;", "*", "2:12Syntax error: Expression expected."],
  ]) {
    await type(source);
    await soon(() => all("#source .cm-lintRange-error")).toEqual([underlined]);
    await soon(() => all("#problems li")).toEqual([expect.stringContaining(words)]);
    expect(await page.textContent("#note"), source).not.toContain("nothing to compile");
  }
  expect((await run()).status).toMatch(/^Not run/);

  await run(`import { For } from "forcmp";\n${body}\nlet a = 1 +* 2;`);
  expect(await all("#source .cm-lintRange-error")).toEqual(['"forcmp"', "*"]);

  const right = `import { type Kind, Bindable } from "forcomp";
import { Either, right } from "fp-ts/Either";
import { pipe } from "fp-ts/function";
const guard = (n: number) => n;
guard(1);`;
  expect((await run(right)).entries).toEqual(["1"]);
  expect(await all("#problems li")).toEqual([]);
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
    expect(await all("#problems li"), title).toEqual([]);
    const lines = (await all("#results .place")).map((place) => parseInt(place));
    const marked = source
      .split("\n")
      .flatMap((line, row) => (/; \/\/ (=>|throws:)/.test(line) ? row + 1 : []));
    expect(lines, title).toEqual(expect.arrayContaining(marked));
    shown[title] = entries;
  }
  expect(shown["For.direct"]).toEqual(["7", "undefined"]);
  expect(shown["$.validate"]).toContain("Err { error: { name: 'is empty', seats: 'is too few' } }");
  expect(shown.Queens).toEqual(["[ [ 2, 4, 1, 3 ], [ 3, 1, 4, 2 ] ]", "92"]);
  expect(shown["An async stream"]).toEqual(["[ 'user 2', 'user 4' ]"]);
  expect(shown.Effect).toEqual(["6", "'rum'"]);
  expect(shown.neverthrow).toContain("Err { error: 'TooMany' }");
  expect(shown["A transaction"]).toContain("throws Error: connection lost");
});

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

/** Copied from the playground of version 0.1.0. Never change it. */
const releasedLink =
  "#source=eJzLzC3ILypRqFZwyy9SqFVIK8rPVVBKyy9Kzs8tULLmyoRJF6UWl-aUoKvQz0stSy0qySjKL0dWnJ-toxCEqgFFob6-wuE9eYfXK3yY37eJC2izBsR4HYW00rzkksz8PC0FDU2Fai4FoL0lpUV5CmYKQJHKzNScFC2g6RrmmprWXLWa1gB3-EIP";

test("a link from the first release opens and runs", async ({ skip }) => {
  const { text, run } = await visit(skip, home + releasedLink);
  expect(await text("source")).toBe(`import { For } from "forcomp";
import { result } from "forcomp/neverthrow";
import { ok, Result } from "neverthrow";
// ünï 🎲
For(result, function* () {
  return 6 * (yield* ok(7));
});`);
  expect(await text("output")).not.toContain("yield");
  expect(await run()).toEqual({ status: "Finished", entries: ["Ok { value: 42 }"] });
});

test("that link opens and runs in Firefox too", async ({ skip }) => {
  const page = await openFirefoxPage(skip);
  const text = (selector) => page.$eval(selector, (element) => element.textContent);
  await page.goto(home + releasedLink);
  await soon(() => text("#output")).toContain("ünï 🎲");
  expect(await text("#output")).not.toContain("yield");
  await page.click("#run");
  await soon(() => text("#status")).toBe("Finished");
  expect(await text("#results pre")).toBe("Ok { value: 42 }");
});

test("undo, a reload and the menu lose nothing that was typed", async ({ skip }) => {
  const { page, text, type } = await visit(skip, linkTo(sums));
  await page.getByRole("textbox", { name: "Source" }).press("Control+z");
  expect(await text("source")).toBe(sums);

  // With no timers, the pause after which the address is written never comes.
  const stopTimers = () => page.evaluate("void (window.setTimeout = () => 0)");
  await stopTimers();
  await type("let typed;");
  expect(page.url()).toBe(linkTo(sums));
  await page.reload();
  await soon(() => text("source")).toBe("let typed;");

  await stopTimers();
  await type("let more;");
  await page.getByLabel("Example").selectOption("Queens");
  await soon(() => page.url().length).toBeGreaterThan(linkTo(sums).length + 100);
  await page.goBack();
  await soon(() => text("source")).toBe("let more;");

  // A link that is followed comes before the tab's own copy.
  await page.goto("about:blank");
  await page.goto(linkTo(sums));
  await soon(() => text("source")).toBe(sums);
});

test("Copy link copies a link that opens, or says that there can be none", async ({ skip }) => {
  const { page, text, type } = await visit(skip);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const copied = () => page.evaluate("navigator.clipboard.readText()");
  const share = async (answer) => {
    await page.getByRole("button", { name: "Copy link" }).click();
    await page.getByRole("button", { name: answer }).waitFor();
  };
  await type("let short;");
  await share("Copied");
  const link = await copied();

  // One has too many characters, and the other does not deflate enough.
  const bytes = createHash("shake256", { outputLength: 900_000 }).digest();
  const noise = bytes.map((byte) => byte | 0x80).toString("latin1");
  for (const long of ["a".repeat(1_000_000), noise]) {
    // Typing this much would take the browser minutes.
    await page.getByRole("textbox", { name: "Source" }).press("Control+a");
    await page.evaluate(
      (pasted) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", pasted);
        document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
      },
      `let long;\n${long.replace(/.{1,100}/g, "// $&\n")}`,
    );
    await share("Too long for a link");
    expect(await page.textContent("#source-note")).toContain("Too long for a link");
    expect([await copied(), page.url()]).toEqual([link, link]);
  }
  await page.reload();
  await soon(() => text("source")).toMatch(/^let long;/);

  await page.goto("about:blank");
  await page.goto(link);
  await soon(() => text("source")).toBe("let short;");
  await page.goto(linkTo("a".repeat(1_000_001)));
  await soon(() => page.textContent("#status")).toContain("too long");
});

test("it works by keyboard alone", async ({ skip }) => {
  const { page, outcome } = await visit(skip);
  const stops = [];
  for (let n = 0; n < 8; n++) {
    await page.keyboard.press("Tab");
    stops.push(
      await page.evaluate(
        "(({ id, ariaLabel, text }) => id || ariaLabel || text)(document.activeElement)",
      ),
    );
  }
  expect(stops).toEqual([
    "manual",
    "examples",
    "run",
    "share",
    "Source",
    "Output",
    "Licences",
    "results",
  ]);
  for (let n = 0; n < 3; n++) await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("6 * 7");
  await page.keyboard.press("Control+Enter");
  expect((await outcome()).entries).toEqual(["42"]);
});

test("it fits a phone either way up, and follows dark mode", async ({ skip }) => {
  const { page, run, isInSight } = await visit(skip);
  for (const [width, height] of [
    [320, 568],
    [390, 664],
    [568, 320],
    [667, 331],
    [844, 340],
  ]) {
    await page.setViewportSize({ width, height });
    await page.goto("about:blank");
    await page.goto(home);
    const tag = page.locator("#source .cm-line", { hasText: "For(" });
    await soon(() => isInSight(tag)).toBe(true);
    await run();
    const size =
      "(({ scrollWidth, scrollHeight }) => [scrollWidth, scrollHeight])(document.documentElement)";
    expect(await page.evaluate(size)).toEqual([width, height]);
    for (const selector of ["header p", "#manual", "#run", "#source", "#output", "#results li"]) {
      expect(await isInSight(page.locator(selector)), `${selector} at ${width}`).toBe(true);
    }
    expect((await page.locator("#output").boundingBox()).height).toBeGreaterThan(100);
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

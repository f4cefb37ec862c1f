// The playground as it is built: its examples, manual, server and licences. Its other tests are
// imported, and are not test files of their own, so that it is installed and built only once.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { readExamples } from "../../playground/examples.ts";
import { command, folder, root, serve, visit } from "./playground-page.js";
import "./playground-editing.js";
import "./playground-history.js";
import "./playground-layout.js";
import "./playground-links.js";
import "./playground-running.js";

test("its source passes the type checker", () => {
  expect(command(process.execPath, "node_modules/typescript/bin/tsc", "-p", "playground")).toBe("");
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
  expect(shown["A loop on an Option"]).toEqual(["7", "undefined"]);
  expect(shown["A Result, with Cases"]).toContain("{ ok: true, value: 'Ada pays 3' }");
  expect(shown["Failing and recovering"]).toContain("Err { error: 'BadJson' }");
  expect(shown["A parser"]).toEqual(["[ 33, '' ]", "undefined"]);
  expect(shown.Queens).toEqual(["[ [ 2, 4, 1, 3 ], [ 3, 1, 4, 2 ] ]", "92"]);
  expect(shown["An async stream"]).toEqual(["[ 'user 2', 'user 4' ]"]);
  expect(shown.Effect).toEqual(["6", "'rum'"]);
  expect(shown.neverthrow).toContain("Err { error: 'TooMany' }");
  expect(shown["A transaction"]).toContain("throws Error: connection lost");
});

test("its server serves it, and a program cannot reach even that", async ({ skip }) => {
  const address = await serve();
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

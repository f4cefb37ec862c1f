// The playground's links.
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { openFirefoxPage } from "./chromium.js";
import { home, linkTo, soon, sums, visit } from "./playground-page.js";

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

  await page.getByLabel("Example").selectOption({ index: 1 });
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

test("Copy link copies a link that opens, or says that there can be none", async ({ skip }) => {
  const { page, text, type, paste } = await visit(skip);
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
    await paste(`let long;\n${long.replace(/.{1,100}/g, "// $&\n")}`);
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

test("a link that does not open stays in the address, and says why after a reload", async ({
  skip,
}) => {
  const { page, text } = await visit(skip);
  const example = await text("source");
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  for (const [link, fault] of [
    [linkTo(sums).slice(0, -5), "cut short or damaged"],
    [linkTo("a".repeat(1_000_001)), "too long"],
  ]) {
    const isKept = async () => {
      await soon(() => page.textContent("#status")).toContain(fault);
      expect(page.url()).toBe(link);
    };
    await page.goto(link);
    await isKept();
    await page.reload();
    await isKept();

    await page.getByRole("button", { name: "Copy link" }).click();
    await page.getByRole("button", { name: "Copied" }).waitFor();
    await isKept();

    await page.getByLabel("Example").selectOption({ index: 1 });
    await soon(() => page.url()).not.toBe(link);
    await page.goBack();
    await isKept();
    expect(await text("source")).toBe(example);
  }
});

// Back, Forward, a reload and undo lose nothing in the playground.
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { readExamples } from "../../playground/examples.ts";
import { openCachingPage, openFirefoxPage } from "./chromium.js";
import { linkTo, root, serve, soon, sums, visit } from "./playground-page.js";

/** With no timers, the pause after which the address is written never comes. */
const stopTimers = (page) => page.evaluate("void (window.setTimeout = () => 0)");

/** For a Puppeteer page, which `visit` does not open. */
const sourceOf = (page) =>
  page.evaluate('document.querySelector("#source .cm-content")?.textContent');

function sourceIn(address) {
  const [, deflated] = address.split("#source=");
  return deflated && inflateSync(Buffer.from(deflated, "base64url")).toString();
}

const tooLongForALink = (name) => `let ${name};\n${`// ${"a".repeat(96)}\n`.repeat(10_000)}`;

test("undo, a reload and the menu lose nothing that was typed", async ({ skip }) => {
  const { page, text, type } = await visit(skip, linkTo(sums));
  await page.getByRole("textbox", { name: "Source" }).press("Control+z");
  expect(await text("source")).toBe(sums);

  await stopTimers(page);
  await type("let typed;");
  expect(page.url()).toBe(linkTo(sums));
  await page.reload();
  await soon(() => text("source")).toBe("let typed;");

  await stopTimers(page);
  await type("let more;");
  await page.getByLabel("Example").selectOption({ index: 1 });
  await soon(() => sourceIn(page.url())).toBe(readExamples(root)[1].source);
  await page.goBack();
  await soon(() => text("source")).toBe("let more;");

  // A link that is followed comes before the tab's own copy.
  await page.goto("about:blank");
  await page.goto(linkTo(sums));
  await soon(() => text("source")).toBe(sums);
});

test("a page that is restored from the back/forward cache keeps its own source", async ({
  skip,
}) => {
  // Chromium does not cache a page that is a file.
  const address = await serve();
  const page = await openCachingPage(skip);
  const text = () => sourceOf(page);
  await page.goto(address);
  await page.waitForSelector("#source .tok-keyword");
  await page.evaluate(
    'addEventListener("pageshow", (event) => (window.restored = event.persisted))',
  );
  await page.focus("#source .cm-content");
  await page.keyboard.press("a", { commands: ["SelectAll"] });
  await page.keyboard.sendCharacter("let mine;");
  await soon(() => sourceIn(page.url())).toBe("let mine;");

  await page.goto(`${address}licences.txt`);
  await page.goto(linkTo("let theirs;", address));
  await soon(text).toBe("let theirs;");
  await page.goBack();
  await page.goBack();
  expect(await page.evaluate("window.restored")).toBe(true);
  await page.reload();
  await soon(text).toMatch(/^let/);
  expect([await text(), sourceIn(page.url())]).toEqual(["let mine;", "let mine;"]);
});

test("each entry of the history keeps what its address does not hold", async ({ skip }) => {
  const { page, text, type, paste } = await visit(skip, linkTo(sums));
  await paste(tooLongForALink("long"));
  await page.getByLabel("Example").selectOption({ index: 1 });
  await soon(() => sourceIn(page.url())).toBe(readExamples(root)[1].source);
  await stopTimers(page);
  await type("let typed;");
  await page.goto(linkTo("let theirs;"));
  await soon(() => text("source")).toBe("let theirs;");

  await page.goBack();
  await soon(() => text("source")).toBe("let typed;");
  await soon(() => sourceIn(page.url())).toBe("let typed;");
  await page.goBack();
  await soon(() => text("source")).toMatch(/^let long;/);

  // Enter in the address bar goes to the address that it holds already.
  await page.goto(page.url());
  await page.reload();
  await soon(() => text("source")).toMatch(/^let long;/);
});

test("a reload keeps the source when earlier ones have filled the tab's storage", async ({
  skip,
}) => {
  const { page, text, paste } = await visit(skip);
  for (let n = 0; n < 6; n++) {
    await page.goto(linkTo(`let link${n};`));
    await soon(() => text("source")).toBe(`let link${n};`);
    await paste(tooLongForALink(`long${n}`));
  }
  await page.reload();
  await soon(() => text("source")).toMatch(/^let long5;/);
});

test("undo takes back an example, but never a link, Back or Forward", async ({ skip }) => {
  const { page, text, type } = await visit(skip);
  const undo = async () => {
    await page.getByRole("textbox", { name: "Source" }).press("Control+z");
    return text("source");
  };
  await type("let mine;");
  await soon(() => sourceIn(page.url())).toBe("let mine;");
  for (const [move, source] of [
    [() => page.goto(linkTo("let theirs;")), "let theirs;"],
    [() => page.goBack(), "let mine;"],
    [() => page.goForward(), "let theirs;"],
  ]) {
    await move();
    await soon(() => text("source")).toBe(source);
    expect([await undo(), sourceIn(page.url())]).toEqual([source, source]);
  }
  await page.getByLabel("Example").selectOption({ index: 1 });
  expect(await undo()).toBe("let theirs;");
});

test("in Firefox too, a link that is pasted leaves what was typed for Back", async ({ skip }) => {
  const page = await openFirefoxPage(skip);
  const text = () => sourceOf(page);
  await page.goto(linkTo("mine;"));
  await soon(text).toBe("mine;");
  await stopTimers(page);
  await page.focus("#source .cm-content");
  await page.keyboard.type("x");
  await soon(text).toBe("xmine;");
  await page.evaluate((link) => location.assign(link), linkTo("theirs;"));
  await soon(text).toBe("theirs;");
  await page.evaluate("history.back()");
  await soon(text).toBe("xmine;");
});

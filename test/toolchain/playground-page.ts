// Builds the playground, and opens it in a browser.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { openPage } from "./chromium.js";

export const root = join(import.meta.dirname, "../..");
export const folder = mkdtempSync(join(tmpdir(), "forcomp-playground-"));
export const home = pathToFileURL(join(folder, "index.html")).href;
export const command = (file, ...args) => execFileSync(file, args, { cwd: root, encoding: "utf8" });

beforeAll(() => {
  command("npm", "ci", "--prefix", "playground", "--prefer-offline", "--no-audit", "--no-fund");
  command(process.execPath, "playground/build/index.js", folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

export const linkTo = (source, page = home) =>
  `${page}#source=${deflateSync(source).toString("base64url")}`;
export const soon = (read) => expect.poll(read, { timeout: 30_000 });

/** The address of the playground's own server, for as long as the test lasts. */
export async function serve() {
  const server = spawn(process.execPath, [join(root, "playground/serve.js"), folder], {
    env: { ...process.env, PORT: "0" },
  });
  onTestFinished(() => void server.kill());
  return /http\S+/.exec(await once(server.stdout, "data"))[0];
}

export async function visit(skip, address = home) {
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
  /** For a long source, which would take the browser minutes to type. */
  const paste = async (source) => {
    await page.getByRole("textbox", { name: "Source" }).press("Control+a");
    await page.evaluate((pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    }, source);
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
  return { page, all, text, type, paste, run, outcome, isInSight };
}

export const sums = `import { For } from "forcomp";
const sums = For(function* ($) {
  const a = yield* $([1, 2]);
  const b = yield* $([10]);
  return a + b;
});
console.log("sums:", sums);
sums.length;`;

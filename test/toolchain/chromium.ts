import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { onTestFinished, type TestContext } from "vitest";
import { toolchain } from "./tools.js";

const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) =>
      ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
    )
    .find((path) => existsSync(path));

const missing =
  "These tests need Chromium: install it (apt install chromium), or set CHROMIUM to its path.";

/** A Playwright page, for as long as the test lasts. With no Chromium the test skips, or in CI fails. */
export async function openPage(skip: TestContext["skip"]) {
  if (executablePath === undefined) {
    if (process.env.CI) throw new Error(missing);
    process.stderr.write(`Skipped. ${missing}\n`);
    skip(missing);
  }
  const { chromium } = createRequire(import.meta.url)(
    join(toolchain("browser"), "playwright-core"),
  );
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic"],
  });
  onTestFinished(() => browser.close());
  return browser.newPage();
}

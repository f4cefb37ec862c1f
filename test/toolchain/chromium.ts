import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { onTestFinished, type TestContext } from "vitest";
import { toolchain } from "./tools.js";

/** The browser's program, from `variable` or PATH. With none the test skips, or in CI fails. */
function find(variable: string, names: string[], skip: TestContext["skip"]): string {
  const found =
    process.env[variable] ??
    (process.env.PATH ?? "")
      .split(delimiter)
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find((path) => existsSync(path));
  if (found !== undefined) return found;
  const missing = `This test needs a browser: apt install ${names[0]}, or set ${variable} to its path.`;
  if (process.env.CI) throw new Error(missing);
  process.stderr.write(`Skipped. ${missing}\n`);
  return skip(missing);
}

const driver = (name: string) => createRequire(import.meta.url)(join(toolchain("browser"), name));

const chromiumOptions = (skip: TestContext["skip"]) => ({
  executablePath: find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"], skip),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  ],
});

/** A Playwright page in Chromium, for as long as the test lasts. */
export async function openPage(skip: TestContext["skip"]) {
  const options = chromiumOptions(skip);
  const browser = await driver("playwright-core").chromium.launch(options);
  onTestFinished(() => browser.close());
  return browser.newPage();
}

/** A Puppeteer page in Chromium, which has the back/forward cache that Playwright turns off. */
export async function openCachingPage(skip: TestContext["skip"]) {
  const { executablePath, args } = chromiumOptions(skip);
  const browser = await driver("puppeteer-core").launch({
    executablePath,
    // As in Playwright: Chromium's sandbox does not start in most containers.
    args: [...args, "--no-sandbox"],
    timeout: 90_000,
  });
  onTestFinished(() => browser.close());
  return browser.newPage();
}

/** A Puppeteer page in Firefox: Playwright sends commands that Firefox ESR does not know. */
export async function openFirefoxPage(skip: TestContext["skip"]) {
  const executablePath = find("FIREFOX", ["firefox-esr", "firefox"], skip);
  const browser = await driver("puppeteer-core").launch({
    browser: "firefox",
    executablePath,
    timeout: 90_000,
    // It would call Mozilla's services, so it can look up no name and has no proxy.
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.trr.mode": 5,
      "network.proxy.type": 0,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
    },
  });
  onTestFinished(() => browser.close());
  return browser.newPage();
}

import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { openPage } from "./chromium.js";
import { setUp } from "./manual.js";
import { Project } from "./project.js";
import { pairs, pairsOutput } from "./samples.js";
import { vite, vites } from "./tools.js";

const files = {
  ...setUp("vite.config.js"),
  "index.html": '<output></output><script type="module" src="/src/main.ts"></script>',
  "src/pairs.ts": pairs,
  "src/main.ts": `import { pairs } from "./pairs.ts";
const output = document.querySelector("output")!;
output.textContent = pairs;
import.meta.hot?.accept("./pairs.ts", (next) => next && (output.textContent = next.pairs));`,
};

test.for(vites)(
  "Vite $version updates a page hot, and shows errors on it",
  async ({ version, packages }, { skip }) => {
    const page = await openPage(skip);
    const project = new Project(files).use(...packages);
    const server = project.start(vite, "--host", "127.0.0.1", "--port", "0");
    const address = /http:\/\/127\.0\.0\.1:\d+\//;
    const [url] = address.exec(await server.until(address))!;

    const shown = () => expect.poll(() => page.textContent("output"), { timeout: 60_000 });
    // Vite's watcher drops a change that comes within 50 ms of the last one to that file.
    const save = (text) => setTimeout(100).then(() => project.write({ "src/pairs.ts": text }));
    const connected = page.waitForEvent(
      "console",
      (message) => message.text() === "[vite] connected.",
    );
    await page.goto(url);
    await connected;
    await shown().toBe(pairsOutput);

    await page.evaluate("window.sameDocument = true");
    await save(pairs.replace("[1, 2]", "[7]"));
    await shown().toBe("7a,7b");
    expect(await page.evaluate("window.sameDocument")).toBe(true);

    await save(pairs.replace("letter = yield*", "letter = yield"));
    const overlay = page.locator("vite-error-overlay");
    expect(await overlay.locator(".message-body").textContent()).toMatch(
      /FC1001[^]*fix: Write `yield\*/,
    );
    // Before version 7, Vite counts columns from 1.
    const place = new RegExp(`src/pairs\\.ts:5:${version < 7 ? 18 : 17}$`);
    expect(await overlay.locator(".file").textContent()).toMatch(place);
    expect(await overlay.locator(".frame").textContent()).toContain("const letter = yield $(");

    await save(pairs);
    await shown().toBe(pairsOutput);
    expect(await overlay.count()).toBe(0);
  },
);

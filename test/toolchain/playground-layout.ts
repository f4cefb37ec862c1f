// The playground by keyboard, and on a small screen.
import { expect, test } from "vitest";
import { home, soon, visit } from "./playground-page.js";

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

test("a list that hides entries says on which side they are", async ({ skip }) => {
  const { page, run, type } = await visit(skip);
  await page.setViewportSize({ width: 375, height: 667 });
  const signs = (list) =>
    page.$eval(list, (element) =>
      ["::before", "::after"]
        .map((side) => getComputedStyle(element, side).content)
        .flatMap((content) => /more [↑↓]/.exec(content) ?? []),
    );
  const scroll = (list, top) => page.$eval(list, (element, to) => element.scrollTo(0, to), top);

  await run("1;\n".repeat(8));
  await soon(() => signs("#results")).toEqual(["more ↓"]);
  await scroll("#results", 20);
  await soon(() => signs("#results")).toEqual(["more ↑", "more ↓"]);
  await scroll("#results", 1000);
  await soon(() => signs("#results")).toEqual(["more ↑"]);
  await page.setViewportSize({ width: 375, height: 1400 });
  await soon(() => signs("#results")).toEqual([]);

  await page.setViewportSize({ width: 375, height: 667 });
  await soon(() => signs("#results")).toEqual(["more ↓"]);
  await type('import "missing";\n'.repeat(8));
  await soon(() => signs("#problems")).toEqual(["more ↓"]);
  await soon(() => signs("#results")).toEqual([]);
});

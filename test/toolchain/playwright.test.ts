import { expect, test } from "vitest";
import { setUp } from "./manual.js";
import { Project } from "./project.js";
import { pairs, pairsOutput } from "./samples.js";
import { node22, node24 } from "./tools.js";

test.each([
  ["this Node", process.execPath],
  ["Node 22", node22],
  ["Node 24", node24],
])("on %s, Playwright runs comprehensions, and shows the lines of other files", (_, node) => {
  const head = 'import { expect, test } from "@playwright/test";';
  const project = new Project({
    ...setUp("playwright.config.js"),
    "tests/pairs.ts": pairs,
    "tests/own.spec.ts": `${head}\n${pairs}test("own", () => expect(pairs).toBe("${pairsOutput}"));`,
    "tests/imported.spec.ts": `${head}
import { pairs } from "./pairs.js";
interface Dropped {}
test("imported", () => expect(pairs).toBe("other"));`,
  }).use("browser:@playwright/test");
  const { output } = project.command(node, ["node_modules/@playwright/test/cli.js", "test"]);
  expect(output).toContain(`Received: "${pairsOutput}"`);
  expect(output).toContain('> 4 | test("imported"');
  expect(output).toMatch(/1 failed[^]*1 passed/);
});

// What the playground takes from the manual and the package. Its page is tested in test/toolchain.
import { join } from "node:path";
import { transform } from "forcomp/compiler";
import ts from "typescript";
import { expect, test } from "vitest";
import { offeredModules } from "../../playground/build/modules.js";
import { exampleWith, readExamples } from "../../playground/examples.ts";
import { options } from "../../playground/src/page/options.ts";

const root = join(import.meta.dirname, "../..");

test.each(readExamples(root))("$title compiles, and imports what Run offers", ({ source }) => {
  const { code, map, diagnostics } = transform(source, options);
  expect(diagnostics).toEqual([]);
  expect(map).not.toBeNull();
  const imports = ts.preProcessFile(code).importedFiles.map(({ fileName }) => fileName);
  expect(offeredModules(root)).toEqual(expect.arrayContaining(imports));
});

test("Run offers no tool", () => {
  expect(offeredModules(root).join()).not.toMatch(/compiler|vite|register|package\.json/);
});

test("an example has its set-up and the blocks above it, and none below", () => {
  const block = (mark, code) => `\`\`\`ts ${mark}\n${code}\n\`\`\`\n`;
  const page = [
    block("", "other;"),
    "<!-- setup\nhidden;\n-->\n",
    block("", "one;"),
    block("continued", "two;"),
    block("continued", "three;"),
  ].join("\n");
  expect(exampleWith("two", page)).toBe("hidden;\n\none;\n\ntwo;\n");
  expect(exampleWith("four", page)).toBeUndefined();
});

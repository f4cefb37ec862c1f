// Type-checks, compiles and runs the manual's examples. PAGE=recipes picks one page.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { checkers, root, scratchFolder } from "../types/checker.js";
import { place, runProblems, staticProblems, typeErrors, withGuideFiles } from "./harness.js";

const scratch = scratchFolder("docs");
const pages = [
  "README.md",
  "playground/examples.md",
  "src/runtime/branching/README.md",
  ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`),
]
  // The guide's types check only after its own `--declare`, so test/toolchain/guide.test.ts follows it.
  .filter((page) => page.endsWith(".md") && page !== "docs/guide.md")
  .filter((page) => !process.env.PAGE || basename(page, ".md") === process.env.PAGE)
  .map((page) => {
    const text = withGuideFiles(readFileSync(join(root, page), "utf8"));
    return { page, examples: place(text, join(scratch, page.replace(/\.md$/, ""))) };
  })
  .filter(({ examples }) => examples.length > 0);

let errorsByVersion;
beforeAll(async () => {
  errorsByVersion = await Promise.all(
    Object.keys(checkers).map((version) => typeErrors(scratch, version)),
  );
});

for (const { page, examples } of pages) {
  describe(page, () => {
    for (const example of examples) {
      test(`line ${example.start} (${example.kind})`, async () => {
        for (const errors of errorsByVersion) expect(staticProblems(example, errors)).toEqual([]);
        expect(await runProblems(example)).toEqual([]);
      });
    }
  });
}

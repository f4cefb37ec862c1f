// The playground's menu. Each example is read out of the manual or examples.md, whose tests run it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { examplesOf, type Line } from "../test/docs/examples.js";
import type { Example } from "./src/page/examples.js";

/** A title, a page, and words from a code block on it. The first row is what a visitor sees first. */
const menu: [title: string, page: string, words: string][] = [
  ["Start here", "playground/examples.md", "const pairs ="],
  ["A loop on an Option", "playground/examples.md", "const bill ="],
  ["A Result, with Cases", "playground/examples.md", "const quote ="],
  ["Failing and recovering", "playground/examples.md", "const checkout ="],
  ["Optional values", "docs/recipes.md", "const floorOf ="],
  ["neverthrow", "docs/recipes.md", "const order ="],
  ["Effect", "playground/examples.md", "class Prices extends"],
  ["A transaction", "docs/recipes.md", "const transact ="],
  ["Queens", "docs/recipes.md", "let queens"],
  ["A probability distribution", "docs/recipes.md", "class Dist<"],
  ["A parser", "docs/recipes.md", "class Parser<"],
  ["Shared objects", "docs/many-shot.md", "const apart ="],
  ["An async stream", "docs/many-shot.md", "For(asyncIterable"],
  ["An adopted safeTry", "docs/coming-from.md", "safeTry(function*"],
];

export function readExamples(root: string): Example[] {
  return menu.map(([title, page, words]) => {
    const source = exampleWith(words, readFileSync(join(root, page), "utf8"));
    if (source !== undefined) return { title, source };
    throw new Error(`No example in ${page} holds "${words}". Correct playground/examples.ts.`);
  });
}

/** The first block that holds `words`, after its hidden set-up and the blocks that it goes on from. */
export function exampleWith(words: string, page: string): string | undefined {
  for (const { kind, lines } of examplesOf(page)) {
    const blocks = kind === "module" ? blocksOf(lines) : [];
    const last = blocks.findIndex((block) => block.includes(words));
    if (last >= 0) return blocks.slice(0, last + 1).join("\n");
  }
  return undefined;
}

function blocksOf(lines: Line[]): string[] {
  const blocks: string[] = [];
  lines.forEach(({ text, number }, index) => {
    const goesOn = lines[index - 1]?.number === number - 1;
    blocks.push(`${goesOn ? blocks.pop() : ""}${text}\n`);
  });
  return blocks;
}

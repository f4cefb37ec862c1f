// The tests build with the very set-ups that the manual shows.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "./package.js";

/** The code blocks of a page, in order. */
export function blocksOf(page: string): string[] {
  const text = readFileSync(join(checkout, "docs", page), "utf8");
  return Array.from(text.matchAll(/^```.+\n([^]*?)^```$/gm), (match) => match[1]);
}

/** The first block of the pages on set-up that starts with `start`. */
export function setUpBlock(start: string): string {
  const block = ["setup.md", "tools.md"].flatMap(blocksOf).find((text) => text.startsWith(start));
  if (block === undefined) throw new Error(`The manual has no block that starts with ${start}`);
  return block;
}

/** The manual's configuration files of these names. */
export function setUp(...names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, setUpBlock(`// ${name}\n`)]));
}

/** The manual's tsconfig.json, with further `options`. */
export function tsconfig(options: object = {}, others: object = {}): object {
  const config = new Function(`return (${setUpBlock("// tsconfig.json\n")})`)();
  return { ...config, compilerOptions: { ...config.compilerOptions, ...options }, ...others };
}

// The tests build with the very set-ups that the manual shows.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "./package.js";

export function pageOf(name: string): string {
  return readFileSync(join(checkout, "docs", name), "utf8");
}

/** The code blocks of a page, in order. */
export function blocksOf(page: string): string[] {
  return Array.from(pageOf(page).matchAll(/^```.+\n([^]*?)^```$/gm), (match) => match[1]);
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

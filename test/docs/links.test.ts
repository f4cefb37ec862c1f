// Every link of the manual leads to a file, and to a heading where it names one.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");
const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)];

const proseOf = (path: string) => readFileSync(path, "utf8").replace(/^```[^]*?^```$/gm, "");

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (path: string) =>
  Array.from(proseOf(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages.filter((page) => page.endsWith(".md")))(
  "the links of %s lead somewhere",
  (page) => {
    const own = join(root, page);
    const links = Array.from(proseOf(own).matchAll(/\]\((?!\w+:)(.*?)\)/g), ([, link]) => link);
    const broken = links.filter((link) => {
      const [file, anchor] = link.split("#");
      const target = file ? join(dirname(own), file) : own;
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  },
);

// Every link of the packed pages leads to a packed file, and to a heading where it names one.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");
const listing = execFileSync("npm", ["pack", "--dry-run", "--ignore-scripts", "--json"], {
  cwd: root,
  encoding: "utf8",
});
const packed: string[] = Object.values(JSON.parse(listing))[0].files.map(({ path }) => path);
const pages = packed.filter((path) => path.endsWith(".md"));

const proseOf = (path: string) =>
  readFileSync(join(root, path), "utf8").replace(/^```[^]*?^```$/gm, "");

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (path: string) =>
  Array.from(proseOf(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("the manual is packed", () => {
  expect(pages).toEqual(expect.arrayContaining(["README.md", "docs/guide.md"]));
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const links = Array.from(proseOf(page).matchAll(/\]\((?!\w+:)(.*?)\)/g), ([, link]) => link);
  const broken = links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? posix.join(posix.dirname(page), file) : page;
    if (!packed.includes(target)) return true;
    return anchor !== undefined && !anchorsOf(target).includes(anchor);
  });
  expect(broken).toEqual([]);
});

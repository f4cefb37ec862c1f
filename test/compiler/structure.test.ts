// Which folders of src may import which.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const SOURCE = new URL("../../src/", import.meta.url);

const imports = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts") && !file.includes(".generated."))
  .flatMap((file) =>
    ts
      .preProcessFile(readFileSync(new URL(file, SOURCE), "utf8"))
      .importedFiles.map(({ fileName }) => {
        const isOwn = fileName.startsWith(".");
        return `${file} -> ${isOwn ? posix.join(posix.dirname(file), fileName) : fileName}`;
      }),
  );

test.each([
  [
    "run-time code",
    /^(index|types\/|dialects\/)/,
    /-> (compiler|host|plugins|cli|node:|typescript)/,
  ],
  ["the compiler", /^compiler\//, /-> (?!compiler\/|typescript$|node:module$)/],
  ["the analysis", /^compiler\/analyze\//, /-> compiler\/(tree|steps|styles|emit)\//],
  ["the output tree", /^compiler\/tree\//, /-> compiler\/(steps|styles|emit)\//],
  ["the steps", /^compiler\/steps\//, /-> compiler\/(styles|emit)\//],
  ["the styles", /^compiler\/styles\//, /-> compiler\/emit\//],
  [
    "what the callback styles share",
    /^compiler\/styles\/callbacks\//,
    /-> compiler\/styles\/(?!callbacks\/)[\w-]+\//,
  ],
  ["the emitters", /^compiler\/emit\//, /-> compiler\/(steps|styles)\//],
  ["the run-time support", /^runtime\//, /-> (?!runtime\/)/],
  ["the host", /^host\//, /-> (plugins|cli)\//],
  ["the plugins", /^plugins\//, /-> cli\//],
])("imports run one way from %s", (_, from, forbidden) => {
  const own = imports.filter((edge) => from.test(edge));
  expect(own).not.toEqual([]);
  expect(own.filter((edge) => forbidden.test(edge))).toEqual([]);
});

/** A circle among the files and folders that stand directly in `folder`. Imports of types count. */
function circleIn(folder: string): string[] | undefined {
  const edges = imports
    .map((edge) => edge.split(" -> "))
    .filter((ends) => ends.every((path) => path.startsWith(folder)))
    .map((ends) => ends.map((path) => path.slice(folder.length).replace(/\/.*|\.[jt]s$/, "")))
    .filter(([from, to]) => from !== to);
  expect(edges).not.toEqual([]);
  const cleared = new Set<string>();
  function search(name: string, trail: string[]): string[] | undefined {
    if (trail.includes(name)) return [...trail.slice(trail.indexOf(name)), name];
    if (cleared.has(name)) return undefined;
    for (const [, next] of edges.filter(([from]) => from === name)) {
      const circle = search(next, [...trail, name]);
      if (circle) return circle;
    }
    cleared.add(name);
    return undefined;
  }
  return edges.map(([from]) => search(from, [])).find(Boolean);
}

test.each(["compiler/", "compiler/analyze/", "compiler/syntax/", "compiler/styles/"])(
  "no imports run in a circle within %s",
  (folder) => expect(circleIn(folder)).toBeUndefined(),
);

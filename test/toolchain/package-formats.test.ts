// The run time as CommonJS, and beside itself as an ES module.
import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkers } from "../types/checker.js";
import { checkout } from "./package.js";
import { Project } from "./project.js";

const { exports } = JSON.parse(fs.readFileSync(join(checkout, "package.json"), "utf8"));
const entries = Object.keys(exports)
  .filter((name) => /^\.\/dist\/(?!plugins\/|compiler\/)/.test(exports[name].default))
  .map((name) => name.replace(".", "forcomp"));
const ofLibraries = entries.filter((name) => /neverthrow|effect|fp-ts|rxjs/.test(name));

/** Effect 3, since Effect 4 has no CommonJS of its own. */
function withLibraries(files): Project {
  const project = new Project(files).install("neverthrow", "rxjs", "fp-ts");
  project.link("node_modules/effect", join(checkout, "node_modules/effect3"));
  return project;
}

test("every run-time entry has the same exports where require() cannot load an ES module", () => {
  const project = withLibraries({
    "main.cjs": `(async () => {
  for (const name of ${JSON.stringify(entries)}) {
    const names = (module) => Object.keys(module).sort().join();
    console.log(name, names(require(name)) === names(await import(name)));
  }
})();`,
  });
  expect(project.succeed("--no-experimental-require-module", "main.cjs").split("\n")).toEqual(
    entries.map((name) => `${name} true`),
  );
});

test("Node loads one copy of all but a library's dialect, which suits that library's format", () => {
  const shared = entries.filter((name) => !ofLibraries.includes(name));
  const project = withLibraries({
    "main.cjs": `(async () => {
  for (const name of ${JSON.stringify(shared)}) {
    const imported = await import(name);
    console.log(Object.keys(imported).every((key) => imported[key] === require(name)[key]));
  }
  for (const load of [require, (name) => import(name)]) {
    const { resultAsync } = await load("forcomp/neverthrow");
    console.log(resultAsync.of(1) instanceof (await load("neverthrow")).ResultAsync);
  }
  console.log(Object.keys(require.cache).some((path) => /forcomp.dist(?!.*neverthrow).*cjs$/.test(path)));
})();`,
  });
  expect(project.succeed("main.cjs").split("\n")).toEqual([
    ...shared.map(() => "true"),
    "true",
    "true",
    "false",
  ]);
});

test.each(Object.entries(checkers))(
  "under TypeScript %s and `module: node16`, a CommonJS file's types serve an ES module",
  (_version, folder) => {
    const compilerOptions = { module: "node16", strict: true, declaration: true, types: [] };
    const project = new Project({
      "tsconfig.json": { compilerOptions: { ...compilerOptions, lib: ["ESNext"], outDir: "out" } },
      "box.cts": `import { type Bindable, For, type Kind } from "forcomp";
import { nullable } from "forcomp/dialects";
import { result } from "forcomp/neverthrow";
import { ok } from "neverthrow";

export interface BoxKind extends Kind {
  type: Box<this["value"]>;
}
export interface Box<A> extends Bindable<BoxKind, A> {
  map<B>(f: (value: A) => B): Box<B>;
  flatMap<B>(f: (value: A) => Box<B>): Box<B>;
}
export declare const box: Box<number>;
export const dialect = nullable;
export const two = For(result, function* () { return 1 + (yield* ok(1)); });`,
      "main.mts": `import { type Bindable, For } from "forcomp";
import { box, type BoxKind, dialect, two } from "./box.cjs";

export const same: Bindable<BoxKind, number> = box;
export const text = For(function* () { return String(yield* box); });
export const size = For(dialect, function* ($) { return (yield* $(["a"].at(0))).length; });
export const value = two.unwrapOr(0);`,
    }).install("neverthrow");
    expect(project.succeed(join(checkout, folder, "bin/tsc"))).toBe("");
    const declared = project.read("out/main.d.mts");
    expect(declared).toMatch(/text: import\("\.\/box\.cjs"\)\.Box<string>/);
    expect(declared).toContain("size: number | undefined");
    expect(declared).toContain("value: number");
  },
);

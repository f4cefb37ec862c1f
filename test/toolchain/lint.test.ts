import { describe, expect, test } from "vitest";
import { blocksOf } from "./manual.js";
import { Project } from "./project.js";
import { app, refused } from "./samples.js";
import { tsc } from "./tools.js";

const block = (start: string) => blocksOf("lint.md").find((text) => text.startsWith(start));
const settings = block('{ "settings"');

/** Each gives a project with the manual's set-up, its command, and its findings in one form. */
const eslint = (name: string, toolchain: string) => ({
  name,
  create: (files, more = "{}") =>
    new Project({
      "eslint.config.js": block("// eslint.config.js").replace(/\];\n$/, `${more}];`),
      ...files,
    }).use(`${toolchain}:eslint`, "lint:@typescript-eslint/parser"),
  bin: "node_modules/eslint/bin/eslint.js",
  read: (report) =>
    report.flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, ...rest }) => ({ file: filePath, rule: ruleId, ...rest })),
    ),
});

const oxlint = {
  name: "oxlint beside TypeScript 7",
  create: (files, more = "{}") =>
    new Project({
      ".oxlintrc.json": {
        ...new Function(`return (${block("// .oxlintrc.json")})`)(),
        ...JSON.parse(more),
        categories: { correctness: "off" },
      },
      ...files,
    }).use("oxlint", "ts7:typescript"),
  bin: "node_modules/oxlint/bin/oxlint",
  read: ({ diagnostics }) =>
    diagnostics.map(({ filename, code, message, labels }) => ({
      file: filename,
      rule: code?.replace(/\((.*)\)/, "/$1"),
      message,
      ...labels[0]?.span,
    })),
};

const eslint10 = eslint("ESLint 10", "lint");

function findings({ bin, read }, project: Project) {
  const { stdout, output } = project.run([bin, "--format", "json", "src"]);
  expect(stdout, output).toMatch(/^[[{]/);
  return read(JSON.parse(stdout))
    .map((found) => ({ ...found, file: found.file.replace(/.*src\//, "") }))
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
}

const places = (found) =>
  found.map(
    ({ file, line, column, message }) => `${file}:${line}:${column} ${message.slice(0, 6)}`,
  );

const head = `import { For, guard } from "forcomp";
import { array, promise } from "forcomp/dialects";
`;
const inBody = (lines: string) => `${head}For(array, function* ($) {\n${lines}\n});\n`;

const fixes = [
  ["const a = yield $(m);", "const a = yield* $(m);"],
  ["const a = $(m);", "const a = yield* $(m);"],
  ["return 1 + $(m) * f($(n));", "return 1 + (yield* $(m)) * f(yield* $(n));"],
  ["return yield* $(m).name;", "return (yield* $(m)).name;"],
  ["return yield $(m).name;", "return (yield* $(m)).name;"],
  ["f()\nyield* $(m).run()", "f()\n;(yield* $(m)).run()"],
  ["f()\nif (a) $(m).run()", "f()\nif (a) (yield* $(m)).run()"],
  ["f('größe 😀', yield $(m));", "f('größe 😀', yield* $(m));"],
  ["yield* guard(a);", "guard(a);"],
];
const withoutOneFix = ["yield;", "f($);", "xs.map(() => $(m));", "f(guard(a));", "f(arguments);"];

const slips = {
  "src/neverthrow.ts": `import { For as Do } from "forcomp";
import { promise } from "forcomp/dialects";
import { result, resultAsync } from "forcomp/neverthrow";
import * as N from "neverthrow";
import { err, err as failure, errAsync, ok } from "neverthrow";
import { mine } from "./mine.js";
const alias = result;
Do(result, function* () {
  if (a) return err("a"); // returned
  if (a) return a ? 1 : (failure("a") as never); // returned
  if (a) return a ?? N.err("a"); // returned
  if (a) new N.Err("a"); // dropped
  a && err("a"); // dropped
  if (a) return yield* err("a");
  if (a) return [err("a")];
  const kept = err("a");
  [1].map(() => { return err("a"); });
  { const err = (e) => e; err("a"); }
  return ok(1);
});
Do(alias, function* () {
  return err("a"); // returned
});
Do(resultAsync, function* ($) {
  return errAsync("a"); // returned
});
Do(promise, function* () {
  err("a"); // dropped
  return err("a");
});
Do(mine, function* () {
  err("a"); // dropped
  return err("a");
});
N.safeTry(function* () {
  return err("a");
});
function other(Do) {
  Do(result, function* () {
    return err("a");
  });
}`,
  "src/others.ts": `import * as forcomp from "forcomp";
import { effect } from "forcomp/effect";
import { fromMonad } from "forcomp/fp-ts";
import { observable } from "forcomp/rxjs";
import { Effect, Exit } from "effect";
import { die } from "effect/Effect";
import { either } from "fp-ts";
import * as E from "fp-ts/lib/Either.js";
import * as TE from "fp-ts/TaskEither";
import { throwError } from "rxjs";
forcomp.For(effect, function* () {
  die("a"); // dropped
  if (a) return Exit.fail("a");
  return Effect.fail("a"); // returned
});
forcomp.For(observable, function* ($) {
  return throwError(() => "a"); // returned
});
const task = fromMonad(TE.Monad);
forcomp.For(task, function* ($) {
  if (a) return E.left("a");
  return TE.left("a"); // returned
});
forcomp.For(fromMonad(E.Monad), function* ($) {
  return either.left("a"); // returned
});`,
  "src/required.cts": `import neverthrow = require("neverthrow");
const { For } = require("forcomp");
const { effect } = require("forcomp/effect");
const { Effect: { fail } } = require("effect");
let { err } = neverthrow;
err = log;
For(effect, function* () {
  neverthrow.err("a"); // dropped
  err("a");
  return fail("a"); // returned
});`,
};

describe.each([eslint10, eslint("ESLint 9", "eslint9"), oxlint])("$name", (linter) => {
  test("reports errors at their places, and nothing in sound files", () => {
    const project = linter.create({
      ...app,
      "src/refused.ts": refused,
      "src/windows.ts": `\ufeff${refused.replaceAll("\n", "\r\n")}`,
      "src/view.tsx": inBody("return <p>{yield $(m)}</p>;"),
      "src/unit.js": `${head}For(function* () { for (;;) yield* m; });`,
    });
    const found = findings(linter, project);
    expect(places(found)).toEqual([
      "refused.ts:7:1 FC1008",
      "refused.ts:8:22 FC1007",
      expect.stringMatching(/^unit\.js:3:\d+ FC2001/),
      "view.tsx:4:12 FC1001",
      "windows.ts:7:1 FC1008",
      "windows.ts:8:22 FC1007",
    ]);
    expect(found[0].rule).toBe("forcomp/compiles");
    expect(found[0].message).toMatch(/outside a comprehension\. Write `guard\(test\);`/);
  });

  test("--fix mends the errors that have one fix, and leaves the others", () => {
    const isAsync = `${head}For(array, async function* ($) { return yield* $(m); });`;
    const cases = [
      ...fixes.map((pair) => pair.map(inBody)),
      ...withoutOneFix.map((lines) => [inBody(lines), inBody(lines)]),
      [isAsync, isAsync.replace("async ", "")],
      [isAsync, isAsync].map((text) => text.replace("$(m)", "$(await m)")),
    ];
    const project = linter.create(
      Object.fromEntries(cases.map(([text], index) => [`src/${index}.ts`, text])),
    );
    // oxlint makes one pass, and two fixes may overlap.
    for (let pass = 0; pass < 2; pass++) project.run([linter.bin, "--fix", "src"]);
    expect(cases.map((_, index) => project.read(`src/${index}.ts`))).toEqual(
      cases.map(([, fixed]) => fixed),
    );
    const left = new Set(findings(linter, project).map(({ file }) => parseInt(file)));
    expect(cases.map((_, index) => left.has(index))).toEqual(cases.map(([a, b]) => a === b));
  });

  test("flags failures that are returned or dropped, by their imports", () => {
    const found = findings(linter, linter.create(slips)).map(({ file, line, rule, message }) => {
      expect(rule, message).toBe("forcomp/unbound-failure");
      return `src/${file}:${line} ${message.includes("dropped") ? "dropped" : "returned"}`;
    });
    const marked = Object.entries(slips).flatMap(([file, text]) =>
      text.split("\n").flatMap((line, index) => {
        const [, mark] = line.split("// ");
        return mark ? [`${file}:${index + 1} ${mark}`] : [];
      }),
    );
    expect(found).toEqual(marked);
  });

  test("both rules follow `sources`, and a wrong option is an error", () => {
    const files = {
      "src/a.ts": `import { For, result } from "#prelude";
import { err } from "neverthrow";
For(result, function* () { yield m; return err("a"); });`,
    };
    expect(findings(linter, linter.create(files))).toEqual([]);
    const rules = findings(linter, linter.create(files, settings)).map(({ rule }) => rule);
    expect(rules).toEqual(["forcomp/compiles", "forcomp/unbound-failure"]);
    const wrong = linter.create(files, settings.replace("sources", "source"));
    expect(wrong.fail(linter.bin, "src")).toContain('forcomp: unknown option "source"');
  });
});

test("the manual's example is flagged as it says, and each suggestion is a bind", () => {
  const example = block("For(result");
  const text = `import { For } from "forcomp";
import { result } from "forcomp/neverthrow";
import { err } from "neverthrow";
${example}`;
  const found = findings(eslint10, eslint10.create({ "src/a.ts": text }));
  const flagged = text
    .split("\n")
    .flatMap((line, at) => (line.includes("flagged") ? [at + 1] : []));
  expect(found.map(({ line }) => line)).toEqual(flagged);
  expect(found.map(({ fix, suggestions }) => [fix, suggestions[0].fix.text])).toEqual([
    [undefined, 'yield* err("negative")'],
    [undefined, 'yield* err("zero")'],
  ]);
});

test.each([
  ["promise", "async function*"],
  ["array", "function*"],
])("`await` under %s ends up in `%s`", (dialect, kind) => {
  const text = (keyword: string) =>
    `${head}For(${dialect}, ${keyword} ($) { return (await a) + (await b) + (yield* $(m)); });`;
  const project = eslint10.create({ "src/a.ts": text("function*") });
  project.run([eslint10.bin, "--fix", "src"]);
  expect(project.read("src/a.ts")).toBe(text(kind));
});

describe("a Vue file", () => {
  const vue = `<template><p>{{ a }}</p></template>
<script setup lang="ts">
${inBody("const a: number = yield $(m);")}</script>
`;
  const parsers = `{ files: ["**/*.vue"], languageOptions: { parser: await import("vue-eslint-parser"), parserOptions: { parser } } }`;

  test.each([
    { linter: eslint10, more: parsers },
    { linter: oxlint, more: "{}" },
  ])("has its errors and fixes in $linter.name", ({ linter, more }) => {
    const project = linter.create({ "src/a.vue": vue }, more).use("lint:vue-eslint-parser");
    expect(places(findings(linter, project))).toEqual(["a.vue:6:19 FC1001"]);
    project.succeed(linter.bin, "--fix", "src");
    expect(project.read("src/a.vue")).toBe(vue.replace("yield", "yield*"));
  });
});

test("the plugin and its configuration have the types that ESLint asks for", () => {
  const project = eslint10.create({
    "config.ts": `import { defineConfig } from "eslint/config";
import forcomp from "forcomp/eslint";
export default defineConfig(forcomp.configs.recommended, { plugins: { forcomp } });`,
  });
  const flags = "--noEmit --strict --skipLibCheck --module nodenext".split(" ");
  expect(project.succeed(tsc, "config.ts", ...flags)).toBe("");
});

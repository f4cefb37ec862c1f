import { describe, expect, test } from "vitest";
import { forgotten, hazards, imports, marked, slips, support } from "./lint-samples.js";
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
    diagnostics.map(({ filename, code, message, severity, labels }) => ({
      file: filename,
      rule: code?.replace(/\((.*)\)/, "/$1"),
      message,
      severity,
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
  ["const a = $.all([m, n]);", "const a = yield* $.all([m, n]);"],
  ["return yield $.all([m, n]).length;", "return (yield* $.all([m, n])).length;"],
  ["const a = $.all([$.all([m])]);", "const a = yield* $.all([$.all([m])]);"],
  ["yield* guard(a);", "guard(a);"],
];
const withoutOneFix = [
  "yield;",
  "f($);",
  "$.any([m]);",
  "xs.map(() => $(m));",
  "f(guard(a));",
  "f(arguments);",
];

const uncompiled = {
  "src/service.ts": `import { For, guard as check } from "forcomp";
import { result } from "forcomp/neverthrow";
class Service {
  run() {
    For.direct(cases, function* ($) {
      this.log(); // needs-compiler
      [1].map(() => this); // needs-compiler
      check(a); // needs-compiler
      yield* m; // needs-compiler
      For.direct(cases, function* () { yield* $(m); }); // needs-compiler
      For.direct(cases, function* () { return this; }, this); // needs-compiler
      class Inner { own = this; method() { return this; } }
      function* items() { yield* [this]; }
      return [yield* $(m), yield* ($(m)), yield* $.all([m]), yield* $(m, f), yield* $.try(f, f)];
    });
    For.direct(function* ($) { return yield* $(this.m); }, of, this);
    For.direct(result, function* () { return yield* m; });
    For(function* () { check(yield* this.m); });
  }
}`,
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
      ["$(m)", "yield* $(m)"].map((bind) => `${head}For.direct(function* ($) { ${bind}; }, of);`),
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
    expect(found).toEqual(marked(slips));
  });

  test("warns of a cleanup that a stream puts off, and of a collection that runs share", () => {
    const found = findings(linter, linter.create(hazards));
    const rules = found.map(({ file, line, rule }) => `src/${file}:${line} ${rule.slice(8)}`);
    expect(rules).toEqual(marked(hazards));
    expect(found.filter(({ severity }) => severity !== 1 && severity !== "warning")).toEqual([]);
  });

  test("flags what needs the compiler, where that rule is turned on", () => {
    expect(findings(linter, linter.create(uncompiled))).toEqual([]);
    const more = '{ "rules": { "forcomp/needs-compiler": "error" } }';
    const found = findings(linter, linter.create(uncompiled, more));
    const rules = found.map(({ file, line, rule }) => `src/${file}:${line} ${rule.slice(8)}`);
    expect(rules).toEqual(marked(uncompiled));
  });

  test("the rules follow `sources`, and a wrong option is an error", () => {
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
  ["For(promise", "async function*"],
  ["For.direct(outcome", "async function*"],
  ["For(array", "function*"],
])("`await` in %s, …) ends up in `%s`", (call, kind) => {
  const text = (keyword: string) =>
    `${head}${call}, ${keyword} ($) { return (await a) + (await b) + (yield* $(m)); });`;
  const project = eslint10.create({ "src/a.ts": text("function*") });
  project.run([eslint10.bin, "--fix", "src"]);
  expect(project.read("src/a.ts")).toBe(text(kind));
});

describe("configs.typed", () => {
  const typedProject = (files) =>
    eslint10
      .create({
        "eslint.config.js": block("// eslint.config.js, with types"),
        "tsconfig.json": {
          compilerOptions: { strict: true, module: "nodenext", lib: ["es2023"], types: [] },
        },
        "src/support.ts": support,
        ...files,
      })
      .install("neverthrow", "effect", "fp-ts");

  test("flags a value of the body's own type that is dropped or returned, and suggests the bind", () => {
    const example = `${imports}const authorize = check;\n${block("For(result, function* () {\n  authorize")}`;
    const found = findings(eslint10, typedProject({ ...forgotten, "src/z.ts": example }));
    const seen = found.map(({ file, line, rule, messageId, severity, suggestions }) => {
      const isOwn = rule === "forcomp/forgotten-bind";
      expect(severity).toBe(isOwn ? 1 : 2);
      const words = [isOwn ? messageId : rule?.replace("forcomp/", ""), suggestions?.[0].fix.text];
      return `src/${file}:${line} ${words.join(" ").trim()}`;
    });
    expect(seen).toEqual([
      ...marked(forgotten),
      "src/z.ts:8 dropped yield* authorize()",
      "src/z.ts:10 returned yield* check(n)",
    ]);
  });

  test("says so where it has no types", () => {
    const files = { "src/a.ts": inBody("f();"), "src/b.ts": "f();" };
    const found = findings(eslint10, eslint10.create(files, "forcomp.configs.typed"));
    expect(found.map(({ file, message }) => `${file} ${message}`)).toEqual([
      expect.stringMatching(/^a\.ts This rule needs type information\. Set `parserOptions/),
    ]);
  });
});

test("ESLint's cache does not outlive another build of forcomp with the same version", () => {
  const project = eslint10.create({ "src/a.ts": inBody("yield $(m);") }).install();
  const lint = () => project.fail(eslint10.bin, "--cache", "src");
  expect(lint()).toContain("FC1001: ");

  // Only a run that the cache does not answer shows the new wording.
  const rule = "node_modules/forcomp/dist/plugins/eslint/compiles.js";
  project.write({ [rule]: project.read(rule).replace("{{code}}: ", "{{code}} anew: ") });
  expect(lint()).toContain("FC1001: ");
  project.upgrade();
  expect(lint()).toContain("FC1001 anew: ");
});

describe("a Vue file", () => {
  const vue = `<template><p>{{ a }}</p></template>
<script setup lang="ts">
${inBody("const a: number = yield $(m);")}For(function* ($) { const out = []; out.push(yield* $(m)); return out; });
</script>
`;
  const parsers = `{ files: ["**/*.vue"], languageOptions: { parser: await import("vue-eslint-parser"), parserOptions: { parser } } }`;

  test.each([
    { linter: eslint10, more: parsers },
    { linter: oxlint, more: "{}" },
  ])("has its errors and fixes in $linter.name", ({ linter, more }) => {
    const project = linter.create({ "src/a.vue": vue }, more).use("lint:vue-eslint-parser");
    expect(places(findings(linter, project))).toEqual(["a.vue:6:19 FC1001", "a.vue:8:27 `out` "]);
    project.succeed(linter.bin, "--fix", "src");
    expect(project.read("src/a.vue")).toBe(vue.replace("yield", "yield*"));
  });
});

test("the plugin and its configuration have the types that ESLint asks for", () => {
  const project = eslint10.create({
    "config.ts": `import { defineConfig } from "eslint/config";
import forcomp from "forcomp/eslint";
export default defineConfig(forcomp.configs.recommended, forcomp.configs.typed, { plugins: { forcomp } });`,
  });
  const flags = "--noEmit --strict --skipLibCheck --module nodenext".split(" ");
  expect(project.succeed(tsc, "config.ts", ...flags)).toBe("");
});

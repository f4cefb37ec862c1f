import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { forgotten, hazards, marked, slips, support } from "../toolchain/lint-samples.js";
import { blocksOf } from "../toolchain/manual.js";
import { checkout, npm, tarball } from "../toolchain/package.js";
import { cli, type Files, Project } from "../toolchain/project.js";
import { option, refused } from "../toolchain/samples.js";
import { spy, toolchain } from "../toolchain/tools.js";

const compilerOptions = { strict: true, module: "nodenext", lib: ["es2023"], types: [] };
const tsconfig = { compilerOptions, include: ["src"] };
const entry = (options: object) => ({
  ...tsconfig,
  compilerOptions: {
    ...compilerOptions,
    plugins: [{ transform: "forcomp/transformer", ...options }],
  },
});

/** The body starts on line 4. */
const inBody = (lines: string) => `import { For } from "forcomp";
import { promise } from "forcomp/dialects"; import { save } from "./save.js";
export const saved = For(promise, function* ($) {
${lines}
});
`;
const save = "export declare function save(): Promise<number>;";
const create = (files: Files) =>
  new Project({ "tsconfig.json": tsconfig, "src/save.ts": save, ...files });

function findingsIn(output: string) {
  const form = /^(.+):(\d+):(\d+) - (error|warning) ?(\S*): (.*)\n(?:.*\|.*\n)* {2}fix: (.*)/gm;
  return Array.from(output.matchAll(form), ([, file, line, column, level, rule, message, fix]) => ({
    place: `${file}:${line}:${column}`,
    level,
    rule,
    message,
    fix,
  }));
}

/** Each finding in short. The exit code must agree with them. */
function lint(project: Project, ...args: string[]): string[] {
  const { status, stdout, output } = project.forcomp(...(args.length ? args : ["src"]), "--lint");
  const found = findingsIn(output);
  expect({ status, stdout }, output).toEqual({ status: found.length > 0 ? 1 : 0, stdout: "" });
  return found.map(({ place, message }) => `${place} ${message.split(" ", 3).join(" ")}`);
}

const dropped = "This `Promise<number>` is";
const unknown = "The type of";
const outside = "No tsconfig.json includes";

test("a warning is shown in its frame and fails the run, which writes nothing", () => {
  const project = create({ "src/a.ts": inBody("  save();") });
  const before = project.list(".");
  expect(project.forcomp("src", "--lint")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: `src/a.ts:4:3 - warning forcomp/forgotten-bind: This \`Promise<number>\` is dropped without a bind.
  4 |   save();
    |   ^^^^^^
  fix: Bind it with \`yield*\`, or write \`void\` before it.

2 files, no errors, 1 warning.
`,
  });
  expect(project.list(".")).toEqual(before);
  project.write({ "src/a.ts": inBody("yield* $(save());") });
  expect(project.forcomp("src", "--lint")).toMatchObject({
    status: 0,
    output: "2 files, no errors.\n",
  });
});

const directives = inBody(`// eslint-disable-next-line forcomp/forgotten-bind
save();
save(); // eslint-disable-line no-console, "forcomp/forgotten-bind" -- on purpose
/* eslint-disable-next-line
   -- for all rules */
save();
// eslint-disable-next-line forcomp/compiles
save();
// eslint-disable-next-line no-console -- forcomp/forgotten-bind
save();
"// eslint-disable-next-line";
save();
// eslint-disable
// eslint-disabled-next-line
save();
/* eslint-disable */ save(); yield $(save());
/* eslint-enable forcomp/compiles */ save(); yield $(save());
/* eslint-enable */ save();
save(); /* eslint-disable forcomp/forgotten-bind */ save();`);

test("it reports what ESLint does with configs.typed, at the same places and in the same words", () => {
  const marks = { ...slips, ...hazards, ...forgotten };
  const project = create({
    ...marks,
    "eslint.config.js": blocksOf("lint.md").find((text) => text.includes("configs.typed")),
    "tsconfig.json": { ...tsconfig, compilerOptions: { ...compilerOptions, jsx: "preserve" } },
    "src/support.ts": support,
    "src/refused.ts": refused,
    "src/directives.ts": directives,
    "src/windows.ts": `\ufeff${inBody("'größe 😀'; save();\n\tsave();").replaceAll("\n", "\r\n")}`,
    "src/view.tsx": inBody("const [, rest] = [, <p>{yield $(save())}</p>]; save();"),
  })
    .install("neverthrow", "effect", "fp-ts", "rxjs")
    .use("lint:eslint", "lint:@typescript-eslint/parser");

  const eslint = project.run(["node_modules/eslint/bin/eslint.js", "--format=json", "src"]);
  const expected = JSON.parse(eslint.stdout).flatMap(({ filePath, messages }) =>
    messages
      // ESLint's own remarks on the directives have no rule.
      .filter(({ ruleId, fatal }) => fatal || ruleId)
      .map(({ line, column, severity, ruleId, message }) => {
        const place = `${filePath.slice(project.root.length + 1)}:${line}:${column}`;
        return `${place} ${severity === 1 ? "warning" : "error"} ${ruleId} ${message}`;
      }),
  );
  const found = findingsIn(
    project.run(["node_modules/forcomp/dist/cli/main.js", "src", "--lint"]).output,
  )
    // The samples for the rules without types use names that they do not declare.
    .filter(
      ({ place, message }) =>
        !(place.split(":")[0] in { ...slips, ...hazards } && message.startsWith(unknown)),
    );
  expect(
    found
      .map(({ place, level, rule, message, fix }) => `${place} ${level} ${rule} ${message} ${fix}`)
      .sort(),
  ).toEqual(expected.sort());
  expect(found.length).toBeGreaterThan(marked(marks).length);
  expect(new Set(found.map(({ rule }) => rule)).size).toBe(5);
  // Each message is parted where its fix begins.
  const verb = /^(?:Assign|Bind|Pass|Return|To fail|To give|Use)\b/;
  expect(found.filter(({ rule, fix }) => rule !== "forcomp/compiles" && !verb.test(fix))).toEqual(
    [],
  );
});

test("oxlint's comments silence it too", () => {
  const lines = `// oxlint-disable-next-line forcomp/forgotten-bind
save();
// oxlint-disable
save();
// oxlint-enable
save();`;
  expect(lint(create({ "src/a.ts": inBody(lines) }))).toEqual([`src/a.ts:9:1 ${dropped}`]);
});

test("installed beside TypeScript 7, it finds a bind that tsc misses, by forcomp-env.d.ts", () => {
  const project = new Project(
    {
      "tsconfig.json": {
        compilerOptions: { module: "nodenext", target: "es2026", lib: ["ES2026"], checkers: 2 },
      },
      "src/option.ts": option.replace(/^[^]*?(?=export class)/, ""),
      "src/a.ts": `import { For } from "forcomp";
import { Option } from "./option.js";
export const all = For(function* () {
  const user = yield* Option.of({ authorize: () => Option.of(true) });
  user.authorize();
  return 1;
});`,
    },
    { parent: tmpdir() },
  );
  const manifest = fs.readFileSync(join(toolchain("ts7"), "typescript/package.json"), "utf8");
  npm(project.root, "install", tarball, `typescript@${JSON.parse(manifest).version}`);
  expect(project.script("forcomp src --declare && tsc --noEmit && tsc --version")).toContain(
    "Version 7.",
  );
  expect(project.fail("node_modules/.bin/forcomp", "src/a.ts", "--lint")).toContain(
    "src/a.ts:5:3 - warning forcomp/forgotten-bind: This `Option<boolean>` is dropped",
  );
});

test("`sources` comes from the tsconfig's entry", () => {
  const project = create({
    "src/prelude.ts": 'export { For } from "forcomp";',
    "src/a.ts": inBody("save();").replace('"forcomp"', '"./prelude.js"'),
  });
  expect(lint(project)).toEqual([]);
  project.write({ "tsconfig.json": entry({ sources: ["./prelude.js"] }) });
  expect(lint(project)).toEqual([`src/a.ts:4:1 ${dropped}`]);
});

test("so does `adopt`, whose bodies are read and have no rule", () => {
  const text = `import { err, safeTry } from "neverthrow";
safeTry(function* () { return err("a"); });`;
  const project = create({ "src/a.ts": text, "src/b.ts": `${text}\nconst = 1;` });
  expect(lint(project)).toEqual([]);
  project.write({ "tsconfig.json": entry({ adopt: ["neverthrow"] }) });
  expect(lint(project)).toEqual(["src/b.ts:3:7 Variable declaration expected."]);
});

describe("projects", () => {
  const composite = { ...compilerOptions, composite: true, rootDir: "src", outDir: "dist" };

  test("each file has the types of the project that includes it, and of references that are not built", () => {
    const project = new Project({
      "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }, { path: "lib" }] },
      "tsconfig.app.json": { ...tsconfig, references: [{ path: "lib" }] },
      "src/a.ts": inBody("save();").replace("./save.js", "lib"),
      "lib/package.json": { name: "lib", type: "module", exports: "./dist/save.js" },
      "lib/tsconfig.json": { ...tsconfig, compilerOptions: composite },
      "lib/src/save.ts": save,
      "lib/src/b.ts": inBody("save();"),
      "vite.config.ts": "export default {};",
    });
    project.link("node_modules/lib", project.path("lib"));
    expect(lint(project, ".")).toEqual([`lib/src/b.ts:4:1 ${dropped}`, `src/a.ts:4:1 ${dropped}`]);
  });

  test("a body in a file that none includes is flagged once, and the rules without types still run", () => {
    const project = create({
      "scripts/a.ts": inBody("save();\nyield $(save());"),
      "src/b.js": inBody("save();"),
    });
    expect(lint(project, ".")).toEqual([
      `scripts/a.ts:3:22 ${outside}`,
      "scripts/a.ts:5:1 FC1001: A bind",
      `src/b.js:3:22 ${outside}`,
    ]);
    const all = { ...compilerOptions, allowJs: true };
    project.write({ "tsconfig.json": { ...tsconfig, compilerOptions: all } });
    expect(lint(project)).toEqual([`src/b.js:4:1 ${dropped}`]);
  });

  test("a broken tsconfig is reported once", () => {
    const project = create({ "tsconfig.json": entry({ source: [] }), "src/a.ts": inBody("") });
    expect(lint(project)).toEqual([expect.stringMatching(/^tsconfig.json:\S+ Unknown option/)]);
  });
});

describe("types that cannot be loaded", () => {
  test.each([
    ["its module is missing", 'export { save } from "missing";'],
    [
      "its type's module is missing",
      'import type { R } from "missing"; export declare function save(): R<1>;',
    ],
    ["its module has a syntax error", "export declare funtcion save(): Promise<number>;"],
  ])("a value is flagged where %s", (_, text) => {
    const project = create({ "src/save.ts": text, "src/a.ts": inBody("save();\nreturn save();") });
    expect(lint(project)).toEqual([`src/a.ts:4:1 ${unknown}`, `src/a.ts:5:8 ${unknown}`]);
  });

  test("so is a bind that would tell the body's type, and a value that comes of one", () => {
    const text = inBody("const user = yield* $(save());\nuser.check();");
    const project = create({
      "src/save.ts": 'export { save } from "missing";',
      "src/dialect.ts": text,
      "src/methods.ts": text.replace("promise, ", ""),
    });
    expect(lint(project)).toEqual([
      `src/dialect.ts:5:1 ${unknown}`,
      `src/methods.ts:4:23 ${unknown}`,
      `src/methods.ts:5:1 ${unknown}`,
    ]);
  });

  test("so is a bare bind whose type forcomp-env.d.ts does not declare", () => {
    const project = create({
      "src/option.ts": option.replace(/^[^]*?(?=export class)/, ""),
      "src/a.ts": `import { For } from "forcomp";
import { Option } from "./option.js";
For(function* () {
  const user = yield* Option.of({ authorize: () => Option.of(true) });
  user.authorize();
});`,
    });
    expect(lint(project)).toEqual(["src/a.ts:4:23 This type is"]);
  });

  test("so is the tag, where forcomp is not installed", () => {
    const files = { "tsconfig.json": tsconfig, "src/save.ts": save, "src/a.ts": inBody("save();") };
    expect(lint(new Project(files, { parent: tmpdir() }))).toEqual([`src/a.ts:3:22 ${unknown}`]);
  });

  test("so is a dialect that does not find its library", () => {
    const text = `import { For } from "forcomp";
import { result } from "forcomp/neverthrow";
import { ok } from "neverthrow";
For(result, function* () { ok(1); });`;
    expect(lint(create({ "src/a.ts": text }).use("neverthrow"))).toEqual([
      `src/a.ts:4:5 ${unknown}`,
    ]);
  });

  test("an `any`, a silenced value and an import that no body needs are not", () => {
    const lines = `JSON.parse("1");
void missing();
missing(); // eslint-disable-line forcomp/forgotten-bind
return [missing];`;
    const text = `${inBody(lines)}import missing from "./view.vue";`;
    expect(lint(create({ "src/a.ts": text }))).toEqual([]);
  });
});

test("a file that cannot be read is an error, and the others are still linted", () => {
  const project = create({
    "src/a.ts": inBody("const = 1;"),
    "src/b.ts": Buffer.from(inBody("// größe"), "latin1"),
    "src/c.ts": inBody(`return 1${" + 1".repeat(50_000)};`),
    "src/d.ts": Buffer.from(`\ufeff${inBody("save();")}`, "utf16le"),
    "src/e.ts": inBody(`return ${"(".repeat(20_000)}1${")".repeat(20_000)};`),
  });
  expect(lint(project)).toEqual([
    "src/a.ts:4:7 Variable declaration expected.",
    "src/b.ts:4:6 The byte 0xF6",
    "src/c.ts:1:1 This code is",
    `src/d.ts:4:1 ${dropped}`,
    "src/e.ts:1:1 This code is",
  ]);
});

test("only --lint loads the bundle of typescript-eslint, which comes with its licences", () => {
  const project = create({
    ...spy,
    "src/a.ts": inBody(""),
    "plugin.js": 'import "forcomp/eslint";',
  });
  const loads = (...args: string[]): boolean => {
    project.succeed("--import", "./spy.js", ...args);
    return project.read("loaded.txt").includes("lint/estree.js");
  };
  expect([loads(cli, "src/a.ts"), loads("plugin.js"), loads(cli, "src", "--lint")]).toEqual([
    false,
    false,
    true,
  ]);
  const read = (path: string) => fs.readFileSync(join(checkout, path), "utf8");
  expect(read("dist/cli/lint/estree.LICENSE.txt")).toContain(
    read("node_modules/@typescript-eslint/typescript-estree/LICENSE"),
  );
});

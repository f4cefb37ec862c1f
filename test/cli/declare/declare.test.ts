import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Project } from "../../toolchain/project.js";
import { compilers } from "../../toolchain/tools.js";
import { checkers, root } from "../../types/checker.js";
import { bindable, binding, box, exact, needingDollar, prelude } from "./types.js";

const generated = "src/forcomp-env.d.ts";
const options = { strict: true, module: "NodeNext", lib: ["ES2022"], types: [], noEmit: true };
const config = (more = {}, compilerOptions = {}) => ({
  compilerOptions: { ...options, skipLibCheck: true, ...compilerOptions },
  include: ["src"],
  ...more,
});

const simple = {
  "src/box.ts": box("Box"),
  "src/main.ts": `${prelude}import type { Box } from "./box.js";\n${binding(["Box<1>"], "Box<1[]>")}`,
};

const projectWith = (files) =>
  new Project({ "tsconfig.json": config(), "src/exact.ts": exact, ...files });

function declare(project, ...args) {
  const { status, output } = project.forcomp(...(args.length > 0 ? args : ["src"]), "--declare");
  expect(status, output).toBe(0);
  return output;
}

/** Also checks the generated file, which `skipLibCheck` would pass over. */
function expectToCheck(project, versions = Object.keys(checkers), ...args) {
  for (const version of versions) {
    const tsc = join(root, checkers[version], "bin/tsc");
    const { output } = project.run([
      tsc,
      "--skipLibCheck",
      "false",
      "--skipDefaultLibCheck",
      "--pretty",
      "false",
      ...args,
    ]);
    const errors = output.split(/\n(?=\S)/).filter((error) => !/^\S*node_modules/.test(error));
    expect(errors.join("\n"), `TypeScript ${version}`).toBe("");
  }
}

test("classes, interfaces and unions, the project's and a package's, take a bare yield*", () => {
  const project = projectWith(bindable).use("monet", "@bloodyowl/boxed");
  const before = Object.keys(bindable).map((name) => project.read(name));
  expect(declare(project)).toBe(`Wrote ${generated}, with 16 types.\n`);
  expectToCheck(project);
  expect(project.read(generated)).not.toContain("Unbound");
  expect(Object.keys(bindable).map((name) => project.read(name))).toEqual(before);

  const text = project.read(generated);
  const merges = text.match(/interface .*Bindable.*/g);
  expect(merges).toEqual([...new Set(merges)]);
  project.command("rm", [generated]);
  declare(project, "src/box.ts");
  expect(project.read(generated)).toBe(text);
  // The first release wrote some merges twice, and its files must still pass --check.
  project.write({ [generated]: text.replace(/^ {2}interface Some<.*\n/m, "$&$&") });
  expect(project.read(generated)).not.toBe(text);
  expect(declare(project)).toContain("is up to date");
});

test("it finds the types that For.direct binds, behind promises too", () => {
  const project = projectWith({
    "src/box.ts": box("Now") + box("Later"),
    "src/main.ts": `${prelude}import type { Later, Now } from "./box.js";
declare const now: <A>(value: A) => Now<A>;
declare const later: <A>(value: A) => Later<A>;
typeOf(For.direct(function* () { return [yield* now(1)]; }, now)).is<Now<number[]>>();
typeOf(For.direct(async function* ($) { return [yield* $(Promise.resolve(later(1)))]; }, later)).is<Promise<Later<number[]>>>();`,
  });
  expect(declare(project)).toBe(`Wrote ${generated}, with 2 types.\n`);
  expectToCheck(project, ["7"]);
});

test("finds the types that only a group binds", () => {
  const project = projectWith({
    "src/types.ts": ["P", "Q", "R", "S"].map((name) => box(name)).join("\n"),
    "src/main.ts": `import { For } from "forcomp";
      import type { P, Q, R, S } from "./types.js";
      declare const a: P<1>, b: Q<1>, c: (n: number) => R<number>, ds: S<1>[];
      declare function unit<T>(value: T): never;
      For(function* ($) { yield* $.all([a, a]); });
      For(function* ($) { yield* $.all({ inner: $.all({ b }, { settle: true }) }); });
      For(function* ($) { yield* $.all([1], c); }, unit);
      For(function* ($) { yield* $.all(ds); }, unit);`,
  });
  expect(declare(project)).toBe(`Wrote ${generated}, with 4 types.\n`);
});

test("a type that cannot take an iterator gets exact results, and the reason", () => {
  const project = projectWith(needingDollar).use("monet", "@bloodyowl/boxed");
  const output = declare(project);
  for (const words of [
    /Maybe has exact results, and needs \$: it has an iterator of its own/,
    /Result has exact results, and needs \$: Ok is not exported/,
    /src\/own\.ts:1:1 - Literal .* type literal/,
    /Made .* made at src\/own\.ts:\d+:\d+ would lack the iterator/,
    /Remote .* shares a case with Option/,
  ]) {
    expect(output).toMatch(words);
  }
  expectToCheck(project);
});

test("for a class that is not exported, it prints the place and lines that work there", () => {
  const main = `${prelude}${box("Hidden", "declare")}${binding(["Hidden<1>"], "Hidden<1[]>")}`;
  const project = projectWith({ "src/main.ts": main });
  const output = declare(project);
  expect(output).toContain("src/main.ts:3:1 - Hidden is not declared: Hidden is not exported.");
  expect(existsSync(project.path(generated))).toBe(false);
  project.write({ "src/main.ts": main + output.match(/^ {4}.*/gm).join("\n") });
  expectToCheck(project, ["7"]);
  expect(declare(project)).toBe("No type needs declaring.\n");
});

test("it says what else it cannot declare, and passes over arrays and dialects", () => {
  const main = `${prelude}import { nullable } from "forcomp/dialects";
import { lost } from "./lost.js";
${box("InDialect")}
For(function* ($) { yield* $([1]); });
For(nullable, function* ($) { yield* $(null! as InDialect<1>); });
For(function* () { yield* lost; });
For(function* () { yield* { andThen() {} }; });
For(function* ($) { yield* $({ flatMap() {} }); });`;
  const lines = declare(projectWith({ "src/main.ts": main })).split(/\n+/);
  expect(lines).toEqual([
    expect.stringMatching(/^src\/main\.ts:11:27 - The checker has no type/),
    expect.stringMatching(/^src\/main\.ts:12:27 - .* has no flatMap.*libraries\.md/),
    expect.stringMatching(/^src\/main\.ts:13:30 - .* Bind it with \$/),
    "No type needs declaring.",
    "",
  ]);
});

test("a subclass whose methods give the subclass keeps its type", () => {
  const project = projectWith({
    "src/box.ts": `${box("Box")}export declare class Tagged<A> extends Box<A> {
      tag: string;
      map<B>(f: (value: A) => B): Tagged<B>;
      flatMap<B>(f: (value: A) => Box<B>): Tagged<B>;
    }`,
    "src/main.ts": `${prelude}import type { Box, Tagged } from "./box.js";
      ${binding(["Box<1>"], "Box<1[]>")}
      ${binding(["Tagged<1>"], "Tagged<1[]>")}
      ${binding(["Tagged<1>", "Box<1>"], "Box<1[]>")}`,
  });
  declare(project);
  expectToCheck(project);
});

test("--check fails on a file that is missing or out of date, and writes nothing", () => {
  const project = projectWith(simple);
  const check = () => project.forcomp("src", "--declare", "--check");
  expect(check()).toMatchObject({ status: 1, output: expect.stringContaining("is missing") });
  expect(existsSync(project.path(generated))).toBe(false);
  declare(project);
  const formatted = `\ufeff${project.read(generated).replaceAll('"', "'").replaceAll("\n", "\r\n")}`;
  project.write({ [generated]: formatted });
  expect(check().status).toBe(0);

  project.write({ "src/main.ts": "" });
  expect(check()).toMatchObject({ status: 1, output: expect.stringContaining("out of date") });
  expect(project.read(generated)).toBe(formatted);
  expect(declare(project)).toContain("with 0 types");
});

describe("the file goes where the tsconfig includes it", () => {
  const files = ["src/main.ts", "forcomp-env.d.ts"];
  const bundler = { module: "ESNext", moduleResolution: "Bundler" };
  test.for([
    [generated, { "tsconfig.json": config({ include: undefined }, bundler) }],
    ["forcomp-env.d.ts", { "tsconfig.json": config({ include: undefined, files }) }],
    ["forcomp-env.d.ts", { "tsconfig.json": config({ include: ["*", "src/main.ts"] }) }],
    [generated, { "package.json": { type: "commonjs" } }],
    [
      generated,
      {
        "tsconfig.json": { files: [], references: [{ path: "./app.json" }] },
        "app.json": config(),
      },
    ],
  ])("%s, case %#", ([name, more]) => {
    const project = projectWith({ ...simple, ...more });
    expect(declare(project)).toBe(`Wrote ${name}, with 1 type.\n`);
    expectToCheck(project, ["7"], "-p", "app.json" in more ? "app.json" : ".");
  });
});

test.for([
  ["was not written by forcomp", 2, { [generated]: "// mine" }],
  [
    'Add "forcomp-env.d.ts" to its "files"',
    2,
    { "tsconfig.json": config({ include: ["src/main.ts"] }) },
  ],
  [
    "needs a tsconfig.json that includes src",
    2,
    { "tsconfig.json": config({ include: ["lib"] }), "lib/a.ts": "" },
  ],
  ["src/box.ts:1:8 - error", 1, { "src/box.ts": "class {" }],
  ["tsconfig.json:1:", 1, { "tsconfig.json": "{ nonsense" }],
])("it writes nothing, and says: %s", ([words, status, more]) => {
  const project = projectWith({ ...simple, ...more });
  const before = project.list(".").map((name) => project.read(name));
  const output = expect.stringContaining(words);
  expect(project.forcomp("src", "--declare")).toMatchObject({ status, output });
  expect(project.list(".").map((name) => project.read(name))).toEqual(before);
});

describe.each(compilers)("$name", ({ tspc }) => {
  const plugins = [{ transform: "forcomp/transformer" }];
  const emitting = { plugins, noEmit: false, rootDir: "src", outDir: "dist" };
  const main = `import { For } from "forcomp";
import { nullable } from "forcomp/dialects";
import { result } from "forcomp/neverthrow";
import { okAsync } from "neverthrow";
import type { Box } from "./box.js";
declare const box: Box<1>;
For(function* () { return yield* box; });
For(nullable, function* () { return yield* box; });
For(result, function* () { return yield* okAsync(1); });
for (const _ of box);`;

  test.for([{}, { noEmitOnError: true }, { noEmit: true }, { incremental: true }])(
    "gives the fix with a TS2488 on a bind, and with no other, under %o",
    (more) => {
      const tsconfig = config({}, { ...emitting, ...more });
      const project = projectWith({ ...simple, "tsconfig.json": tsconfig, "src/main.ts": main });
      project.install("neverthrow");
      const words = /TS2488|forcomp: (run .*?--declare|to bind)|use `resultAsync`/g;
      for (let runs = more.incremental ? 2 : 1; runs > 0; runs--) {
        expect(project.fail(tspc).match(words)).toEqual([
          "TS2488",
          "forcomp: run `forcomp src --declare",
          "TS2488",
          "forcomp: to bind",
          "TS2488",
          "use `resultAsync`",
          "TS2488",
        ]);
      }
    },
  );
});

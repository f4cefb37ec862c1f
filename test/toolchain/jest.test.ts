import { describe, expect, test } from "vitest";
import { expectCoverage, grade } from "./coverage.js";
import { setUp, tsconfig } from "./manual.js";
import { Project } from "./project.js";
import * as samples from "./samples.js";

const jest = [
  "node_modules/jest/bin/jest.js",
  "--runInBand",
  "--no-watchman",
  "--cacheDirectory=cache",
];

/** Each one's options turn JSX into calls of `h`, which shows that they have arrived. */
const transformers = [
  { transformer: "ts-jest", tsconfig: "tsconfig.test.json" },
  {
    transformer: "babel-jest",
    presets: ["@babel/preset-typescript"],
    plugins: [
      "@babel/plugin-transform-modules-commonjs",
      ["@babel/plugin-transform-react-jsx", { pragma: "h" }],
    ],
  },
  { transformer: "@swc/jest", jsc: { transform: { react: { pragma: "h" } } } },
];

function configured(options?: object) {
  const manual = setUp("jest.config.cjs")["jest.config.cjs"];
  const text = options
    ? manual.replace('{ transformer: "ts-jest" }', JSON.stringify(options))
    : manual;
  return { "jest.config.cjs": text };
}

function jestProject(files, options?: object): Project {
  const checking = {
    plugins: undefined,
    module: "CommonJS",
    lib: ["ES2022"],
    skipLibCheck: true,
    types: [],
  };
  const globals = `declare const console: { log(...all: unknown[]): void };
declare namespace JSX { interface IntrinsicElements { li: object } }
declare const test: Function, expect: Function, require: Function;
declare const jest: { mock(name: string, make: Function): void };`;
  const packages = `jest ts-jest babel-jest @swc/jest typescript @babel/preset-typescript
    @babel/plugin-transform-modules-commonjs @babel/plugin-transform-react-jsx`.split(/\s+/);
  return new Project({
    "package.json": {},
    "tsconfig.json": tsconfig(checking),
    "tsconfig.test.json": tsconfig({ ...checking, jsx: "react", jsxFactory: "h" }),
    "src/globals.d.ts": globals,
    ...configured(options),
    ...files,
  }).install("neverthrow", ...packages.map((name) => `jest:${name}`));
}

/** A test that loads `names`, and prints what they log with none of Jest's trimmings. */
const loading = (...names: string[]) => ({
  "src/all.test.ts": `console.log = require("console").log;
test("loads", () => { ${names.map((name) => `require("./${name}");`).join(" ")} });`,
});

describe.each(transformers)("over $transformer", (options) => {
  test("runs comprehensions and dialects, with right stack traces and its own options", () => {
    const sources = Object.entries(samples.appAndSteps).map(([name, text]) => [
      name,
      text.replaceAll('.js"', '"'),
    ]);
    const project = jestProject(
      {
        ...Object.fromEntries(sources),
        "src/list.tsx": samples.jsx,
        "src/result.ts": `import { For } from "forcomp";
import { resultAsync } from "forcomp/neverthrow";
import { okAsync, ResultAsync } from "neverthrow";
console.log(For(resultAsync, function* ($) { return 1 + (yield* $(okAsync(1))); }) instanceof ResultAsync);`,
        ...loading("main", "list", "result"),
      },
      options,
    );
    const printed = project.succeed(...jest);
    samples.expectAppAndSteps(printed);
    expect(printed.split("\n").slice(-2)).toEqual([samples.jsxOutput, "true"]);
  });

  test("a body may stand in a mock's factory, and coverage follows its hints", () => {
    const project = jestProject(
      {
        "src/totals.ts": "export const totals: unknown[] = [];",
        "src/hinted.ts": `import { For } from "forcomp";
import { nullable } from "forcomp/dialects";
export const chained = (n: number) =>
  For(function* ($) {
    /* istanbul ignore if */
    if (n < 0) yield* $([n]);
    /* istanbul ignore else */
    if (yield* $([n])) yield* $([n]);
    return yield* $([n]);
  });
export const direct = (n: number) =>
  For(nullable, function* ($) {
    /* istanbul ignore next */
    const sum = n + (yield* $(n));
    return sum || null;
  });`,
        "src/all.test.ts": `import { For } from "forcomp";
import { nullable } from "forcomp/dialects";
import { chained, direct } from "./hinted";
import { totals } from "./totals";
jest.mock("./totals", () => {
  const { ok, safeTry } = require("neverthrow") as typeof import("neverthrow");
  const forcomp = require("forcomp") as typeof import("forcomp");
  const adopted = safeTry(function* () { return ok(1 + (yield* ok(1))); });
  const looped = forcomp.For(function* ($) {
    let sum = 0;
    for (const n of [1, 2]) sum += yield* $([n]);
    return sum;
  }, Array.of);
  return { totals: [adopted.unwrapOr(0), looped] };
});
test("mocks", () => {
  expect(totals).toEqual([2, [3]]);
  expect(direct(0)).toBeUndefined();
  expect(For(nullable, function* ($) { return [...chained(1), direct(yield* $(1))]; })).toEqual([1, 2]);
});`,
      },
      { ...options, adopt: ["neverthrow"] },
    );
    const coverage = ["--coverage", "--coverageReporters=json-summary"];
    project.succeed(...jest, ...coverage, "--collectCoverageFrom=src/hinted.ts");
    const { total } = JSON.parse(project.read("coverage/coverage-summary.json"));
    expect([total.branches.pct, total.statements.pct, total.functions.pct]).toEqual([
      100, 100, 100,
    ]);
    expect(total.statements.total).toBeGreaterThan(5);
  });

  test("coverage marks the lines that did not run, and errors have their places", () => {
    const project = jestProject(
      {
        "src/grade.ts": grade,
        "src/grade.test.ts": `import { grade } from "./grade";
test("grades", () => expect(grade([50, -1])).toEqual(["plain5"]));`,
        "src/main.ts": samples.refused,
        ...loading("main"),
      },
      options,
    );
    const output = project.fail(...jest, "--coverage", "--coverageReporters=lcovonly");
    expect(output).toMatch(samples.refusals);
    expect(output).toMatch(/^Tests: +1 failed, 1 passed/m);
    expectCoverage(project.read("coverage/lcov.info"));
  });
});

test("with the manual's set-up, ts-jest checks what was written", () => {
  const main = `import { For, guard } from "forcomp";
export const sizes = For(function* ($) {
  const word = yield* $(["a", undefined]);
  guard(word !== undefined);
  const size: string = word.length;
  return size;
});`;
  const output = jestProject({ "src/main.ts": main, ...loading("main") }).fail(...jest);
  expect(output.match(/\w+\.ts:\d+:\d+ - error TS\d+/g)).toEqual(["main.ts:5:9 - error TS2322"]);
});

test("runs ES modules", () => {
  const project = jestProject({
    "package.json": { type: "module" },
    "jest.config.cjs": `${configured({ transformer: "@swc/jest" })["jest.config.cjs"]}
module.exports.extensionsToTreatAsEsm = [".ts"];`,
    "src/main.ts": samples.steps,
    "src/all.test.ts": `console.log = (await import("node:console")).default.log;
await import("./main.ts");
test("loads", () => {});`,
  });
  samples.expectOwnPlaces(project.succeed("--experimental-vm-modules", ...jest));
});

test("the cache notices forcomp's options and version", () => {
  const project = jestProject(
    {
      "src/prelude.ts": samples.prelude["prelude.js"],
      "src/main.ts": samples.printedPairs.replace('"forcomp"', '"./prelude"'),
      "noting.cjs": `const swc = require("@swc/jest").createTransformer();
exports.process = (...all) => (all[1].endsWith("main.ts") && console.log("anew"), swc.process(...all));`,
      ...loading("main"),
    },
    { transformer: "<rootDir>/noting.cjs" },
  );
  expect(project.fail(...jest)).toContain("without being compiled");
  project.write(configured({ transformer: "<rootDir>/noting.cjs", sources: ["./prelude"] }));
  expect(project.succeed(...jest)).toBe(`anew\n${samples.pairsOutput}`);
  expect(project.succeed(...jest)).toBe(samples.pairsOutput);
  project.upgrade();
  expect(project.succeed(...jest)).toBe(`anew\n${samples.pairsOutput}`);
});

test.each([
  [{ transformer: "missing-jest" }, 'there is no "missing-jest"'],
  [{ transformer: "neverthrow" }, '"neverthrow" is not a Jest transformer'],
  [{ transformer: ["ts-jest", {}] }, '"transformer" must be a module\'s name'],
  [{ sources: "#a" }, '"sources" must be an array'],
])("%j is refused", (options, message) => {
  expect(jestProject(loading(), options).fail(...jest)).toContain(message);
});

import { describe, expect, test } from "vitest";
import { tsconfig } from "./manual.js";
import { cli, Project } from "./project.js";
import * as samples from "./samples.js";
import { compilers, tsc, tspc } from "./tools.js";

const { app, appOutput, pairsOutput, printedPairs, refused } = samples;

// Checking the DOM's declarations would be most of each run.
const quick = { lib: ["ES2022"], skipLibCheck: true };
const globals = { "src/globals.d.ts": "declare const console: { log(...all: unknown[]): void };" };

function tscProject(files, options = {}) {
  return new Project({ "tsconfig.json": tsconfig({ ...quick, ...options }), ...globals, ...files });
}

test("the manual's tsconfig builds as it stands", () => {
  const project = new Project({ "tsconfig.json": tsconfig(), ...app });
  expect(project.succeed(tspc, "--skipDefaultLibCheck")).toBe("");
  expect(project.succeed("dist/main.js")).toBe(appOutput);
  expect(project.read("dist/prices.js")).not.toMatch(samples.uncompiled);
});

describe.each(compilers)("$name", ({ tspc }) => {
  test.each(["module", "commonjs"])(
    "builds a package of type %s, with right stack traces",
    (type) => {
      const project = tscProject({ "package.json": { type }, ...samples.appAndSteps });
      expect(project.succeed(tspc)).toBe("");
      samples.expectAppAndSteps(project.succeed("--enable-source-maps", "dist/main.js"));
      expect(project.read("dist/prices.js").includes("exports.")).toBe(type === "commonjs");
    },
  );

  test("builds for ES2017 with `module: CommonJS` and its default resolution", () => {
    const options = { target: "ES2017", lib: ["ES2019"], module: "CommonJS" };
    const project = tscProject({ "package.json": {}, ...app }, options);
    project.succeed(tspc);
    expect(project.succeed("dist/main.js")).toBe(appOutput);
    expect(project.read("dist/main.js")).not.toMatch(/\?\?|\?\./);
  });

  test("an import that has other uses loses its tags, and its types as always", () => {
    const main = `import { For, defineDialect, guard, Kind } from "forcomp";
export type Alias = Kind;
console.log(typeof defineDialect, For(function* ($) { return 2 * (yield* $([1])); }));`;
    const project = tscProject({ "src/a.mts": main, "src/b.cts": main });
    project.succeed(tspc);
    expect(project.read("dist/a.mjs")).toMatch(/^import \{ defineDialect \} from "forcomp";\n/);
    for (const name of ["a.mjs", "b.cjs"]) {
      expect(project.succeed(`dist/${name}`)).toBe("function [ 2 ]");
    }
  });

  test("reports all errors in tsc's own form, and fails", () => {
    const output = tscProject({ "src/main.ts": refused }).fail(tspc);
    expect(output.match(/^src\/main\.ts\(\d+,\d+\): error|FC\d+/gm)).toEqual([
      "src/main.ts(7,1): error",
      "FC1008",
      "src/main.ts(8,22): error",
      "FC1007",
    ]);
  });

  test("--watch follows edits out of an error and into it", async () => {
    // The sound file is emitted after the refused one.
    const project = tscProject({ "src/a.ts": refused, "src/b.ts": printedPairs });
    const watcher = project.start(tspc, "--watch", "--preserveWatchOutput");
    const rebuilt = (files) => {
      project.write(files);
      return watcher.until(/Watching for file changes/);
    };
    const failure = /FC1008[^]*FC1007[^]*Found 2 errors/;
    expect(await rebuilt({})).toMatch(failure);
    expect(await rebuilt({ "src/c.ts": "export {};" })).toMatch(failure);

    expect(await rebuilt({ "src/a.ts": printedPairs })).toContain("Found 0 errors");
    expect(project.succeed("dist/a.js")).toBe(pairsOutput);
    const edited = printedPairs.replace("[1, 2]", "[7]");
    expect(await rebuilt({ "src/a.ts": edited })).toContain("Found 0 errors");
    expect(project.succeed("dist/a.js")).toBe("7a,7b");

    expect(await rebuilt({ "src/a.ts": refused })).toMatch(failure);
  });
});

test("declaration files are those of plain tsc", () => {
  const inferred = { "src/pairs.ts": samples.pairs.replace(".join()", "") };
  const project = tscProject({ ...app, ...inferred }, { declaration: true });
  project.succeed(tspc);
  project.succeed(tsc, "--outDir", "plain");
  for (const name of ["main", "prices", "pairs"]) {
    expect(project.read(`dist/${name}.d.ts`)).toBe(project.read(`plain/${name}.d.ts`));
  }
  expect(project.read("dist/pairs.d.ts")).toContain("pairs: string[]");
  expect(project.fail("plain/main.js")).toContain("For() ran without being compiled");
});

test("--build compiles referenced projects, and keeps failing until an error is mended", () => {
  const part = (references) => ({
    extends: "../base.json",
    compilerOptions: { composite: true, rootDir: ".", outDir: "dist" },
    include: ["*.ts", "../src"],
    references,
  });
  const project = new Project({
    ...globals,
    "base.json": tsconfig(quick),
    "package.json": { type: "module", imports: { "#pairs": "./lib/dist/pairs.js" } },
    "lib/tsconfig.json": part([]),
    "lib/pairs.ts": samples.pairs,
    "app/tsconfig.json": part([{ path: "../lib" }]),
    "app/main.ts": `import { For } from "forcomp";
import { pairs } from "#pairs";
console.log(For(function* ($) { return (yield* $(pairs.split(","))).toUpperCase(); }).join());`,
  });
  project.succeed(tspc, "--build", "app");
  expect(project.succeed("app/dist/main.js")).toBe(pairsOutput.toUpperCase());

  project.write({ "lib/pairs.ts": `${samples.pairs}void For;\n` });
  expect(project.fail(tspc, "--build", "app")).toContain("FC1007");
  expect(project.fail(tspc, "--build", "app")).toContain("FC1007");

  project.write({ "lib/pairs.ts": samples.pairs.replace("[1, 2]", "[7]") });
  project.succeed(tspc, "--build", "app");
  expect(project.succeed("app/dist/main.js")).toBe("7A,7B");
});

// With no declarations, which are the only errors of the emit that tsc expects.
describe.each([
  { tspc: compilers[0].tspc, flags: ["--incremental"] },
  ...compilers.map(({ tspc }) => ({ tspc, flags: ["--build"] })),
])("an incremental project %#, with $flags", ({ tspc, flags }) => {
  test("keeps failing until an error is mended, and no longer", () => {
    // The sound file is emitted after the refused one.
    const project = tscProject(
      { "src/a.ts": refused, "src/b.ts": printedPairs },
      { incremental: true },
    );
    for (let run = 0; run < 3; run++) {
      expect(project.fail(tspc, ...flags).match(/FC\d+/g)).toEqual(["FC1008", "FC1007"]);
    }
    project.write({ "src/a.ts": printedPairs.replace("[1, 2]", "[7]") });
    expect(project.succeed(tspc, ...flags)).toBe("");
    expect([project.succeed("dist/a.js"), project.succeed("dist/b.js")]).toEqual([
      "7a,7b",
      pairsOutput,
    ]);
  });
});

test.each([
  { isolatedModules: true, target: "ES2020" },
  { verbatimModuleSyntax: true, target: "ESNext" },
])("builds with %j", (options) => {
  const project = tscProject(app, options);
  project.succeed(tspc);
  expect(project.succeed("dist/main.js")).toBe(appOutput);
  expect(project.read("dist/prices.js")).not.toMatch(samples.uncompiled);
});

test("compiles .mts, .cts, .tsx and, with allowJs, JavaScript", () => {
  const files = {
    "src/a.mts": printedPairs,
    "src/b.cts": printedPairs,
    "src/c.js": printedPairs,
    "src/d.cjs": samples.commonJsPairs,
    "src/e.tsx": samples.jsx,
    "src/jsx.d.ts": "declare namespace JSX { interface IntrinsicElements { li: object } }",
  };
  const project = tscProject(files, { allowJs: true, jsx: "react", jsxFactory: "h" });
  project.succeed(tspc);
  for (const name of ["a.mjs", "b.cjs", "c.js", "d.cjs"]) {
    expect(project.succeed(`dist/${name}`), name).toBe(pairsOutput);
  }
  expect(project.succeed("dist/e.js")).toBe(samples.jsxOutput);
});

test.each(["before", "after"])("works beside a transformer that runs %s it", (order) => {
  const plugins = [{ transform: "./shout.cjs" }, { transform: "forcomp/transformer" }];
  const shout = `module.exports = (program, options, { ts }) => (context) => {
    const visit = (node) => ts.isStringLiteral(node) && /^[ab]$/.test(node.text)
      ? ts.factory.createStringLiteral(node.text.toUpperCase())
      : ts.visitEachChild(node, visit, context);
    return visit;
  };`;
  const project = tscProject(
    { "shout.cjs": shout, "package.json": { type: "commonjs" }, ...app },
    { plugins: order === "before" ? plugins : plugins.toReversed() },
  );
  project.succeed(tspc);
  expect(project.succeed("dist/main.js")).toBe(
    appOutput.replace(/\d[ab]/g, (s) => s.toUpperCase()),
  );
});

test("--noEmit misses forcomp's errors, and `forcomp --check` finds them", () => {
  const project = tscProject({ "src/main.ts": refused });
  expect(project.succeed(tspc, "--noEmit")).toBe("");
  expect(project.fail(cli, "src", "--check")).toContain("FC1008");
});

test("a syntax error is reported once, by tsc", () => {
  const project = tscProject({ "src/main.ts": printedPairs.replace("[1, 2]", "[1, 2") });
  expect(project.fail(tspc).match(/error \w+/g)).toEqual(["error TS1005"]);
});

test.each([
  [{ source: ["#a"] }, 'Unknown option "source"'],
  [{ after: true }, 'Unknown option "after"'],
  [{ type: "config" }, 'leave out the plugin\'s "type"'],
])("the plugin's entry cannot have %j", (keys, message) => {
  const plugins = [{ transform: "forcomp/transformer", ...keys }];
  expect(tscProject({ "src/main.ts": printedPairs }, { plugins }).fail(tspc)).toContain(message);
});

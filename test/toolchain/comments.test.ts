import { transform } from "forcomp/compiler";
import transformer from "forcomp/transformer";
import ts from "typescript";
import { expect, test } from "vitest";
import { setUp, tsconfig } from "./manual.js";
import { cli, Project } from "./project.js";
import { tsc, tspc, vite } from "./tools.js";

const commented = `/** About the file. */
import { For, guard } from "forcomp"; // beside the import

function make(n: number) {
  console.log(n);
  return [n];
}
// before the comprehension
export const all = For(function* ($) {
  // before the first bind
  const a = yield* $(/* @__PURE__ */ make(1)); // after the first bind
  // before the guard
  guard(a > 0 /* in the guard */);
  // @ts-expect-error a string is no number
  const b = yield* $(make("2"));
  /* before a statement */
  let sum = a + b; // after a statement
  sum = yield* $([sum]);
  // before the return
  return sum; // after the return
});

export const branching = (all: number[]) =>
  // before a function's body
  For(function* ($) {
    let sum = 0;
    // before a loop
    for (const n of all) {
      // before a branch
      if (n > 1) {
        // in a branch
        sum += yield* $([n]);
      } else {
        // all of a branch
      }
      // at the end of a loop
    }
    const unused = /* @__PURE__ */ make(404);
    return sum;
  }, Array.of);
`;

const commentsOf = (text: string) =>
  text
    .match(/\/\/ .*|\/\*.*?\*\//g)
    ?.filter((comment) => comment !== "// Helpers written by forcomp.")
    .sort();

test("each comment survives, once, and @ts-expect-error still covers its line", () => {
  const config = tsconfig({ skipLibCheck: true });
  const project = new Project({ "tsconfig.json": config, "src/main.ts": commented });
  project.succeed(tspc);
  project.succeed(cli, "src", "--out-dir", "out");
  project.succeed(cli, "src", "--keep-types", "--out-dir", "kept");
  for (const name of ["dist/main.js", "out/main.js", "kept/main.ts"]) {
    expect.soft(commentsOf(project.read(name)), name).toEqual(commentsOf(commented));
    expect.soft(project.read(name), name).toContain("/* @__PURE__ */ make(1)");
  }
  project.write({ "src/main.ts": project.read("kept/main.ts") });
  expect(project.succeed(tsc, "--noEmit")).toBe("");
});

test("a bundler still drops an unused call that is marked @__PURE__", () => {
  const project = new Project({ ...setUp("vite.config.js"), "src/main.ts": commented }).use("vite");
  project.succeed(vite, "build", "--ssr", "src/main.ts");
  expect(project.read("dist/main.js")).toContain('make("2")');
  expect(project.read("dist/main.js")).not.toContain("404");
});

test("webpack still reads the comments in an import that has a bind", () => {
  const project = new Project({
    "webpack.config.js": `import forcomp from "forcomp/webpack";
export default { mode: "development", target: "node", output: { filename: "main.cjs", chunkFilename: "[name].cjs" }, plugins: [forcomp()] };`,
    "build.js": `import webpack from "webpack";
import config from "./webpack.config.js";
webpack(config, (error, stats) => console.log(error ?? stats.toString("errors-warnings")));`,
    "src/pages/home.js": 'export default "home";',
    "src/index.js": `import { For } from "forcomp";
const extension = () => ".js";
For(function* ($) {
  const path = import(/* webpackIgnore: true */ yield* $(["node:path"]));
  const page = import(/* webpackChunkName: "page" */ "./pages/" + (yield* $(["home"])) + extension());
  Promise.all([path, page]).then(([a, b]) => console.log(a.basename("/a/b"), b.default));
});`,
  }).use("plugins:webpack");
  expect(project.succeed("build.js")).toBe("webpack compiled successfully");
  expect(project.list("dist")).toEqual(["main.cjs", "page0.cjs"]);
  expect(project.succeed("dist/main.cjs")).toBe("b home");
});

test("both emitters leave an annotation with its call", () => {
  const text = `import { For } from "forcomp";
For(function* () {
  const a = /* @__PURE__ */ make()(/* @__PURE__ */ first(), yield* m);
  import(/* @vite-ignore */ base() + (yield* m));
});`;
  const before = [transformer(undefined, {}, { ts, addDiagnostic: () => expect.unreachable() })];
  const compilerOptions = { module: ts.ModuleKind.ESNext };
  const { outputText } = ts.transpileModule(text, { compilerOptions, transformers: { before } });
  for (const code of [transform(text, { filename: "a.ts" }).code, outputText]) {
    expect(code.match(/\/\*.*?\*\/ \w+/g)).toEqual([
      "/* @__PURE__ */ first",
      "/* @__PURE__ */ _make",
      "/* @vite-ignore */ _base",
    ]);
  }
});

test.each([
  "// one\n// two\n",
  "/*! one */\n\n// two\n",
  "// one\r\n// two\r\n\r\n// three\r\n\r\n",
  "#!/usr/bin/env node\n// one\n\n// two\n",
  '// one\n\n"use client";\n// two\n\n// three\n',
  '/// <reference lib="es2022" />\n// one\n',
])("the header %j outlives the import under it", (header) => {
  const text = `${header}import { For } from "forcomp";\nFor(function* () { yield* m; });\n`;
  expect(commentsOf(transform(text, { filename: "a.ts" }).code)).toEqual(commentsOf(text));
  for (const module of [ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS]) {
    const before = [transformer(undefined, {}, { ts, addDiagnostic: () => expect.unreachable() })];
    const emitted = (transformers) =>
      commentsOf(
        ts.transpileModule(text, { compilerOptions: { module }, transformers }).outputText,
      );
    expect(emitted({ before })).toEqual(emitted({}));
  }
});

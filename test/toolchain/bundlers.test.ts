import { describe, expect, test } from "vitest";
import { setUp, tsconfig } from "./manual.js";
import { Project } from "./project.js";
import * as samples from "./samples.js";
import { rollup } from "./tools.js";

/** What webpack-cli does. */
const runWebpack = `import webpack from "webpack";
import config from "./webpack.config.js";
webpack({ ...config, optimization: { minimize: false } }, (error, stats) => {
  console.log(error ?? stats.toString("errors-warnings"));
  process.exitCode = error || stats.hasErrors() ? 1 : 0;
});`;

describe.each([
  {
    name: "Rollup",
    files: setUp("rollup.config.js"),
    packages: [
      "rollup",
      "plugins:@rollup/plugin-typescript",
      "plugins:@rollup/plugin-node-resolve",
    ],
    build: [rollup, "--config"],
  },
  { name: "esbuild", files: setUp("build.js"), packages: ["esbuild"], build: ["build.js"] },
  {
    name: "webpack",
    files: { ...setUp("webpack.config.js"), "webpack.js": runWebpack },
    packages: ["webpack", "plugins:ts-loader"],
    build: ["webpack.js"],
  },
])("$name", ({ files, packages, build }) => {
  const config = { "tsconfig.json": tsconfig({ plugins: undefined, skipLibCheck: true }) };
  const bundled = (sources) => new Project({ ...config, ...files, ...sources }).use(...packages);

  test("the bundle runs, its stack traces are right, and it has no For or unused dialect", () => {
    const project = bundled(samples.appAndSteps);
    project.succeed(...build);
    samples.expectAppAndSteps(project.succeed("--enable-source-maps", "dist/main.js"));
    expect(project.read("dist/main.js")).not.toMatch(samples.uncompiled);
    expect(project.read("dist/main.js")).not.toMatch(samples.unusedDialects);
  });

  test("the build fails with all of a file's errors, at their places", () => {
    const output = bundled({ "src/main.ts": samples.refused }).fail(...build);
    expect(output).toMatch(/main\.ts:7:1 - error FC1008[^]*fix:[^]*main\.ts:8:22 - error FC1007/);
    expect(output).toContain("7 | guard(erased.size > 0);");
  });
});

test("esbuild's own choice of a loader holds for a compiled file", () => {
  const settings = 'loader: { ".js": "jsx" }, jsxFactory: "h", bundle';
  const build = setUp("build.js")
    ["build.js"].replace("main.ts", "main.js")
    .replace("bundle", settings);
  const project = new Project({
    "build.js": build,
    "src/main.js": samples.jsx.replace(/: string|: \{.*?\}/g, ""),
  });
  project.use("esbuild").succeed("build.js");
  expect(project.succeed("dist/main.js")).toBe(samples.jsxOutput);
});

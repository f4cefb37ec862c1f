import { describe, expect, test } from "vitest";
import { setUp, tsconfig } from "./manual.js";
import { Project } from "./project.js";
import * as samples from "./samples.js";
import { node24, rollup, tsc } from "./tools.js";

const { pairs, pairsOutput } = samples;

/** What webpack-cli does, with `changes` to the manual's configuration. */
const packing = (bundler: string, changes = "") => ({
  ...setUp("webpack.config.js"),
  "pack.js": `import bundler from "${bundler}";
import forcomp from "forcomp/webpack";
import config from "./webpack.config.js";
const { rules } = config.module;
if (bundler.rspackVersion) rules[0] = { test: /\\.ts$/, loader: "builtin:swc-loader" };
${changes};
const compiler = bundler({ ...config, target: "node", optimization: { minimize: false }, output: { filename: "main.cjs" } });
compiler.run((error, stats) => compiler.close(() => {
  console.log(error ?? stats.toString("errors-warnings"));
  process.exitCode = error || stats.hasErrors() ? 1 : 0;
}));`,
});
const loaderAlone =
  'config.plugins = []; rules.push({ test: /\\.[jt]s$/, enforce: "pre", loader: "forcomp/loader" })';

const packers = [
  { name: "webpack", bundler: "webpack", packages: ["plugins:webpack", "plugins:ts-loader"] },
  { name: "Rspack", bundler: "@rspack/core", packages: ["plugins:@rspack/core"] },
];

const esbuildErrors =
  /FC1008[^]*src\/main\.ts:7:0:\n +7 │ guard\(erased[^]*fix:[^]*FC1007[^]*src\/main\.ts:8:21:\n.*\n +╵ +~~~\n/;
const framedErrors = new RegExp(`(?=[^]*7 \\| guard\\(erased)[^]*${samples.refusals.source}`);

const bundlers = [
  {
    name: "Rollup",
    files: setUp("rollup.config.js"),
    packages: ["rollup", "@rollup/plugin-typescript", "@rollup/plugin-node-resolve"].map(
      (name) => `plugins:${name}`,
    ),
    build: [rollup, "--config"],
  },
  {
    name: "tsdown",
    files: setUp("tsdown.config.js"),
    packages: ["library:tsdown"],
    node: node24,
    build: ["node_modules/tsdown/dist/run.mjs"],
    bundle: "dist/main.mjs",
  },
  {
    name: "esbuild",
    files: setUp("build.js"),
    packages: ["esbuild"],
    build: ["build.js"],
    errors: esbuildErrors,
  },
  {
    name: "tsup",
    files: setUp("tsup.config.js"),
    packages: ["library:tsup"],
    node: node24,
    build: ["node_modules/tsup/dist/cli-default.js"],
    errors: esbuildErrors,
  },
  ...packers.flatMap(({ name, bundler, packages }) => {
    const common = { packages, build: ["pack.js"], bundle: "dist/main.cjs" };
    return [
      { ...common, name, files: packing(bundler) },
      { ...common, name: `${name} with the loader`, files: packing(bundler, loaderAlone) },
    ];
  }),
];

function bundled(name: string, sources, compilerOptions = {}) {
  const row = bundlers.find((each) => each.name === name);
  const { files, packages, build, node = process.execPath, bundle = "dist/main.js" } = row;
  const config = tsconfig({ plugins: undefined, skipLibCheck: true, ...compilerOptions });
  const project = new Project({ "tsconfig.json": config, ...files, ...sources }).use(...packages);
  const built = (status: number, ...args: string[]) => {
    const result = project.command(node, [...build, ...args]);
    expect(result.status, result.output).toBe(status);
    return result.output;
  };
  const printed = (...args: string[]) => {
    built(0, ...args);
    return project.succeed("--enable-source-maps", bundle);
  };
  return { project, built, printed, text: () => project.read(bundle) };
}

describe.each(bundlers)("$name", ({ name, errors = framedErrors }) => {
  test("the bundle runs, its stack traces are right, and it has no For or unused dialect", () => {
    const { printed, text } = bundled(name, samples.appAndSteps);
    samples.expectAppAndSteps(printed());
    expect(text()).not.toMatch(samples.uncompiled);
    expect(text()).not.toMatch(samples.unusedDialects);
  });

  test("the build fails with all of a file's errors, at their places", () => {
    expect(bundled(name, { "src/main.ts": samples.refused }).built(1)).toMatch(errors);
  });
});

describe("where Rollup's TypeScript plugin would rewrite a body first", () => {
  const awaiting = `import { For } from "forcomp";
import { promise } from "forcomp/dialects";

For(promise, async function* ($) {
  const n: number = (yield* $(Promise.resolve(1))) + (await 2);
  return new Error(String(n)).stack;
}).then(console.log);`;
  const rollupWith = (main: string, inline: string, options: object) => {
    const config = setUp("rollup.config.js")["rollup.config.js"];
    const files = { "rollup.config.js": config.replace("typescript()", `typescript(${inline})`) };
    const row = bundled("Rollup", { ...files, "src/main.ts": main }, options);
    row.project.use("plugins:tslib");
    return row;
  };

  test.each([
    ["tsconfig.json", "", { target: "ES2017" }],
    ["its own options", '{ target: "ES2017" }', {}],
  ])("an async body is compiled, with ES2017 from %s", (_, inline, options) => {
    const { printed, text } = rollupWith(awaiting, inline, options);
    expect(printed()).toMatch(/^Error: 3\n.*main\.ts:6:10/);
    expect(text()).not.toMatch(/\?\.|\?\?/);
  });

  test("each branch disposes of its own resource", () => {
    const main = `import { For } from "forcomp";
import { array } from "forcomp/dialects";

For(array, function* ($) {
  const n = yield* $([1, 2]);
  using _resource = { [Symbol.dispose]: () => console.log("closed", n) };
  console.log("used", yield* $([n]));
});`;
    const { printed } = rollupWith(main, "", { lib: ["ESNext", "DOM"] });
    expect(printed().split("\n")).toEqual(["used 1", "closed 1", "used 2", "closed 2"]);
  });

  test("with settings that forcomp cannot find, the error names the cause", () => {
    const inline = '{ target: "ES2017", removeComments: true }';
    const output = rollupWith(`${awaiting}\n// A comment.`, inline, {}).built(1);
    expect(output).toMatch(/has rewritten a comprehension in .*main\.ts[^]*fix: .*ES2018/);
    expect(output).not.toContain("FC1003");
  });

  test.each([
    "other, forcomp(), typescript()",
    "forcomp(), other, typescript()",
    "other, [false, Promise.resolve([typescript()])], forcomp()",
  ])("a plugin that stands before it still loads first, in [%s]", (plugins) => {
    const config = setUp("rollup.config.js")["rollup.config.js"];
    const main = `import "./plain.js";\nimport "./awaiting.js";\n${awaiting}`;
    const { project, printed } = rollupWith(main, "", { target: "ES2017" });
    project.write({
      "src/plain.ts": 'console.log("on disk");',
      "src/awaiting.ts": awaiting,
      "rollup.config.js": `const other = { load: (id) => (/(plain|awaiting)\\.ts$/.test(id) ? 'console.log("other");' : null) };
${config.replace("forcomp(), typescript()", plugins)}`,
    });
    expect(printed()).toMatch(/^other\nother\nError: 3\n.*main\.ts:8:10/);
  });
});

test.each(["esbuild", "webpack", "Rspack"])("%s follows an input's own source map", (name) => {
  const files = {
    ...samples.generatedSteps("src/made/out.js"),
    "src/main.ts": 'import "./made/out.js";',
  };
  const printed = bundled(name, files).printed();
  samples.expectOwnPlaces(printed);
  expect(printed).toContain("src/made/main.ts:");
});

test("webpack's plugin follows the map that an earlier loader hands it", () => {
  const { "out.js": code, "out.js.map": map } = samples.generatedSteps("out.js");
  const files = {
    ...packing(
      "webpack",
      'rules.push({ test: /out\\.js$/, enforce: "pre", loader: "./made.cjs" })',
    ),
    "made.cjs": `module.exports = function () { this.callback(null, ...${JSON.stringify([code, JSON.parse(map)])}); };`,
    "src/out.js": "",
    "src/main.ts": 'import "./out.js";',
  };
  samples.expectOwnPlaces(bundled("webpack", files).printed());
});

describe("a file that is imported as text arrives as it is written", () => {
  const importing = (...specifiers: string[]) => ({
    "src/pairs.js": pairs,
    "src/main.ts": `import { pairs } from "./pairs.js";
${specifiers.map((specifier, n) => `import text${n} from ${specifier};`).join("\n")}
console.log(JSON.stringify([pairs, ${specifiers.map((_, n) => `text${n}`)}]));`,
  });
  const expected = (count: number) => [pairsOutput, ...Array(count).fill(pairs)];

  test("in esbuild, by an attribute or by a loader", () => {
    const files = {
      ...importing('"./pairs.js" with { type: "text" }', '"./pairs.sample.js"'),
      "src/pairs.sample.js": pairs,
      "build.js": setUp("build.js")["build.js"].replace(
        "bundle",
        'loader: { ".sample.js": "text" }, bundle',
      ),
    };
    expect(JSON.parse(bundled("esbuild", files).printed())).toEqual(expected(2));
  });

  test.each(packers)("in $name, by a query, an attribute or a rule", ({ name, bundler }) => {
    const rules = `rules.push({ resourceQuery: /raw/, type: "asset/source" }, { test: /sample/, type: "asset/source" })`;
    const files = {
      ...importing('"./pairs.js?raw"', '"./sample.js"', '"./pairs.js" with { type: "text" }'),
      "src/sample.js": pairs,
      ...packing(bundler, rules),
    };
    files["src/list.js"] = files["src/main.ts"];
    files["src/main.ts"] = 'import "./list.js";';
    expect(JSON.parse(bundled(name, files).printed())).toEqual(expected(3));
  });

  test("in Rollup, by an attribute that another plugin honours", () => {
    const files = {
      ...importing('"./sample.js" with { type: "text" }'),
      "src/sample.js": pairs,
      "rollup.config.js": `import forcomp from "forcomp/rollup";
const text = {
  transform(code, id) {
    if (this.getModuleInfo(id).attributes.type === "text") return "export default " + JSON.stringify(code);
  },
};
export default { input: "src/main.ts", output: { file: "dist/main.js" }, plugins: [text, forcomp()] };`,
    };
    expect(JSON.parse(bundled("Rollup", files).printed())).toEqual(expected(1));
  });

  test("in tsdown, by a loader", () => {
    const files = {
      ...importing('"./sample.cjs"'),
      "src/sample.cjs": pairs,
      "tsdown.config.js": setUp("tsdown.config.js")["tsdown.config.js"].replace(
        "plugins",
        'loader: { ".cjs": "text" }, plugins',
      ),
    };
    expect(JSON.parse(bundled("tsdown", files).printed())).toEqual(expected(1));
  });
});

test.each(packers)(
  "$name's cache on disk notices forcomp's options and version",
  ({ name, bundler }) => {
    const changes = `config.cache = { type: bundler.rspackVersion ? "persistent" : "filesystem" };
config.plugins = [forcomp({ sources: process.argv.slice(2) })];
rules.push({ test: /main\\.ts$/, loader: "./note.cjs" })`;
    const { project, built, printed } = bundled(name, {
      ...samples.prelude,
      ...packing(bundler, changes),
      "note.cjs": 'module.exports = (text) => (console.log("built anew"), text);',
    });
    project.install();
    built(0);
    expect(project.fail("dist/main.cjs")).toContain("without being compiled");
    expect(printed("#prelude")).toBe(pairsOutput);
    expect(built(0, "#prelude")).not.toContain("built anew");
    project.upgrade();
    expect(built(0, "#prelude")).toContain("built anew");
  },
);

test("with emitDecoratorMetadata, tsup fails and says why, and tsdown builds", () => {
  const files = {
    "src/main.ts": `${samples.printedPairs}
Object.assign(Reflect, { metadata: (key: string, type: Function) => () => console.log(type.name) });
class Shop { @((() => {}) as PropertyDecorator) name: string = ""; }`,
  };
  const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
  expect(bundled("tsup", files, options).built(1)).toMatch(/"swc" loaded src\/main\.ts first/);
  expect(bundled("tsdown", files, options).printed()).toBe(`${pairsOutput}\nString`);
});

test("esbuild's own choice of a loader holds for a compiled file", () => {
  const settings = 'loader: { ".js": "jsx" }, jsxFactory: "h", bundle';
  const files = {
    "build.js": setUp("build.js")
      ["build.js"].replace("main.ts", "main.js")
      .replace("bundle", settings),
    "src/main.js": samples.jsx.replace(/: string|: \{.*?\}/g, ""),
  };
  expect(bundled("esbuild", files).printed()).toBe(samples.jsxOutput);
});

test("esbuild's error is marked in its own units, after wide characters", () => {
  const main = 'import { For } from "forcomp";\nexport const all = ["größe 😀", For];';
  const files = {
    "src/main.ts": main,
    "build.js": `${setUp("build.js")["build.js"].replace(/;\n$/, "")}.catch(({ errors }) => {
  const { lineText, column, length, line } = errors[0].location;
  console.log(line, Buffer.from(lineText).toString("utf8", column, column + length));
});`,
  };
  expect(bundled("esbuild", files).built(0)).toMatch(/^2 For\n/);
});

test("the plugins' types suit each bundler's own", () => {
  const project = new Project({
    "tsconfig.json": tsconfig({ plugins: undefined, skipLibCheck: true, noEmit: true }),
    "src/configs.ts": `import rollup from "forcomp/rollup";
import webpack from "forcomp/webpack";
({ plugins: [rollup()] }) satisfies import("rollup").RollupOptions;
({ plugins: [rollup()] }) satisfies import("tsdown").UserConfig;
({ plugins: [webpack()] }) satisfies import("webpack").Configuration;
({ plugins: [webpack()] }) satisfies import("@rspack/core").Configuration;
rollup() satisfies import("rollup").Plugin;
rollup() satisfies import("vite").Plugin;
webpack() satisfies import("webpack").WebpackPluginInstance;`,
  }).use("plugins:rollup", "library:tsdown", "plugins:webpack", "plugins:@rspack/core", "vite");
  expect(project.succeed(tsc)).toBe("");
});

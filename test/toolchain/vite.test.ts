import { describe, expect, test } from "vitest";
import { expectCoverage, grade } from "./coverage.js";
import { pageOf, setUp } from "./manual.js";
import { Project } from "./project.js";
import * as samples from "./samples.js";
import { spy, vite, vites, vitest } from "./tools.js";
import { devServer, servedAndBuilt } from "./vite.js";

const { app, appOutput, pairs, pairsOutput } = samples;
const config = setUp("vite.config.js");
const page = { "index.html": '<script type="module" src="/src/main.ts"></script>' };

const withPlugins = (plugins: string) => ({
  "vite.config.js": config["vite.config.js"].replace("[forcomp()]", plugins),
});

const withSettings = (settings: string) => withPlugins(`[forcomp()], ${settings}`);

/** A package that was published uncompiled. */
const installed = {
  "node_modules/lib/package.json": { name: "lib", type: "module", exports: "./index.js" },
  "node_modules/lib/index.js": pairs,
};

describe.each(vites)("Vite $version", ({ version, packages }) => {
  const viteProject = (files, place = {}) =>
    new Project({ ...config, ...devServer, ...files }, place).use(...packages);

  test("a production bundle runs, and holds neither For nor an unused dialect", () => {
    const project = viteProject({ ...page, ...app });
    project.write({
      "src/main.ts": app["src/main.ts"].replace("{ nullable }", "{ nullable, iterable }"),
    });
    project.succeed(vite, "build", "--minify", "false");
    const script = `dist/${project.list("dist").find((name) => name.endsWith(".js"))}`;
    const browser =
      "globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) }";
    expect(project.succeed("--import", `data:text/javascript,${browser}`, script)).toBe(appOutput);
    expect(project.read(script)).not.toMatch(samples.uncompiled);
    expect(project.read(script)).not.toMatch(samples.unusedDialects);
  });

  test("SSR runs, and stack traces lead to each step", () => {
    // Vite 7's module runner maps no stack at all in a folder whose name has a space.
    const project = viteProject({ "src/main.ts": samples.steps }, { name: "app" });
    for (const printed of servedAndBuilt(project)) samples.expectOwnPlaces(printed);
  });

  test("compiles JSX, ids with a query and linked packages, but not ?raw", () => {
    const project = viteProject({
      "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h" } },
      "packages/lib/package.json": { name: "lib", type: "module", exports: "./index.ts" },
      "packages/lib/index.ts": pairs,
      "src/list.tsx": samples.jsx,
      "src/pairs.ts": pairs,
      "src/main.ts": `import "./list.tsx";
import { pairs as linked } from "lib";
import { pairs as queried } from "./pairs.ts?variant=2";
import raw from "./pairs.ts?raw";
console.log(JSON.stringify([linked, queried, raw]));`,
    });
    project.link("node_modules/lib", project.path("packages/lib"));
    const expected = `${samples.jsxOutput}\n${JSON.stringify([pairsOutput, pairsOutput, pairs])}`;
    expect(servedAndBuilt(project)).toEqual([expected, expected]);
  });

  test("compiles inline scripts and web workers", () => {
    const project = viteProject({
      "index.html": `<script type="module">${samples.printedPairs}
new Worker(new URL("./src/worker.ts", import.meta.url), { type: "module" });</script>`,
      "src/worker.ts": samples.printedPairs,
    });
    project.succeed(vite, "build");
    const scripts = project.list("dist").filter((name) => name.endsWith(".js"));
    expect(scripts).toHaveLength(2);
    for (const name of scripts) expect(project.read(`dist/${name}`)).not.toContain("yield");
    expect(project.succeed(`dist/${scripts.find((name) => /worker/.test(name))}`)).toBe(
      pairsOutput,
    );
  });

  test("a cold dev server pre-bundles the runtime, and compiles a linked package that it includes", () => {
    const project = viteProject({
      ...page,
      "packages/lib/package.json": { name: "lib", type: "module", exports: "./index.ts" },
      "packages/lib/index.ts": pairs,
      "src/refused.ts": samples.refused,
      "src/main.ts": `import "./refused.ts";\nimport "lib";\n${samples.steps}`,
      "cold.js": `import { createServer } from "vite";
const server = await createServer({ optimizeDeps: { include: ["lib"] }, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
await server.listen();
const get = (path) => fetch(new URL(path, server.resolvedUrls.local[0]));
const main = await (await get("/src/main.ts")).text();
for (const [, path, name] of main.matchAll(/"([^"]*\\/deps\\/(\\w+)[^"]*)"/g)) console.log(name, (await get(path)).status);
await server.close();`,
    });
    project.link("node_modules/lib", project.path("packages/lib"));
    const { stdout, stderr } = project.run(["cold.js"]);
    expect(stdout.trim().split("\n").sort(), stderr).toEqual([
      "forcomp_dialects 200",
      "forcomp_runtime 200",
      "lib 200",
    ]);
    expect(stderr).not.toMatch(/scan/i);
    const bundle = 'import("./node_modules/.vite/deps/lib.js")';
    expect(project.succeed("-e", `${bundle}.then((lib) => console.log(lib.pairs))`)).toBe(
      pairsOutput,
    );
  });

  test("the server's pre-bundles are compiled", () => {
    const project = viteProject({
      ...installed,
      ...withSettings('ssr: { noExternal: ["lib"], optimizeDeps: { include: ["lib"] } }'),
      "src/main.ts": 'import { pairs } from "lib";\nconsole.log(pairs);',
    });
    expect(project.succeed("serve.js")).toBe(pairsOutput);
    expect(project.read("node_modules/.vite/deps_ssr/lib.js")).toContain("flatMap");
  });

  test.runIf(version >= 6)(
    "a cold server environment that discovers packages has the runtime",
    () => {
      const edge =
        '{ resolve: { noExternal: true }, optimizeDeps: { noDiscovery: false, entries: "src/main.ts" } }';
      const project = viteProject({
        ...installed,
        // As a framework's plugin does, after forcomp's hooks.
        ...withPlugins(`[forcomp(), {
  name: "edge",
  config: () => ({ environments: { edge: {} } }),
  configEnvironment: (name) => (name === "edge" ? ${edge} : null),
}]`),
        "serve.js": devServer["serve.js"].replace("environments.ssr", "environments.edge"),
        "src/main.ts": `import { For } from "forcomp";
import { iterable } from "forcomp/dialects";
import { pairs } from "lib";
console.log(...For(iterable, function* ($) { for (const text of [pairs]) return yield* $([text]); }));`,
      });
      expect(project.succeed("serve.js")).toBe(pairsOutput);
      expect(project.list("node_modules/.vite/deps_edge")).toContain("forcomp_runtime.js");
    },
  );

  test("the pre-bundles are kept until forcomp's build changes", () => {
    const project = viteProject({
      ...installed,
      ...withSettings('optimizeDeps: { include: ["lib"] }'),
    }).install();
    const bundle = "node_modules/.vite/deps/lib.js";
    const optimized = () => (project.succeed(vite, "optimize"), project.read(bundle));
    const first = optimized();
    project.write({ [bundle]: "// Kept." });
    expect(optimized()).toBe("// Kept.");
    project.upgrade();
    expect(optimized()).toBe(first);
  });

  test("a build fails with all of a file's errors", () => {
    const output = viteProject({ ...page, "src/main.ts": samples.refused }).fail(vite, "build");
    expect(output).toMatch(samples.refusals);
  });

  test("the compiler is loaded only when a file names forcomp", () => {
    const project = viteProject({ ...page, ...spy, "src/main.ts": "console.log('no forcomp');" });
    const build = () => {
      project.succeed("--import", "./spy.js", vite, "build");
      return project.read("loaded.txt");
    };
    const idle = build();
    expect(idle).toContain("forcomp/dist/plugins/vite/index.js");
    expect(idle).not.toMatch(/typescript\.js|compiler\/transform\.js/);
    project.write({ "src/main.ts": samples.printedPairs });
    const busy = build();
    expect(busy).toContain("compiler/transform.js");
    expect(busy).not.toMatch(/typescript\.js|compiler\/analyze/);
  });
});

test("vitest runs comprehensions, and its coverage marks the lines that did not run", () => {
  const project = new Project({
    ...config,
    "src/grade.ts": grade,
    "src/grade.test.ts": `import { For } from "forcomp";
import { expect, test } from "vitest";
import { grade } from "./grade.js";

test("grades", () => {
  expect(For(function* ($) { return yield* $(grade([50, -1])); })).toEqual(["plain5"]);
});`,
  }).use("vite", "vitest", "@vitest/coverage-v8");
  const output = project.succeed(vitest, "run", "--coverage", "--coverage.reporter=lcovonly");
  expect(output).toContain("1 passed");

  expectCoverage(project.read("coverage/lcov.info"));
});

test("the manual's setting has SSR and vitest compile an installed package", () => {
  const [, setting] = /`(ssr: .*?)`/.exec(pageOf("setup.md"));
  const project = new Project({
    ...installed,
    ...devServer,
    ...withSettings(setting.replace("its-name", "lib")),
    "src/main.ts": 'import { pairs } from "lib";\nconsole.log(pairs);',
    "src/main.test.ts": 'import { test } from "vitest";\ntest("loads", () => import("./main.ts"));',
  }).use("vite", "vitest");
  expect(project.succeed("serve.js")).toBe(pairsOutput);
  expect(project.succeed(vitest, "run")).toContain(pairsOutput);
  project.write(config);
  expect(project.fail(vitest, "run")).toContain("without being compiled");
});

describe("options", () => {
  test.each([
    ['{ include: "src/a.ts" }', ["a"]],
    ['{ include: ["**/b.ts", /c\\.ts$/g] }', ["b", "c"]],
    ['{ include: "src/**", exclude: /[ac]\\.ts/ }', ["b"]],
    ['{ include: process.cwd() + "/src/[ab].ts" }', ["a", "b"]],
    ['{ include: process.cwd() + "/**", exclude: process.cwd() + "/src/a.ts" }', ["b", "c"]],
    [String.raw`{ include: process.cwd().replaceAll("/", "\\") + "\\**\\b.ts" }`, ["b"]],
    [String.raw`{ include: ".\\src\\*.ts", exclude: "src\\c.ts" }`, ["a", "b"]],
  ])("%s compiles %j", (options, compiled) => {
    const names = ["a", "b", "c"];
    const project = new Project(
      {
        ...withPlugins(`[forcomp(${options})]`),
        ...devServer,
        ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, pairs])),
        "src/main.ts": names
          .map(
            (name) => `await import("./${name}.ts").then(() => console.log("${name}"), () => {});`,
          )
          .join("\n"),
      },
      { name: "p (x) [y]" },
    ).use("vite");
    expect(project.succeed("serve.js").split("\n")).toEqual(compiled);
  });

  test.each([
    ['{ source: ["#a"] }', 'unknown option "source"'],
    ['{ sources: "#a" }', "\"sources\" must be an array of module specifiers, not '#a'"],
    ["{ exclude: [1] }", '"exclude" must be a glob, a RegExp or an array of them, not [ 1 ]'],
    ['"src/**"', "the options must be an object"],
  ])("%s is refused", (options, message) => {
    const project = new Project({
      "call.js": `import forcomp from "forcomp/vite"; forcomp(${options});`,
    });
    expect(project.fail("call.js")).toContain(message);
  });
});

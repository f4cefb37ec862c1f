import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { cli, Project } from "../toolchain/project.js";
import * as samples from "../toolchain/samples.js";
import { node24 } from "../toolchain/tools.js";

const { app, appOutput, pairs, pairsOutput, printedPairs } = samples;
const typed = `${printedPairs}export type  Kept = { spacing :  "odd" };\n`;

describe("to standard output", () => {
  test("a file and standard input give the same JavaScript, and nothing else is printed", () => {
    const project = new Project({ "a.ts": typed });
    const result = project.forcomp("a.ts");
    expect(result).toMatchObject({ status: 0, stderr: "" });
    expect(project.run([cli, "-"], { input: typed })).toEqual(result);
    expect(result.stdout).not.toMatch(/forcomp|Kept|sourceMappingURL/);
    project.write({ "a.js": result.stdout });
    expect(project.succeed("a.js")).toBe(pairsOutput);
  });

  test("--keep-types changes only the comprehensions", () => {
    const { stdout } = new Project({ "a.ts": typed }).forcomp("a.ts", "--keep-types");
    expect(stdout).toContain("[1, 2].flatMap(");
    expect(stdout.endsWith(typed.slice(typed.indexOf(".join()")))).toBe(true);
  });

  test("--source-map is inline, and stack traces lead to each step", () => {
    const project = new Project({ "main.ts": samples.steps });
    project.write({ "out.js": project.succeed(cli, "main.ts", "--source-map") });
    samples.expectOwnPlaces(project.succeed("--enable-source-maps", "out.js"));
  });

  test("a helper's frame claims no place in the source", () => {
    const project = new Project({ "main.ts": samples.failingHelper });
    project.write({ "out.js": project.succeed(cli, "main.ts", "--source-map") });
    expect(project.succeed("--enable-source-maps", "out.js")).toBe("main.ts:6:5");
  });

  test("a closed pipe ends it quietly", () => {
    const project = new Project({ "big.ts": "console.log(1);\n".repeat(100_000) });
    const line = `set -o pipefail; "${cli}" big.ts --keep-types | head -n 1`;
    expect(project.command("bash", ["-c", line])).toMatchObject({
      status: 0,
      output: "console.log(1);\n",
    });
  });
});

describe("to --out-dir", () => {
  test("a folder compiles and runs", () => {
    const project = new Project(app);
    const result = project.forcomp("src", "--out-dir", "dist");
    expect(result).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "3 files, 3 written, no errors.\n",
    });
    expect(project.succeed("dist/main.js")).toBe(appOutput);
  });

  test("--source-map writes .map files, and stack traces lead to each step", () => {
    const project = new Project({ "src/100% #1/main.ts": samples.steps });
    project.succeed(cli, "src", "--out-dir", "dist", "--source-map");
    expect(project.list("dist")).toEqual(["100% #1/main.js", "100% #1/main.js.map"]);
    const printed = project.succeed("--enable-source-maps", "dist/100% #1/main.js");
    samples.expectOwnPlaces(printed);
    expect(printed).toContain(project.path("src/100% #1/main.ts"));
  });

  test("each source keeps its place and kind, and the rest is passed over", () => {
    const sources = ["a.mts", "b.cts", "deep/c.tsx", "deep/d.js", "e.d.ts"];
    const others = ["f.json", ".cache/g.ts", "node_modules/h/i.ts", "dist/old.js"];
    const project = new Project(
      Object.fromEntries([...sources, ...others].map((name) => [name, ""])),
    );
    project.link("deep/loop", project.root);
    project.succeed(cli, ".", "--out-dir", "dist");
    expect(project.list("dist")).toEqual(["a.mjs", "b.cjs", "deep/c.jsx", "deep/d.js", "old.js"]);
    project.succeed(cli, "deep/c.tsx", "e.d.ts", "--out-dir", "kept", "--keep-types");
    expect(project.list("kept")).toEqual(["deep/c.tsx", "e.d.ts"]);
  });

  test("what is no regular file is passed over, with a warning if it is named like a source", () => {
    const project = new Project({ "src/a.ts": pairs, "elsewhere.ts": pairs });
    project.link("src/linked.ts", "../elsewhere.ts");
    project.link("src/dangling.ts", "gone.ts");
    project.link("src/loop.ts", "loop.ts");
    project.link("src/loop", "loop");
    project.link("src/through.ts", "a.ts/b.ts");
    project.command("mkfifo", ["src/pipe.ts", "src/tsconfig.json", "src/package.json"]);
    const { status, stderr } = project.run([cli, "src", "--out-dir", "dist"], { timeout: 30_000 });
    expect(stderr.split("\n")).toEqual([
      "src/dangling.ts - warning: Passed over, as it is a link that leads to no file.",
      "src/loop.ts - warning: Passed over, as it is a link that leads to no file.",
      "src/pipe.ts - warning: Passed over, as it is not a regular file.",
      "src/through.ts - warning: Passed over, as it is a link that leads to no file.",
      "2 files, 2 written, no errors.",
      "",
    ]);
    expect(status).toBe(0);
    expect(project.list("dist")).toEqual(["a.js", "linked.js"]);
  });

  test("a script with a shebang stays a command", () => {
    const project = new Project({ "tool.ts": `#!/usr/bin/env node\n${printedPairs}` });
    fs.chmodSync(project.path("tool.ts"), 0o755);
    project.succeed(cli, "tool.ts", "--out-dir", "dist");
    expect(project.command("dist/tool.js", []).output).toBe(`${pairsOutput}\n`);
  });

  test.each([
    ["src --out-dir src --keep-types", "src/a.ts is an input and would be overwritten"],
    ["src --out-dir src", "src/b.js is an input and would be overwritten"],
    ["src --out-dir alias", "alias/b.js is an input and would be overwritten"],
    ["src/a.ts twins --out-dir dist", "twins/c.js and twins/c.ts would both be written to"],
  ])("`forcomp %s` writes nothing", (call, message) => {
    const files = { "src/a.ts": pairs, "src/b.js": pairs, "twins/c.js": "", "twins/c.ts": "" };
    const project = new Project(files);
    project.link("alias", project.path("src"));
    const { status, stderr } = project.forcomp(...call.split(" "));
    expect(stderr).toContain(message);
    expect(status).toBe(2);
    expect(project.list("src")).toEqual(["a.ts", "b.js"]);
    expect([project.read("src/a.ts"), project.read("src/b.js")]).toEqual([pairs, pairs]);
    expect(fs.existsSync(project.path("dist"))).toBe(false);
  });

  test("a write that fails half way leaves the old output, and no draft", () => {
    const project = new Project({ "a.ts": "console.log(1);\n".repeat(1000), "dist/a.js": "old" });
    const line = `ulimit -f 1; NODE_DISABLE_COMPILE_CACHE=1 "${cli}" a.ts --out-dir dist`;
    const { status, stderr } = project.command("bash", ["-c", line]);
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: "forcomp: dist/a.js: file too large.\n",
    });
    expect(project.list("dist")).toEqual(["a.js"]);
    expect(project.read("dist/a.js")).toBe("old");
  });
});

describe("the nearest tsconfig", () => {
  const modern = 'import { a } from "./a.js";\nexport const b = <p>{a ?? 1}</p>;\n';

  test("where there is none, the syntax stays", () => {
    expect(new Project({ "b.tsx": modern }).forcomp("b.tsx").stdout).toBe(modern);
  });

  test("gives each file its target, module and JSX, through `extends` and references", () => {
    const old = { target: "ES2017", module: "CommonJS", jsx: "react", noEmit: true, outDir: "x" };
    const project = new Project({
      "base.json": { compilerOptions: old },
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json":
        '// With a comment.\n{ "extends": "./base.json", "include": ["src/old"], }',
      "src/old/b.tsx": modern,
      "src/new/b.tsx": modern,
      "src/new/tsconfig.json": { compilerOptions: { target: "ESNext", jsx: "react-jsx" } },
    });
    project.succeed(cli, "src", "--out-dir", "dist");
    expect(project.read("dist/old/b.js")).toMatch(
      /require\("\.\/a\.js"\)[^]*React\.createElement.*!== null/,
    );
    expect(project.read("dist/new/b.js")).toMatch(/from "react\/jsx-runtime"[^]*a \?\? 1/);
  });

  test.each([{ module: "NodeNext" }, {}])(
    "with %j, package.json decides on CommonJS",
    (compilerOptions) => {
      const project = new Project({
        "package.json": { type: "commonjs" },
        "tsconfig.json": { compilerOptions },
        ...app,
      });
      project.succeed(cli, "src", "--out-dir", "dist");
      expect(project.succeed("dist/main.js")).toBe(appOutput);
    },
  );
});

test("Node 24 keeps TypeScript in its compile cache", () => {
  const project = new Project({ "a.ts": pairs, "tmp/.keep": "" });
  project.command(node24, [cli, "a.ts"], { env: { TMPDIR: project.path("tmp") } });
  const sizes = project.list("tmp").map((name) => fs.statSync(project.path(`tmp/${name}`)).size);
  expect(Math.max(...sizes)).toBeGreaterThan(1_000_000);
});

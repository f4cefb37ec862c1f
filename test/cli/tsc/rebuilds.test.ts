// `forcomp-tsc` leaves nothing uncompiled or stale, however one build follows another.
import { renameSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { pairs, pairsOutput, printedPairs, refused } from "../../toolchain/samples.js";
import { config, entry, forcompTsc, onSeven, tsc, twoProjects, withHelpers } from "./projects.js";

const edited = printedPairs.replace("[1, 2]", "[7]");
const scaled = `import { For } from "forcomp";
import { Size } from "./size.js";
console.log(For(function* ($) { return (yield* $([1, 2])) * Size.Large; }).join());`;
const size = (large) => ({ "src/size.ts": `export const enum Size { Large = ${large} }` });

const scriptsIn = (listing) =>
  Array.from(listing.matchAll(/^TSFILE: .*?(\w+\.js)$/gm), ([, name]) => name).sort();

describe.each([
  { flags: [], options: { incremental: true } },
  { flags: ["--build"], options: { incremental: true } },
  { flags: ["--build"], options: {} },
])("with $flags and $options", ({ flags, options }) => {
  const files = { "src/a.ts": printedPairs, "src/b.ts": withHelpers };
  const build = (project, command = forcompTsc) =>
    scriptsIn(project.succeed(command, ...flags, "--listEmittedFiles"));

  test("writes only what tsc would, and follows an edit", () => {
    const project = onSeven({ ...files, "src/c.ts": scaled, ...size(10) }, options);
    const all = ["a.js", "b.js", "c.js", "size.js"];
    expect(build(project)).toEqual(all);
    expect(build(project)).toEqual([]);
    project.write({ "src/a.ts": edited, ...size(5) });
    expect(build(project)).toEqual(options.incremental ? ["a.js", "c.js", "size.js"] : all);
    const printed = ["a", "b", "c"].map((name) => project.succeed(`dist/${name}.js`));
    expect(printed).toEqual(["7a,7b", "3", "5,10"]);
  });

  test("keeps failing until an error is mended, under --noEmit too", () => {
    const project = onSeven(files, options);
    for (const more of [["--noEmit"], []]) {
      project.write({ "src/a.ts": printedPairs });
      build(project);
      project.write({ "src/a.ts": refused });
      for (let run = 0; run < 2; run++) {
        const output = project.fail(forcompTsc, ...flags, ...more);
        expect(output.match(/FC\d+/g)).toEqual(["FC1008", "FC1007"]);
      }
    }
    project.write({ "src/a.ts": edited });
    project.succeed(forcompTsc, ...flags, "--noEmit");
    build(project);
    expect(project.succeed("dist/a.js")).toBe("7a,7b");
  });

  test("follows a change of forcomp's options, and of its build", () => {
    const project = onSeven(files, options).install();
    const own = "node_modules/forcomp/dist/cli/tsc/main.js";
    build(project, own);
    expect(project.read("dist/b.js")).toContain("forcomp/runtime");
    project.write({ "tsconfig.json": config({ ...options, ...entry({ inlineHelpers: true }) }) });
    build(project, own);
    expect(project.read("dist/b.js")).not.toContain("forcomp/runtime");
    expect(build(project, own)).toEqual([]);
    project.upgrade();
    expect(build(project, own)).toEqual(["a.js", "b.js"]);
  });

  test("mends what plain tsc has written, before it or since", () => {
    const project = onSeven(files, options);
    const overwrites = options.incremental ? ["--build", "--force"] : [];
    for (const plain of [flags, overwrites]) {
      project.succeed(tsc, ...plain);
      expect(project.fail("dist/a.js")).toContain("forcomp-tsc");
      build(project);
      expect(project.succeed("dist/a.js")).toBe(pairsOutput);
    }
  });

  test("mends what plain tsc has written under another tsconfig, or none", () => {
    const other = { extends: "./tsconfig.json", compilerOptions: { incremental: false } };
    const project = onSeven({ ...files, "other.json": other }, options);
    build(project);
    // The seal must remember a.js through a build that does not write it.
    project.write({ "src/b.ts": `${withHelpers}\n// Edited.` });
    build(project);
    const alone = ["src/a.ts", "--ignoreConfig", "--outDir", "dist", "--module", "nodenext"];
    for (const plain of [alone, ["--project", "other.json"]]) {
      project.succeed(tsc, ...plain);
      expect(project.fail("dist/a.js")).toContain("forcomp-tsc");
      build(project);
      expect(project.succeed("dist/a.js")).toBe(pairsOutput);
    }
  });

  test("mends a build that was killed after tsc had finished", () => {
    const killer = `import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
fs.renameSync = () => process.kill(process.pid, "SIGKILL");
syncBuiltinESMExports();`;
    const project = onSeven({ ...files, "killer.js": killer }, options);
    build(project);
    project.write({ "src/a.ts": edited });
    expect(project.run(["--import", "./killer.js", forcompTsc, ...flags]).status).toBe(null);
    build(project);
    expect(project.succeed("dist/a.js")).toBe("7a,7b");
  });
});

test("--build follows references, with --force and --clean too", () => {
  const project = twoProjects();
  const build = (...flags) => project.succeed(forcompTsc, "-b", "--listEmittedFiles", ...flags);
  const printed = () => project.succeed("app/dist/main.js");
  expect(scriptsIn(build())).toEqual(["main.js", "pairs.js"]);
  expect(printed()).toBe(pairsOutput.toUpperCase());

  project.write({ "lib/pairs.ts": pairs.replace("[1, 2]", "[7]") });
  expect(scriptsIn(build("app"))).toEqual(["pairs.js"]);
  expect(printed()).toBe("7A,7B");
  expect(scriptsIn(build())).toEqual([]);

  expect(scriptsIn(build("--force"))).toEqual(["main.js", "pairs.js"]);
  expect(printed()).toBe("7A,7B");
  rmSync(project.path("app/dist/main.js"));
  build();
  expect(printed()).toBe("7A,7B");
  build("--clean");
  expect(
    project.list(".").filter((name) => /^(?:lib|app)\/(?:dist|.*tsbuildinfo)/.test(name)),
  ).toEqual([]);
  build("--clean", "false", "--dry", "false");
  expect(printed()).toBe("7A,7B");
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s compiles what tsc had written", async (signal, status) => {
  const project = twoProjects();
  // Each line takes the checker a while.
  const digit = "0|1|2|3|4|5|6|7|8|9";
  const slow = (_, n) => `export type T${n} = Uppercase<\`a${n}\${D}\${D}\${D}\${D}\`>;`;
  const lines = [`type D = ${digit};`, ...Array.from({ length: 1000 }, slow)];
  project.write({ "app/slow.ts": lines.join("\n") });
  const build = project.start(forcompTsc, "--build", "--verbose");
  await build.until(/Building project 'lib[^]*'app/);
  expect(await build.stop(signal)).toBe(status);
  expect(project.read("lib/dist/pairs.js")).toContain("flatMap");

  rmSync(project.path("app/slow.ts"));
  project.succeed(forcompTsc, "--build");
  expect(project.succeed("app/dist/main.js")).toBe(pairsOutput.toUpperCase());
});

describe("--watch", () => {
  function watching(project, ...flags) {
    const watcher = project.start(forcompTsc, ...flags, "--watch", "--preserveWatchOutput");
    return (files = {}) => {
      // A plain write empties the file first, and tsc may take that for an edit of its own.
      for (const [name, content] of Object.entries(files)) {
        project.write({ draft: content });
        renameSync(project.path("draft"), project.path(name));
      }
      return watcher.until(/Watching for file changes/);
    };
  }

  test("follows edits, new files and errors", async () => {
    const project = onSeven({ "src/a.ts": refused, "src/c.ts": scaled, ...size(10) });
    const rebuilt = watching(project);
    const failure = /FC1008[^]*FC1007[^]*Found 2 errors/;
    expect(await rebuilt()).toMatch(failure);
    expect(await rebuilt({ "src/b.ts": printedPairs })).toMatch(failure);
    expect(project.succeed("dist/b.js")).toBe(pairsOutput);

    expect(await rebuilt({ "src/a.ts": edited })).toContain("Found 0 errors");
    expect(project.succeed("dist/a.js")).toBe("7a,7b");
    await rebuilt(size(5));
    expect(project.succeed("dist/c.js")).toBe("5,10");
    await rebuilt({ "src/a.ts": 'console.log("plain");\nexport {};' });
    expect(project.succeed("dist/a.js")).toBe("plain");
  });

  test("follows a change of forcomp's options", async () => {
    const project = onSeven({ "src/b.ts": withHelpers }, { incremental: true });
    const rebuilt = watching(project);
    await rebuilt();
    expect(project.read("dist/b.js")).toContain("forcomp/runtime");
    const options = { incremental: true, ...entry({ inlineHelpers: true }) };
    await rebuilt({ "tsconfig.json": config(options) });
    expect(project.read("dist/b.js")).not.toContain("forcomp/runtime");
    expect(project.succeed("dist/b.js")).toBe("3");
  });

  test("follows references with --build", async () => {
    const project = twoProjects();
    const rebuilt = watching(project, "--build");
    await rebuilt();
    await rebuilt({ "lib/pairs.ts": pairs.replace("[1, 2]", "[7]") });
    expect(project.succeed("app/dist/main.js")).toBe("7A,7B");
  });
});

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { pageOf, setUp, setUpBlock } from "./manual.js";
import { Project } from "./project.js";
import * as samples from "./samples.js";
import { toolchain } from "./tools.js";

const { pairs, pairsOutput, printedPairs } = samples;
const [, ...preloading] = setUpBlock("bun --preload").trim().split(" ");
const bunfig = { "bunfig.toml": setUpBlock("# bunfig.toml") };

describe.each(["bun", "bun1.4", "bun1.3"])("%s", (folder) => {
  const isOld = folder !== "bun";

  /** Runs Bun, which must end with `status`, and gives all that it printed. */
  function bun(project: Project, args: string[], status = 0): string {
    // A tail call leaves no frame to check.
    const env = { BUN_JSC_useTailCalls: "0", BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0" };
    const result = project.command(join(toolchain(folder), ".bin/bun"), ["--no-install", ...args], {
      env,
    });
    expect(result.status, result.output).toBe(status);
    return result.output.trim();
  }

  /** What src/main.ts prints when it is run, and after `Bun.build`. */
  function ranAndBuilt(files): string[] {
    const project = new Project({ ...setUp("bun-build.js"), ...files });
    bun(project, ["bun-build.js"]);
    return [bun(project, preloading), bun(project, ["dist/main.js"])];
  }

  test("runs and bundles a program, with right stack traces", () => {
    for (const printed of ranAndBuilt(samples.appAndSteps)) samples.expectAppAndSteps(printed);
  });

  test("a Worker is compiled with the manual's preload", () => {
    const [, worker] = /`(new Worker.*?)`/.exec(pageOf("tools.md"));
    const project = new Project({
      "src/pairs.ts": pairs,
      "src/worker.ts": 'import { pairs } from "./pairs.ts";\npostMessage(pairs);',
      "src/main.ts": `const url = new URL("./worker.ts", import.meta.url);
const worker = ${worker};
worker.onmessage = ({ data }) => (console.log(data), worker.terminate());`,
    });
    expect(bun(project, preloading)).toBe(pairsOutput);
  });

  test("a bundle's inline map is right too", () => {
    const script = setUp("bun-build.js")["bun-build.js"].replace('"linked"', '"inline"');
    samples.expectOwnPlaces(
      ranAndBuilt({ "bun-build.js": script, "src/main.ts": samples.steps })[1],
    );
  });

  test("follows an input's own source map", () => {
    const files = {
      ...samples.generatedSteps("src/made/out.js"),
      "src/main.ts": 'import "./made/out.js";',
    };
    for (const printed of ranAndBuilt(files)) samples.expectOwnPlaces(printed);
  });

  test("takes every kind of file, by import and by require, and leaves text as it is", () => {
    const outputs = ranAndBuilt({
      "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h" } },
      "src/pairs.ts": pairs,
      "src/list.tsx": samples.jsx,
      "src/old.cjs": `${isOld ? `console.log("${pairsOutput}");` : samples.commonJsPairs}module.exports = "größe";`,
      "src/copy.ts": pairs,
      "src/again.ts":
        // An old Bun makes one module of a file, however it is imported.
        `export { pairs } from "./${isOld ? "copy" : "pairs"}.ts";`,
      "src/main.ts": `import "./list.tsx";
import text from "./pairs.ts" with { type: "text" };
import { pairs } from "./again.ts";
console.log(JSON.stringify([require("./old.cjs"), pairs, text]));`,
    });
    const expected = [
      samples.jsxOutput,
      pairsOutput,
      JSON.stringify(["größe", pairsOutput, pairs]),
    ].join("\n");
    expect(outputs).toEqual([expected, expected]);
  });

  test.runIf(isOld)("a comprehension in CommonJS is refused, with its fix", () => {
    const project = new Project({
      "src/main.ts": 'import "./a.cjs";',
      "src/a.cjs": samples.commonJsPairs,
    });
    expect(bun(project, preloading, 1)).toMatch(/a\.cjs is CommonJS.*use Bun 1\.5/);
  });

  test("an uncaught error has its own place", () => {
    const main = `${pairs}For(function* ($) {\n  yield* $([1]);\n  throw new Error("late");\n});`;
    expect(bun(new Project({ ...bunfig, "main.ts": main }), ["main.ts"], 1)).toMatch(
      /at .*main\.ts:10:\d+/,
    );
  });

  test("`bun test` runs comprehensions, with its globals", () => {
    const check = `${pairs}test("pairs", () => expect(pairs).toBe("${pairsOutput}"));`;
    expect(bun(new Project({ ...bunfig, "a.test.ts": check }), ["test"])).toMatch(
      /1 pass\n 0 fail/,
    );
  });

  test("errors have their places, in a run and in a build", () => {
    const project = new Project({ ...setUp("bun-build.js"), "src/main.ts": samples.refused });
    expect(bun(project, preloading, 1)).toMatch(samples.refusals);
    expect(bun(project, ["bun-build.js"], 1)).toMatch(samples.refusals);
  });

  test("a preload of one's own sets the options", () => {
    const preload = setUp("preload.js")["preload.js"];
    const project = new Project({
      ...samples.prelude,
      "preload.js": preload,
      "src/left.ts": printedPairs,
    });
    expect(bun(project, ["--preload", "./preload.js", "src/main.ts"])).toBe(pairsOutput);
    project.write({ "preload.js": preload.replace("sources", 'exclude: "src/left.ts", sources') });
    expect(bun(project, ["--preload", "./preload.js", "src/left.ts"], 1)).toContain(
      "without being compiled",
    );
  });

  test("files without a comprehension are Bun's own, and any import leads to one with", () => {
    const project = new Project({
      "node_modules/dep/index.js": 'exports.dep = "dep";',
      "linked/package.json": { main: "index.ts" },
      "linked/index.ts": pairs,
      "src/plain.js": 'require("forcomp");\nmodule.exports = require("./required").pairs;',
      "src/required.ts": pairs,
      "src/late/index.ts": pairs,
      "src/typed.ts":
        'import { type Kind, defineDialect } from "forcomp";\nconsole.log(typeof defineDialect);',
      "src/main.ts": `import { dep } from "dep";
import { pairs } from "linked";
import plain from "./plain";
import "./typed";
console.log(dep, pairs, plain, (await import("./late")).pairs);`,
    });
    project.link("node_modules/linked", project.path("linked"));
    expect(bun(project, preloading)).toBe(
      `function\ndep ${pairsOutput} ${pairsOutput} ${pairsOutput}`,
    );
  });
});

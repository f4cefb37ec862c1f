import { expect, test } from "vitest";
import { setUpBlock } from "./manual.js";
import { Project } from "./project.js";
import * as samples from "./samples.js";

const { pairsOutput, printedPairs } = samples;
const [, ...command] = setUpBlock("node --import").trim().split(" ");
const register = command.slice(0, -1);

test.each(["module", "commonjs", undefined])(
  "runs a package of type %s, with right stack traces",
  (type) => {
    const project = new Project({ "package.json": { type }, ...samples.appAndSteps });
    const { status, stdout, stderr } = project.run(command);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    samples.expectAppAndSteps(stdout);
  },
);

test("runs every kind of file, from ES modules and from CommonJS", () => {
  const project = new Project({
    "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h" } },
    "src/a.mts": printedPairs,
    "src/b.cts": `${printedPairs}require("./c.cjs");\nrequire("./d.cjs");\nrequire("./e");`,
    "src/c.cts": printedPairs,
    "src/d.cjs": samples.commonJsPairs,
    "src/e/index.ts": printedPairs,
    "src/f.js": printedPairs,
    "src/g.tsx": samples.jsx,
    "src/main.ts": ["a.mjs", "b.cts", "f.js", "g"]
      .map((name) => `await import("./${name}");`)
      .join("\n"),
  });
  const expected = [...Array(6).fill(pairsOutput), samples.jsxOutput];
  expect(project.succeed(...command).split("\n")).toEqual(expected);
});

test("an ES module imports names from CommonJS", () => {
  const main = 'import { pairs } from "./pairs.cjs";\nconsole.log(pairs);';
  const project = new Project({ "src/pairs.cts": samples.pairs, "src/main.ts": main });
  expect(project.succeed(...command)).toBe(pairsOutput);
});

test("a refused file does not run, and its errors have their places", () => {
  const output = new Project({ "a.ts": `${samples.refused}console.log("it", "ran");` }).fail(
    ...register,
    "a.ts",
  );
  expect(output).toMatch(/a\.ts:7:1 - error FC1008[^]*7 \| guard[^]*a\.ts:8:22 - error FC1007/);
  expect(output).not.toContain("it ran");
});

test("a CommonJS program is the main module, may start with a shebang, and requires an ES module", () => {
  const main = `#!/usr/bin/env node
import { array } from "forcomp/dialects";
console.log(require.main === module, array.of(1), require("./data.json"));`;
  const project = new Project({ "a.cts": main, "data.json": [2] });
  expect(project.succeed(...register, "a.cts")).toBe("true [ 1 ] [ 2 ]");
});

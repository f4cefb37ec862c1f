import { describe, expect, test } from "vitest";
import { setUpBlock } from "./manual.js";
import { nodes, Project } from "./project.js";
import * as samples from "./samples.js";

const { app, appOutput, pairsOutput, printedPairs } = samples;
const [, ...command] = setUpBlock("node --import").trim().split(" ");
const register = command.slice(0, -1);

describe.each(nodes)("forcomp/register on Node $version", ({ node }) => {
  const loading = (files) => Object.assign(new Project(files), { node });

  test.each(["module", "commonjs", undefined])("runs a package of type %s", (type) => {
    const { status, output } = loading({ "package.json": { type }, ...app }).run(command);
    expect({ status, output }).toEqual({ status: 0, output: `${appOutput}\n` });
  });

  test("runs every kind of file, from ES modules and from CommonJS", () => {
    const project = loading({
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
    const project = loading({ "src/pairs.cts": samples.pairs, "src/main.ts": main });
    expect(project.succeed(...command)).toBe(pairsOutput);
  });

  test.each(["module", "commonjs"])("stack traces lead to each step, with type %s", (type) => {
    const project = loading({ "package.json": { type }, "src/main.ts": samples.steps });
    samples.expectOwnPlaces(project.succeed(...command));
  });

  test("a refused file does not run, and its errors have their places", () => {
    const output = loading({ "a.ts": `${samples.refused}console.log("it", "ran");` }).fail(
      ...register,
      "a.ts",
    );
    expect(output).toMatch(/a\.ts:7:1 - error FC1008[^]*7 \| guard[^]*a\.ts:8:22 - error FC1007/);
    expect(output).not.toContain("it ran");
  });
});

// What `forcomp-tsc` prints, and its exit codes.
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { expect, test } from "vitest";
import { Project } from "../../toolchain/project.js";
import { option, pairs, pairsOutput, printedPairs, refused } from "../../toolchain/samples.js";
import { toolchain } from "../../toolchain/tools.js";
import { config, entry, forcompTsc, onSeven, tsc, twoProjects, typeError } from "./projects.js";

const places = (output) => output.match(/^\S+\(\d+,\d+\): error TS\d+(?:: FC\d+)?/gm);
const refusals = ["src/main.ts(7,1): error TS0: FC1008", "src/main.ts(8,22): error TS0: FC1007"];

test.each([
  [],
  ["--pretty"],
  ["--noEmit"],
  ["--noEmitOnError"],
  ["--listEmittedFiles"],
  ["--build"],
  ["--build", "--dry"],
  ["--build", "--noEmit"],
  ["--version"],
  ["--showConfig"],
  ["--unknown"],
  ["-p", "missing"],
  ["--build", "missing"],
])("with no error of forcomp's, the report and the exit code are tsc's: %s %s", (...flags) => {
  const project = onSeven({ "src/main.ts": printedPairs + typeError });
  const [ours, theirs] = [forcompTsc, tsc].map((command) => {
    const { status, stdout, stderr } = project.run([command, ...flags]);
    return { status, stderr, stdout: stdout.replace(/\d+:\d\d:\d\d [AP]M/g, "") };
  });
  expect(ours).toEqual(theirs);
  expect(ours.stdout).not.toBe("");
});

test.each([[], ["--noEmit"], ["--noEmitOnError"], ["--build"], ["--build", "--noEmit"]])(
  "an error of forcomp's gives the exit code of a type error: %s %s",
  (...flags) => {
    const { status } = onSeven({ "src/main.ts": typeError }).run([tsc, ...flags]);
    const ours = onSeven({ "src/main.ts": refused }).run([forcompTsc, ...flags]);
    expect(places(ours.stdout)).toEqual(refusals);
    expect(ours.status).toBe(status);
  },
);

test.each([[], ["--noEmit"], ["--noEmitOnError"]])(
  "both kinds come in one report: %s",
  (...flags) => {
    const project = onSeven({ "src/main.ts": refused + typeError });
    const output = project.fail(forcompTsc, ...flags);
    expect(places(output)).toEqual(["src/main.ts(9,14): error TS2322", ...refusals]);
    expect(existsSync(project.path("dist"))).toBe(flags.length === 0);

    const pretty = project.fail(forcompTsc, ...flags, "--pretty");
    expect(pretty).toMatch(/9:14 - error TS2322[^]*7:1 - error FC1008[^]*fix:[^]*FC1007/);
    expect(pretty.match(/Found .*/g)).toEqual(["Found 3 errors."]);
  },
);

test("noEmitOnError keeps the last output, of that project and of those that need it", () => {
  const project = twoProjects({ noEmitOnError: true });
  project.succeed(forcompTsc, "--build");
  const edited = pairs.replace("[1, 2]", "[7]");
  project.write({ "lib/pairs.ts": `${edited}void For;\n` });
  expect(places(project.fail(forcompTsc, "--build"))).toEqual([
    "lib/pairs.ts(8,6): error TS0: FC1007",
  ]);
  expect(project.succeed("app/dist/main.js")).toBe(pairsOutput.toUpperCase());

  project.write({ "lib/pairs.ts": edited, "app/other.ts": refused });
  expect(project.fail(forcompTsc, "--build", "app")).toContain("app/other.ts(7,1)");
  expect(project.succeed("app/dist/main.js")).toBe("7A,7B");
  expect(existsSync(project.path("app/dist/other.js"))).toBe(false);
});

test("a syntax error is reported once", () => {
  const project = onSeven({ "src/main.ts": printedPairs.replace("[1, 2]", "[1, 2") });
  expect(places(project.fail(forcompTsc))).toEqual(["src/main.ts(4,27): error TS1005"]);
});

test("a bare bind of a type that is not declared gets the fix", () => {
  const project = onSeven({
    "src/option.ts": option.replace(/^export interface Option.*$/m, ""),
    "src/main.ts": `import { For } from "forcomp";
import { Option } from "./option.js";
For(function* () { return yield* Option.of(1); });
export function* plain() { yield* Option.of(1); }`,
  });
  const lines = project.fail(forcompTsc).split("\n");
  const advised = lines.filter((_, at) => lines[at + 1]?.includes("`forcomp src --declare`"));
  expect(advised).toEqual([expect.stringMatching(/^src\/main\.ts\(3,34\): error TS2488/)]);
});

test("a wrong entry in the tsconfig is an error at its place", () => {
  const project = onSeven({ "src/main.ts": printedPairs }, entry({ source: ["#a"] }));
  const line = project
    .read("tsconfig.json")
    .split("\n")
    .findIndex((text) => text.includes('"source"'));
  expect(project.fail(forcompTsc)).toMatch(
    new RegExp(`^tsconfig.json\\(${line + 1},9\\): error .*Unknown option "source"`),
  );
});

test.each(["ts5", "ts6"])("on %s it says to use tspc, and writes nothing", (name) => {
  const project = new Project({ "tsconfig.json": config(), "src/main.ts": printedPairs });
  expect(project.use(`${name}:typescript`).fail(forcompTsc)).toMatch(/TypeScript [56][^]*`tspc`/);
  expect(existsSync(project.path("dist"))).toBe(false);
});

test("with no TypeScript it says to install it", () => {
  const output = new Project({}, { parent: tmpdir() }).fail(forcompTsc);
  expect(output).toMatch(/no TypeScript[^]*npm install --save-dev typescript@latest/);
});

test("finds TypeScript 7 under an alias, beside 6", () => {
  const project = new Project({
    "package.json": { type: "module", devDependencies: { native: "npm:typescript@^7.1" } },
    "tsconfig.json": config({ lib: undefined }),
    "src/main.ts": printedPairs,
  }).use("ts6:typescript");
  project.link("node_modules/native", `${toolchain("ts7")}/typescript`);
  project.succeed(forcompTsc);
  expect(project.succeed("dist/main.js")).toBe(pairsOutput);
});

import { expect, test } from "vitest";
import { cli, Project } from "../toolchain/project.js";
import { option, pairsOutput, printedPairs } from "../toolchain/samples.js";

const tsc7 = "node_modules/typescript/bin/tsc";
const modern = "export class A { #a = 1n ?? /a/v; }\n{ using a = null; }\n";

test("a tsconfig that only TypeScript 7 knows serves the command, the loader and --declare", () => {
  const project = new Project({
    "base.json": { compilerOptions: { target: "es2026", lib: ["ES2026", "dom"], checkers: 2 } },
    "tsconfig.json": { extends: "./base.json", compilerOptions: { module: "nodenext" } },
    "main.ts": printedPairs,
    "option.ts": option.replace(/^[^]*?(?=export class)/, ""),
    "bare.ts": `import { For } from "forcomp";
import { Option } from "./option.js";
export const all = [Option.of(1)].map((one) => For(function* () { return (yield* one) + 1; }));`,
  }).use("ts7:typescript");
  project.succeed(cli, "main.ts", "--out-dir", "dist");
  expect(project.succeed("dist/main.js")).toBe(pairsOutput);
  expect(project.succeed("--import", "forcomp/register", "main.ts")).toBe(pairsOutput);
  project.succeed(cli, "bare.ts", "--declare");
  project.succeed(tsc7, "--noEmit");
});

test.each([
  [{ target: "ES2026", lib: ["esnext.modulesource"] }, { target: "ES2025" }],
  [{ module: "node26", moduleResolution: "node26" }, { module: "NodeNext" }],
  [{ module: "es2026" }, { module: "ESNext" }],
])("%j is read as %j, with no TypeScript installed", (later, known) => {
  const project = new Project({
    "package.json": { type: "commonjs" },
    "later/tsconfig.json": { compilerOptions: later },
    "later/a.ts": modern,
    "known/tsconfig.json": { compilerOptions: known },
    "known/a.ts": modern,
  });
  project.succeed(cli, ".", "--out-dir", "dist");
  expect(project.read("dist/later/a.js")).toBe(project.read("dist/known/a.js"));
});

test("a known value overrules a later one that it extends", () => {
  const project = new Project({
    "base.json": { compilerOptions: { target: "es2026" } },
    "tsconfig.json": { extends: "./base.json", compilerOptions: { target: "es2020" } },
    "a.ts": modern,
  });
  expect(project.succeed(cli, "a.ts")).toContain("new WeakMap()");
});

// The command and the loader beside the project's own tsc: a program must do the same under all three.
import { describe, expect, test } from "vitest";
import { cli, Project } from "../toolchain/project.js";

const probe = {
  "src/main.ts": `import * as assert from "assert";
import "./script.js";
declare const __dirname: string;

class Base {
  constructor() {
    (this as any).field = "set";
  }
}
class Derived extends Base {
  field?: string;
}
async function main() {
  const lazy: any = await import("./lazy.js");
  console.log(typeof __dirname, typeof assert, new Derived().field, typeof lazy.default);
}
main();
`,
  "src/script.ts":
    'console.log((function (this: unknown) { return this ? "sloppy" : "strict"; })());',
  "src/lazy.ts": "export default 1;",
};

describe.each([
  ["5.9", "ts5:typescript"],
  ["6", "typescript"],
])("under TypeScript %s, with no type in package.json", (_, typescript) => {
  test.each([
    { module: "CommonJS", target: "ES2022" },
    { module: "CommonJS", target: "ES2020", strict: true, esModuleInterop: true },
    { module: "CommonJS" },
    { module: "NodeNext" },
  ])("and %j", (options) => expectAgreement(typescript, options));
});

test("TypeScript 5.9 writes CommonJS where there is neither a module nor a target", () => {
  expect(expectAgreement("ts5:typescript", {})).toBe("sloppy\nstring function set number");
});

function expectAgreement(typescript: string, options: object): string {
  const compilerOptions = { ...options, rootDir: "src", noCheck: true, lib: ["ES2022"], types: [] };
  const project = new Project({
    "package.json": {},
    "tsconfig.json": { compilerOptions },
    ...probe,
  });
  project.use(typescript).succeed("node_modules/typescript/bin/tsc", "--outDir", "by-tsc");
  const expected = project.succeed("by-tsc/main.js");
  project.succeed(cli, "src", "--out-dir", "dist");
  expect({
    command: project.succeed("dist/main.js"),
    loader: project.succeed("--import", "forcomp/register", "src/main.ts"),
  }).toEqual({ command: expected, loader: expected });
  return expected;
}

describe("imported JSON", () => {
  const files = {
    "package.json": { type: "module", version: "1.2.3" },
    "src/main.ts": `import a from "./data/a.json" with { type: "json" };
import own from "../package.json" with { type: "json" };
import b from "./deep/b.cjs";
// import "./unused.json";
const c = await import("./c.json", { with: { type: "json" } });
console.log(a, b, c.default, own.version);`,
    "src/deep/b.cjs": 'module.exports = [require("../data/a.json"), require("./b.json")].join();',
    "src/data/a.json": "[ 1 ]",
    "src/deep/b.json": "2",
    "src/c.json": "3",
    "src/unused.json": "4",
  };

  test("is copied as it is, and other JSON is not", () => {
    const project = new Project(files);
    const { stderr } = project.forcomp("src", "--out-dir", "dist");
    expect(stderr).toBe("2 files, 2 written, 3 JSON files copied, no errors.\n");
    const outputs = ["c.json", "data/a.json", "deep/b.cjs", "deep/b.json", "main.js"];
    expect(project.list("dist")).toEqual(outputs);
    expect(project.read("dist/data/a.json")).toBe("[ 1 ]");
    expect(project.succeed("dist/main.js")).toBe("[ 1 ] 1,2 3 1.2.3");
  });

  test("stays where the output is beside the input", () => {
    const { stderr } = new Project(files).forcomp("src/main.ts", "--out-dir", "src");
    expect(stderr).toBe("1 file, 1 written, no errors.\n");
  });

  test("never overwrites other imported JSON", () => {
    const main = 'import "./a.json";\nimport "./out/a.json";';
    const project = new Project({ "main.ts": main, "a.json": "1", "out/a.json": "2" });
    const { status, stderr } = project.forcomp("main.ts", "--out-dir", "out");
    expect(stderr).toContain("out/a.json is an input and would be overwritten");
    expect([status, project.read("out/a.json")]).toEqual([2, "2"]);
  });
});

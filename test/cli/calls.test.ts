import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { blocksOf } from "../toolchain/manual.js";
import { cli, Project } from "../toolchain/project.js";
import { printedPairs } from "../toolchain/samples.js";
import { spy } from "../toolchain/tools.js";

const files = { "src/app.ts": printedPairs, "src/b.ts": "", "notes.txt": "", "types/a.d.ts": "" };
const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test("--version is the package's", () => {
  const { version } = JSON.parse(read("package.json"));
  expect(new Project({}).forcomp("-v")).toMatchObject({ status: 0, output: `${version}\n` });
});

test("--help and the manual name the same flags and examples, and these work", () => {
  const tsconfig = { compilerOptions: { module: "NodeNext", lib: ["ES2022"] } };
  const project = new Project({ ...files, "tsconfig.json": tsconfig });
  const help = project.succeed(cli, "--help");
  expect(new Set(help.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm))).toEqual(
    new Set(read("docs/cli.md").match(/(?<=^\| (`-\w`, )?`)--[\w-]+/gm)),
  );
  const examples = (text) => text.match(/(?<=^ *)forcomp .*?(?= {2})/gm);
  expect(examples(help)).toEqual(examples(blocksOf("cli.md")[0]));
  for (const example of examples(help)) {
    const { status, output } = project.command("sh", [
      "-c",
      example.replace("forcomp", `"${cli}"`),
    ]);
    expect(status, output).toBe(0);
  }
});

test.each(["--help", "--version", "--wrong"])(
  "%s loads neither TypeScript nor the compiler",
  (flag) => {
    const project = new Project(spy);
    project.run(["--import", "./spy.js", cli, flag]);
    expect(project.read("loaded.txt")).toContain("cli/main.js");
    expect(project.read("loaded.txt")).not.toMatch(/typescript\.js|dist\/compiler/);
  },
);

test.each([
  ["", "Name a file, a folder, or - for standard input."],
  ["src --outDir dist", "Unknown option --outDir. Did you mean --out-dir?"],
  ["src/app.ts --sourcemap", "Unknown option --sourcemap. Did you mean --source-map?"],
  ["src -check", "Unknown option -check. Did you mean --check?"],
  ["src --watch", "Unknown option --watch."],
  ["src --check=false", "--check takes no value."],
  ["src --out-dir", "--out-dir needs a folder after it."],
  ["src --out-dir --check", "--out-dir needs a folder after it."],
  ["src --out-dir a --out-dir b", "--out-dir is given twice."],
  ["src --check --out-dir dist", "--check writes nothing: leave out --out-dir."],
  ["src --lint --out-dir dist", "--lint writes nothing: leave out --out-dir."],
  ["src --lint --keep-types", "--lint writes nothing: leave out --keep-types."],
  ["src --lint --source-map", "--lint writes nothing: leave out --source-map."],
  ["src --lint --inline-helpers", "--lint writes nothing: leave out --inline-helpers."],
  ["src --lint --declare", "--lint writes nothing: leave out --declare."],
  ["src --lint --check", "--lint checks too: leave out --check."],
  ["src --lint --adopt effect", "--lint has no rule for adopted bodies: leave out --adopt."],
  ["- --lint", "--lint needs a folder or a file."],
  ["src --lint", "--lint needs a tsconfig.json that includes src."],
  ["- --out-dir dist", "Standard input (-) goes with neither other inputs nor --out-dir."],
  ["src", "A folder or several files need --out-dir or --check."],
  ["src/app.ts src/b.ts", "A folder or several files need --out-dir or --check."],
  ["missing.ts", "missing.ts: no such file or directory."],
  ["notes.txt", "notes.txt is not a source file"],
  ["types --out-dir dist", "types holds no source file"],
  ["src --out-dir notes.txt", "notes.txt is a file, but --out-dir needs a folder."],
])("`forcomp %s` is a wrong call", (call, message) => {
  const project = new Project(files);
  const { status, stdout, stderr } = project.forcomp(...call.split(" ").filter(Boolean));
  expect(stderr).toContain(`forcomp: ${message}`);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(project.list(".")).toEqual([...Object.keys(files), "package.json"].sort());
});

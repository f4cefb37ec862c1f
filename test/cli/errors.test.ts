import { describe, expect, test } from "vitest";
import { blocksOf } from "../toolchain/manual.js";
import { cli, Project } from "../toolchain/project.js";
import { pairs, refused } from "../toolchain/samples.js";
import { node24 } from "../toolchain/tools.js";

test("an error looks as the manual shows it", () => {
  const project = new Project({
    "src/app.ts": `import { For } from "forcomp";

const name = For(function* () {
  const user = yield findUser(id);
  return user.name;
});`,
  });
  const stderr = blocksOf("cli.md").find((block) => block.includes("FC1001"));
  expect(project.forcomp("src/app.ts")).toMatchObject({ status: 1, stdout: "", stderr });
});

test("every error of every file is reported, and the other files are written", () => {
  const project = new Project({ "src/a.ts": refused, "src/b.ts": pairs, "src/c.ts": refused });
  const { status, stderr } = project.forcomp("src", "--out-dir", "dist");
  expect(status).toBe(1);
  expect(stderr.match(/^src\S+/gm)).toEqual([
    "src/a.ts:7:1",
    "src/a.ts:8:22",
    "src/c.ts:7:1",
    "src/c.ts:8:22",
  ]);
  expect(stderr).toMatch(/\n3 files, 1 written, 4 errors\.\n$/);
  expect(project.list("dist")).toEqual(["b.js"]);
});

test("--check writes nothing", () => {
  const project = new Project({ "src/a.ts": pairs });
  expect(project.forcomp("src", "--check")).toMatchObject({
    status: 0,
    output: "1 file, no errors.\n",
  });
  expect(project.list(".")).toEqual(["package.json", "src/a.ts"]);
});

test.each([
  ["with a comprehension", "a.ts", pairs.replace("[1, 2]", "[1, 2"), "a.ts:4:27"],
  ["without one", "a.ts", "const a = 1;\nconst b = ;", "a.ts:2:11"],
  ["of types in JavaScript", "a.js", `${pairs}let a: number;`, "a.js:8:8"],
])("a syntax error in a file %s is reported as one", (_, name, text, place) => {
  const { status, stdout, stderr } = new Project({ [name]: text }).forcomp(name);
  expect(stderr).toContain(`${place} - error FC0001: Syntax error: `);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
});

test.each([
  ["with a comprehension", pairs, "src --check"],
  ["without one", "", "src/a.ts"],
  ["under --declare", "", "src --declare"],
  ["under --lint", pairs, "src --lint"],
])("`import source` in a file %s is named as the cause", (_, rest, call) => {
  const text = `import "./b.js";\nimport source w from "./x.wasm";\n${rest}`;
  const project = new Project({ "tsconfig.json": {}, "src/a.ts": text });
  const { status, stderr } = project.forcomp(...call.split(" "));
  expect(stderr).toContain("src/a.ts:2:1 - error FC0001: Syntax error: `import source` is newer");
  expect(stderr).not.toContain("expected");
  expect(status).toBe(1);
});

test("the fix for `import source` runs", () => {
  const project = new Project({
    "x.wasm": Buffer.from("\0asm\x01\0\0\0"),
    "a.ts": `${pairs}const w = await import.source("./x.wasm");\nconsole.log(w instanceof WebAssembly.Module);`,
  });
  expect(project.command(node24, ["--import", "forcomp/register", "a.ts"]).stdout).toBe("true\n");
});

test.each([
  [
    "Windows-1252",
    Buffer.from("//\r\n// café", "latin1"),
    "2:7 - error: The byte 0xE9 is not valid UTF-8",
  ],
  ["a cut character", Buffer.from("// é\uffee").subarray(0, -1), "1:5 - error: The byte 0xEF"],
  [
    "UTF-16 without a mark",
    Buffer.from(pairs, "utf16le"),
    "1:1 - error: The file is binary, or UTF-16 without",
  ],
  [
    "cut UTF-16",
    Buffer.from("\ufeffabc", "utf16le").subarray(0, -1),
    "1:3 - error: The file starts as UTF-16",
  ],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), "1:1 - error: The file is UTF-32."],
])("%s is refused with its cause", (_, bytes, message) => {
  const { status, stdout, stderr } = new Project({ "a.ts": bytes }).forcomp("a.ts");
  expect(stderr).toContain(`a.ts:${message}`);
  expect(stderr).toContain("fix: Save the file as UTF-8.");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
});

test.each([
  ['{ "compilerOptions": { "target": "ES1999" } }', "1:34 - error: Argument for '--target'"],
  [
    '{ "compilerOptions": { "taget": "ES2017" } }',
    "1:24 - error: Unknown compiler option 'taget'. Did you mean",
  ],
  ['{ "compilerOptions": {', "1:23 - error: '}' expected."],
  ['{ "extends": "./gone.json" }', "1:1 - error: Cannot read file"],
  [Buffer.from("// é\n{}", "latin1"), "1:4 - error: The byte 0xE9"],
  [
    '{"compilerOptions":{"plugins":[{"transform":"forcomp/transformer","sources":"#a"}]}}',
    '1:67 - error: The option "sources" must be',
  ],
  [
    '{"compilerOptions":{"plugins":[{"transform":"forcomp/transformer","source":["#a"]}]}}',
    '1:67 - error: Unknown option "source"',
  ],
])("the tsconfig %s is reported once", (config, message) => {
  const project = new Project({ "tsconfig.json": config, "src/a.ts": pairs, "src/b.ts": pairs });
  const output = project.fail(cli, "src", "--out-dir", "dist");
  expect(output).toContain(`tsconfig.json:${message}`);
  expect(output).toMatch(/\n2 files, 0 written, 1 error\.\n$/);
});

test("a file too deep for TypeScript is an error in the input", () => {
  const project = new Project({ "a.ts": `${"[".repeat(50_000)}${"]".repeat(50_000)}` });
  const { status, stderr } = project.forcomp("a.ts");
  expect(stderr).toMatch(/^a\.ts:1:1 - error FC0003/);
  expect(status).toBe(1);
});

test("a frame marks the right cells, cuts a long line, and passes on no control character", () => {
  const start = 'import { For } from "forcomp";\n';
  const project = new Project({
    "src/a.ts": `${start}\t"😀文\x1b[2J", For;`,
    "src/b.ts": `${start}${"0,".repeat(200)}For${",0".repeat(200)};`,
  });
  const frames = project.forcomp("src", "--check").stderr.match(/(?<=^ {2}. \| ).*/gm);
  expect(frames).toEqual([
    '  "😀文\ufffd[2J", For;',
    `${" ".repeat(14)}^^^`,
    `…${"0,".repeat(40)}For${",0".repeat(18)},…`,
    `${" ".repeat(81)}^^^`,
  ]);
});

// util-linux's `script` gives a command a terminal.
describe.runIf(process.platform === "linux")("on a terminal", () => {
  function onTerminal(env) {
    const project = new Project({ "src/a.ts": pairs, "src/b.ts": refused });
    const args = ["--quiet", "--command", `"${cli}" src --check`, "/dev/null"];
    return project.command("script", args, { env: { TERM: "xterm-256color", ...env } }).stdout;
  }

  test("errors are in colour, and progress is shown and then wiped", () => {
    const shown = onTerminal({});
    expect(shown).toContain("\x1b[31merror FC1008\x1b[0m");
    expect(shown).toContain("1/2 files\r\x1b[K");
  });

  test.each([{ NO_COLOR: "1" }, { TERM: "dumb" }])("%j turns the colour off", (env) => {
    expect(onTerminal(env)).toContain("src/b.ts:7:1 - error FC1008");
  });
});

// Files as editors and other systems save them give the results of a clean file.
import { describe, expect, test } from "vitest";
import { setUp, tsconfig } from "./manual.js";
import { Project } from "./project.js";
import { pairsOutput } from "./samples.js";
import { tspc, vite } from "./tools.js";

const clean = `import { For, guard } from "forcomp";

const pairs = For(function* ($) {
  const n = yield* $([1, 2, 3]); // a number
  guard(n < 3);
  const text = n + (yield* $(["a", "b"]));
  return text;
});
console.log(pairs.join());
`;

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

/** Each rewrites a file. `saved` changes only its bytes, which takes no column. */
const variants = {
  clean: {},
  "byte-order mark": { saved: (text) => `\ufeff${text}` },
  "UTF-16LE": { saved: utf16 },
  "UTF-16BE": { saved: (text) => utf16(text).swap16() },
  CRLF: { saved: (text) => text.replaceAll("\n", "\r\n") },
  CR: { saved: (text) => text.replaceAll("\n", "\r") },
  "one line after a mark": {
    edited: (text) => text.replace("// a number", "").replaceAll("\n", " "),
    saved: (text) => `\ufeff${text}`,
  },
  "no final newline": { edited: (text) => `${text}// the end` },
  "no semicolons": { edited: (text) => text.replaceAll(";", "") },
  tabs: { edited: (text) => text.replaceAll("  ", "\t") },
  shebang: { edited: (text) => `#!/usr/bin/env node\n${text}` },
  directive: { edited: (text) => `"use client";\n${text}` },
  größe: { edited: (text) => text.replace(/\bn\b/g, "größe").replace(/\btext\b/g, "文字") },
  "emoji 😀": { edited: (text) => text.replace("const n", "/* 👩‍👩‍👧 */ const n") },
};

const names = Object.keys(variants);
const edit = (name, text) => variants[name].edited?.(text) ?? text;
const save = (name, text) => variants[name].saved?.(edit(name, text)) ?? edit(name, text);
const filesOf = (text, chosen = names) =>
  Object.fromEntries(chosen.map((name) => [`src/${name}.ts`, save(name, text)]));
const importing = (chosen, ending) =>
  chosen.map((name) => `import "./${name}${ending}";`).join("\n");
const outputOf = (chosen) => chosen.map(() => pairsOutput).join("\n");
const config = { "tsconfig.json": tsconfig({ skipLibCheck: true }) };

function expectPrologues(project: Project, ending: string): void {
  expect(project.read(`dist/shebang${ending}`)).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(project.read(`dist/directive${ending}`)).toMatch(/^"use client";\n/);
}

describe("the result is that of a clean file", () => {
  const files = { ...config, ...filesOf(clean), "src/main.ts": importing(names, ".js") };

  test("through the command", () => {
    const project = new Project(files);
    expect(project.forcomp("src", "--out-dir", "dist", "--source-map").status).toBe(0);
    expect(project.succeed("dist/main.js")).toBe(outputOf(names));
    expectPrologues(project, ".js");
  });

  test("through tsc", () => {
    const project = new Project(files);
    project.succeed(tspc);
    expect(project.succeed("dist/main.js")).toBe(outputOf(names));
    expectPrologues(project, ".js");
  });

  test("through the loader", () => {
    const printed = new Project(files).succeed("--import", "forcomp/register", "src/main.ts");
    expect(printed).toBe(outputOf(names));
  });

  test("through Vite, which itself reads only UTF-8", () => {
    const utf8 = names.filter((name) => !name.startsWith("UTF-16"));
    const main = { "src/main.ts": importing(utf8, ".ts") };
    const project = new Project({ ...setUp("vite.config.js"), ...filesOf(clean, utf8), ...main });
    project.use("vite").succeed(vite, "build", "--ssr", "src/main.ts", "--sourcemap");
    expect(project.succeed("dist/main.js")).toBe(outputOf(utf8));
  });
});

test("--keep-types keeps a file's prologue, line ends and indentation", () => {
  const project = new Project(filesOf(clean));
  expect(project.forcomp("src", "--keep-types", "--out-dir", "dist").status).toBe(0);
  expectPrologues(project, ".ts");
  expect(project.read("dist/CRLF.ts")).toBe(project.read("dist/clean.ts").replaceAll("\n", "\r\n"));
  expect(project.read("dist/tabs.ts")).toMatch(/^\t+\S/m);
  expect(project.read("dist/tabs.ts")).not.toMatch(/^\t* {2}/m);
});

describe("an error has its own line and column", () => {
  const wrong = clean.replace("[1, 2, 3]", "[1, 2, 3, +!For]");
  const places = names.map((name) => {
    const lines = edit(name, wrong).split("!For")[0].split("\n");
    return `src/${name}.ts ${lines.length} ${lines.at(-1).length + 2}`;
  });
  const found = (output, pattern) =>
    Array.from(output.matchAll(pattern), (match) => match.slice(1).join(" ")).sort();

  test("through the command", () => {
    const { output } = new Project(filesOf(wrong)).forcomp("src", "--check");
    expect(found(output, /^(.+):(\d+):(\d+) - error/gm)).toEqual(places.toSorted());
  });

  test("through tsc", () => {
    const output = new Project({ ...config, ...filesOf(wrong) }).fail(tspc);
    expect(found(output, /^(.+)\((\d+),(\d+)\): error/gm)).toEqual(places.toSorted());
  });
});

// The slim parser, and the build that binds the text compiler to it.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { membersUsed } from "../../scripts/parser/link.js";
import { sliceTypeScript } from "../../scripts/parser/slice.js";

const root = join(import.meta.dirname, "../..");
const require = createRequire(import.meta.url);
const whole = require("typescript");
const slim = require("../../dist/compiler/parser.js");

const files = ["fixtures", "test/property/odd", "test/types/cases"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(tsx?|js)$/.test(name) || folder.endsWith("odd"))
    .map((name) => `${folder}/${name}`),
);

/** Every field of every node, with the parser's errors, and what the nodes' methods say of them. */
function treeOf(ts, filename, text) {
  const source = ts.createSourceFile(filename, text, {
    languageVersion: whole.ScriptTarget.Latest,
    jsDocParsingMode: whole.JSDocParsingMode.ParseNone,
  });
  return JSON.stringify(source, (key, value) => {
    if (["file", "parent", "externalModuleIndicator"].includes(key)) return value?.pos;
    if (value instanceof Map) return [...value];
    if (Array.isArray(value)) return { ...value };
    return value?.getStart ? { ...value, start: value.getStart(source) } : value;
  });
}

test.each(files)("parses %s as the whole package does, also when it is cut short", (file) => {
  const text = readFileSync(join(root, file), "utf8");
  const filename = file.replace(/\.txt$/, ".tsx");
  for (const part of [text, text.slice(0, text.length * 0.7), text.slice(text.length * 0.7)]) {
    expect(treeOf(slim, filename, part)).toBe(treeOf(whole, filename, part));
  }
});

test("the comparison sees a difference deep in a tree", () => {
  expect(files.length).toBeGreaterThan(100);
  expect(treeOf(slim, "a.ts", "f(a < b > (c))")).not.toBe(treeOf(slim, "a.js", "f(a < b > (c))"));
});

test("the parser leaves no name undeclared but the language's own", () => {
  const file = join(root, "dist/compiler/parser.js");
  const options = { allowJs: true, lib: ["lib.es2023.d.ts"], types: [] };
  const program = whole.createProgram([file], options);
  const checker = program.getTypeChecker();
  const free = new Set();
  const visit = (node) => {
    const { parent } = node;
    const isLabel = [parent?.name, parent?.propertyName, parent?.label].includes(node);
    if (whole.isIdentifier(node) && (!isLabel || whole.isShorthandPropertyAssignment(parent))) {
      const isKnown = checker.resolveName(node.text, node, whole.SymbolFlags.Value, false);
      if (!isKnown) free.add(node.text);
    }
    whole.forEachChild(node, visit);
  };
  visit(program.getSourceFile(file));
  // Every engine has the first. Of the others it asks `typeof` before it uses them.
  expect([...free].sort()).toEqual(["console", "onProfilerEvent", "performance", "process"]);
});

test("transforming a file loads the slim parser, and not the package", () => {
  const script = `import { transform } from "forcomp/compiler";
    import { createRequire } from "node:module";
    const source = 'import { For } from "forcomp"; For(function* () { return 1 + (yield* m); });';
    console.log(transform(source, { filename: "a.ts" }).code.trim());
    console.log(Object.keys(createRequire(import.meta.url).cache));`;
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: root,
    encoding: "utf8",
  });
  expect(printed).toMatch(/m\.map\(.*\n\[\]\n$/s);
});

test("the parser comes with TypeScript's licence", () => {
  const read = (path) => readFileSync(join(root, path), "utf8");
  expect(read("dist/compiler/parser.js").slice(0, 300)).toMatch(/Microsoft.*parser\.LICENSE\.txt/s);
  expect(read("dist/compiler/parser.LICENSE.txt")).toContain(
    read("node_modules/typescript/LICENSE.txt"),
  );
});

test("the build finds members that are read or destructured", () => {
  const roots = membersUsed("__ts.isBlock(a); const { NodeFlags, isLabeledStatement: is } = __ts;");
  expect(roots).toEqual(["NodeFlags", "SyntaxKind", "isBlock", "isLabeledStatement"]);
});

test.each(["__ts[name](node)", "walk(__ts)", "const { ...all } = __ts"])(
  "the build fails where it cannot tell the member: %s",
  (code) => expect(() => membersUsed(code)).toThrow(code.replace("__ts", "ts")),
);

test("the build fails for a member that the parser cannot have", () => {
  expect(() => sliceTypeScript(["isGoto"])).toThrow("has no isGoto");
  expect(() => sliceTypeScript(["transpileModule"])).toThrow("cannot hold");
});

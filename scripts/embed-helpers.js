// The compiler writes the functions of src/runtime into users' files, and may not read
// files itself. This turns each declaration there into text, typed and plain, before the build.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { format } from "prettier";

const ts = createRequire(import.meta.url)("typescript");
const folder = new URL("../src/runtime/", import.meta.url);
const printer = ts.createPrinter({ removeComments: true });
// Under tsc the text is written as it stands, so it has to suit the oldest supported target.
const compilerOptions = { target: ts.ScriptTarget.ES2017, module: ts.ModuleKind.ESNext };
const tidy = (text) => format(text, { parser: "typescript", printWidth: 100 });

/** `text` with each global read through `globalThis`, since a user's file may have its own by that name. */
function qualified(text) {
  const source = ts.createSourceFile("helper.ts", text, ts.ScriptTarget.Latest);
  const starts = [0];
  const visit = (node, parent) => {
    const isValue = ts.isIdentifier(node) && parent.name !== node;
    if (isValue && /^[A-Z]/.test(node.text) && node.text in globalThis) {
      starts.push(node.getStart(source));
    } else if (!ts.isTypeNode(node)) ts.forEachChild(node, (child) => visit(child, node));
  };
  visit(source);
  return starts.map((start, n) => text.slice(start, starts[n + 1])).join("globalThis.");
}

const typed = new Map();
const homes = new Map();
// Only what today's output calls is ever written into a file.
const files = readdirSync(folder, { recursive: true }).filter((file) =>
  /^(?!released|uncompiled).*\.ts$/.test(file),
);
for (const file of files.sort()) {
  const text = readFileSync(new URL(file, folder), "utf8");
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  for (const statement of source.statements.filter(({ name }) => name)) {
    const printed = printer.printNode(ts.EmitHint.Unspecified, statement, source);
    const name = statement.name.text;
    if ((homes.get(name) ?? file) !== file) {
      throw new Error(`${name} is declared in both ${homes.get(name)} and ${file}.`);
    }
    homes.set(name, file);
    typed.set(name, `${typed.get(name) ?? ""}${qualified(printed.replace(/^export /, ""))}\n`);
  }
}

const helpers = {};
for (const [name, text] of typed) {
  const { outputText } = ts.transpileModule(text, { compilerOptions });
  const mentioned = new Set(text.match(/(?<![.\w"])_\w+/g));
  helpers[name] = {
    typed: await tidy(text),
    plain: await tidy(outputText.replace('"use strict";', "")),
    needs: [...mentioned].filter((other) => other !== name && typed.has(other)),
  };
}

writeFileSync(
  new URL("../compiler/helper-texts.generated.ts", folder),
  `// Written by scripts/embed-helpers.js.\nexport const helperTexts = ${JSON.stringify(helpers, null, 2)} as const;\n`,
);

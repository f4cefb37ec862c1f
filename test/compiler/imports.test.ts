import { transform } from "forcomp/compiler";
import { expect, test } from "vitest";

const BODY = "(function* () { return yield* m; });";

function compile(code: string, filename = "a.ts", sources = ["#prelude"]) {
  const result = transform(code.replace("BODY", BODY), { filename, sources });
  expect(result.diagnostics).toEqual([]);
  return result.code;
}

test.each([
  ['import { For } from "forcomp";\nexport const a = ForBODY', "export const a = m;"],
  ['import { For as Do } from "forcomp";\nexport const a = DoBODY', "export const a = m;"],
  ['import * as f from "forcomp";\nexport const a = f.ForBODY', "export const a = m;"],
  ['import * as f from "forcomp";\nexport const a = f["For"]BODY', "export const a = m;"],
  ['import f = require("forcomp");\nexport const a = f.ForBODY', "export const a = m;"],
  ['const { For } = require("forcomp");\nconst a = ForBODY', "const a = m;"],
  ['const Do = require("forcomp").For;\nconst a = DoBODY', "const a = m;"],
  ['const a = require("forcomp").ForBODY', "const a = m;"],
  [
    'import("forcomp").then(({ For }) => { a = ForBODY })',
    'import("forcomp").then(({ For }) => { a = m; })',
  ],
  [
    'import("forcomp").then(function (f) { a = f.ForBODY })',
    'import("forcomp").then(function (f) { a = m; })',
  ],
  [
    'var f = require("forcomp");\nf = require("forcomp");\nf.ForBODY',
    'var f = require("forcomp");\nf = require("forcomp");\nm;',
  ],
  ['import { For } from "forcomp";\nconst a = ForBODY', "export {};\nconst a = m;"],
  [
    'import { For, defineDialect, guard } from "forcomp";\ndefineDialect(d);\nForBODY',
    'import { defineDialect } from "forcomp";\ndefineDialect(d);\nm;',
  ],
  [
    'import { For, type Kind } from "forcomp";\nForBODY',
    'import type { Kind } from "forcomp";\nm;',
  ],
  ['import { For } from "#prelude";\nForBODY', 'import "#prelude";\nm;'],
  [
    'import { For } from "forcomp";\nexport { For };\nForBODY',
    'import { For } from "forcomp";\nexport { For };\nm;',
  ],
  [
    '"use client";\nimport { For } from "forcomp";\nexport default ForBODY',
    '"use client";\nexport default m;',
  ],
])("%j", (input, output) => {
  expect(compile(input)).toBe(output);
});

test.each([
  'import { For } from "other";\n"forcomp";\nForBODY',
  'import { For } from "forcomp";\nconst f = (For) => ForBODY',
  'const f = (require) => require("forcomp").ForBODY',
  'let f = require("forcomp");\nf = other;\nf.ForBODY',
  'let f = require("forcomp");\nconst a = () => { f.ForBODY };\nf = other;',
  'import("forcomp").then(use, ({ For }) => { ForBODY })',
  'export { For, guard } from "forcomp";',
])("%j holds no tag", (input) => {
  expect(compile(input)).toBe(input.replace("BODY", BODY));
});

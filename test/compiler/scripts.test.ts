// CommonJS files in sloppy mode, and names that only JSX or `eval` use.
import { transform } from "forcomp/compiler";
import transformer from "forcomp/transformer";
import ts from "typescript";
import { expect, test } from "vitest";

const TAGS = 'const { For, guard } = require("forcomp");';
const compilerOptions = { target: ts.ScriptTarget.ES2022, jsx: ts.JsxEmit.React, jsxFactory: "h" };

/** What the file leaves in `exports.actual`, through each emitter. */
function run(source: string, filename: string): unknown[] {
  const { code, diagnostics } = transform(source, { filename });
  expect(diagnostics).toEqual([]);
  const addDiagnostic = ({ messageText }) => expect.fail(messageText);
  const transformers = { before: [transformer(undefined, {}, { ts, addDiagnostic })] };
  const nodes = ts.transpileModule(source, { fileName: filename, compilerOptions, transformers });
  const text = filename.endsWith("x") ? ts.transpile(code, compilerOptions, filename) : code;
  return [text, nodes.outputText].map((emitted) => {
    const exports = {};
    new Function("exports", "require", emitted)(exports, () => ({}));
    return exports["actual"];
  });
}

const CASES = {
  "a body's own strict mode, with a `var`": [
    `${TAGS} exports.actual = For(function* () {
      "use strict"; var x = yield* [1]; return (function () { return this; })() ?? x;
    });`,
    [1],
  ],
  "a string that is no directive": [
    `${TAGS} exports.actual = For(function* () { const { a } = yield* [{ a: 1 }]; "use strict"; return a; });`,
    [1],
  ],
  "no semicolon above the import": [
    `const list = exports.actual = []\n${TAGS}\nFor(function* () { const a = yield* [1]; list.push(a) })`,
    [1],
  ],
  "no semicolon above two imports": [
    `exports.actual = [0]\nconst { For } = require("forcomp");\nconst { guard } = require("forcomp");\n[1].map(String);\nFor(function* () { guard(yield* [1]) })`,
    [0],
  ],
  "no semicolon above an import in a function": [
    `exports.actual = (function () { let f = String\n${TAGS}\nreturn For(function* () { (f)(1); return yield* [1]; }); })();`,
    [1],
  ],
  "`eval` in the function around": [
    `${TAGS} const q = 1; function f() { const r = eval("q"); return For(function* () { const q = 2; return r + q + (yield* [0]); }); }
    exports.actual = f();`,
    [3],
  ],
  "a block's function does not leak to the function around": [
    `${TAGS} const g = () => 1; function f() { const r = g(); return For(function* () { { function g() {} } return r + (yield* [0]); }); }
    exports.actual = f();`,
    [1],
  ],
  "a variable has the name of the JSX factory": [
    `${TAGS} const h = (tag) => tag; function f() { const head = <b />; return For(function* () { const h = 10; return head + h * (yield* [1]); }); }
    exports.actual = f();`,
    ["b10"],
  ],
  "the JSX factory is bound before a guard": [
    `${TAGS} exports.actual = For(function* () { const { h } = yield* [{ h: (tag) => tag }]; guard(true); return <b />; });`,
    ["b"],
  ],
};

test.each(Object.entries(CASES))("%s", (name, [source, expected]) => {
  expect(run(source, name.includes("JSX") ? "a.jsx" : "a.cjs")).toEqual([expected, expected]);
});

test.for([
  [
    `// no "use strict"\n${TAGS} For(function* () { { yield* [1]; function g() {} } return g; });`,
    ["FC1012"],
  ],
  [`"use strict";\n${TAGS} For(function* () { { yield* [1]; function g() {} } return g; });`, []],
  [`${TAGS} For(function* () { var let = yield* m; return let; });`, ["FC1006"]],
  [`${TAGS} For(function* () { function let() {} yield* m; let = 1; return let; });`, ["FC1006"]],
  [`${TAGS} For(function* () { yield* m; return () => { var let; }; });`, []],
  [`${TAGS} module.exports = { For, guard };`, []],
  [`${TAGS} For(function* () { return 010 + (yield* ["\\101"]); });`, []],
  [`${TAGS} const tags = { For };`, ["FC1007"]],
  [`${TAGS} For(function* () { ({ [yield* m]: ++n } = o); });`, ["FC0001"]],
  [`${TAGS} For(function* () { yield* [await, 1]; });`, ["FC1011"]],
  ['const forcomp = require("forcomp"); const { For } = forcomp;', ["FC1007"]],
  ['const forcomp = require("forcomp"); const { defineDialect } = forcomp;', []],
  [`${TAGS} For(function* ($) { return xs.map((x) => yield* $(x)); });`, ["FC1010"]],
  [`${TAGS} For(function* () { const x = yield* m; ${"guard(x);".repeat(2000)} });`, ["FC2004"]],
])("diagnostics of script %#", ([source, codes]) => {
  expect(transform(source, { filename: "a.cjs" }).diagnostics.map(({ code }) => code)).toEqual(
    codes,
  );
});

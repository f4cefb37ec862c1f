// A helper is named at its first use, and that name must suit the rest of the file too.
import transformer from "forcomp/transformer";
import ts from "typescript";
import { expect, test } from "vitest";
import { EMITTERS, load } from "../property/emitters.ts";

const withParameter = (name: string) => `import { For, guard } from "forcomp";
export const first = For(function* ($) { const n = yield* $([1, 2]); guard(n > 1); return n; });
export const second = ((${name}) =>
  For(function* ($) { const n = yield* $([3, 4]); guard(n > 3); return n; }))();`;

test.each(Object.entries(EMITTERS))("%s: a later statement hides a helper's name", (_, emit) => {
  for (const name of ["_filterable", "\\u005ffilterable"]) {
    expect(load(emit(withParameter(name)).code, {})).toEqual({ first: [2], second: [4] });
  }
});

test("an earlier transformer has brought the name", () => {
  const rename: ts.TransformerFactory<ts.SourceFile> = (context) => {
    const visit = (node: ts.Node): ts.Node =>
      ts.isIdentifier(node) && node.text === "unused"
        ? context.factory.createIdentifier("_filterable")
        : ts.visitEachChild(node, visit, context);
    return (file) => ts.visitEachChild(file, visit, context);
  };
  const { outputText } = ts.transpileModule(withParameter("unused"), {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS },
    transformers: { before: [rename, transformer(undefined, {}, { ts, addDiagnostic() {} })] },
  });
  expect(load(outputText, {})).toEqual({ first: [2], second: [4] });
});

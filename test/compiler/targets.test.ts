// tsc lowers newer syntax after the transformer has run, with temporaries of its own.
import transformer from "forcomp/transformer";
import ts from "typescript";
import { expect, test } from "vitest";
import { load } from "../property/emitters.ts";

const CASES = {
  "a saved variable named `a`, beside an optional chain": [
    `const o = { p: { q: 100 } };
    export const actual = For(function* () {
      let a = 1;
      const x = yield* [1, 2];
      a += x;
      return a + (o.p?.q ?? 0);
    });`,
    [102, 103],
  ],
  "a spilled property named `a`, beside a class's alias": [
    `const v = { a: 1 };
    class K {
      static k = 7;
      static r = For(function* () { return v.a + (yield* [10]) + this.k; });
    }
    export const actual = K.r;`,
    [18],
  ],
};

function run(source: string, target: string) {
  const addDiagnostic = ({ messageText }) => expect.fail(messageText);
  const { outputText } = ts.transpileModule(`import { For, guard } from "forcomp";\n${source}`, {
    compilerOptions: { target: ts.ScriptTarget[target], module: ts.ModuleKind.CommonJS },
    transformers: { before: [transformer(undefined, {}, { ts, addDiagnostic })] },
  });
  return load(outputText, {})["actual"];
}

test.each(Object.entries(CASES))("%s", async (_, [source, expected]) => {
  for (const target of ["ES2017", "ES2019", "ES2021", "ES2022"]) {
    expect(await run(source, target), target).toEqual(expected);
  }
});

test("a jump with no target is reported where tsc's checker does not run", () => {
  expect(() => run("For(function* () { yield* m; break; });", "ES2022")).toThrow("FC0001");
});

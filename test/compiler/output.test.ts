// What the golden files cannot show, since they hold JavaScript in Prettier's layout.
import { transform } from "forcomp/compiler";
import { describe, expect, test } from "vitest";

function compile(statements: string, imports = "") {
  const source = `import { For } from "forcomp";
import { array, nullable } from "forcomp/dialects";
${imports}
For(array, function* ($) { ${statements} });`;
  const { code, diagnostics } = transform(source, { filename: "a.ts" });
  expect(diagnostics).toEqual([]);
  return code;
}

test.each([
  ["const a: number = yield* $([1]); return a;", "for (const a of [1])"],
  ["let [a]: number[] = yield* $([[1]]); return a;", "for (let [a] of [[1]])"],
])("the head of a loop has no type: %s", (statements, head) => {
  expect(compile(statements)).toContain(head);
});

test.each([
  'import * as lib from "lib";',
  'import * as lib from "@scope/lib/part";',
  'import { Effect as lib } from "effect";',
  'import { option as lib } from "fp-ts";',
])("a function of a package's namespace is called in place: %s", (imports) => {
  expect(compile("return lib.f(yield* $(m));", imports)).toContain("lib.f(_value)");
});

test.each([
  'import * as lib from "./lib.js";',
  'import * as lib from "@/lib";',
  'import lib from "lib";',
  'import { lib } from "lib";',
  'import { pipe as lib } from "effect";',
])("a method that may change is read before the bind: %s", (imports) => {
  expect(compile("return lib.f(yield* $(m));", imports)).toMatch(/const _f = .*\n.*for \(/);
});

describe.each(["f(%)", "f?.(%)", "f`${%}`", "new f(%)"])("%s", (use) => {
  const statement = `return ${use.replace("%", "yield* $(m)")};`;

  test.each(['import { f } from "lib";', 'import f from "@scope/lib";'])(
    "leaves a package's export in place: %s",
    (imports) => {
      expect(compile(statement, imports)).toContain(`(${use.replace("%", "_value")})`);
    },
  );

  test.each(['import { f } from "./lib.js";', 'import { f } from "#lib";'])(
    "reads the user's own export before the bind: %s",
    (imports) => {
      expect(compile(statement, imports)).toMatch(/const _f = f;[^]*for \(/);
    },
  );
});

test("a comparison that no bind touches stays as it is", () => {
  expect(compile("const a = yield* $(m); return [a < b + 1, c > d];")).toContain(
    "[a < b + 1, c > d]",
  );
});

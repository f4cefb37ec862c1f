import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { transform } from "forcomp/compiler";
import { expect, test } from "vitest";

const IMPORT = 'import { For, guard } from "forcomp";\n';
const compile = (code: string) => transform(IMPORT + code, { filename: "a.ts" });

test("a file with no tag is not parsed", () => {
  const code = "this is ( not code";
  expect(transform(code, { filename: "a.ts" })).toEqual({ code, map: null, diagnostics: [] });
});

test("a diagnostic has its exact place", () => {
  expect(compile("For(function* () {\r\n  '😀'; yield m;\r\n});").diagnostics).toEqual([
    {
      code: "FC1001",
      message: expect.stringContaining("no star"),
      hint: "Write `yield* value`.",
      file: "a.ts",
      line: 3,
      column: 9,
      start: IMPORT.length + 28,
      length: 7,
    },
  ]);
});

test.each([
  [[1, { filename: "a.ts" }], "must be a string"],
  [[""], "`filename` is missing"],
  [["", { filename: "a.ts", source: [] }], "`source` is not an option"],
  [["", { filename: "a.ts", sources: "#prelude" }], "must be an array"],
])("transform(...%j) is a wrong call", (args, words) => {
  expect(() => transform(...args)).toThrow(words);
});

test.each([
  'import "a";',
  "import a = b.c;",
  "export { a };",
  "export default a;",
  "export as namespace a;",
])("a misplaced %s in a body is left for the checker to report", (statement) => {
  expect(compile(`For(function* () { yield* m; ${statement} });`).code).toContain(statement);
});

test("text outside comprehensions stays byte for byte", () => {
  const [before, after] = ["export  let a :number=1 // é\r\n\tlet b =", " as  X /* end */"];
  const { code } = compile(`${before}For(function* () { return f(yield* m); })${after}`);
  expect(code.startsWith(before) && code.endsWith(after)).toBe(true);
});

test("the output is laid out as a person would", () => {
  const { code } = compile(`export function ship(id: number) {
  return For(function* () {
    // Paid orders only.
    const order: Order = yield* findOrder(id);
    guard(order.paid);

    const note = \`one
  two\`;
    if (order.isGift) {
      log({
        note,
      });
      yield* wrap(order);
    }
    const parcel = yield* pack(order);
    return parcel.id;
  });
}`);
  expect(code.split("\n\n// Helpers")[0]).toMatchInlineSnapshot(`
    "export function ship(id: number) {
      // Paid orders only.
      return _filterable(findOrder(id))
        .withFilter((order: Order) => order.paid)
        .flatMap((order: Order) => {
          const note = \`one
      two\`;
          const _after = () => pack(order).map((parcel) => parcel.id);
          if (order.isGift) {
            log({
              note,
            });
            return wrap(order).flatMap(_after);
          }
          return _after();
        });
    }"
  `);
});

test("each of the user's names maps to its own place", () => {
  const source = `${IMPORT}export const all = For(function* () {
  let total = first(yield* second);
  for (const item of third) total += yield* fourth(item);
  return fifth.sixth(total);
}, seventh);`;
  const { code, map } = transform(source, { filename: "a.ts" });
  const placeOf = (text: string, word: string) => {
    const lines = text.slice(0, text.search(new RegExp(`\\b${word}\\b`))).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };
  for (const word of ["first", "second", "third", "fourth", "fifth", "sixth", "seventh"]) {
    expect(originalPositionFor(new TraceMap(map), placeOf(code, word))).toMatchObject(
      placeOf(source, word),
    );
  }
});

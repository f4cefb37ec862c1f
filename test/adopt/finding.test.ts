// Which bodies the option `adopt` compiles, and what it says of the others.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "forcomp/compiler";
import { expect, test } from "vitest";
import { EMITTERS, load } from "../property/emitters.ts";
import { PACKAGE } from "../property/modules.ts";
import { root } from "../types/checker.js";

const adopt = ["neverthrow", "effect"] as const;
const adopted = (code, filename = "input.ts") => transform(code, { filename, adopt });
const BODY = "function* () { return yield* m; }";
const IMPORTS = 'import { Effect } from "effect"; import { safeTry } from "neverthrow";\n';

test.each([
  ['import { safeTry } from "neverthrow"', "safeTry"],
  ['import { safeTry as attempt } from "neverthrow"', "attempt"],
  ['import * as N from "neverthrow"', "N.safeTry"],
  ['import N from "neverthrow"', 'N["safeTry"]'],
  ['import N = require("neverthrow")', "N.safeTry"],
  ['const { safeTry } = require("neverthrow")', "safeTry"],
  ['const { safeTry } = await import("neverthrow")', "safeTry"],
  ["", 'require("neverthrow").safeTry'],
  ['import { Effect } from "effect"', "Effect.gen"],
  ['import { Effect as E } from "effect"', "E.fnUntraced"],
  ['import * as All from "effect"', "All.Effect.fn"],
  ['import * as Effect from "effect/Effect"', 'Effect.fn("span")'],
  ['import { gen } from "effect/Effect"', "gen"],
  ['import { Effect } from "effect"; const { gen } = Effect', "gen"],
])("%s: %s is found", (imports, callee) => {
  const { code, adopted: outcome } = adopted(`${imports};\nexport const a = ${callee}(${BODY});`);
  expect(outcome).toEqual({ compiled: 1, left: [] });
  expect(code).not.toContain("yield* m");
});

test.each([
  `${IMPORTS}export const a = (safeTry) => safeTry(${BODY});`,
  `${IMPORTS}export const a = (Effect) => Effect.gen(${BODY});`,
  `import { Option } from "effect"; export const a = Option.gen(${BODY});`,
  `import "neverthrow"; import { safeTry } from "./mine.js"; export const a = safeTry(${BODY});`,
])("a function of the same name is not: %s", (source) => {
  expect(adopted(source)).toMatchObject({ code: source, adopted: { compiled: 0, left: [] } });
});

test("it is off by default, and holds only for the libraries that it names", () => {
  const source = `${IMPORTS}safeTry(${BODY});\nEffect.gen(function* () { yield* other; });`;
  expect(transform(source, { filename: "a.ts" }).code).toBe(source);
  const { code } = transform(source, { filename: "a.ts", adopt: ["neverthrow"] });
  expect([code.includes("yield* m"), code.includes("yield* other")]).toEqual([false, true]);
});

test.each([
  ['import { safeTry } from "@app/core"', "safeTry", 1],
  ['import * as Core from "@app/core"', "Core.safeTry", 1],
  ['import { safeTry } from "neverthrow"', "safeTry", 1],
  ['import { Effect } from "#fx"', "Effect.gen", 1],
  ['import * as Effect from "#fx"', 'Effect.fn("span")', 1],
  ['const { gen } = require("#fx")', "gen", 1],
  ['import { Effect } from "effect"', "Effect.gen", 1],
  ['import { safeTry } from "#fx"', "safeTry", 0],
  ['import { Option } from "#fx"', "Option.gen", 0],
  ['import "#fx"; import { Effect } from "#other"', "Effect.gen", 0],
])("with modules of the user's own, %s: %s compiles %i", (imports, callee, count) => {
  const own = { neverthrow: ["@app/core"], effect: ["#fx"] };
  const { code } = transform(`${imports};\n${callee}(${BODY});`, { filename: "a.ts", adopt: own });
  expect(code.includes("yield* m")).toBe(count === 0);
});

test("an object adopts only the libraries that it has", () => {
  const source = `${IMPORTS}safeTry(${BODY});\nEffect.gen(function* () { yield* other; });`;
  const { code } = transform(source, { filename: "a.ts", adopt: { neverthrow: [] } });
  expect([code.includes("yield* m"), code.includes("yield* other")]).toEqual([false, true]);
});

test.each([
  { zod: [] },
  { effect: "#fx" },
  { effect: [""] },
  { effect: null },
  "effect",
  new Map(),
])("%j is no value for the option", (value) => {
  const call = () => transform("", { filename: "a.ts", adopt: value });
  expect(call).toThrow("`adopt` must be an array");
});

test("a file that names none of the functions is not parsed", () => {
  const source = 'import { ok } from "neverthrow"; import "effect"; function* ( not code';
  expect(adopted(source)).toStrictEqual({ code: source, map: null, diagnostics: [] });
});

test.each([
  ["safeTry(body)", "no `function*` literal"],
  ["safeTry(function* () { yield m; })", "no star"],
  ["safeTry(function* () { using r = open(); yield* m; })", "A bind follows this `using`"],
  ["Effect.gen(function* (_) { yield* m; eval(code); })", "eval"],
  ["Effect.gen(async function* () { yield* m; })", "does not run an async generator"],
  ["Effect.gen(function* again() { yield* again(); })", "its own name"],
  [`Effect.fn(unknown)(${BODY})`, "not plainly a string"],
  ["Effect.gen(function* () { for (const a of b) if (a) yield* m; })", "without a bind"],
  ["Effect.fnUntraced(function* () { try { yield* m; } finally { f(); } })", "made once"],
])("%s is left as written, with its reason and no error", (call, reason) => {
  const outcome = adopted(`${IMPORTS}${call};\nsafeTry(function* () { return yield* next; });`);
  expect(outcome.diagnostics).toEqual([]);
  expect(outcome.code).toContain(call);
  expect(outcome.adopted).toMatchObject({
    compiled: 1,
    left: [{ line: 2, message: expect.stringContaining(reason) }],
  });
});

test.each([
  "safeTry(function* () { yield* 3; })",
  "Effect.runSync(Effect.gen(function* () { yield* 3; }))",
])("%s says that the number is not iterable", (call) => {
  const { code } = EMITTERS.text(IMPORTS + call, "input.ts", { adopt });
  expect(() => load(code, PACKAGE)).toThrow("number is not iterable");
});

test("a syntax error is left to the tools that would report it anyway", () => {
  const source = `${IMPORTS}safeTry(${BODY}); const = ;`;
  expect(adopted(source)).toMatchObject({ code: source, diagnostics: [] });
});

test("95% of the bodies in Effect's own sources are compiled", () => {
  const folder = join(root, "node_modules/effect/src");
  let [compiled, left] = [0, 0];
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".ts")) continue;
    const text = readFileSync(join(folder, name), "utf8");
    const outcome = adopted(text.replace(/"(\.\.?\/)+Effect\.ts"/g, '"effect/Effect"'), name);
    expect(outcome.diagnostics).toEqual([]);
    compiled += outcome.adopted?.compiled ?? 0;
    left += outcome.adopted?.left.length ?? 0;
  }
  expect(compiled).toBeGreaterThan(900);
  expect(compiled / (compiled + left)).toBeGreaterThanOrEqual(0.95);
});

// What `For.direct` refuses where it is not compiled. test/dialects/for-direct has what it runs.
import { transformSync } from "esbuild";
import { For, guard } from "forcomp";
import { result } from "forcomp/neverthrow";
import * as neverthrow from "neverthrow";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { Option } from "../property/user-types.ts";

const ok = (value) => ({ ok: true, value });
const err = (error) => ({ ok: false, error });
const outcome = { of: ok, isOk: (m) => m.ok, value: (m) => m.value, empty: () => err("empty") };

/** An Option whose iterator goes over its value, if it has one. */
const listed = {
  of: (value) => [value],
  isOk: (m) => m.length > 0,
  value: ([value]) => value,
};

/** Runs text as it stands, since vitest's own tools would change what the driver reads. */
function run(code) {
  const names = { For, guard, ok, err, outcome, listed, result, neverthrow, Option };
  return new Function(...Object.keys(names), `"use strict"; ${code}`)(...Object.values(names));
}

const inBody = (statements, type = "outcome") =>
  run(`return For.direct(${type}, function* ($) { ${statements} });`);

describe("this", () => {
  test.each([
    "return this.limit;",
    "return this?.limit;",
    "return this;",
    "return new WeakSet().has(this);",
    "return { ...this };",
    "return `${`a${typeof this}`}`;",
    "return [1].map(() => { return this; });",
    "if (false) { while (true) { return this; } }",
    "try { return this.limit; } catch { return 0; }",
    "return true ? this : 0;",
    "const a = 4, b = 2; return a / this / b;",
    "let a = 1; return a++ / this / 2;",
    "const quote = /[/'{]/; return this;",
    "function inner() {} return this;",
    "class Inner {} return this;",
    "String(1)\n{ return this; }",
    "switch (1) { case 1: { if (true) { return this; } } }",
    "return { run: () => { if (true) { return this; } } };",
    "return { [this]() {} };",
    "return { class: 1, inner: { self: this } };",
    "return For.direct(outcome, function* () { return 1; }, this);",
  ])("is refused with no last argument: %s", (statements) => {
    expect(() => inBody(statements)).toThrow("Pass it last: `For.direct(cases, body, this)`");
  });

  test.each([
    "// this\n /* this */",
    "'this \\' this'; \"this\"; `this ${1} \\` this $ {this}`;",
    "/this/.test('');",
    "const thisOne = { this: 1, Ωthis: 2 }; thisOne.this; thisOne?.this;",
    "const a = { catch() { return this; }, inner: { size() { return this; } } };",
    "function* \\u00E9\\u{E9}() { yield this; }",
    "function inner() { if (this) { return this; } }",
    "({ method() { return this; }, get size() { return this; }, *[Symbol.iterator]() { yield* this; } });",
    "class Inner extends (class {}) { #this = this; static { this.name; } }",
  ])("is not seen where it is not the body's: %s", (statements) => {
    expect(inBody(`${statements}\nreturn yield* $(ok(1));`)).toEqual(ok(1));
  });

  test("two bodies of one length are told apart", () => {
    expect(inBody("return true;")).toEqual(ok(true));
    expect(() => inBody("return this;")).toThrow("Pass it last");
  });
});

describe("guard", () => {
  const FIX = "`if (!test) return yield* $(failure)`";

  test.each([
    "guard(true);",
    "try { guard(true); } catch { return 0; }",
    "try { guard(true); } finally { return 0; }",
    "try { return yield* $(For.direct(outcome, function* () { guard(true); })); } catch { return 0; }",
  ])("fails the run: %s", (statements) => {
    expect(() => inBody(statements)).toThrow(FIX);
  });

  test("fails an async run that catches it, and no later run", async () => {
    const attempt = (isGuarded) =>
      For.direct(outcome, async function* () {
        try {
          await Promise.resolve();
          if (isGuarded) guard(true);
        } catch {
          return 0;
        }
        return 1;
      });
    await expect(attempt(true)).rejects.toThrow(FIX);
    expect(await attempt(false)).toEqual(ok(1));
  });
});

describe("a bare yield*", () => {
  const FIX = "Give each body the parameter `$`, and write `yield* $(value)`";

  test.each([
    ["outcome", "return yield* ok(1);"],
    ["outcome", "try { return yield* ok(1); } catch { return 0; }"],
    ["listed", "return yield* [];"],
    ["listed", "yield* $([1]); return yield* ([]);"],
    ["outcome", "return yield* $(For.direct(outcome, function* () { return yield* $(ok(1)); }));"],
    ["outcome", "For.direct(result, function* () { yield* $(neverthrow.ok(1)); });"],
  ])("is refused on %s: %s", (type, statements) => {
    expect(() => inBody(statements, type)).toThrow(FIX);
  });

  test("is not seen in parentheses, comments, a renamed $ or another generator", () => {
    const code = `return For.direct(outcome, function*bind(b){
      const items = function* () { yield* [1]; };
      return [...items()][0] + (yield* /* the step */ (b(ok(1)))) + (yield*b.all([ok(1)]))[0];
    });`;
    expect(run(code)).toEqual(ok(3));
  });
});

test.each([
  "$(err(1)); return 1;",
  "$(err(1)); return yield* $(ok(1));",
  "return yield $(ok(1));",
  "$.all([]);",
  "return $.all([]);",
  "$.all([])\nreturn yield* $(ok(1));",
  "const held = $.all([]); return yield* $(ok(1));",
  "String($.all([]));",
  "yield* $($.all([]));",
  "yield* $.all([$(ok(1))]);",
  "yield* $.all([1], () => { $.all([]); return ok(1); });",
])("a step that nothing binds is refused: %s", (statements) =>
  expect(() => inBody(statements)).toThrow(/`yield\* \$\(value\)`/),
);

test("a nested step is taken, also where an inner $ looks like one that is dropped", () => {
  const statements = "[String].map(($) => $(1)); return yield* $.all([$.all([]), $.all([ok(1)])]);";
  expect(inBody(statements)).toEqual(ok([[], [1]]));
});

test("a unit that needs its receiver is told how to keep it", () => {
  expect(() => run("return For.direct(function* () {}, Option.of);")).toThrow(
    "`(value) => Option.of(value)`",
  );
});

test.each(["outcome", "function* () {}", "undefined, function* () {}"])(
  "For.direct(%s) is told how to call it",
  (given) =>
    expect(() => run(`For.direct(${given});`)).toThrow("write For.direct(cases, function* ($)"),
);

const lowered = (target) => (code) => transformSync(code, { target, minify: true }).code;

describe("an async body that a tool has rewritten", () => {
  const statements = `const log = [yield* $(Promise.resolve(ok(1)))];
    try { yield* $(err(log)); } finally { log.push(yield* $(ok(await 2))); }`;
  const after = (tool) =>
    run(
      `let out; ${tool(`out = For.direct(outcome, async function* ($) { ${statements} });`)}; return out;`,
    );

  test("runs if it is still a generator", async () => {
    expect(await after(lowered("es2018"))).toEqual(err([1, 2]));
  });

  test.each([
    ["tsc", (code) => ts.transpile(code, { target: ts.ScriptTarget.ES2017 })],
    ["esbuild", lowered("es2017")],
  ])("is refused if %s has lowered it", (_, tool) => {
    expect(() => after(tool)).toThrow("set your build's target to ES2018 or later");
  });
});

// Where FC2001 is asked for. Generated bodies are held to `needOfUnit`, and these cases check it too.
import { transform } from "forcomp/compiler";
import { expect, test } from "vitest";
import { compare } from "./compare.ts";
import { moduleOf } from "./programs.ts";
import { needOfUnit } from "./unit-rule.ts";

const comprehension = (body: string, rest = "") =>
  `For(function* () {\n${body.replace(/\bBIND\b/g, "(yield* t.m(1))").replace(/\bTEST\b/g, "t.log(2)")}\n}${rest})`;

const NEEDED = {
  "an empty body": "",
  "no bind at all": "return 1;",
  "a return before the first bind": "if (TEST) return 1; return BIND;",
  "a return between two binds": "BIND; if (TEST) return 1; return BIND;",
  "an `if` that binds, then the end": "BIND; if (TEST) BIND;",
  "one arm of `?:`": "return TEST ? BIND : 1;",
  "the right of `&&`": "return BIND && BIND;",
  "the right of `??=`": "let a = BIND; a ??= BIND; return a;",
  "an optional call": "return BIND?.toFixed(BIND);",
  "a default": "const [a = BIND] = [BIND]; return a;",
  "a `switch` with no `default`": "switch (TEST) { case 1: return BIND; }",
  "a later `case` test": "switch (BIND) { case 1: return 1; case BIND: return 2; }",
  "a `break` past the last bind": "BIND; out: { if (TEST) break out; BIND; }",
  "a bind in a loop": "for (const a of [1]) BIND; return BIND;",
  "a bind in a loop's test": "while (BIND === 9); return BIND;",
  "a guard first": "guard(TEST); return BIND;",
  "a guard first in its block": "BIND; if (TEST) { guard(TEST); } return BIND;",
  "a guard in a loop": "BIND; for (const a of [1]) guard(a); return BIND;",
};

const NOT_NEEDED = {
  "one bind": "BIND;",
  "both sides bind": "if (TEST) BIND; else BIND; return 1;",
  "both sides bind, one of them twice": "if (TEST) { BIND; BIND; } else BIND; return 1;",
  "a tail call on one side": "if (TEST) return BIND; return BIND + 1;",
  "both arms of `?:`": "return (TEST ? BIND : BIND) + 1;",
  "a bind after an `if` that binds": "if (TEST) BIND; return BIND;",
  "a bind after `&&`": "const a = TEST && BIND; return BIND + a;",
  "a bind after a default": "const [a = BIND] = [TEST]; return BIND + a;",
  "two returns after the last bind": "if (BIND) return 1; return 2;",
  "a throw before the bind": "if (TEST) throw 1; return BIND;",
  "a throw between two binds": "if (BIND) throw 1; return BIND;",
  "a throw in place of a bind": "if (TEST) BIND; else throw 1; return 1;",
  "nothing but a throw": "throw 1;",
  "every clause binds": "switch (TEST) { case 1: BIND; break; case 2: default: BIND; } return 1;",
  "a `break` to a later bind": "out: { if (TEST) break out; BIND; } return BIND;",
  "a loop with no bind": "let a = BIND; for (const b of [1, 2]) a += b; return a + BIND;",
  "a return from a loop after the last bind": "BIND; for (const a of [1]) if (TEST) return a;",
  "a bind in what a loop runs over": "let a = 0; for (const b of [BIND]) a += b; return a;",
  "a bind in a loop's start": "for (let a = BIND; a < 3; a++) TEST;",
  "a guard after a bind in its block": "if (TEST) { BIND; guard(TEST); } return BIND;",
  "a bind in the guard": "guard(BIND); return 1;",
  "a return in a nested function": "const f = () => { if (TEST) return 1; }; return BIND + f();",
};

const codes = (text: string) =>
  transform(moduleOf([text]), { filename: "input.ts" }).diagnostics.map(({ code }) => code);

async function faults(text: string, form: "method" | "unit") {
  const bodies = [1, 2, 3, 4, 5, 6].map((salt) => ({ text, form, pure: true, salt, direct: [] }));
  return (await compare(bodies)).flatMap(({ fault }) => fault ?? []);
}

test.each(Object.entries(NEEDED))("a unit is needed for %s", async (_, body) => {
  expect(needOfUnit(comprehension(body))).toBe("needed");
  expect(new Set(codes(comprehension(body)))).toEqual(new Set(["FC2001"]));
  expect(await faults(comprehension(body, ", d.of"), "unit")).toEqual([]);
});

test.each(Object.entries(NOT_NEEDED))("no unit is needed for %s", async (_, body) => {
  expect(needOfUnit(comprehension(body))).toBe("not needed");
  expect(codes(comprehension(body))).toEqual([]);
  expect(await faults(comprehension(body), "method")).toEqual([]);
});

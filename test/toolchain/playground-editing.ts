// What the playground shows as you type.
import { expect, test } from "vitest";
import { soon, sums, visit } from "./playground-page.js";

test("it compiles as you type, and marks the output of the cursor's line", async ({ skip }) => {
  const { page, all, text, type } = await visit(skip);
  await type(sums);
  await soon(() => text("output")).toMatch(/\[1, 2\]\s*\.flatMap\(\(a\) =>/);
  const marked = async () => (await all("#output .traced")).join("");
  await page.locator("#source .cm-line").nth(4).click();
  await soon(marked).toContain("a + b");
  expect(await marked()).not.toContain("[10]");
  await page.keyboard.press("ArrowUp");
  await soon(marked).toContain("[10]");
  expect(await marked()).not.toContain("a + b");
});

test("a wrong import is underlined, and a syntax error whatever is imported", async ({ skip }) => {
  const { page, all, type, run } = await visit(skip);
  const body = "For(function* ($) { return yield* $([1]); });";
  for (const [source, underlined, words] of [
    ['import _ from "lodash";', '"lodash"', "no module lodash"],
    ['import { array } from "forcomp/dialect";', '"forcomp/dialect"', "forcomp/dialects"],
    [
      'import { nullable as n } from "forcomp";',
      "nullable",
      '{ nullable } from "forcomp/dialects"',
    ],
    ['import { mapp } from "fp-ts/lib/Option.js";', "mapp", "has no export mapp"],
    ['import * as O from "effect/Optoin";', '"effect/Optoin"', "no module"],
    ['import For from "forcomp";', "For", "has no export default"],
    ['export { okk } from "neverthrow";', "okk", "has no export okk"],
    ['await import("constructor");', '"constructor"', "no module"],
    [body, "For", 'import { For } from "forcomp"'],
    ["1;\nlet a = 1 +* 2;", "*", "2:12Syntax error: Expression expected."],
  ]) {
    await type(source);
    await soon(() => all("#source .cm-lintRange-error")).toEqual([underlined]);
    await soon(() => all("#problems li")).toEqual([expect.stringContaining(words)]);
    expect(await page.textContent("#note"), source).not.toContain("nothing to compile");
  }
  expect((await run()).status).toMatch(/^Not run/);

  await run(`import { For } from "forcmp";\n${body}\nlet a = 1 +* 2;`);
  expect(await all("#source .cm-lintRange-error")).toEqual(['"forcmp"', "*"]);

  const right = `import { type Kind, Bindable } from "forcomp";
import { Either, right } from "fp-ts/Either";
import { pipe } from "fp-ts/function";
const guard = (n: number) => n;
guard(1);`;
  expect((await run(right)).entries).toEqual(["1"]);
  expect(await all("#problems li")).toEqual([]);
});

test("an error is underlined, with its code and fix, and stops a run", async ({ skip }) => {
  const { page, all, run, type } = await visit(skip);
  const { status } = await run(sums.replace("b = yield*", "b = yield"));
  expect(status).toMatch(/^Not run/);
  expect((await all("#source .cm-lintRange-error")).join("")).toMatch(/^yield/);
  const explained = /FC1001 .*Fix: Write yield\* value/;
  expect(await all("#problems li")).toEqual([expect.stringMatching(explained)]);
  await page.locator("#source .cm-lintRange-error").first().hover();
  expect(await page.textContent(".cm-tooltip-lint")).toMatch(explained);

  await page.getByRole("button", { name: "4:13" }).click();
  expect(await page.textContent("#source .cm-activeLine")).toContain("b = yield $");
  await type(sums);
  await soon(() => all("#problems li, .cm-lintRange-error")).toEqual([]);
});

test("it adopts safeTry, and says why it leaves a body as written", async ({ skip }) => {
  const { all, text, run } = await visit(skip);
  const source = `import { ok, safeTry } from "neverthrow";
safeTry(function* () { return ok(1 + (yield* ok(2))); });`;
  const outcome = { status: "Finished", entries: ["Ok { value: 3 }"] };
  expect(await run(source)).toEqual(outcome);
  expect(await text("output")).not.toContain("yield");

  expect(await run(source.replace("1 +", 'eval("1") +'))).toEqual(outcome);
  expect(await text("output")).toContain("yield");
  expect(await all("#problems li")).toEqual([expect.stringMatching(/Left as written.*eval/)]);
});

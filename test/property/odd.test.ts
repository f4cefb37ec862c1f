// Legal bodies that the generator cannot write, from the files in odd/. A body starts at a line
// `=== its name`, which ends in `(pure)` if no branch of it can see what another did, and starts
// with `async` if the body is.
import { readdirSync, readFileSync } from "node:fs";
import { transform } from "forcomp/compiler";
import { describe, expect, test } from "vitest";
import { THOROUGH } from "../thorough.ts";
import { compare, type Options } from "./compare.ts";
import type { Body } from "./generate/bodies.ts";
import { moduleOf } from "./programs.ts";

const FOLDER = new URL("odd/", import.meta.url);
const SALTS = THOROUGH ? [1, 2, 3, 4] : [1];

/** The statements in each form that allows them. */
function inEachForm(title: string, statements: string): Body[] {
  const isAsync = title.startsWith("async");
  const generator = `${isAsync ? "async " : ""}function* ($) {\n${statements}}`;
  const direct = ["nullable", "array", "result", "promise", "resultAsync", "effect"];
  const forms = [
    { form: "dialect", text: `For(d, ${generator})`, direct },
    { form: "unit", text: `For(${generator}, d.of)`, direct: [] },
    { form: "method", text: `For(${generator})`, direct: [] },
  ] as const;
  return forms
    .slice(0, isAsync || /\b(try|using)\b|For\(d,/.test(statements) ? 1 : undefined)
    .flatMap((form) => SALTS.map((salt) => ({ ...form, salt, pure: title.endsWith("(pure)") })));
}

function read(name: string): [title: string, bodies: Body[]][] {
  const [, ...sections] = readFileSync(new URL(name, FOLDER), "utf8").split(/^=== /m);
  return sections.map((section) => {
    const [title, ...lines] = section.split("\n");
    return [title, inEachForm(title, lines.join("\n"))];
  });
}

/** Takes all, or else one in four. */
const isSampled = (_: unknown, index: number) => THOROUGH || index % 4 === 0;

async function expectNoFault(bodies: Body[], options: Options) {
  const verdicts = await compare(bodies, options);
  const faulty = verdicts.findIndex(({ fault }) => fault);
  if (faulty >= 0) expect.fail(`(salt ${bodies[faulty].salt}) ${verdicts[faulty].fault}`);
  expect(verdicts.some(({ isUnusable }) => isUnusable)).toBe(false);
  // A slip in a body would throw at once on both sides, and so prove nothing. One salt
  // alone may well fail.
  const runs = verdicts.flatMap((verdict) => verdict.runs);
  if (THOROUGH) expect(runs.some(({ results }) => results.length > 0)).toBe(true);
}

describe.each(readdirSync(FOLDER))("%s", (name) => {
  const file = { name: name.startsWith("jsx") ? "input.tsx" : "input.ts" };
  for (const [index, [title, bodies]] of read(name).entries()) {
    // tsc takes longer to print a body than all else takes.
    const emitters = isSampled(title, index) ? ["text", "nodes"] : ["text"];
    test(title, () => expectNoFault(bodies, { ...file, emitters }));
  }
});

test("a module may declare every name that the compiler would choose", async () => {
  const bodies = read("control.txt").flatMap(([, all]) =>
    all.filter(({ form, salt }) => form !== "method" && salt === 1),
  );
  const source = moduleOf(bodies.map(({ text }) => text));
  const names = [...new Set(transform(source, { filename: "input.ts" }).code.match(/\b_\w*/g))];
  expect(names).toContain("_filterable");
  const prelude = `const ${names.map((each, index) => `${each} = ${index}`)};`;
  const reading = bodies.filter(isSampled).map((body) => ({
    ...body,
    text: body.text.replaceAll("t.log(", `t.log(${names.join(" + ")}, `),
  }));
  await expectNoFault(reading, { prelude });
});

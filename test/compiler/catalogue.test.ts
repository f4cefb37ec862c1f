// Keeps what the manual and the compiler know in step with the catalogue and the dialects.
import { readFileSync } from "node:fs";
import { transform } from "forcomp/compiler";
import { expect, test } from "vitest";
import { shipped } from "../../src/compiler/analyze/shipped.ts";
import { errors, limits } from "../../src/compiler/diagnostics.ts";

const messages = Object.values(errors).map((error) => error("{0}", "{1}", "{2}"));
const catalogue = Object.fromEntries(messages.map((each) => [each.code, each]));

const page = readFileSync(new URL("../../docs/diagnostics.md", import.meta.url), "utf8");
const sections = new Map(
  page
    .split(/^## /m)
    .slice(1)
    .map((section) => [section.slice(0, section.indexOf("\n")), section]),
);

/** Those that take a broken or a huge file. test/robustness provokes them. */
const WITHOUT_EXAMPLE = ["FC0001", "FC0002", "FC0003", "FC2004"];

const PRELUDE = `const { For, guard } = require("forcomp");
const { array, promise } = require("forcomp/dialects");`;

test("the manual has every code, and no other", () => {
  expect([...sections.keys()]).toEqual(messages.map(({ code }) => code));
});

test.each(Object.entries(catalogue))(
  "the manual gives the words of %s",
  (code, { message, hint }) => {
    for (const words of [message, hint].flatMap((text) => text.split(/\{\d\}/))) {
      expect(sections.get(code)).toContain(words);
    }
  },
);

test.each(Object.keys(catalogue).filter((code) => !WITHOUT_EXAMPLE.includes(code)))(
  "the manual's example of %s gets that error and no other",
  (code) => {
    const [, example] = /```ts fragment\n([^]*?)```/.exec(sections.get(code));
    const { diagnostics } = transform(`${PRELUDE}\n${example}`, { filename: "example.cjs" });
    expect(diagnostics.map((each) => each.code)).toEqual([code]);
    expect(sections.get(code)).toContain(diagnostics[0].message);
  },
);

test("the messages state the limits that apply", () => {
  expect(catalogue.FC0002.message).toContain(`${limits.fileSize / 2 ** 20} MiB`);
  expect(catalogue.FC0003.message).toContain(limits.nesting.toLocaleString("en"));
  expect(catalogue.FC2004.message).toContain(` ${limits.binds} `);
});

test.each([...shipped])("the compiler knows the members of %s", async (name, known) => {
  const dialect = (await import(known.module))[name];
  expect([dialect.tryCatch, dialect.tryFinally, dialect.empty].map(Boolean)).toEqual([
    true,
    true,
    known.hasEmpty,
  ]);
});

// Each folder of fixtures/ has an input, and beside it the emitted output.js or the errors.txt that
// it is refused with. `npm run test:update` rewrites those. An input that compiles is also run, and
// its export `actual` must come to its export `expected`, which no command updates. A folder whose
// name starts with `adopted` is compiled with the option `adopt`. Those in WHOLE have an output.ts
// in place of the output.js: the very bytes that `transform` gives, with types and helpers.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transform } from "forcomp/compiler";
import { format } from "prettier";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import * as support from "../fixtures/support.ts";
import { formatProblems } from "../src/host/report.ts";
import { EMITTERS, load } from "./property/emitters.ts";
import { MODULES } from "./property/programs.ts";

const FOLDER = fileURLToPath(new URL("../fixtures/", import.meta.url));

/** One fixture for each style, with a piece of output that shows it to be in that style. */
const WHOLE = new Map([
  ["direct-result", "if (_result.isErr()) return _result;"],
  ["for-direct-unit", "_directUnit("],
  ["direct-array", "_results.push("],
  ["guard", ".withFilter("],
  ["loop-sums-each-branch", "_runLoops("],
  ["finally-binds-beside-a-closure", "_runDialect("],
  ["effect-loop-in-try", "_runEffect("],
  ["adopted-effect", "_iterateRegions("],
]);

const cases = readdirSync(FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => {
    const filename = existsSync(`${FOLDER}${name}/input.ts`) ? "input.ts" : "input.tsx";
    return { name, filename, source: readFileSync(`${FOLDER}${name}/${filename}`, "utf8") };
  });

const settingsOf = (name: string) =>
  name.startsWith("adopted") ? { adopt: ["neverthrow", "effect"] as const } : {};

/** The JavaScript, in Prettier's layout. Helpers are named and left out, as they are the same in all. */
async function golden(code: string, filename: string): Promise<string> {
  const [own, helpers] = code.split("// Helpers written by forcomp.");
  const options = { target: ts.ScriptTarget.ESNext, jsx: ts.JsxEmit.Preserve };
  const names = new Set(helpers?.match(/(?<=^function )_[\w$]+/gm));
  const used = [...names].filter((name) => own.includes(`${name}(`));
  const note = used.length > 0 ? `\n// Helpers: ${used.join(", ")}\n` : "";
  return format(ts.transpile(own, options, filename) + note, { parser: "babel", printWidth: 100 });
}

describe.each(cases.filter(({ name }) => !name.startsWith("refused")))("$name", (fixture) => {
  const { name, filename, source } = fixture;
  const settings = settingsOf(name);

  test("compiles to its golden file", async () => {
    const { code, diagnostics } = transform(source, { filename, ...settings });
    expect(diagnostics).toEqual([]);
    const [file, text] = WHOLE.has(name)
      ? ["output.ts", code]
      : ["output.js", await golden(code, filename)];
    await expect(text).toMatchFileSnapshot(`${FOLDER}${name}/${file}`);
  });

  test.each(Object.entries(EMITTERS))("runs through the %s emitter", async (_, emit) => {
    const { code } = emit(source, filename, settings);
    const { actual, expected } = load(code, { ...MODULES, "../support.js": support });
    expect(expected).toBeDefined();
    expect(await actual).toStrictEqual(expected);
  });
});

test.each([...WHOLE])("%s shows its style", (name, piece) => {
  const { filename, source } = cases.find((each) => each.name === name)!;
  expect(transform(source, { filename, ...settingsOf(name) }).code).toContain(piece);
});

test.each(cases.filter(({ name }) => name.startsWith("refused")))("$name", async (fixture) => {
  const { name, filename, source } = fixture;
  const { code, map, diagnostics } = transform(source, { filename });
  expect({ code, map }).toEqual({ code: source, map: null });
  const report = `${formatProblems(diagnostics, source)}\n`;
  await expect(report).toMatchFileSnapshot(`${FOLDER}${name}/errors.txt`);
  expect(EMITTERS.nodes(source, filename).diagnostics).toEqual(
    diagnostics.map((each) => `${each.code}: ${each.message} ${each.hint}`),
  );
});

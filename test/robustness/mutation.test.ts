// A long run: FORCOMP_SEED=2 FORCOMP_MUTANTS=50000 npx vitest run test/robustness/mutation.test.ts
import { readdirSync, readFileSync } from "node:fs";
import { Script } from "node:vm";
import fc from "fast-check";
import { transform } from "forcomp/compiler";
import ts from "typescript";
import { expect, test } from "vitest";
import { EMITTERS, strip } from "../property/emitters.ts";
import { THOROUGH } from "../thorough.ts";
import { edits, mutate } from "./mutate.ts";

const SEED = Number(process.env.FORCOMP_SEED ?? 1);
const COUNT = Number(process.env.FORCOMP_MUTANTS ?? (THOROUGH ? 600 : 150));

const FIXTURES = new URL("../../fixtures/", import.meta.url);
const inputs = readdirSync(FIXTURES, { recursive: true, encoding: "utf8" })
  .filter((path) => /input\.tsx?$/.test(path))
  .sort();

function syntaxErrors(code: string, filename: string): unknown[] {
  const file = ts.createSourceFile(filename, code, ts.ScriptTarget.Latest);
  return file["parseDiagnostics"].map(({ messageText }) => messageText);
}

/** TypeScript's parser lets much through, such as a stray `break`, that an engine refuses. */
function engineError(emit: () => string): unknown {
  try {
    return void new Script(`"use strict";${emit()}`);
  } catch (error) {
    return error;
  }
}

function check(source: string, filename: string): "refused" | "compiled" | "untouched" {
  const { code, map, diagnostics } = transform(source, { filename });
  for (const { code: id, message, hint, start, length } of diagnostics) {
    expect(`${id} ${message} ${hint}`).toMatch(/^FC\d{4} \S.* \S.*$/);
    expect(source.slice(start, start + length)).toHaveLength(length);
  }
  if (diagnostics.length > 0) expect({ code, map }).toEqual({ code: source, map: null });
  if (map) expect(syntaxErrors(code, filename)).toEqual([]);
  else expect(code).toBe(source);

  const isLegal =
    syntaxErrors(source, filename).length === 0 && !engineError(() => strip(source, filename));
  if (isLegal) {
    const emitted = EMITTERS.nodes(source, filename);
    expect(emitted.diagnostics.length).toBe(diagnostics.length);
    if (map) expect(engineError(() => strip(code, filename))).toBeUndefined();
    if (map) expect(engineError(() => emitted.code)).toBeUndefined();
  } else if (!throws(() => ts.transpile(source, { target: ts.ScriptTarget.ES2022 }, filename))) {
    expect(() => EMITTERS.nodes(source, filename)).not.toThrow();
  }
  return map ? "compiled" : diagnostics.length > 0 ? "refused" : "untouched";
}

function throws(run: () => unknown): boolean {
  try {
    return (run(), false);
  } catch {
    return true;
  }
}

test(`${COUNT} mutated fixtures get a diagnostic or code that parses`, { timeout: 0 }, () => {
  const counts = { refused: 0, compiled: 0, untouched: 0 };
  const mutants = fc.tuple(fc.constantFrom(...inputs), edits).map(([path, all]) => ({
    path,
    source: mutate(readFileSync(new URL(path, FIXTURES), "utf8"), all),
  }));
  fc.assert(
    fc.property(mutants, ({ path, source }) => void counts[check(source, path)]++),
    { seed: SEED, numRuns: COUNT },
  );
  if (process.env.FORCOMP_MUTANTS) console.log(counts);
  expect(counts.compiled).toBeGreaterThan(COUNT / 10);
  expect(counts.refused).toBeGreaterThan(COUNT / 10);
});

// The output of the release 24a70cb, which calls all that its forcomp/runtime exported.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load, strip } from "../property/emitters.ts";
import { MODULES } from "../property/programs.ts";

const emitted = readFileSync(new URL("emitted-24a70cb.js", import.meta.url), "utf8");
const { programs } = load(strip(emitted), MODULES);

/** What each program gives, and then what it logs. */
const EXPECTED = {
  methodLoops: [[7, 25, 15], "closed"],
  longMethodLoop: [[50_000]],
  filter: [[1, 3]],
  gates: [[4]],
  closures: [
    [
      ["row 1", "row 1", "row 1!"],
      ["row 2", "row 2", "row 2!"],
    ],
  ],
  gatedClosures: [[1, 3]],
  boundStream: [
    [
      [0, 5],
      [0, 5],
    ],
  ],
  operands: [[[{ 1: 3 }, { b: 2 }, [4], 10]]],
  cleanups: [[1, "thrown"], "cleaned", "disposed"],
  waits: [[17, 18], "closed", "disposed"],
  effects: [3, "closed"],
  adoptedEffects: [6],
  adoptedResults: [[3, 1]],
  adoptedAsyncResults: [[3, "failed"]],
};

test.each(Object.keys(programs))("the output of 24a70cb: %s", async (name) => {
  const log = [];
  expect([await programs[name](log), ...log]).toEqual(EXPECTED[name]);
});

test("that output calls all 42 exports", () => {
  const names = /import \{ (.*) \} from "forcomp\/runtime"/.exec(emitted)[1].split(", ");
  expect(names).toHaveLength(42);
  expect(Object.keys(MODULES["forcomp/runtime"])).toEqual(expect.arrayContaining(names));
});

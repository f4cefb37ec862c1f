// The output of the releases 24a70cb and 823c3a0, which calls all that their forcomp/runtime exported.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { load, strip } from "../property/emitters.ts";
import { MODULES } from "../property/programs.ts";

const emitted = (name: string) =>
  readFileSync(new URL(`emitted-${name}.js`, import.meta.url), "utf8");

/** What each program gives, and then what it logs. */
const OF_24A70CB = {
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

const OF_823C3A0 = {
  reruns: [
    [
      [1, 2],
      [1, 2],
    ],
  ],
  dialectReruns: [
    [
      [1, 2],
      [1, 2],
    ],
  ],
  longLazyLoop: [60_000, "closed"],
  dialectLoop: [20_001],
  receivers: [[2, 4]],
  directUnit: [[[3], []], "cleaned", "cleaned"],
  directDialect: [[{ value: 3 }, { error: "no" }]],
  directGroups: [[[[1, 2]], { error: { a: 1, c: 3 } }]],
  methodGroups: [
    [
      [1, 3],
      [2, 3],
    ],
  ],
  groups: [[{ a: 1, b: 2 }, [2, 4, 6], ["a", "b"]]],
  straightEffect: [3],
  pausingClosures: [
    [
      [0, 1, 0, 1, 2, 1],
      [0, 2, 0, 2, 4, 2],
    ],
    1,
    2,
  ],
  nestedInViews: [[2, 4]],
};

describe.each([
  ["24a70cb", OF_24A70CB],
  ["823c3a0-earlier", OF_24A70CB],
  ["823c3a0", OF_823C3A0],
])("the output of %s", (file, expected) => {
  const { programs } = load(strip(emitted(file)), MODULES);
  test.each(Object.keys(programs))("%s", async (name) => {
    const log = [];
    expect([await programs[name](log), ...log]).toEqual(expected[name]);
  });
});

test.each([
  [42, ["24a70cb"]],
  [55, ["24a70cb", "823c3a0-earlier", "823c3a0"]],
])("all %i exports are called by the output of %j", (count, files) => {
  const imported = (file) => /import \{ (.*) \} from "forcomp\/runtime"/.exec(emitted(file))[1];
  const names = new Set(files.flatMap((file) => imported(file).split(", ")));
  expect(names.size).toBe(count);
  expect(Object.keys(MODULES["forcomp/runtime"])).toEqual(expect.arrayContaining([...names]));
});

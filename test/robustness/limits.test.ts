import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { limits } from "../../src/compiler/diagnostics.ts";
import { EMITTERS, load } from "../property/emitters.ts";
import * as shapes from "./shapes.js";

const SCRIPT = fileURLToPath(new URL("compile-shapes.js", import.meta.url));

type Job = [group: string, name: string, size: number];

function compile(jobs: Job[]) {
  const flags = ["--max-old-space-size=512", SCRIPT, JSON.stringify(jobs)];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }));
}

const every = (group: string, ...sizes: number[]): Job[] =>
  Object.keys(shapes[group]).flatMap((name) => sizes.map((size): Job => [group, name, size]));

/** The jobs whose outcome is none of `allowed`. */
const outside = (jobs: Job[], ...allowed: string[]) =>
  compile(jobs).flatMap(({ outcome }, index) =>
    allowed.includes(outcome) ? [] : `${jobs[index].join(", ")}: ${outcome}`,
  );

test("a file is compiled up to the limit on its size, and refused past it", () => {
  const outcomes = compile([
    ["other", "a comment", limits.fileSize],
    ["other", "a comment", limits.fileSize + 1],
    ["other", "dense code", limits.fileSize * 8],
  ]);
  expect(outcomes.map(({ outcome }) => outcome)).toEqual(["compiled", "FC0002", "FC0002"]);
});

test("nesting past the limit is refused", () => {
  const jobs = every("deep", limits.nesting + 1, limits.nesting * 50);
  // Types are not walked unless they must be, so a deep one may do no harm.
  const isType = ([, name]: Job) => name === "types";
  expect(
    outside(
      jobs.filter((job) => !isType(job)),
      "FC0003",
    ),
  ).toEqual([]);
  expect(outside(jobs.filter(isType), "FC0003", "compiled")).toEqual([]);
});

test("nesting near the limit is compiled or refused, and never overflows the stack", () => {
  const jobs = every("deep", ...[0.2, 0.45, 0.98].map((share) => limits.nesting * share));
  expect(outside(jobs, "compiled", "FC0003", "FC2004")).toEqual([]);
});

test("nesting far above real use is compiled", () => {
  expect(outside(every("deep", 50), "compiled")).toEqual([]);
});

test("binds on one path are compiled up to the limit, and refused past it", () => {
  expect(outside([["long", "statements", limits.binds], ...every("long", 40)], "compiled")).toEqual(
    [],
  );
  expect(outside([["long", "statements", limits.binds + 1]], "FC2004")).toEqual([]);
  // Join points stand side by side, so some of these nest no deeper as they grow.
  expect(outside(every("long", limits.binds + 1, 5000), "FC2004", "compiled")).toEqual([]);
  const steps = ["guards", "resources"].map((name): Job => ["other", name, 5000]);
  // Each `using` nests the rest of its block.
  expect(outside(steps, "FC2004", "FC0003", "compiled")).toEqual([]);
});

test.each(Object.entries(EMITTERS))("For.direct has no limit on binds, as %s", (_, emit) => {
  const { code } = emit(`import { For } from "forcomp";
    const of = (value) => ({ value, flatMap: (f) => f(value) });
    export const total = For.direct(function* () {
      let sum = 0;
      ${"sum += yield* of(1);\n".repeat(4 * limits.binds)}
      return sum;
    }, of);`);
  expect(load(code, {})["total"].value).toBe(4 * limits.binds);
});

test("tsc can print whatever is not refused", () => {
  const jobs = [...every("long", 64, limits.binds, 1000), ...every("deep", limits.binds)];
  jobs.push(["other", "guards", 1000], ["other", "resources", limits.binds]);
  for (const [group, name, size] of [...jobs, ...every("wide", 1000)]) {
    expect.soft(() => EMITTERS.nodes(shapes[group][name](size)), `${name}, ${size}`).not.toThrow();
  }
});

test("ten times the input gives about ten times the output", () => {
  const jobs = every("wide", 500, 5000);
  const outcomes = compile(jobs);
  for (let index = 0; index < jobs.length; index += 2) {
    const [small, large] = outcomes.slice(index);
    expect.soft([small.outcome, large.outcome], jobs[index][1]).toEqual(["compiled", "compiled"]);
    // Numbered names get a digit longer.
    expect.soft(large.size / small.size, jobs[index][1]).toBeLessThan(12);
  }
});

test("every error of a file with very many is reported", () => {
  expect(compile([["other", "errors", 50_000]])).toMatchObject([
    { outcome: "FC1001", errors: 50_000 },
  ]);
});

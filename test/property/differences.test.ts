// No fault of the runtime's reorders one branch and spares the one-shot types, so scripts/breaks.js
// cannot show that these checks bite.
import { expect, test } from "vitest";
import type { Line } from "./branches.ts";
import { interleavingDifference } from "./differences.ts";
import { arrays } from "./monads/plain.ts";
import { Probe } from "./probe.ts";
import type { Run } from "./runs.ts";

/** Each letter is an event. */
function runOf(events: string, ending: string, lines?: Line[]): Run {
  const probe = new Probe({ ...arrays, branches: true }, 0, true);
  probe.events.push(...events);
  return { probe, ending, lines, during: events.length, results: [], lateCalls: [], turns: 0 };
}

const twoBranches = (ending?: string) =>
  runOf("abcxy", "gives", [{ events: [..."abc"] }, { events: [..."axy"], ending }]);

test.each([
  ["abcxy", undefined],
  ["axbyc", undefined],
  ["acbxy", "a branch is out of order"],
  ["xabcy", "a branch is out of order"],
  ["abcx", "it differs"],
  ["abcaxy", "it differs"],
])("branches that take turns as %s: %s", (events, kind) => {
  expect(interleavingDifference(twoBranches(), runOf(events, "gives"))?.split(":")[0]).toBe(kind);
});

test.each([
  ["axy", "throws 1", undefined],
  ["abxy", "throws 1", undefined],
  ["abc", "throws 1", "a branch throws too soon"],
  ["ayx", "throws 1", "a branch is out of order"],
  ["acxy", "throws 1", "a branch is out of order"],
  ["axyz", "throws 1", "it differs"],
  ["axy", "throws 2", "it differs"],
  ["abcxy", "gives", "it differs"],
])("a branch that throws, with %s and %s: %s", (events, ending, kind) => {
  const fault = interleavingDifference(twoBranches("throws 1"), runOf(events, ending));
  expect(fault?.split(":")[0]).toBe(kind);
});

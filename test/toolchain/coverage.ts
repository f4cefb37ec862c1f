import { expect } from "vitest";

/** Its lines say whether `grade([50, -1])` runs them. That call gives `["plain5"]`. */
export const grade = `import { For, guard } from "forcomp";
import { nullable } from "forcomp/dialects";

export function grade(scores: number[]) {
  return For(function* ($) {
    const score = yield* $(scores); // runs
    guard(score >= 0); // runs
    let note = "plain"; // runs
    if (score > 100) {
      const bonus = yield* $(["gold"]); // never
      note = bonus; // never
    }
    const mark = yield* $([score / 10]); // runs
    if (mark < 1) {
      throw new Error("too low"); // never
    }
    return note + mark; // runs
  }, Array.of);
}

export const stopped = For(function* ($) {
  const a = yield* $([1]); // runs
  guard(a > 1); // runs
  const b = yield* $([a]); // never
  return a + b; // never
});

export const direct = For(nullable, function* ($) {
  const a = yield* $(stopped.at(0)); // runs
  const b = yield* $(stopped.at(a)); // never
  return a + b; // never
});
`;

export function expectCoverage(lcov: string): void {
  const counts = Array.from(lcov.matchAll(/^DA:(\d+),(\d+)/gm));
  const lines = (ran) => counts.filter(([, , n]) => (n !== "0") === ran).map(([, n]) => Number(n));
  const marked = (word) =>
    grade.split("\n").flatMap((line, i) => (line.endsWith(word) ? i + 1 : []));
  expect(lines(false)).toEqual(marked("never"));
  expect(lines(true)).toEqual(expect.arrayContaining(marked("runs")));
}

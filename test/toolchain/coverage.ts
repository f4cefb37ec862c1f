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

/** Its branches, loops and `try` come out in another order. A line that does not run says so. */
export const reordered = `import { For } from "forcomp";
import { iterable } from "forcomp/dialects";

export const sums = For(function* ($) {
  let sum = 0;
  for (const size of [1, 10]) {
    const n = yield* $([size, 2 * size]);
    if (n < 0) {
      sum += yield* $([0]); // never
      return -1; // never
    } else {
      sum += n;
    }
  }
  while (sum < 0) {
    sum += yield* $([1]); // never
    console.log(sum); // never
  }
  return sum;
}, Array.of);

const [none] = For(iterable, function* ($) {
  try {
    switch (yield* $([1, 2])) {
      case 1:
        yield* $([1]);
        break;
      case 7: // never
        console.log(yield* $([7])); // never
    }
  } finally {
    yield* $([3]);
  }
  const missing = yield* $([]);
  return missing; // never
});
`;

// Code that is fully tested must show as fully covered, whatever tests the compiler adds to it.
import { expect, test } from "vitest";
import { Project } from "./project.js";
import { vitest } from "./tools.js";

/** Each body has one bind, which the tests take both ways. */
const tagged = `import { For } from "forcomp";
import { result, resultAsync } from "forcomp/neverthrow";
import type { Result } from "neverthrow";

const alias = result;

export const bodies = [
  (m: Result<number, string>) =>
    For(result, function* () {
      const n = yield* m;
      return n + 1;
    }),
  (m: Result<number, string>) =>
    For(resultAsync, async function* () {
      const n = yield* m;
      return n + 1;
    }),
  (m: Result<number, string>) =>
    For.direct(alias, function* () {
      return (yield* m) + 1;
    }),
  (m: Result<number, string>) =>
    For.direct(alias, async function* () {
      const n = yield* m;
      return n + 1;
    }),
];
`;

/** As generators these have no branch, so one run that succeeds covers them. */
const adopted = `import { Effect } from "effect";
import { ok, okAsync, safeTry } from "neverthrow";

export const log: string[] = [];

export const total = (ns: number[]) =>
  safeTry(function* () {
    let sum = yield* ok(0);
    try {
      for (const n of ns) sum += yield* ok(n);
    } finally {
      log.push("closed");
    }
    const [last = 0] = [yield* ok(undefined)];
    return ok(sum + last);
  });

export const later = (n: number) =>
  safeTry(async function* () {
    const first = yield* okAsync(n);
    try {
      yield* ok(first);
    } finally {
      log.push("closed");
    }
    return ok(first + (yield* okAsync(1)));
  });

export const program = (ns: number[]) =>
  Effect.gen(function* () {
    let sum = yield* Effect.succeed(0);
    for (const n of ns) sum += yield* Effect.succeed(n);
    for (let n = 0; n < 2; n++) sum += yield* Effect.succeed(n);
    return sum;
  });
`;

const tests = `import { Effect } from "effect";
import { err, ok } from "neverthrow";
import { expect, test } from "vitest";
import { later, program, total } from "./adopted.js";
import { bodies } from "./tagged.js";

test("runs every line", async () => {
  for (const body of bodies) {
    expect([await body(ok(1)), await body(err("no"))]).toEqual([ok(2), err("no")]);
  }
  expect([total([1, 2]), await later(2), Effect.runSync(program([2]))]).toEqual([ok(3), ok(3), 3]);
  for (const body of [total, later, program]) expect(String(body)).not.toContain("yield");
});
`;

test.each([
  ["v8", ""],
  ["istanbul", "istanbul:"],
])(
  "with %s, a bind is one branch under For, and adopt leaves full coverage full",
  (provider, from) => {
    const project = new Project({
      "vite.config.js": `import forcomp from "forcomp/vite";
export default { plugins: [forcomp({ adopt: ["neverthrow", "effect"] })] };`,
      "src/tagged.ts": tagged,
      "src/adopted.ts": adopted,
      "src/bodies.test.ts": tests,
    }).install("neverthrow", "effect");
    project.use(...["vite", "vitest", `@vitest/coverage-${provider}`].map((name) => from + name));
    const flags = [`--coverage.provider=${provider}`, "--coverage.reporter=json-summary"];
    expect(project.succeed(vitest, "run", "--coverage", ...flags)).toContain("1 passed");

    const summary = JSON.parse(project.read("coverage/coverage-summary.json"));
    const full = { pct: 100 };
    const covered = { lines: full, statements: full, functions: full, branches: full };
    expect(summary[project.path("src/adopted.ts")]).toMatchObject(covered);
    const branches = { total: 4 * 2, pct: 100 };
    expect(summary[project.path("src/tagged.ts")]).toMatchObject({ ...covered, branches });
  },
);

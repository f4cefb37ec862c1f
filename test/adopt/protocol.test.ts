// A loop around a bind asks of its source just what the generator's own loop would.
import { describe, expect, test } from "vitest";
import { EMITTERS, load, strip } from "../property/emitters.ts";
import { PACKAGE } from "../property/modules.ts";

/** Logs all that is asked of an object, and of the functions and iterators that it gives. */
const PRELUDE = `import { err, ok, safeTry } from "neverthrow";
export const log = [];
const spy = (name, target) => new Proxy(target, {
  get: (_, key) => (log.push(name + "." + String(key)), target[key]),
  has: (_, key) => (log.push(String(key) + " in " + name), key in target),
  apply: (_, self, args) => (log.push(name + "(" + args.length + ")"), Reflect.apply(target, self, args)),
});
const next = spy("next", () => ({ done: false, value: 1 }));
const over = (iterator, key = Symbol.iterator) => spy("source", { [key]: spy("open", () => iterator) });
`;

const SOURCES = [
  "{}",
  "null",
  "3",
  "{ [Symbol.iterator]: 3 }",
  "over(3)",
  "over({})",
  "over({ next: () => 3 })",
  'over(spy("iterator", { next }))',
  'over(spy("iterator", { next, return: spy("return", () => ({})) }))',
  'over(spy("iterator", { next, return: spy("return", () => ({})) }), Symbol.asyncIterator)',
  "over({ next, return: null })",
  "over({ next, return: 0 })",
  "over({ next, return: () => 3 })",
  'over({ next() { this.return = spy("late", () => ({})); return { value: 1 }; } })',
  'spy("array", [1, 2])',
  "{ 0: 1, [Symbol.iterator]: [].values }",
  "{ 0: 1, length: 0.5, [Symbol.iterator]: [].values }",
];

async function outcome(code: string): Promise<unknown> {
  const { log, run } = load(code, PACKAGE);
  try {
    return [await run(), log];
  } catch (error) {
    return [error.name, /not (async )?iterable/.test(error.message), log];
  }
}

describe.each([
  ["", "for"],
  ["async", "for await"],
])("%s %s", (modifier, loop) => {
  test.each(SOURCES.filter((source) => !modifier || source !== "null"))("of %s", async (source) => {
    for (const ending of ["yield* ok(x); break;", "yield* err(x);"]) {
      const text = `${PRELUDE}const source = ${source};
      export const run = () => safeTry(${modifier} function* () {
        ${loop} (const x of source) { ${ending} }
        return ok(0);
      });`;
      const { code } = EMITTERS.text(text, "input.ts", { adopt: ["neverthrow"] });
      expect(code).not.toContain("yield*");
      expect(await outcome(code), ending).toEqual(await outcome(strip(text)));
    }
  });
});

test.each(SOURCES)("in Effect.gen, for…of %s", async (source) => {
  for (const ending of ["yield* Effect.succeed(x); break;", "yield* Effect.fail(x);"]) {
    const text = `import { Effect } from "effect";
    ${PRELUDE}const source = ${source};
    export const run = () => {
      const exit = Effect.runSyncExit(Effect.gen(function* () {
        for (const x of source) { ${ending} }
      }));
      const defect = exit.cause?.reasons[0].defect;
      if (defect) throw defect;
      return exit._tag;
    };`;
    const { code } = EMITTERS.text(text, "input.ts", { adopt: ["effect"] });
    expect(code).not.toContain("yield*");
    expect(await outcome(code), ending).toEqual(await outcome(strip(text)));
  }
});

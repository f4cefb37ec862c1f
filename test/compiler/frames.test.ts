// The name of an async body's frame in a stack trace.
import { describe, expect, test } from "vitest";
import { EMITTERS, load } from "../property/emitters.ts";
import { PACKAGE } from "../property/modules.ts";

const HEAD = `import { For } from "forcomp";
import { nullable, promise } from "forcomp/dialects";
import { resultAsync } from "forcomp/neverthrow";
const cases = { of: (value) => value, isOk: () => true, value: (m) => m };
const fail = async () => { await null; throw new Error(); };
`;

const PLACES = [
  ["load", "function load() { return BODY; } export const run = load;"],
  ["load", "const load = (() => BODY) as any; export const run = () => load();"],
  ["load", "const load = () => [1].map(() => BODY)[0]; export const run = load;"],
  [
    "delete",
    "class Users { delete() { return BODY; } } export const run = () => new Users().delete();",
  ],
  [
    "#load",
    "class Users { #load = () => BODY; run = this.#load; } export const { run } = new Users();",
  ],
  [
    "Users",
    "class Users { constructor() { this.ready = BODY; } } export const run = () => new Users().ready;",
  ],
  ['GET "/"', `export const run = { 'GET "/"': () => BODY }['GET "/"'];`],
  ["load", "const api = {}; api.load = function () { return BODY; }; export const run = api.load;"],
];

describe.each(Object.entries(EMITTERS))("under the %s emitter", (_, emit) => {
  async function framesOf(source) {
    const { code, diagnostics } = emit(HEAD + source);
    expect(diagnostics).toEqual([]);
    const error = await Promise.resolve(load(code, PACKAGE)["run"]()).catch((thrown) => thrown);
    return error.stack.split("\n").filter((line) => line.includes("at async"));
  }

  describe.each(["For.direct(cases", "For.direct(nullable", "For(promise", "For(resultAsync"])(
    "%s, …)",
    (tag) => {
      test.each(PLACES)("is %s in %s", async (name, place) => {
        const [frame] = await framesOf(
          place.replace("BODY", () => `${tag}, async function* ($) { yield* $(fail()); })`),
        );
        expect(frame).toContain(`at async ${name} (`);
      });
    },
  );

  test("a body's own name comes first", async () => {
    const [frame] = await framesOf(
      "export const run = () => For(promise, function* own($) { yield* $(fail()); });",
    );
    expect(frame).toContain("at async own (");
  });

  test("the name hides nothing, so a function can call itself", async () => {
    const frames = await framesOf(`export function run(n = 1) {
      return For.direct(cases, async function* ($) { yield* $(n > 0 ? run(n - 1) : fail()); });
    }`);
    expect(frames.filter((frame) => frame.includes("at async run ("))).toHaveLength(2);
  });
});

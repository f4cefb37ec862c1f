// JavaScript that a released compiler emitted must run against every later version of the package.
import { readFileSync } from "node:fs";
import { Effect } from "effect";
import { array, fantasyLand, iterable, nullable, promise } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import { fromMonad } from "forcomp/fp-ts";
import { result, resultAsync } from "forcomp/neverthrow";
import { observable } from "forcomp/rxjs";
import * as O from "fp-ts/lib/Option.js";
import { err, errAsync, ok, okAsync } from "neverthrow";
import { Just, Maybe } from "purify-ts";
import { EMPTY, lastValueFrom, of, toArray } from "rxjs";
import { describe, expect, test } from "vitest";
import { load, strip } from "../property/emitters.ts";
import { MODULES } from "../property/programs.ts";
import { ioDialect, IO, Option } from "../property/user-types.ts";

const emitted = readFileSync(new URL("emitted-0.1.0.js", import.meta.url), "utf8");
const { aliased, direct } = load(strip(emitted), MODULES);

const fromResult = (m) => (m.isOk() ? [m.value] : []);
const list = { one: (value) => [value], stop: () => [], open: (m) => [...m] };

/** `open` gives the values that a result holds. */
const TYPES = {
  array: { ...list, d: array },
  iterable: { ...list, d: iterable },
  nullable: { d: nullable, one: (value) => value, stop: () => null, open: (m) => (m ? [m] : []) },
  promise: { d: promise, one: async (value) => value, open: async (m) => [await m] },
  result: { d: result, one: ok, stop: err, open: fromResult },
  resultAsync: { d: resultAsync, one: okAsync, stop: errAsync, open: (m) => m.then(fromResult) },
  effect: {
    d: effect,
    one: Effect.succeed,
    stop: Effect.fail,
    open: (m) => Effect.runSync(Effect.match(m, { onSuccess: (a) => [a], onFailure: () => [] })),
  },
  observable: {
    d: observable,
    one: of,
    stop: () => EMPTY,
    open: (m) => lastValueFrom(m.pipe(toArray())),
  },
  fromMonad: {
    d: fromMonad({ ...O.Monad, ...O.Zero }),
    one: O.some,
    open: (m) => (O.isSome(m) ? [m.value] : []),
  },
  fantasyLand: { d: fantasyLand(Maybe), one: Just, open: (m) => m.toList() },
  defineDialect: {
    d: ioDialect,
    one: (value) => IO.of(value),
    stop: () => new IO(() => Option.none),
    open: (m) => [m.run()].flatMap(({ present, value }) => (present ? [value] : [])),
  },
};

async function run(program, { d, one, stop, open }) {
  const log = [];
  const t = {
    one,
    stop,
    log: (event) => log.push(event),
    resource: (name) => ({ [Symbol.dispose]: () => log.push(name) }),
    *rows() {
      try {
        yield* [1, 2, 3, 4];
      } finally {
        log.push("closed");
      }
    },
  };
  try {
    return { values: await open(program(t, d)), log };
  } catch (error) {
    return { error, log };
  }
}

const EXPECTED = {
  straight: { values: [3], log: [] },
  loops: { values: [12], log: ["closed"] },
  longLoop: { values: [20_000], log: [] },
  guarded: { values: [], log: ["passed"] },
  caught: { values: ["thrown"], log: ["cleaned"] },
  stopped: { values: [], log: ["cleaned", "closed"] },
  disposed: { error: "thrown", log: ["second", "first"] },
};

const WITHOUT_GUARD = ["promise", "result", "resultAsync", "effect"];
const WITHOUT_TRY = ["fromMonad", "fantasyLand"];

function fits(body: string, name: string): boolean {
  if (body === "guarded") return !WITHOUT_GUARD.includes(name);
  if (body === "stopped") return "stop" in TYPES[name];
  return !(["caught", "disposed"].includes(body) && WITHOUT_TRY.includes(name));
}

describe.each(Object.entries(TYPES))("the output of 0.1.0, on %s", (name, type) => {
  test.each(Object.keys(aliased).filter((body) => fits(body, name)))("%s", async (body) => {
    expect(await run(aliased[body], type)).toEqual(EXPECTED[body]);
  });
});

test.each(Object.keys(direct))("the output of 0.1.0, with %s imported directly", async (name) => {
  expect(await run(direct[name], TYPES[name])).toEqual({
    values: [20],
    log: ["closed", "disposed"],
  });
});

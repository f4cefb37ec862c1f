// The types that run to their end once they are opened.
import { eventually, nullable, promise } from "forcomp/dialects";
import { result, resultAsync } from "forcomp/neverthrow";
import { err, errAsync, ok, ResultAsync } from "neverthrow";
import { distributionBy, IO, Option, optionDialect, Task, Writer } from "../user-types.ts";
import type { Monad, Outcome } from "./monad.ts";

const toOption = ({ values }) => (values.length > 0 ? Option.of(values[0]) : Option.none);
const fromOption = (m): Outcome => ({ values: m.present ? [m.value] : [] });

export const options: Monad = {
  name: "Option",
  timing: "eager",
  d: Option,
  eager: ["d", "d.of", "d.cases", "d.cases"],
  lift: (run) => toOption(run()),
  open: fromOption,
  stop: () => Option.none,
};

export const laterOptions: Monad = {
  name: "eventually",
  timing: "started",
  isAsync: true,
  d: { ...eventually(optionDialect), now: optionDialect },
  eager: ["d.now", "d.now.of", "d.now.cases", "d.now.cases"],
  lift: async (run) => toOption(await run()),
  open: async (m) => fromOption(await m),
  stop: (reason) => (reason % 2 ? Option.none : Promise.resolve(Option.none)),
  ready: (value) => Option.of(value),
};

let written = 0;

/** A value that logs a greater number each time it is bound, so a body's log must be in order. */
function stamped(option): Writer {
  const flatMap = (f) => new Writer(option, [++written]).flatMap(f);
  return Object.assign(new Writer(option, []), { flatMap });
}

export const writers: Monad = {
  name: "Writer",
  timing: "eager",
  d: Writer,
  lift: (run) => stamped(toOption(run())),
  open({ option, log }) {
    if (log.some((entry, n) => entry <= log[n - 1])) throw `the log is out of order`;
    return fromOption(option);
  },
  stop: () => new Writer(Option.none, []),
};

export const ios: Monad = {
  name: "IO",
  timing: "lazy",
  d: IO,
  lift: (run) => new IO(() => toOption(run())),
  open: (m) => fromOption(m.run()),
  stop: () => new IO(() => Option.none),
};

export const tasks: Monad = {
  name: "Task",
  timing: "started",
  isAsync: true,
  d: Task,
  lift: (run) => new Task((async () => toOption(await run()))()),
  open: async (m) => fromOption(await m.promise),
  stop: () => new Task(Promise.resolve(Option.none)),
};

export const arrays: Monad = {
  name: "array",
  timing: "eager",
  d: Array,
  lift: (run) => run()["values"],
  open: (m) => ({ values: m }),
  stop: () => [],
};

/** A function's text is not the same once it is compiled. */
const asText = (value: unknown) => (typeof value === "function" ? "function" : String(value));

/** The reference makes its keys last, so a key that threw would throw at another time. */
const asJson = (value: unknown) =>
  JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}n` : part));

/** Types that merge the values which look equal. The reference merges the user's as they do. */
export const distributions = Object.entries({ JSON: asJson, text: asText }).map(([name, keyOf]) => {
  const { Distribution, dialect } = distributionBy(keyOf);
  const monad: Monad = {
    name: `Distribution by ${name}`,
    timing: "eager",
    branches: true,
    merges: true,
    d: Distribution,
    lift: (run) => new Distribution(run()["values"].map((value) => [value, 1])),
    open: (m) => ({ values: m.outcomes.map(([value]) => value) }),
    stop: () => new Distribution([]),
  };
  return { monad, dialect };
});

export const nullables: Monad = {
  name: "nullable",
  timing: "eager",
  d: nullable,
  eager: ["d", "nullable"],
  lift: (run) => run()["values"][0] ?? undefined,
  open: (m) => ({ values: m === undefined || m === null ? [] : [m] }),
  stop: (reason) => (reason % 2 ? null : undefined),
};

export const promises: Monad = {
  name: "promise",
  timing: "started",
  isAsync: true,
  d: promise,
  lift: async (run) => (await run()).values[0],
  open: async (m) => ({ values: [await m] }),
};

const toResult = ({ values, reason }) => (values.length > 0 ? ok(values[0]) : err(reason));
const fromResult = (m) => (m.isOk() ? { values: [m.value] } : { values: [], reason: m.error });

export const results: Monad = {
  name: "result",
  timing: "eager",
  d: result,
  eager: ["d", "result"],
  lift: (run) => toResult(run()),
  open: fromResult,
  stop: err,
};
results.inHelpers = results;

export const asyncResults: Monad = {
  name: "resultAsync",
  timing: "started",
  isAsync: true,
  d: resultAsync,
  lift(run, style) {
    const settled = (async () => toResult(await run()))();
    return style % 3 === 1 ? settled : new ResultAsync(settled);
  },
  async open(m) {
    if (!(m instanceof ResultAsync)) throw new Error("That is no ResultAsync.");
    return fromResult(await m);
  },
  stop: (reason) => (reason % 2 ? err(reason) : errAsync(reason)),
  ready: (value) => ok(value),
  inHelpers: results,
};

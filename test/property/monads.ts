// The types that bodies run on. `lift` and `open` never use flatMap, so the reference needs none.
import { array, iterable, nullable, promise } from "forcomp/dialects";
import { result } from "forcomp/neverthrow";
import { err, ok } from "neverthrow";
import { IO, ioDialect, Option, optionDialect, Task } from "./user-types.ts";

/** What a value holds. With no values it is a short circuit, which may have a reason. */
export interface Outcome {
  values: unknown[];
  reason?: unknown;
}

export interface Monad {
  name: string;
  timing: "eager" | "lazy" | "async";
  /** Whether a bound value may hold several. */
  branches?: boolean;
  /** The body's `d`: the dialect, or in the method form the owner of the unit. */
  d: object;
  /** Makes a value of the type that runs `run`, when the type runs things. */
  lift(run: () => Outcome | Promise<Outcome>): unknown;
  open(m): Outcome | Promise<Outcome>;
  stop?(reason: unknown): unknown;
}

const toOption = ({ values }) => (values.length > 0 ? Option.of(values[0]) : Option.none);
const fromOption = (m): Outcome => ({ values: m.present ? [m.value] : [] });

const option: Monad = {
  name: "Option",
  timing: "eager",
  d: Option,
  lift: (run) => toOption(run()),
  open: fromOption,
  stop: () => Option.none,
};

const io: Monad = {
  name: "IO",
  timing: "lazy",
  d: IO,
  lift: (run) => new IO(() => toOption(run())),
  open: (m) => fromOption(m.run()),
  stop: () => new IO(() => Option.none),
};

const task: Monad = {
  name: "Task",
  timing: "async",
  d: Task,
  lift: (run) => new Task((async () => toOption(await run()))()),
  open: async (m) => fromOption(await m.promise),
  stop: () => new Task(Promise.resolve(Option.none)),
};

const arrays: Monad = {
  name: "array",
  timing: "eager",
  d: Array,
  lift: (run) => run()["values"],
  open: (m) => ({ values: m }),
  stop: () => [],
};

const iterables: Monad = {
  name: "iterable",
  timing: "lazy",
  d: iterable,
  lift: (run) => ({ [Symbol.iterator]: () => run()["values"].values() }),
  open: (m) => ({ values: [...m] }),
  stop: () => [],
};

export const nullables: Monad = {
  name: "nullable",
  timing: "eager",
  d: nullable,
  lift: (run) => run()["values"][0] ?? undefined,
  open: (m) => ({ values: m === undefined || m === null ? [] : [m] }),
  stop: (reason) => (Number(reason) % 2 ? null : undefined),
};

const results: Monad = {
  name: "result",
  timing: "eager",
  d: result,
  lift(run) {
    const outcome = run();
    return outcome["values"].length > 0 ? ok(outcome["values"][0]) : err(outcome["reason"]);
  },
  open: (m) => (m.isOk() ? { values: [m.value] } : { values: [], reason: m.error }),
  stop: err,
};

const promises: Monad = {
  name: "promise",
  timing: "async",
  d: promise,
  lift: async (run) => (await run()).values[0],
  open: async (m) => ({ values: [await m] }),
};

export const METHOD_MONADS: Monad[] = [option, io, task, arrays, { ...arrays, branches: true }];

export const DIALECT_MONADS: Monad[] = [
  { ...option, d: optionDialect },
  { ...io, d: ioDialect },
  promises,
  results,
  nullables,
  { ...arrays, d: array },
  { ...arrays, d: array, branches: true },
  iterables,
  { ...iterables, branches: true },
];

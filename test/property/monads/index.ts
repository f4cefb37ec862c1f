// The types that bodies run on.
import { defineDialect } from "forcomp";
import { array } from "forcomp/dialects";
import { ioDialect, listDialect, optionDialect, taskDialect } from "../user-types.ts";
import { EFFECTS } from "./effects.ts";
import type { Monad } from "./monad.ts";
import * as plain from "./plain.ts";
import { STREAMS } from "./streams.ts";

const andBranching = (monad: Monad): Monad[] => [monad, { ...monad, branches: true }];

export const METHOD_MONADS: Monad[] = [
  plain.options,
  plain.writers,
  plain.ios,
  plain.tasks,
  ...andBranching(plain.arrays),
  ...plain.distributions.map(({ monad }) => monad),
];

export const DIALECT_MONADS: Monad[] = [
  { ...plain.options, d: optionDialect },
  { ...plain.ios, d: ioDialect },
  ...[undefined, false].map((branches) => ({
    ...plain.ios,
    name: `IO with no defer, and branches ${branches}`,
    startsAtOnce: true,
    d: defineDialect({ ...ioDialect, defer: undefined, branches }),
  })),
  ...plain.distributions.map(({ monad, dialect }) => ({ ...monad, d: dialect })),
  { ...plain.tasks, d: taskDialect },
  plain.laterOptions,
  plain.promises,
  plain.results,
  plain.asyncResults,
  plain.nullables,
  ...EFFECTS,
  ...[
    { ...plain.arrays, d: array },
    { ...plain.arrays, name: "List", d: listDialect },
    ...STREAMS,
  ].flatMap(andBranching),
];

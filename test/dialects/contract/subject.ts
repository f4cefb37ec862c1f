import type { Dialect, Kind } from "forcomp";

/** How a run ended. A short circuit is no values and no throw. */
export interface Outcome {
  values: unknown[];
  thrown?: unknown;
}

/** What the shared suite must know of a dialect. */
export interface Subject {
  dialect: Dialect<Kind>;
  /** The optional members that it has, beyond `map` and `defer`. */
  members: string[];
  /** Runs `m` to its end. It may throw or reject. */
  values(m: never): Iterable<unknown> | Promise<Iterable<unknown>>;
  /** A short circuit, if the type has one. */
  stop?(): unknown;
  /** A value with several results, if the type is many-shot. */
  many?(values: number[]): unknown;
  /** Whether a body waits until its result is run. */
  lazy?: boolean;
}

export async function outcome(subject: Subject, make: () => unknown): Promise<Outcome> {
  try {
    return { values: [...(await subject.values(make() as never))] };
  } catch (thrown) {
    return { values: [], thrown };
  }
}

export const boom = new Error("boom");
export const gives = (...values: unknown[]): Outcome => ({ values });
export const throws = (thrown: unknown): Outcome => ({ values: [], thrown });

export function raise(error: unknown): never {
  throw error;
}

/** The numbers from 1 up without end, and a log of what was pulled and whether it was closed. */
export function naturals() {
  const log: (number | "closed")[] = [];
  function* count() {
    try {
      for (let n = 1; ; n++) {
        log.push(n);
        yield n;
      }
    } finally {
      log.push("closed");
    }
  }
  return { source: count(), log };
}

export async function collect<A>(source: AsyncIterable<A> | Iterable<A>): Promise<A[]> {
  const values: A[] = [];
  for await (const value of source) values.push(value);
  return values;
}

// What `$` gives in a body that runs as a generator. A success never suspends the generator: its step is an
// iterator that is done at once. A failure is yielded, for the driver to close the generator with.
import { type _Cases, _checkNotPromise, _failed } from "../direct/cases.js";
import type { _Given } from "../groups/direct.js";
import { refusal } from "./refusals.js";
import type { Uses } from "./text.js";

/** One run of a body. */
export interface Run {
  type: _Given;
  /** Set before any of the body runs. */
  cases: _Cases | undefined;
  isAsync: boolean;
  uses: Uses;
  /** How many results of `$` no `yield*` has taken. */
  unbound: number;
}

/** What the generator's `return` is given at a failure. A `finally` may put another value in its place. */
export class Stop {
  constructor(readonly failure: unknown) {}
}

export function bind({ type, cases, isAsync }: Run, m: unknown): IteratorResult<Stop, unknown> {
  if (!isAsync) _checkNotPromise(type, m);
  if (cases!.isOk(m)) return { done: true, value: cases!.value(m) };
  return { done: false, value: new Stop(_failed(cases!, m)) };
}

function hasThen(value: unknown): boolean {
  // Reading a member is the quickest test.
  return !!(value as { then?: unknown } | undefined)?.then;
}

export function checkAllBound(run: Run): void {
  if (run.unbound > 0) throw notBound();
}

export function notBound(): Error {
  return refusal("this body calls `$` and does not bind the result. Write `yield* $(value)`.");
}

export class Step {
  constructor(
    private readonly run: Run,
    readonly m: unknown,
    /** 1 while it is among the run's `unbound`. */
    private count: 0 | 1,
  ) {
    run.unbound += count;
  }

  take(): void {
    this.run.unbound -= this.count;
    this.count = 0;
  }

  [Symbol.iterator](): this {
    this.take();
    checkAllBound(this.run);
    return this;
  }

  [Symbol.asyncIterator](): this {
    return this[Symbol.iterator]();
  }

  next(): unknown {
    const { run, m } = this;
    if (!run.isAsync) return bind(run, m);
    return Promise.resolve(m).then((settled): unknown => {
      const outcome = bind(run, settled);
      if (!hasThen(outcome.value)) return outcome;
      return Promise.resolve(outcome.value).then((value) => ({ done: true, value }));
    });
  }
}

// The `$` of a body that runs as a generator. A success never suspends the generator: its step is an
// iterator that is done at once. A failure is yielded, for the driver to close the generator with.
import { _need } from "../common/members.js";
import { type _Cases, _checkNotPromise, _failed } from "../direct/cases.js";
import { _directGroups, type _Given } from "../groups/direct.js";
import { _all, type _Make, _validate } from "../groups/index.js";
import { refusal } from "./refusals.js";

/** One run of a body. */
export interface Run {
  type: _Given;
  /** Set before any of the body runs. */
  cases: _Cases | undefined;
  isAsync: boolean;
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
  if (run.unbound === 0) return;
  throw refusal("this body calls `$` and does not bind the result. Write `yield* $(value)`.");
}

class Step {
  constructor(
    private readonly run: Run,
    private readonly m: unknown,
  ) {
    checkAllBound(run);
    run.unbound++;
  }

  [Symbol.iterator](): this {
    this.run.unbound--;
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

export function dollarFor(run: Run): unknown {
  const dollar = (m: unknown): Step => new Step(run, m);
  dollar.all = (steps: unknown, make?: _Make, options?: unknown): Step =>
    dollar(_all(_directGroups(run.type, run.isAsync), steps, make, options));
  dollar.validate = (steps: unknown, toError?: (errors: unknown) => unknown): Step => {
    for (const member of ["fail", "orElse"]) _need(run.type, "cases", member, "$.validate");
    return dollar(_validate(_directGroups(run.type, run.isAsync), steps, toError));
  };
  return dollar;
}

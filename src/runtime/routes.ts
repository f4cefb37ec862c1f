// What the routes of the dialect form have in common: binding where a `catch` is watching.
import type { _Settled } from "./async.js";
import type { _Dialect } from "./dialect.js";
import type { _Route } from "./drive.js";
import type { _Flow } from "./flow.js";
import { _rethrow } from "./iterators.js";
import { _raised, _resume, type _Step } from "./steps.js";

export interface _Run {
  flow: _Flow;
  dialect: _Dialect;
  /** Whether the body may go on after a short circuit, by a jump or a throw out of a `finally`. */
  recovers: boolean;
  /** Where the body last stood, for a shared cleanup that no branch has come to. */
  latest?: _Step;
  /** The steps that have not been bound yet, where they may be dropped with a region open. */
  passing?: Set<_Step>;
}

/** Binds the value of `make`. With `catches`, it gives that value or its failure in a box. */
export function _attempt(
  dialect: _Dialect,
  catches: boolean | undefined,
  make: () => unknown,
): unknown {
  if (!catches || !dialect.tryCatch) return make();
  return dialect.tryCatch(
    () => dialect.flatMap(make(), (value) => dialect.of({ value })),
    (error) => dialect.of({ error }),
  );
}

export function _operandOf({ dialect }: _Run, step: _Step): unknown {
  return step.frame.catches ? _attempt(dialect, true, () => step.value) : step.value;
}

/** Resumes `step` with what `_operandOf` gave. */
export function _resumeWith({ flow, dialect }: _Run, step: _Step, given: unknown): _Step {
  if (!step.frame.catches || !dialect.tryCatch) return _resume(flow, step, given);
  // Under the same condition, `_attempt` boxed it.
  const outcome = given as _Settled;
  if ("value" in outcome) return _resume(flow, step, outcome.value);
  return _resume(flow, step, outcome.error, _rethrow);
}

/** For a body with nothing to clean up, or a dialect that cannot tell when to. */
export function _plainRoute(run: _Run): _Route {
  return {
    takes: (step) => step.kind === "bind",
    operand: (step) => _operandOf(run, step),
    resume: (step, value) => _raised(_resumeWith(run, step, value)),
  };
}

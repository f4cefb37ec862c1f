// The `$` of a body that runs as a generator. Its combinators call the helpers that compiled code calls.
import { _need } from "../common/members.js";
import { _directFailures, _directGroups } from "../groups/direct.js";
import { type _Handler, _mapError, _recover, _try } from "../groups/failures.js";
import { _all, _validate } from "../groups/index.js";
import { _isRecord } from "../groups/mistakes.js";
import { notBound, type Run, Step } from "./steps.js";

/**
 * What a combinator gives. It may wait to be the step of another, and is never taken if a bind or a
 * throw beside it ends the statement. So it counts as unbound only where the body's text raises doubt.
 */
class Combined extends Step {
  constructor(run: Run, m: unknown) {
    super(run, m, run.uses.mayDrop ? 1 : 0);
  }
}

/** An async `make` or `handle` may return it, and the promise then settles as its step does. */
class Adoptable extends Combined {
  // oxlint-disable-next-line unicorn/no-thenable -- see above
  then(resolve: (m: unknown) => void): void {
    resolve(this.m);
  }
}

export function dollarFor(run: Run): unknown {
  function dollar(m: unknown, toError: _Handler): Step {
    if (arguments.length > 1) return mapped(run, m, toError);
    if (m instanceof Step) throw notBound();
    return new Step(run, m, 1);
  }
  // Making the members would add a quarter to a short body's time.
  return run.uses.readsDollar ? Object.assign(dollar, membersFor(run)) : dollar;
}

function mapped(run: Run, m: unknown, toError: _Handler): Step {
  return combined(run, _mapError(_directFailures(run.type, run.isAsync), stepOf(m), toError));
}

function membersFor(run: Run): object {
  const { type, isAsync } = run;
  return {
    all(steps: unknown, second?: unknown, options?: unknown): Step {
      const given = typeof second === "function" ? steps : stepsOf(steps);
      return combined(run, _all(_directGroups(type, isAsync), given, giving(second), options));
    },
    validate(steps: unknown, toError?: unknown): Step {
      for (const member of ["fail", "orElse"]) _need(type, "cases", member, "$.validate");
      return combined(run, _validate(_directGroups(type, isAsync), stepsOf(steps), toError));
    },
    try: (attempt: () => unknown, toError: _Handler): Step =>
      combined(run, _try(_directFailures(type, isAsync), attempt, toError)),
    recover: (m: unknown, handle: _Handler): Step =>
      combined(run, _recover(_directFailures(type, isAsync), stepOf(m), giving(handle))),
  };
}

function combined(run: Run, m: unknown): Step {
  return run.isAsync ? new Adoptable(run, m) : new Combined(run, m);
}

/** The value of the type that `given` stands for. */
function stepOf(given: unknown): unknown {
  if (!(given instanceof Step)) return given;
  if (!(given instanceof Combined)) throw notBound();
  given.take();
  return given.m;
}

/** What is neither an array nor a record is left for the helper to refuse. */
function stepsOf(given: unknown): unknown {
  if (Array.isArray(given)) return given.map(stepOf);
  if (!_isRecord(given)) return given;
  const steps = { ...given };
  for (const key of Reflect.ownKeys(steps)) steps[key] = stepOf(steps[key]);
  return steps;
}

function giving<Make>(make: Make): Make | ((...values: unknown[]) => unknown) {
  return typeof make === "function" ? (...values) => stepOf(make(...values)) : make;
}

// What a body means: the engine's own generator, driven step by step. None of it is compiled.
import { type Monad, nullables, type Outcome } from "./monads.ts";
import type { Probe } from "./probe.ts";

type Steps = Generator<unknown, unknown, unknown>;

class Guard {
  constructor(readonly passed: unknown) {}
}

class Stop implements Outcome {
  values = [];
  constructor(readonly reason: unknown) {}
}

/** Turns each bind and guard into a plain `yield`. A real delegation is spelled `yield *source`. */
export const asPlainGenerator = (text: string): string =>
  text
    // A line may end after `yield*`, but not after `yield`.
    .replace(/yield\*(\s|\/\/.*|\/\*[^]*?\*\/)*/g, "yield ")
    .replace(/\bguard\(/g, "yield guard(")
    .replace(/\bFor\(/g, "t.For(this, ");

export const guard = (test: unknown) => new Guard(test);

const verdict = ({ passed }: Guard): Outcome => ({ values: passed ? [undefined] : [] });

/**
 * Drives a body whose binds give one value at most. It yields each bound value and is sent its
 * outcome, so that one loop serves both `now` and `later`. A dialect passes a failure or a short
 * circuit into the body, as `throw()` or `return()`; the method form never resumes the body.
 */
function* drive(
  body: Steps,
  first: IteratorResult<unknown>,
  abandon: (() => void) | undefined,
): Generator<unknown, Outcome, Outcome> {
  let step = first;
  while (!step.done) {
    let outcome: Outcome;
    try {
      outcome = step.value instanceof Guard ? verdict(step.value) : yield step.value;
    } catch (error) {
      if (!abandon) {
        step = body.throw(error);
        continue;
      }
      abandon();
      throw error;
    }
    if (outcome.values.length > 0) step = body.next(outcome.values[0]);
    else if (!abandon) step = body.return(new Stop(outcome.reason));
    else return (abandon(), outcome);
  }
  return step.value instanceof Stop ? step.value : { values: [step.value] };
}

function now(monad: Monad, driver: ReturnType<typeof drive>): Outcome {
  let step = driver.next();
  while (!step.done) {
    let outcome;
    try {
      outcome = monad.open(step.value);
    } catch (error) {
      step = driver.throw(error);
      continue;
    }
    step = driver.next(outcome);
  }
  return step.value;
}

async function later(monad: Monad, driver: ReturnType<typeof drive>): Promise<Outcome> {
  let step = driver.next();
  while (!step.done) {
    step = await Promise.resolve(monad.open(step.value)).then(
      (outcome) => driver.next(outcome),
      (error) => driver.throw(error),
    );
  }
  return step.value;
}

/** Branches run in no fixed order, so any of their exceptions may be the one that escapes. */
export class AnyOf {
  constructor(readonly errors: unknown[]) {}
}

/** Runs each branch alone, from the start, and logs only what follows its last choice. */
function replay(monad: Monad, probe: Probe, start: () => Steps, isNested: boolean): Outcome {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  const { muted } = probe;
  // A choice resumes the body: with one of the bound values, or with the failure to get them.
  const explore = (choices: ((body: Steps) => IteratorResult<unknown>)[]) => {
    if (probe.inconclusive) return;
    const body = start();
    let step;
    try {
      for (const choose of choices) {
        probe.muted = muted || choose !== choices.at(-1);
        step = choose(body);
      }
    } catch (error) {
      return void errors.push(error);
    }
    if (step.done) return void values.push(step.value);
    let outcome;
    try {
      outcome = step.value instanceof Guard ? verdict(step.value) : monad.open(step.value);
    } catch (error) {
      return explore([...choices, (again) => again.throw(error)]);
    }
    for (const value of outcome.values) explore([...choices, (again) => again.next(value)]);
  };
  explore([(body) => body.next()]);
  probe.muted = muted;
  if (errors.length === 0) return { values };
  if (!isNested) throw new AnyOf(errors);
  // How far its other branches got, and which exception the body around it sees, is left open.
  probe.inconclusive = true;
  throw errors[0];
}

/** The reference's `For`, which takes the caller's `this` first. */
export function referenceFor(probe: Probe) {
  let calls = 0;
  return (self: unknown, first, second): unknown => {
    const isNested = calls++ > 0;
    const isDialect = typeof first !== "function";
    const monad = isDialect && first === nullables.d ? nullables : probe.monad;
    const start = (): Steps => (isDialect ? second : first).call(self, (m) => m);
    if (monad.branches) return monad.lift(() => replay(monad, probe, start, isNested));
    const run = monad.timing === "async" ? later : now;
    if (isDialect) {
      return monad.lift(() => {
        const body = start();
        return run(monad, drive(body, body.next(), undefined));
      });
    }
    const body = start();
    const step = body.next();
    return monad.lift(() =>
      run(
        monad,
        drive(body, step, () => (probe.abandoned = true)),
      ),
    );
  };
}

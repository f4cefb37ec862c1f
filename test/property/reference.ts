// What a body means: the engine's own generator, driven step by step. None of it is compiled.
// A driver is itself a generator, which yields whatever may be a promise and is sent its value. So
// one driver serves both `now` and `later`.
import { INTERRUPTED, type Monad, type Outcome } from "./monads/monad.ts";
import { nullables } from "./monads/plain.ts";
import type { Probe } from "./probe.ts";
import { peek } from "./show.ts";

type Steps = Generator<unknown, unknown, unknown> | AsyncGenerator<unknown, unknown, unknown>;
type Driver<T> = Generator<unknown, T, never>;
type Resume = (body: Steps) => unknown;

class Guard {
  constructor(readonly passed: unknown) {}
}

/** A helper generator, which starts when it is bound. */
export class Helper {
  constructor(readonly start: () => unknown) {}
}

class Stop implements Outcome {
  values = [];
  constructor(readonly reason: unknown) {}
}

function now<T>(driver: Driver<T>): T {
  let step = driver.next();
  while (!step.done) step = driver.next(step.value);
  return step.value;
}

async function later<T>(driver: Driver<T>): Promise<T> {
  let step = driver.next();
  while (!step.done) {
    let value = step.value;
    try {
      if (value instanceof Promise) value = await value;
    } catch (error) {
      step = driver.throw(error);
      continue;
    }
    step = driver.next(value);
  }
  return step.value;
}

/** How a body goes on with a bound value, which an `async` one awaits. */
function* resumeWith(value: unknown, body: Steps): Driver<Resume> {
  try {
    const settled = Symbol.asyncIterator in body ? yield value : value;
    return (again) => again.next(settled);
  } catch (error) {
    return (again) => again.throw(error);
  }
}

interface Context {
  monad: Monad;
  probe: Probe;
  /** Asked wherever an interruption could come in. */
  isInterrupted: () => boolean;
}

/**
 * Drives a body whose binds give one value at most. A dialect passes a failure, a short circuit or an
 * interruption into the body, as `throw()` or `return()`; the method form never resumes the body.
 */
function* drive(context: Context, body: Steps, first, isDialect: boolean): Driver<Outcome> {
  const { monad, probe, isInterrupted } = context;
  const pause = () => monad.isAsync && probe.pauses++;
  let step: IteratorResult<unknown> = yield first;
  while (!step.done) {
    if (step.value instanceof Guard && step.value.passed) {
      step = yield body.next();
      continue;
    }
    let outcome: Outcome | undefined;
    let thrown;
    pause();
    try {
      const bound = step.value instanceof Helper ? step.value.start() : step.value;
      if (bound instanceof Guard) outcome = { values: [] };
      else if (!isInterrupted()) outcome = yield monad.open(bound);
    } catch (error) {
      thrown = error;
    }
    pause();
    if (isInterrupted()) outcome = new Stop(INTERRUPTED);
    if (outcome?.values.length) {
      step = yield (yield* resumeWith(outcome.values[0], body))(body);
    } else if (isDialect) {
      step = yield outcome ? body.return(new Stop(outcome.reason)) : body.throw(thrown);
    } else {
      probe.abandoned = true;
      if (outcome) return outcome;
      throw thrown;
    }
  }
  return step.value instanceof Stop ? step.value : { values: [step.value] };
}

/** Branches run in no fixed order, so any of their exceptions may be the one that escapes. */
export class AnyOf {
  constructor(readonly errors: unknown[]) {}
}

/** What a kept closure gives at the end of each branch that it belongs to. */
export type Late = { key: string; values: Set<string> };

/** Runs each branch alone, from the start, and logs only what follows its last choice. */
function* replay({ monad, probe }: Context, start: () => Steps, lates?: Late[]): Driver<Outcome> {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  const { muted } = probe;

  function* choicesAt(bound: unknown, body: Steps): Driver<Resume[]> {
    if (bound instanceof Guard) return bound.passed ? [(again) => again.next()] : [];
    let outcome: Outcome;
    try {
      outcome = yield monad.open(bound);
    } catch (error) {
      return [(again) => again.throw(error)];
    }
    const choices = [];
    for (const value of outcome.values) choices.push(yield* resumeWith(value, body));
    return choices;
  }

  function* explore(path: Resume[], inherited: Late[]): Driver<void> {
    if (probe.inconclusive) return;
    const before = probe.kept.length;
    const body = start();
    let step: IteratorResult<unknown> | undefined;
    try {
      for (const choose of path) {
        probe.muted = muted || choose !== path.at(-1);
        step = yield choose(body);
      }
    } catch (error) {
      errors.push(error);
      step = undefined;
    }
    const kept = probe.kept.splice(before);
    const made = kept.slice(inherited.length).map(({ key }) => ({ key, values: new Set() }));
    const all = [...inherited, ...made];
    lates?.push(...made);
    if (step?.done) values.push(step.value);
    const choices = step && !step.done ? yield* choicesAt(step.value, body) : [];
    // A branch ends here, or it parts into several.
    if (choices.length !== 1) kept.forEach(({ thunk }, n) => all[n].values.add(peek(thunk)));
    for (const choice of choices) yield* explore([...path, choice], all);
  }

  yield* explore([(body) => body.next()], []);
  probe.muted = muted;
  if (errors.length === 0) return { values };
  if (lates) throw new AnyOf(errors);
  // How far its other branches got, and which exception the body around it sees, is left open.
  probe.inconclusive = true;
  throw errors[0];
}

/** Gives the probe the reference's `For`, which takes the caller's `this` first. */
export function installReference(probe: Probe, lates: Late[], interrupts: () => boolean): void {
  let calls = 0;
  const For = (self: unknown, first, second): unknown => {
    const isOutermost = calls++ === 0;
    const isDialect = typeof first !== "function";
    const monad = isDialect && first === nullables.d ? nullables : probe.monad;
    const isInterrupted = monad.canCancel ? interrupts : () => false;
    const context = { monad, probe, isInterrupted };
    const start = () => (isDialect ? second : first).call(self, (m) => m);
    const lift = (driver: () => Driver<Outcome>) =>
      monad.lift(() => (monad.isAsync ? later : now)(driver()), 0, probe);
    if (monad.branches) return lift(() => replay(context, start, isOutermost ? lates : undefined));
    if (!isDialect) {
      const body = start();
      const step = body.next();
      return lift(() => drive(context, body, step, false));
    }
    return lift(function* () {
      if (monad.timing === "lazy") probe.pauses++;
      if (isInterrupted()) return new Stop(INTERRUPTED);
      const body = start();
      if (body instanceof Promise) return { values: [yield body] };
      return yield* drive(context, body, body.next(), true);
    });
  };
  const bound = async (m: unknown) => (await probe.monad.open(m)).values[0];
  Object.assign(probe, { For, bound, guard: (test: unknown) => new Guard(test) });
}

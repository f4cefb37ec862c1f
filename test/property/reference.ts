// What a body means: the engine's own generator, driven step by step. None of it is compiled.
// A driver is itself a generator, which yields whatever may be a promise and is sent its value. So
// one driver serves both `now` and `later`.
import { SHALLOW_BINDS } from "./allowances.ts";
import { INTERRUPTED, type Monad, type Outcome } from "./monads/monad.ts";
import { nullables } from "./monads/plain.ts";
import type { Probe } from "./probe.ts";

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

/** Runs the postponed cleanups above `base`, newest first. The last error replaces the others. */
function* cleanUp(context: Context, base: number): Driver<void> {
  const regions = context.probe.regions!;
  const errors: unknown[] = [];
  while (regions.stack.length > base) {
    const { kind, cleanup } = regions.stack.pop()!;
    context.probe.pauses++;
    try {
      const started = yield cleanup?.();
      if (kind !== "finally" || !started) continue;
      const { values } = yield* driveStream(context, started, true);
      if (values.length === 0) regions.giveUp("a postponed finally has no value");
    } catch (error) {
      if (regions.catches || kind !== "finally") {
        regions.giveUp("a postponed cleanup throws where that can be caught");
      }
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors.at(-1);
}

/**
 * Drives a body on a stream whose binds give one value at most. A nested body hands on its result
 * with its cleanups still to come, so they wait for the body around it.
 */
function* driveStream(context: Context, body: Steps, isOutermost: boolean): Driver<Outcome> {
  const { monad, probe } = context;
  const regions = probe.regions!;
  const base = regions.stack.length;
  let goesOn = false;
  try {
    let step: IteratorResult<unknown> = yield body.next();
    while (!step.done) {
      const bound = step.value;
      if (bound instanceof Guard && bound.passed) {
        step = yield body.next();
        continue;
      }
      regions.bind();
      if (monad.canCancel && regions.binds > SHALLOW_BINDS) {
        regions.giveUp("an observable is many binds deep");
      }
      probe.pauses++;
      let outcome: Outcome;
      try {
        outcome = bound instanceof Guard ? { values: [] } : yield monad.open(bound);
      } catch (error) {
        const hasIterator = regions.stack.slice(base).some(({ kind }) => kind === "iterator");
        if (hasIterator) regions.giveUp("a source fails while an iterator is open");
        probe.pauses++;
        step = yield body.throw(error);
        continue;
      }
      probe.pauses++;
      if (outcome.values.length === 0) {
        regions.isDropping = true;
        yield body.return(undefined);
        regions.isDropping = false;
        return outcome;
      }
      step = yield (yield* resumeWith(outcome.values[0], body))(body);
    }
    goesOn = !isOutermost;
    return { values: [step.value] };
  } finally {
    if (!goesOn) yield* cleanUp(context, base);
  }
}

/** The exception of each branch that threw, in order, and how many events came before the first. */
export class BranchErrors {
  constructor(
    readonly errors: unknown[],
    readonly firstAt: number,
  ) {}
}

/** A kept closure as it is at the end of each branch that it belongs to, and then what those give. */
export type LateCall = { key: string; thunks: (() => unknown)[]; values?: Set<string> };

/** Runs each branch alone, from the start, and logs only what follows its last choice. */
function* replay(
  { monad, probe }: Context,
  start: () => Steps,
  lateCalls?: LateCall[],
): Driver<Outcome> {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  let firstAt = 0;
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

  function* explore(path: Resume[], inherited: LateCall[]): Driver<void> {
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
      if (errors.push(error) === 1) firstAt = probe.events.length;
      step = undefined;
    }
    const kept = probe.kept.splice(before);
    const made = kept.slice(inherited.length).map(({ key }) => ({ key, thunks: [] }));
    const all = [...inherited, ...made];
    lateCalls?.push(...made);
    if (step?.done) values.push(step.value);
    const choices = step && !step.done ? yield* choicesAt(step.value, body) : [];
    // A branch ends here, or it parts into several.
    if (choices.length !== 1) kept.forEach(({ thunk }, n) => all[n].thunks.push(thunk));
    for (const choice of choices) yield* explore([...path, choice], all);
  }

  yield* explore([(body) => body.next()], []);
  probe.muted = muted;
  if (errors.length === 0) return { values };
  if (lateCalls) throw new BranchErrors(errors, firstAt);
  // How far its other branches got, and which exception the body around it sees, is left open.
  probe.inconclusive = true;
  throw errors[0];
}

/** Gives the probe the reference's `For`, which takes the caller's `this` first. */
export function installReference(
  probe: Probe,
  lateCalls: LateCall[],
  interrupts: () => boolean,
): void {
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
    if (monad.branches)
      return lift(() => replay(context, start, isOutermost ? lateCalls : undefined));
    if (monad.isStream && probe.regions) {
      return lift(() => driveStream(context, start(), isOutermost));
    }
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

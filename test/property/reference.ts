// What a body means: the engine's own generator, driven step by step. None of it is compiled.
import { explore, type Search, Source } from "./branches.ts";
import { type Driver, Guard, later, now, resumeWith, type Steps } from "./driver.ts";
import { INTERRUPTED, type Monad, type Outcome } from "./monads/monad.ts";
import { nullables } from "./monads/plain.ts";
import type { Probe } from "./probe.ts";

/** A helper generator, which starts when it is bound. */
export class Helper {
  constructor(readonly start: () => unknown) {}
}

class Stop implements Outcome {
  values = [];
  constructor(readonly reason: unknown) {}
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

/** When the consumer of the reference leaves. */
export interface Leaving {
  /** Asked wherever an interruption could come in. */
  interrupts?: (probe: Probe) => boolean;
  /** How many results it takes from a search. */
  results?: number;
}

/** Gives the probe the reference's `For`, which takes the caller's `this` first. */
export function installReference(search: Search, { interrupts, results }: Leaving): void {
  const { probe } = search;
  let calls = 0;
  const For = (self: unknown, first, second): unknown => {
    const isOutermost = calls++ === 0;
    const isDialect = typeof first !== "function";
    const monad = isDialect && first === nullables.d ? nullables : probe.monad;
    const isInterrupted = () => !!monad.canCancel && !!interrupts?.(probe);
    const context = { monad, probe, isInterrupted };
    const start = () => (isDialect ? second : first).call(self, (m) => m);
    const lift = (driver: () => Driver<Outcome>) =>
      monad.lift(() => (monad.isAsync ? later : now)(driver()), 0, probe);
    if (monad.branches || (monad.isStream && probe.regions)) {
      const source = new Source((emit) =>
        explore({ ...search, isInterrupted }, start, emit, isOutermost),
      );
      const m = lift(() => source.collect(isOutermost ? results : undefined));
      // A stream hands each result to the body around it before it looks for the next.
      return monad.isStream && !search.lines && !isOutermost ? source : m;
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

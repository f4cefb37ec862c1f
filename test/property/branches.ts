// What a body means on a stream, or on any type that branches: a search, depth first. A generator
// cannot be copied, so each branch runs a new one from the start, and logs only its last stretch.
import { type Driver, Guard, type Resume, resumeWith, type Steps } from "./driver.ts";
import type { Outcome } from "./monads/monad.ts";
import type { Probe } from "./probe.ts";
import { show } from "./show.ts";
import { Stretch } from "./stretch.ts";

/** Takes a result, and does all that follows from it. */
type Emit = (value: unknown) => Driver<void>;

/** Thrown through the search when its consumer wants no more. */
const ENOUGH = Symbol("enough");

/** A comprehension, which gives its results one by one. */
export class Source {
  constructor(readonly each: (emit: Emit) => Driver<void>) {}

  *collect(wanted = Infinity): Driver<Outcome> {
    const values: unknown[] = [];
    try {
      // oxlint-disable-next-line require-yield
      yield* this.each(function* (value) {
        if (values.push(value) === wanted) throw ENOUGH;
      });
    } catch (error) {
      if (error !== ENOUGH) throw error;
    }
    return { values };
  }
}

/** A kept closure as it is at the end of each branch that it belongs to, and then what those give. */
export type LateCall = { key: string; thunks: (() => unknown)[]; values?: Set<string> };

/** The events of one branch from the start of the body, and its ending if that is an exception. */
export type Line = { events: string[]; ending?: string };

export interface Search {
  probe: Probe;
  lateCalls: LateCall[];
  /** Set if any branch might be the first to throw. The search then goes on after an exception. */
  lines?: Line[];
  /** Asked wherever an interruption could come in. */
  isInterrupted?: () => boolean;
}

/** Runs the body to its next bind, or to its end. */
function* advance(probe: Probe, body: Steps, stretch: Stretch): Driver<IteratorResult<unknown>> {
  const around = probe.stretch;
  probe.stretch = stretch.rewind();
  try {
    for (let next = stretch.resume(body); ; next = body.next()) {
      const step = (next instanceof Promise ? yield next : next) as IteratorResult<unknown>;
      if (!(step.value instanceof Guard && step.value.passed)) return step;
    }
  } finally {
    probe.stretch = around;
  }
}

/** Runs a new generator through the stretches that another has logged. */
function* replay(probe: Probe, body: Steps, path: Stretch[]): Driver<void> {
  const { muted } = probe;
  probe.muted = true;
  try {
    for (const stretch of path) yield* advance(probe, body, stretch);
  } finally {
    probe.muted = muted;
  }
}

function* valuesOf(probe: Probe, bound: unknown, emit: Emit): Driver<void> {
  if (bound instanceof Guard) return;
  if (bound instanceof Source) return yield* bound.each(emit);
  const { values } = yield probe.monad.open(bound);
  for (const value of values) yield* emit(value);
}

/** Runs the cleanups that were put off, newest first. The last error replaces the others. */
function* cleanUp({ probe, lateCalls }: Search, stretch: Stretch): Driver<void> {
  const errors: unknown[] = [];
  for (const region of stretch.regions.toReversed()) {
    if (!region.cleanup) continue;
    probe.pauses++;
    try {
      if (region.kind !== "finally") {
        yield region.cleanup();
        continue;
      }
      // No interruption cuts it short.
      const block = new Source((emit) =>
        explore({ probe, lateCalls }, region.cleanup, emit, false),
      );
      const { values } = yield* block.collect();
      if (values.length === 0) probe.regions!.giveUp("a postponed finally has no value");
    } catch (error) {
      probe.regions!.cleanupThrows(region);
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors.at(-1);
}

export function* explore(search: Search, start: () => Steps, emit: Emit, isOutermost: boolean) {
  const { probe, lateCalls, lines, isInterrupted } = search;
  const { regions, monad } = probe;

  /** Runs one more stretch after `path`, which `parent` has run, and then all that parts from it. */
  function* visit(parent: Steps | undefined, path: Stretch[], resume: Resume, made: LateCall[]) {
    if (probe.inconclusive) return;
    const stretch = new Stretch(resume);
    const whole = [...path, stretch];
    const { iterations } = probe;
    const body = parent && !monad.branches ? parent : start();
    const before = probe.kept.length;
    let kept: Probe["kept"] = [];
    let children = 0;
    const goOn = (next: Resume) => (children++, visit(body, whole, next, made));
    let ending: string | undefined;
    probe.pauses++;
    try {
      let step: IteratorResult<unknown>;
      try {
        if (body !== parent) yield* replay(probe, body, path);
        step = yield* advance(probe, body, stretch);
      } finally {
        probe.depth = Math.max(probe.depth, path.length, probe.iterations - iterations);
        if (monad.branches) kept = probe.kept.splice(before);
        const fresh = kept.slice(made.length).map(({ key }) => ({ key, thunks: [] }));
        made = [...made, ...fresh];
        if (isOutermost) lateCalls.push(...fresh);
      }
      if (step.done) return yield* emit(step.value);
      yield* bind(step.value, body, whole, goOn);
      if (children === 0 && regions) yield* drop(body);
    } catch (error) {
      if (!lines) throw error;
      ending = `throws ${show(error)}`;
      // How far its other branches got, and which exception the body around it sees, is left open.
      if (!isOutermost) probe.inconclusive = true;
    } finally {
      // A branch ends here, or it parts into several.
      if (children !== 1) kept.forEach(({ thunk }, n) => made[n].thunks.push(thunk));
      if (children === 0) lines?.push({ events: whole.flatMap(({ events }) => events), ending });
      yield* cleanUp(search, stretch);
    }
  }

  /** Goes on with each value of `bound`, and then with its failure if it has one. */
  function* bind(bound, body: Steps, path: Stretch[], goOn: (next: Resume) => Driver<void>) {
    regions?.bind();
    let isBelow = false;
    try {
      if (isInterrupted?.()) throw ENOUGH;
      yield* valuesOf(probe, bound, function* (value) {
        if (isInterrupted?.()) throw ENOUGH;
        isBelow = true;
        yield* goOn(yield* resumeWith(value, body));
        isBelow = false;
      });
    } catch (error) {
      if (isBelow) throw error;
      if (error === ENOUGH || isInterrupted?.()) {
        yield* drop(body);
        throw ENOUGH;
      }
      const opened = path.flatMap((stretch) => stretch.regions);
      if (opened.some(({ kind, isOpen }) => kind === "iterator" && isOpen)) {
        regions!.giveUp("a source fails while an iterator is open");
      }
      yield* goOn((again) => again.throw(error));
    }
  }

  /** A branch with no value leaves its regions, so that their cleanups are known. */
  function* drop(body: Steps): Driver<void> {
    regions!.isDropping = true;
    yield body.return(undefined);
    regions!.isDropping = false;
  }

  yield* visit(undefined, [], (body) => body.next(), []);
}

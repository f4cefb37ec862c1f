// Cleanup on a type that may branch. A region with a cleanup becomes one `tryFinally` of the
// dialect's, so that the cleanup runs once, after all the branches inside it.
import { type _Settled, _single } from "./async.js";
import { _drive, type _Route } from "./drive.js";
import {
  type _Cleanup,
  type _Exit,
  type _Frame,
  _open,
  type _Outcome,
  _stop,
  _unwind,
} from "./flow.js";
import { _rethrow } from "./iterators.js";
import { _attempt, _operandOf, _resumeWith, type _Run } from "./routes.js";
import { _raised, _resume, type _Step } from "./steps.js";
import { _share } from "./variables.js";
import { _aside } from "./views.js";

/** A step that has come out of a held region, with what is known of that run of the region. */
export interface _Passage {
  step: _Step;
  tally: _Tally;
}

export interface _Tally {
  /** How many branches have come to the cleanup, and the exits of those that it may assign for. */
  left: number;
  exits: _Waiting[];
  last: _Step | undefined;
  /** Where the cleanup has ended, once for each of its own branches. */
  ends: _Step[];
}

/** A cleanup is held once branches may have parted inside its region. */
export interface _Shared extends _Cleanup {
  isHeld?: boolean;
  /** Something has been bound in its region that may give several values. */
  hasParted?: boolean;
}

/** An exit, with the steps at which it has waited for a shared cleanup. */
export interface _Waiting extends _Exit {
  waits?: _Step[];
}

/** Has the flow stop at each `finally` and `using` that is held, or that binds and so must be. */
export function _shareCleanups({ flow, dialect }: _Run): void {
  if (dialect.branches && dialect.fromPromise && dialect.tryCatch) {
    flow.singles = new globalThis.WeakSet();
  }
  flow.holds = (frame, exit) => {
    const { effects, isHeld, around, run }: _Shared = frame.cleanup!;
    if (effects && (isHeld || (effects.binds && dialect.branches))) {
      flow.frame = frame;
      return _stop(flow, "leave", exit);
    }
    if (!isHeld) return;
    // What leaves a `tryFinally` may wait for its turn and never get it. So once the iterator is
    // closed, a bind takes the branch outside before any more code runs.
    const goOn = (next: _Exit): _Outcome =>
      flow.bind(_single(flow, dialect.of(true)), () => _unwind(flow, next));
    const end = (): _Outcome => ((flow.frame = around), goOn(exit));
    _open(flow, end, goOn).masked = true;
    return run(exit) || end();
  };
}

/** The route of a whole body. */
export function _sharedRoute(run: _Run): _Route {
  const route = _routeInside(run, undefined);
  return { ...route, resume: (step, given) => _raised(route.resume(step, given)) };
}

/** The route of the steps inside the region of `base`, or with none, of all. */
export function _routeInside(run: _Run, base: _Cleanup | undefined): _Route {
  const { flow, dialect } = run;
  /** The outermost cleanup of `step` inside `base`, or null where the step is not inside `base`. */
  const toHold = (step: _Step): _Cleanup | undefined | null => {
    let found;
    for (let { cleanup } = step.frame; cleanup !== base; { cleanup } = cleanup.around) {
      if (!cleanup) return null;
      found = cleanup;
    }
    return found;
  };
  const resume = (step: _Step, given: unknown): _Step => {
    const cleanup = toHold(step);
    if (!cleanup) return _resumeWith(run, step, given);
    const { around } = cleanup;
    // `_attempt` has boxed what `_hold` gives, under the same condition.
    const outcome = (around.catches && dialect.tryCatch ? given : { value: given }) as _Settled;
    if ("error" in outcome) {
      return _resume(flow, { ...run.latest!, frame: around }, outcome.error, _rethrow);
    }
    const { step: next, tally } = outcome.value as _Passage;
    run.passing?.delete(next);
    if (next.kind !== "leave" || next.frame.cleanup !== cleanup) return next;
    const exit = _exitOf(next);
    const { feeds, varies } = cleanup.effects!;
    const goesOn = exit.to || (exit.thrown && around.catches);
    if ((varies && tally.left > 1) || (feeds && goesOn && tally.ends.length !== 1)) {
      throw new globalThis.Error(
        "forcomp: this `finally` runs once, after all the branches of its `try`, so it cannot " +
          "give each branch a result of its own. Move its assignments and binds after the `try`.",
      );
    }
    // A sole branch has run the cleanup itself, and goes on from there.
    const from = tally.left === 1 && tally.ends.length === 1 ? tally.ends[0]! : next;
    return _resume(flow, { ...from, frame: around }, undefined, () => _unwind(flow, exit));
  };
  return {
    takes: (step) =>
      step.kind === "bind" ? toHold(step) !== null : step.kind === "leave" && !!toHold(step),
    operand(step) {
      const cleanup = toHold((run.latest = step));
      if (cleanup)
        return _attempt(dialect, cleanup.around.catches, () => _held(run, cleanup, step));
      run.passing?.delete(step);
      if (!flow.singles?.has(globalThis.Object(step.value))) {
        let at: _Shared | undefined = step.frame.cleanup;
        for (; at && !at.hasParted; at = at.around.cleanup) at.hasParted = true;
      }
      return _operandOf(run, step);
    },
    resume(step, given) {
      const next = resume(step, given);
      if (next.kind === "bind" || next.kind === "leave") run.passing?.add(next);
      return next;
    },
  };
}

/**
 * A stream hands on a value before it cleans up, but an error only after. So a region that has done
 * no more than wait is left by a throw, and its cleanup comes before the code that follows it.
 */
export function _held(run: _Run, cleanup: _Shared, first: _Step): unknown {
  const { flow, dialect } = run;
  const hand = (passage: _Passage): unknown => dialect.of(passage);
  if (!flow.singles) return _hold(run, cleanup, first, hand);
  let sole: _Passage | undefined;
  const leave = (passage: _Passage): unknown =>
    cleanup.hasParted ? hand(passage) : _rethrow((sole = passage));
  return dialect.tryCatch!(
    () => _hold(run, cleanup, first, leave),
    (error) => (sole && error === sole ? hand(sole) : _rethrow(error)),
  );
}

/** The dialect's `tryFinally` for the region of `cleanup`, from the step `first` on. */
export function _hold(
  run: _Run,
  cleanup: _Shared,
  first: _Step,
  hand: (passage: _Passage) => unknown,
): unknown {
  const { flow, dialect } = run;
  const { effects } = cleanup;
  cleanup.isHeld = true;
  const newTally = (): _Tally => ({ left: 0, exits: [], last: undefined, ends: [] });
  let tally = newTally();
  const pass = (step: _Step): unknown => {
    if (step.kind === "leave" && step.frame.cleanup === cleanup) {
      const exit = _exitOf(step);
      (exit.waits ??= []).push(step);
      if (effects?.assigns) tally.exits.push(exit);
      tally.left++;
      tally.last = step;
      if (effects?.throws && dialect.empty) return dialect.empty();
    }
    return hand({ step, tally });
  };
  const body = (): unknown => {
    tally = newTally();
    return _drive(dialect, _routeInside(run, cleanup), (run.latest = first), pass);
  };
  const clean = (): unknown => {
    const { last, exits, ends } = tally;
    const from = last ?? run.latest!;
    const { branches } = flow.variables!;
    const focus = branches?.focus;
    const mark = tally.left > 1 || !effects ? _aside(from.mark) : from.mark;
    const root: _Frame = { end: () => flow.return() };
    const start = _resume(flow, { ...from, mark, frame: root }, undefined, () => {
      // This stands for the cleanup's own region, which no jump leaves.
      _open(flow, root.end).masked = true;
      return cleanup.run(last && _exitOf(last));
    });
    return _drive(dialect, _routeInside(run, undefined), start, (end) => {
      run.latest = effects ? end : from;
      ends.push(_raised(end));
      const marks = exits.flatMap(({ waits }) => waits!.map(({ mark }) => mark));
      if (marks.length > 0) _share(flow.variables!, from.mark, end.mark, marks);
      // On a stream the branches have gone on by now, and closures stay with them.
      if (focus && (last || !effects)) branches.focus = focus;
      return dialect.of(true);
    });
  };
  return dialect.tryFinally!(body, clean);
}

/**
 * An array pattern's region ends with no stop. So a branch may open further ones on its way out, and
 * then be dropped while it waits for its turn. This closes them once the body has ended.
 */
export function _closeDropped(run: _Run, body: () => unknown): unknown {
  const { dialect } = run;
  const passing = (run.passing = new globalThis.Set());
  const done = (): unknown => dialect.of(true);
  const close = (): unknown => {
    for (const step of passing) {
      let cleanup: _Shared | undefined = step.frame.cleanup;
      while (cleanup?.isHeld) cleanup = cleanup.around.cleanup;
      const due = cleanup;
      if (due)
        return dialect.tryFinally!(() => _hold(run, due, { ...step, kind: "stop" }, done), close);
      passing.delete(step);
    }
    return done();
  };
  return dialect.tryFinally!(body, close);
}

export function _exitOf({ value }: _Step): _Waiting {
  // That is what a `leave` step holds.
  return value as _Waiting;
}

// Cleanup on a type that may branch. A region with a cleanup becomes one `tryFinally` of the
// dialect's, so that the cleanup runs once, after all the branches inside it.
import type { _Settled } from "./async.js";
import { _drive, _raised, type _Route } from "./drive.js";
import { type _Cleanup, type _Exit, _open, _resume, type _Step, _unwind } from "./flow.js";
import { _attempt, _operandOf, _resumeWith, _rethrow, type _Run } from "./routes.js";
import { _share } from "./variables.js";

/** A step that has come out of a held region, with what is known of that run of the region. */
export interface _Passage {
  step: _Step;
  tally: _Tally;
}

export interface _Tally {
  /** How many branches have come to the cleanup, and the exits of those that it may assign for. */
  left: number;
  exits: _Exit[];
  last: _Step | undefined;
  /** Where the cleanup has ended, once for each of its own branches. */
  ends: _Step[];
}

/** The route of the steps inside the region of `base`, or with none, of all. */
export function _sharedRoute(run: _Run, base?: _Cleanup): _Route {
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
    if (next.kind !== "leave" || next.frame.cleanup !== cleanup) return next;
    const exit = _exitOf(next);
    const { feeds, varies } = cleanup.effects!;
    const goesOn = !exit.ends || (exit.thrown && around.catches);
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
    drops: _drops(run),
    takes: (step) =>
      step.kind === "bind" ? toHold(step) !== null : step.kind === "leave" && !!toHold(step),
    operand(step) {
      const cleanup = toHold((run.latest = step));
      if (!cleanup) return _operandOf(run, step);
      return _attempt(dialect, cleanup.around.catches, () => _hold(run, cleanup, step));
    },
    resume(step, given) {
      const next = resume(step, given);
      if (next.kind === "throw") run.latest = next;
      return base ? next : _raised(next);
    },
  };
}

/** The dialect's `tryFinally` for the region of `cleanup`, from the step `first` on. */
export function _hold(run: _Run, cleanup: _Cleanup, first: _Step): unknown {
  const { flow, dialect } = run;
  const { effects } = cleanup;
  cleanup.held = true;
  if (_drops(run)) cleanup.pause = dialect.of(true);
  const newTally = (): _Tally => ({ left: 0, exits: [], last: undefined, ends: [] });
  let tally = newTally();
  const pass = (step: _Step): unknown => {
    if (step.kind === "leave" && step.frame.cleanup === cleanup) {
      const exit = _exitOf(step);
      (exit.waits ??= []).push(step);
      if (effects?.assigns) tally.exits.push(exit);
      tally.left++;
      tally.last = step;
    }
    return dialect.of({ step, tally });
  };
  const body = (): unknown => {
    tally = newTally();
    return _drive(dialect, _sharedRoute(run, cleanup), () => (run.latest = first), pass);
  };
  const clean = (): unknown => {
    const { last, exits, ends } = tally;
    const from = last ?? run.latest!;
    const start = (): _Step =>
      _resume(flow, { ...from, frame: flow.root }, undefined, () => {
        // This stands for the cleanup's own region, which no jump leaves.
        _open(flow, () => flow.return()).masked = true;
        return cleanup.run(last && _exitOf(last));
      });
    return _drive(dialect, _sharedRoute(run), start, (end) => {
      ends.push(_raised((run.latest = end)));
      const marks = exits.flatMap(({ waits }) => waits!.map(({ mark }) => mark!));
      if (marks.length > 0) _share(from.mark!, end.mark!, marks);
      return dialect.of(true);
    });
  };
  return dialect.tryFinally!(body, clean);
}

/** Whether the type is a stream in time, where a value may wait for its turn and never get it. */
export function _drops({ dialect }: _Run): boolean {
  return !!(dialect.branches && dialect.fromPromise);
}

export function _exitOf({ value }: _Step): _Exit {
  // That is what a `leave` step holds.
  return value as _Exit;
}

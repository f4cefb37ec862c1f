// Runs the code of a shared cleanup, when the dialect's `tryFinally` calls for it. On a stream, the code
// after the region may have run by then, and may run further while the cleanup waits.
import { _drive } from "../../common/drive.js";
import { type _Cleanup, type _Frame, _open, type _Outcome } from "../../driven/flow.js";
import type { _Run } from "../../driven/routes.js";
import { _resume, type _Snapshot, _unlessThrown } from "../../driven/snapshots.js";
import { _inNewBranch, _isResumed } from "../branches.js";
import { _copyAssignments } from "../variables.js";
import type { _RegionState } from "./region.js";
import { _routeInside } from "./route.js";

/** The outermost frame of the body, or of a shared cleanup, which runs as a small body of its own. */
export interface _RootFrame extends _Frame {
  /** For a cleanup, the frame around its region. */
  around?: _Frame;
  /** The code under this root puts the focus back whenever it stops. */
  restoresFocus?: boolean | undefined;
  /** The stop under this root that was bound last. */
  lastBound?: _Snapshot;
}

export function _runCleanup(run: _Run, cleanup: _Cleanup, state: _RegionState): unknown {
  const { flow, dialect } = run;
  const { effects, around } = cleanup;
  const { arrivals, lastArrival, exits, ends } = state;
  const closesIterator = !effects;
  const fallback = run.fallback!;
  // After a short circuit or a cancellation no branch may have arrived.
  const from = lastArrival ?? fallback;
  const outerRoot = _rootOf(around);
  const boundBefore = outerRoot.lastBound;
  // Code that resumes a place takes over its branch, and closures made there then see that code's
  // variables. So only a `finally` or `using` does that, with at most one arrival that has not gone on.
  const needsOwnBranch = arrivals > 1 || closesIterator || _isResumed(from.mark);
  const mark = needsOwnBranch ? _inNewBranch(from.mark) : from.mark;
  // A closure that is called from outside must see the branch that ran last, so a cleanup gives the focus
  // back. The exception is a `finally` with no arrival. A branch was cut short inside its `try`, and the
  // `finally` is the rest of that branch. Inside another cleanup, it does as that one does.
  const restoresFocus = !!lastArrival || closesIterator || outerRoot.restoresFocus;
  const root: _RootFrame = { end: () => flow.return(), around, restoresFocus };
  const begin = (): _Outcome => {
    // No cancellation may cut a cleanup short.
    _open(flow, root.end).masked = true;
    return cleanup.run(lastArrival?.value);
  };
  const finish = (end: _Snapshot): unknown => {
    // A cleanup or a `catch` further out may start from the fallback, and must see what a `finally` has
    // assigned. So this comes before `_unlessThrown` can throw. Closing an iterator assigns nothing.
    run.fallback = closesIterator ? from : end;
    ends.push(_unlessThrown(end));
    // On a stream the body may have gone on past this region, before the cleanup or while it waited.
    // Its variables are then newer than the cleanup's, so its stop becomes the fallback.
    const bodyStop = outerRoot.lastBound === boundBefore ? fallback : outerRoot.lastBound!;
    if (!_isInside(bodyStop.frame, cleanup)) run.fallback = bodyStop;
    const marks = exits.flatMap((exit) => exit.marks!);
    if (marks.length > 0) _copyAssignments(flow.variables!, from.mark, end.mark, marks);
    return dialect.of(true);
  };
  const start = { ...from, mark, frame: root };
  const first = _restoringFocus(run, start, () => _resume(flow, start, undefined, begin));
  return _drive(dialect, _routeInside(run, undefined), first, finish);
}

/** Calls `resume`, which goes on from `stop`. Then it puts the focus back, if the stop's root asks for that. */
export function _restoringFocus(
  { flow }: _Run,
  stop: _Snapshot,
  resume: () => _Snapshot,
): _Snapshot {
  const { branches } = flow.variables!;
  const focus = branches?.focus;
  const next = resume();
  if (focus && _rootOf(stop.frame).restoresFocus) branches.focus = focus;
  return next;
}

export function _rootOf(frame: _Frame): _RootFrame {
  while (frame.outer) frame = frame.outer;
  return frame;
}

/** Whether `frame` is in the region of `cleanup`. The code of a cleanup inside that region counts too. */
export function _isInside(frame: _Frame, cleanup: _Cleanup): boolean {
  let at = frame.cleanup;
  while (at && at !== cleanup) at = at.around.cleanup;
  const { around } = _rootOf(frame);
  return at === cleanup || (!!around && _isInside(around, cleanup));
}

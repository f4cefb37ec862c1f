// Cleanup on a type that may branch. A region with a cleanup becomes one `tryFinally` of the
// dialect's, so that the cleanup runs once, after all the branches inside it:
//   flatMap(tryFinally(() => the stops inside the region, the cleanup), (departure) => the rest)
// The code after the region must stay outside that call, so each branch stops as it leaves.
import { _single } from "../../driven/async.js";
import { _drive, type _Route } from "../../common/drive.js";
import {
  type _Cleanup,
  type _Exit,
  type _Frame,
  _open,
  type _Outcome,
  _stop,
  _unwind,
} from "../../driven/flow.js";
import { _rethrow } from "../../common/iterators.js";
import { _seal, type _Sealed } from "../../common/sealed.js";
import { _attempt, _operandOf, _outcomeOf, _resumeWith, type _Run } from "../../driven/routes.js";
import { _unlessThrown, _resume, type _Snapshot } from "../../driven/snapshots.js";
import { _share } from "../variables.js";
import { _forked, _isResumed } from "../branches.js";

/** A stop that has come out of a shared region, with what is known of that run of the region. */
export interface _Departure {
  stop: _Snapshot;
  state: _RegionState;
}

export interface _RegionState {
  /** How many branches have come to the cleanup, and the exits of those that it may assign for. */
  left: number;
  exits: _Exit[];
  last: (_Snapshot & { kind: "leave" }) | undefined;
  /** Where the cleanup has ended, once for each of its own branches. */
  ends: _Snapshot[];
}

/** A cleanup is shared once branches may have parted inside its region. */
export interface _SharedCleanup extends _Cleanup {
  isShared?: boolean;
  /** Something has been bound in its region that may give several values. */
  hasParted?: boolean;
}

/** Has the flow stop at each `finally` and `using` that is shared, or that binds and so must be. */
export function _shareCleanups({ flow, dialect }: _Run): void {
  if (dialect.branches && dialect.fromPromise && dialect.tryCatch) {
    flow.singles = new WeakSet();
  }
  flow.stopsAtCleanup = (frame, exit) => {
    const { effects, isShared, around, run }: _SharedCleanup = frame.cleanup!;
    if (effects && (isShared || (effects.binds && dialect.branches))) {
      flow.frame = frame;
      return _stop(flow, "leave", exit);
    }
    if (!isShared) return;
    // What leaves a `tryFinally` may wait for its turn and never get it. So once the iterator is
    // closed, a bind takes the branch outside before any more code runs.
    const goOn = (next: _Exit): _Outcome =>
      flow.bind(_single(flow, dialect.of(true)), () => _unwind(flow, next));
    const end = (): _Outcome => ((flow.frame = around), goOn(exit));
    _open(flow, end, goOn).masked = true;
    return run(exit) || end();
  };
}

/** The outermost frame of a body, or of a cleanup that several branches share. */
export interface _RootFrame extends _Frame {
  /** Where the cleanup stands in the body. */
  around?: _Frame;
  /** On a stream the branches go on between the steps of this cleanup, and closures stay with them. */
  isAside?: boolean | undefined;
  /** The stop at which its own code last stood. */
  latest?: _Snapshot;
}

export function _rootOf(frame: _Frame): _RootFrame {
  while (frame.outer) frame = frame.outer;
  return frame;
}

/** Goes on from `stop` by `resume`, and gives the focus back if that is a step aside. */
export function _resumeAside({ flow }: _Run, stop: _Snapshot, resume: () => _Snapshot): _Snapshot {
  const { branches } = flow.variables!;
  const focus = branches?.focus;
  const next = resume();
  if (focus && _rootOf(stop.frame).isAside) branches.focus = focus;
  return next;
}

/** The route of a whole body. */
export function _sharedRoute(run: _Run): _Route<_Snapshot> {
  const route = _routeInside(run, undefined);
  return { ...route, resume: (stop, given) => _unlessThrown(route.resume(stop, given)) };
}

/** The route of the stops inside the region of `base`, or with none, of all. */
export function _routeInside(run: _Run, base: _Cleanup | undefined): _Route<_Snapshot> {
  const { flow, dialect } = run;
  /** The outermost cleanup of `stop` inside `base`, or null where the stop is not inside `base`. */
  const outermostIn = (stop: _Snapshot): _Cleanup | undefined | null => {
    let found;
    for (let { cleanup } = stop.frame; cleanup !== base; { cleanup } = cleanup.around) {
      if (!cleanup) return null;
      found = cleanup;
    }
    return found;
  };
  const resume = (stop: _Snapshot, given: unknown): _Snapshot => {
    const cleanup = outermostIn(stop);
    if (!cleanup) return _resumeWith(run, stop, given);
    const { around } = cleanup;
    const outcome = _outcomeOf(dialect, around.catches, given);
    if ("error" in outcome) {
      return _resume(flow, { ...run.latest!, frame: around }, outcome.error, _rethrow);
    }
    // This is what `_sharedRegion` gives.
    const { stop: next, state } = (outcome.value as _Sealed<_Departure>).open();
    run.pending?.delete(next);
    if (next.kind !== "leave" || next.frame.cleanup !== cleanup) return next;
    const exit = next.value;
    const { feeds, varies } = cleanup.effects!;
    const goesOn = exit.to || (exit.thrown && around.catches);
    if ((varies && state.left > 1) || (feeds && goesOn && state.ends.length !== 1)) {
      throw new Error(
        "forcomp: this `finally` runs once, after all the branches of its `try`, so it cannot " +
          "give each branch a result of its own. Move its assignments and binds after the `try`.",
      );
    }
    // A sole branch has run the cleanup itself, and goes on from there.
    const from = state.left === 1 && state.ends.length === 1 ? state.ends[0]! : next;
    return _resume(flow, { ...from, frame: around }, undefined, () => _unwind(flow, exit));
  };
  return {
    takes: (stop) =>
      stop.kind === "bind"
        ? outermostIn(stop) !== null
        : stop.kind === "leave" && !!outermostIn(stop),
    operand(stop) {
      const cleanup = outermostIn((run.latest = _rootOf(stop.frame).latest = stop));
      if (cleanup)
        return _attempt(dialect, cleanup.around.catches, () => _sharedRegion(run, cleanup, stop));
      run.pending?.delete(stop);
      if (!flow.singles?.has(Object(stop.value))) {
        let at: _SharedCleanup | undefined = stop.frame.cleanup;
        for (; at && !at.hasParted; at = at.around.cleanup) at.hasParted = true;
      }
      return _operandOf(run, stop);
    },
    resume(stop, given) {
      const next = _resumeAside(run, stop, () => resume(stop, given));
      if (next.kind === "bind" || next.kind === "leave") run.pending?.add(next);
      return next;
    },
  };
}

/**
 * A stream hands on a value before it cleans up, but an error only after. So a region that has done
 * no more than wait is left by a throw, and its cleanup comes before the code that follows it.
 */
export function _sharedRegion(run: _Run, cleanup: _SharedCleanup, first: _Snapshot): unknown {
  const { flow, dialect } = run;
  const emit = (departure: _Departure): unknown => dialect.of(_seal(() => departure));
  if (!flow.singles) return _runRegion(run, cleanup, first, emit);
  let sole: _Departure | undefined;
  const leave = (departure: _Departure): unknown =>
    cleanup.hasParted ? emit(departure) : _rethrow((sole = departure));
  return dialect.tryCatch!(
    () => _runRegion(run, cleanup, first, leave),
    (error) => (sole && error === sole ? emit(sole) : _rethrow(error)),
  );
}

/** The dialect's `tryFinally` for the region of `cleanup`, from the stop `first` on. */
export function _runRegion(
  run: _Run,
  cleanup: _SharedCleanup,
  first: _Snapshot,
  emit: (departure: _Departure) => unknown,
): unknown {
  const { flow, dialect } = run;
  const { effects } = cleanup;
  cleanup.isShared = true;
  const newState = (): _RegionState => ({ left: 0, exits: [], last: undefined, ends: [] });
  let state = newState();
  const pass = (stop: _Snapshot): unknown => {
    if (stop.kind === "leave" && stop.frame.cleanup === cleanup) {
      const exit = stop.value;
      (exit.marks ??= []).push(stop.mark);
      if (effects?.assigns) state.exits.push(exit);
      state.left++;
      state.last = stop;
      if (effects?.throws && dialect.empty) return dialect.empty();
    }
    return emit({ stop, state });
  };
  const body = (): unknown => {
    state = newState();
    return _drive(dialect, _routeInside(run, cleanup), (run.latest = first), pass);
  };
  const clean = (): unknown => {
    const { last, exits, ends } = state;
    const latest = run.latest!;
    const from = last ?? latest;
    const outer = _rootOf(cleanup.around);
    const stood = outer.latest;
    // A cleanup is no branch, and must not take the line from one that has gone on before it.
    const isApart = state.left > 1 || !effects || _isResumed(from.mark);
    const mark = isApart ? _forked(from.mark) : from.mark;
    const isAside = !!last || !effects || outer.isAside;
    const root: _RootFrame = { end: () => flow.return(), around: cleanup.around, isAside };
    const begin = (): _Outcome => {
      // This stands for the cleanup's own region, which no jump leaves.
      _open(flow, root.end).masked = true;
      return cleanup.run(last?.value);
    };
    const at = { ...from, mark, frame: root };
    const start = _resumeAside(run, at, () => _resume(flow, at, undefined, begin));
    return _drive(dialect, _routeInside(run, undefined), start, (end) => {
      run.latest = effects ? end : from;
      ends.push(_unlessThrown(end));
      // On a stream a branch may have gone on, even while this cleanup waited. One further out must see how far.
      const reached = outer.latest === stood ? latest : outer.latest!;
      if (!_isInside(reached.frame, cleanup)) run.latest = reached;
      const marks = exits.flatMap((exit) => exit.marks!);
      if (marks.length > 0) _share(flow.variables!, from.mark, end.mark, marks);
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
  const pending = (run.pending = new Set());
  const done = (): unknown => dialect.of(true);
  const close = (): unknown => {
    for (const stop of pending) {
      let cleanup: _SharedCleanup | undefined = stop.frame.cleanup;
      while (cleanup?.isShared) cleanup = cleanup.around.cleanup;
      const due = cleanup;
      if (due)
        return dialect.tryFinally!(
          () => _runRegion(run, due, { ...stop, kind: "abort" }, done),
          close,
        );
      pending.delete(stop);
    }
    return done();
  };
  return dialect.tryFinally!(body, close);
}

export function _isInside(frame: _Frame, cleanup: _Cleanup): boolean {
  let at = frame.cleanup;
  while (at && at !== cleanup) at = at.around.cleanup;
  const { around } = _rootOf(frame);
  return at === cleanup || (!!around && _isInside(around, cleanup));
}

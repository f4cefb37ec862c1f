// A region with a cleanup becomes one `tryFinally` of the dialect's, so that the cleanup runs once,
// after all the branches inside it:
//   flatMap(tryFinally(() => the stops inside the region, the cleanup), (departure) => the rest)
// The code after the region must stay outside that call, so each branch stops as it leaves.
import { _drive } from "../../common/drive.js";
import { _rethrow } from "../../common/iterators.js";
import { _seal, type _Sealed } from "../../common/sealed.js";
import { type _Cleanup, type _Exit, _unwind } from "../../driven/flow.js";
import { _outcomeOf, type _Run } from "../../driven/routes.js";
import { _resume, type _Snapshot } from "../../driven/snapshots.js";
import { _routeInside } from "./route.js";
import { _runCleanup } from "./run.js";
import type { _SharedCleanup } from "./stops.js";

/**
 * What the `tryFinally` gives for each branch that comes out of the region. Its stop is its arrival at a
 * `finally`. Where the cleanup closes an iterator, the branch does not wait, and this is its next stop.
 */
export interface _Departure {
  stop: _Snapshot;
  state: _RegionState;
}

/** What has happened in one run of a region. A lazy type may run it again, with a new state. */
export interface _RegionState {
  /** How many branches have stopped at the cleanup, and the stop of the last. */
  arrivals: number;
  lastArrival: (_Snapshot & { kind: "leave" }) | undefined;
  /** Their exits, kept only if the cleanup assigns a variable. */
  exits: _Exit[];
  /** Where the cleanup has ended. It is empty until that has run, and one that binds may end often. */
  ends: _Snapshot[];
}

/**
 * The value to bind for the region of `cleanup`, from the stop `first` on.
 *
 * A stream hands on a value before it cleans up, so the code after the region would run before the
 * cleanup. But it cleans up before it hands on an error. So where a region has only awaited, and has one
 * branch, its departure is thrown on purpose and caught just outside. The cleanup then comes first.
 */
export function _sharedRegion(run: _Run, cleanup: _SharedCleanup, first: _Snapshot): unknown {
  const { flow, dialect } = run;
  const emit = (departure: _Departure): unknown => dialect.of(_seal(() => departure));
  if (!flow.singles) return _runRegion(run, cleanup, first, emit);
  let thrown: _Departure | undefined;
  const emitOrThrow = (departure: _Departure): unknown =>
    cleanup.mayHaveBranched ? emit(departure) : _rethrow((thrown = departure));
  return dialect.tryCatch!(
    () => _runRegion(run, cleanup, first, emitOrThrow),
    (error) => (thrown && error === thrown ? emit(thrown) : _rethrow(error)),
  );
}

/** The `tryFinally` itself. Each branch inside it ends with what `emit` makes of its departure. */
export function _runRegion(
  run: _Run,
  cleanup: _SharedCleanup,
  first: _Snapshot,
  emit: (departure: _Departure) => unknown,
): unknown {
  const { dialect } = run;
  const { effects } = cleanup;
  cleanup.isShared = true;
  const newState = (): _RegionState => ({
    arrivals: 0,
    lastArrival: undefined,
    exits: [],
    ends: [],
  });
  let state = newState();
  const depart = (stop: _Snapshot): unknown => {
    if (stop.kind === "leave" && stop.frame.cleanup === cleanup) {
      const exit = stop.value;
      (exit.marks ??= []).push(stop.mark);
      if (effects?.assigns) state.exits.push(exit);
      state.arrivals++;
      state.lastArrival = stop;
      // No branch gets past a `finally` that always throws, but a stream would hand this one on first.
      if (effects?.throws && dialect.empty) return dialect.empty();
    }
    return emit({ stop, state });
  };
  const body = (): unknown => {
    state = newState();
    return _drive(dialect, _routeInside(run, cleanup), (run.fallback = first), depart);
  };
  return dialect.tryFinally!(body, () => _runCleanup(run, cleanup, state));
}

/** Takes a branch from the region of `cleanup` to its next stop. `given` is what binding the region gave. */
export function _afterRegion(run: _Run, cleanup: _Cleanup, given: unknown): _Snapshot {
  const { flow, dialect } = run;
  const { around } = cleanup;
  const outcome = _outcomeOf(dialect, around.catches, given);
  if ("error" in outcome) {
    return _resume(flow, { ...run.fallback!, frame: around }, outcome.error, _rethrow);
  }
  // This is what `_sharedRegion` gives.
  const { stop, state } = (outcome.value as _Sealed<_Departure>).open();
  run.pending?.delete(stop);
  // A branch that has not stopped at this cleanup is at its next stop already.
  if (stop.kind !== "leave" || stop.frame.cleanup !== cleanup) return stop;
  const exit = stop.value;
  const { feeds, varies } = cleanup.effects!;
  // What the cleanup assigns or binds depends on the branch, but it runs once for several.
  const isForAnother = varies && state.arrivals > 1;
  // Later code reads what the cleanup assigns, but the cleanup has not run yet, or has itself branched.
  // No such code runs if this exit ends the body.
  const goesOn = exit.to || (exit.thrown && around.catches);
  const lacksValue = feeds && goesOn && state.ends.length !== 1;
  if (isForAnother || lacksValue) {
    throw new Error(
      "forcomp: this `finally` runs once, after all the branches of its `try`, so it cannot " +
        "give each branch a result of its own. On a stream it runs even after the code below it. " +
        "Move its assignments and binds after the `try`.",
    );
  }
  // If the cleanup has run once and for this branch alone, the branch goes on from where that ended.
  const from = state.arrivals === 1 && state.ends.length === 1 ? state.ends[0]! : stop;
  return _resume(flow, { ...from, frame: around }, undefined, () => _unwind(flow, exit));
}

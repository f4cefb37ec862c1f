// Tells the driver what to bind at each stop. That is the user's value, unless the stop lies in a region
// with a cleanup which this route has not entered. Then it is that whole region, with its own route.
import type { _Route } from "../../common/drive.js";
import type { _Cleanup } from "../../driven/flow.js";
import { _attempt, _operandOf, _resumeWith, type _Run } from "../../driven/routes.js";
import { type _Snapshot, _unlessThrown } from "../../driven/snapshots.js";
import { _afterRegion, _sharedRegion } from "./region.js";
import { _restoringFocus, _rootOf } from "./run.js";
import type { _SharedCleanup } from "./stops.js";

/** The route of a whole body. */
export function _sharedRoute(run: _Run): _Route<_Snapshot> {
  const route = _routeInside(run, undefined);
  return { ...route, resume: (stop, given) => _unlessThrown(route.resume(stop, given)) };
}

/** The route of the stops inside the region of `base`. With no `base`, it is that of all stops. */
export function _routeInside(run: _Run, base: _Cleanup | undefined): _Route<_Snapshot> {
  const { flow, dialect } = run;
  /** The outermost region around `stop` that this route has yet to enter, by its cleanup. */
  const regionToEnter = (stop: _Snapshot): _Cleanup | undefined => {
    let found;
    for (let { cleanup } = stop.frame; cleanup && cleanup !== base; { cleanup } = cleanup.around) {
      found = cleanup;
    }
    return found;
  };
  return {
    takes(stop) {
      if (stop.kind !== "bind" && stop.kind !== "leave") return false;
      const region = regionToEnter(stop);
      // A branch that has arrived at the cleanup of `base` itself, or is past it, departs.
      if (!region) return stop.kind === "bind" && stop.frame.cleanup === base;
      return region.around.cleanup === base;
    },
    operand(stop) {
      run.fallback = _rootOf(stop.frame).lastBound = stop;
      const cleanup = regionToEnter(stop);
      if (cleanup)
        return _attempt(dialect, cleanup.around.catches, () => _sharedRegion(run, cleanup, stop));
      run.pending?.delete(stop);
      if (!flow.singles?.has(Object(stop.value))) {
        let at: _SharedCleanup | undefined = stop.frame.cleanup;
        for (; at && !at.mayHaveBranched; at = at.around.cleanup) at.mayHaveBranched = true;
      }
      return _operandOf(run, stop);
    },
    resume(stop, given) {
      const next = _restoringFocus(run, stop, () => {
        const cleanup = regionToEnter(stop);
        return cleanup ? _afterRegion(run, cleanup, given) : _resumeWith(run, stop, given);
      });
      if (next.kind === "bind" || next.kind === "leave") run.pending?.add(next);
      return next;
    },
  };
}

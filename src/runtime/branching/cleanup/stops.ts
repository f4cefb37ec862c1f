// What a branch does when it comes to a cleanup: it runs that itself, or stops and leaves it to the
// dialect's `tryFinally`.
import { _single } from "../../driven/async.js";
import {
  type _Cleanup,
  type _Exit,
  _open,
  type _Outcome,
  _stop,
  _unwind,
} from "../../driven/flow.js";
import type { _Run } from "../../driven/routes.js";

export interface _SharedCleanup extends _Cleanup {
  /** Its region has become a `tryFinally`. That happens at the first stop inside the region. */
  isShared?: boolean;
  /** Something has been bound in its region that may give several values. */
  mayHaveBranched?: boolean;
}

/**
 * Has the flow stop at each `finally` and `using` that is shared. On a dialect that branches it also
 * stops at one that binds, since only a cleanup of the dialect's is safe from a cancellation.
 */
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
    // This cleanup closes a loop's iterator, which the branch does at once. A stream may then queue the
    // branch as it departs, and drop it at a cancellation. So it must open nothing before it is out
    // of the `tryFinally`, and an extra bind stops it until then.
    const stopThenUnwind = (next: _Exit): _Outcome =>
      flow.bind(_single(flow, dialect.of(true)), () => _unwind(flow, next));
    const end = (): _Outcome => ((flow.frame = around), stopThenUnwind(exit));
    // No cancellation may cut the closing short.
    _open(flow, end, stopThenUnwind).masked = true;
    // Closing stops the flow if it has to wait, and this frame then calls `end` later.
    return run(exit) || end();
  };
}

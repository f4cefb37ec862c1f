// An array pattern with a bind in it is a region, which closes its iterator. Unlike a loop, it ends in
// the middle of plain code, so stops.ts cannot add a bind there:
//   const [a = yield* $(of(1, 2))] = items();
//   try { yield* $(slow); } finally { … }
// The second branch enters the `try` before it departs, and an Observable queues it behind the first.
// Its `try` has no `tryFinally` yet. If the subscriber leaves now, nothing else would run its `finally`.
import type { _Run } from "../../driven/routes.js";
import { _runRegion } from "./region.js";
import type { _SharedCleanup } from "./stops.js";

/** Runs `body`, and then each cleanup that a dropped branch has left due, the innermost first. */
export function _closeDropped(run: _Run, body: () => unknown): unknown {
  const { dialect } = run;
  const pending = (run.pending = new Set());
  const done = (): unknown => dialect.of(true);
  const close = (): unknown => {
    for (const stop of pending) {
      let cleanup: _SharedCleanup | undefined = stop.frame.cleanup;
      while (cleanup?.isShared) cleanup = cleanup.around.cleanup;
      const due = cleanup;
      // A stop of the kind `abort` is never bound, so only the cleanup runs. `_runRegion` sets its
      // `isShared`, so the next `close` moves outwards.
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

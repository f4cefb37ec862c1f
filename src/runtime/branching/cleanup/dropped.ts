// An array pattern with a bind in it is a region, which closes its iterator. It ends in the middle of
// plain code, where a branch cannot stop. So the branch may open further regions before it departs, and
// those have no `tryFinally` yet. If a stream then drops the branch, nothing else would close them.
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
      // No route binds an `abort`, so only the cleanup runs. It is then shared, and `close` finds the next.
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

// What the routes of the dialect form have in common: binding where a `catch` is watching.
import type { _Settled } from "./async.js";
import type { _Dialect } from "./dialect.js";
import type { _Route } from "../common/drive.js";
import type { _Flow } from "./flow.js";
import { _rethrow } from "../common/iterators.js";
import { _seal, type _Sealed } from "../common/sealed.js";
import { _unlessThrown, _resume, type _Snapshot } from "./snapshots.js";

export interface _Run {
  flow: _Flow;
  dialect: _Dialect;
  /** Whether the body may go on after a short circuit, by a jump or a throw out of a `finally`. */
  recovers: boolean;
  /**
   * The stop whose variables serve where no branch brings any: in a cleanup with no arrival, or after a
   * region throws. It is normally the stop that was bound last.
   */
  fallback?: _Snapshot;
  /** The stops that have been reached but not yet bound. See ../branching/cleanup/dropped.ts. */
  pending?: Set<_Snapshot>;
}

/** Binds the value of `make`. With `catches`, it gives that value or its failure, sealed. */
export function _attempt(
  dialect: _Dialect,
  catches: boolean | undefined,
  make: () => unknown,
): unknown {
  if (!catches || !dialect.tryCatch) return make();
  return dialect.tryCatch(
    () => dialect.flatMap(make(), (value) => dialect.of(_seal(() => ({ value })))),
    (error) => dialect.of(_seal(() => ({ error }))),
  );
}

/** What came of an `_attempt`, from the value that it gave. */
export function _outcomeOf(
  dialect: _Dialect,
  catches: boolean | undefined,
  given: unknown,
): _Settled {
  return catches && dialect.tryCatch ? (given as _Sealed<_Settled>).open() : { value: given };
}

export function _operandOf({ dialect }: _Run, stop: _Snapshot): unknown {
  return stop.frame.catches ? _attempt(dialect, true, () => stop.value) : stop.value;
}

/** Resumes `stop` with what `_operandOf` gave. */
export function _resumeWith({ flow, dialect }: _Run, stop: _Snapshot, given: unknown): _Snapshot {
  const outcome = _outcomeOf(dialect, stop.frame.catches, given);
  if ("value" in outcome) return _resume(flow, stop, outcome.value);
  return _resume(flow, stop, outcome.error, _rethrow);
}

/** For a body with nothing to clean up, or a dialect that cannot tell when to. */
export function _plainRoute(run: _Run): _Route<_Snapshot> {
  return {
    takes: (stop) => stop.kind === "bind",
    operand: (stop) => _operandOf(run, stop),
    resume: (stop, value) => _unlessThrown(_resumeWith(run, stop, value)),
  };
}

// Cleanup on a one-shot type. Each cleanup runs in line, as its region is left. One `tryFinally`
// around the whole body closes what a short circuit or a cancellation leaves open.
import { _drive, type _Route } from "../common/drive.js";
import { _seal, type _Sealed } from "../common/sealed.js";
import { _finish } from "./flow.js";
import { _operandOf, _resumeWith, type _Run } from "./routes.js";
import { _unlessThrown, _resume, type _Snapshot } from "./snapshots.js";

/**
 * The route of a whole body. It binds one protected stretch, which is usually all of the body. Only a
 * `finally` that overrules a short circuit leads to another, since that has ended the first.
 */
export function _oneShotRoute(run: _Run): _Route<_Snapshot> {
  return {
    takes: ({ kind }) => kind === "start" || kind === "bind",
    operand: (stop) => _protectedStretch(run, stop),
    // A stretch gives the stop at which it ended.
    resume: (_, next) => _unlessThrown((next as _Sealed<_Snapshot>).open()),
  };
}

/** The body from `first` on, inside a `tryFinally` that unwinds whichever bind never called back. */
export function _protectedStretch(run: _Run, first: _Snapshot): unknown {
  const { flow, dialect } = run;
  /** The stops that leave something open if they are never resumed, and whether each was bound. */
  const waiting = new Map<_Snapshot, boolean>();
  const wait = (stop: _Snapshot): _Snapshot => {
    const { cleanup, masked } = stop.frame;
    if (stop.kind === "bind" && (cleanup || masked)) waiting.set(stop, false);
    return stop;
  };
  const resume = (stop: _Snapshot, value: unknown): _Snapshot => {
    if (waiting.size === 0 || !waiting.delete(stop)) _checkOneShot(stop);
    return wait(_resumeWith(run, stop, value));
  };
  const wrap = (stop: _Snapshot): unknown => dialect.of(_seal(() => stop));

  const cleaning: _Route<_Snapshot> = {
    takes: (stop) => stop.kind === "bind" && !!stop.frame.masked,
    operand: (stop) => (waiting.set(stop, true), _operandOf(run, stop)),
    resume,
  };
  const running: _Route<_Snapshot> = {
    takes: (stop) => stop.kind === "bind",
    operand(stop) {
      if (!stop.frame.masked) return _operandOf(run, stop);
      // Only a cleanup of the dialect's is safe from a cancellation.
      let reached: _Snapshot;
      const keep = (next: _Snapshot): unknown => wrap((reached = next));
      const cleaned = dialect.tryFinally!(
        () => wrap(stop),
        () => _drive(dialect, cleaning, stop, keep),
      );
      return dialect.flatMap(cleaned, () => wrap(reached));
    },
    // A masked stop has been resumed already, and its operand gives the stop that came of that.
    resume: (stop, value) =>
      stop.frame.masked ? (value as _Sealed<_Snapshot>).open() : resume(stop, value),
  };

  /** A cleanup can overrule a short circuit only by throwing. */
  const recovery = { stop: first };
  const recover = (make: () => unknown, isMine: (stop: _Snapshot) => boolean): unknown => {
    if (!run.recovers || !dialect.tryCatch) return make();
    return dialect.tryCatch(make, (error) => {
      if (error !== recovery || !isMine(recovery.stop)) throw error;
      return wrap(recovery.stop);
    });
  };
  const close = (): unknown => {
    const [entry] = waiting;
    if (!entry) return wrap(first);
    const [stop, wasBound] = entry;
    const isDue = stop.frame.masked && !wasBound;
    const start = (): _Snapshot => {
      if (isDue) return stop;
      waiting.delete(stop);
      return wait(_resume(flow, stop, undefined, () => _finish(flow, "abort", stop)));
    };
    // Where one short circuit inside a cleanup is overruled, the body ends with an earlier one.
    const isMine = (end: _Snapshot): boolean => end.kind === "abort" && end.value === stop;
    const finish = (end: _Snapshot): unknown => {
      if (isMine(_unlessThrown(end)) || isDue) return wrap(end);
      if (end.kind === "empty") return end.value;
      waiting.delete(end);
      recovery.stop = end;
      throw recovery;
    };
    const cleaned = (): unknown =>
      dialect.tryFinally!(() => _drive(dialect, cleaning, start(), finish), close);
    return recover(cleaned, isMine);
  };
  const start = (): _Snapshot => wait(first.kind === "start" ? _resume(flow, first, flow) : first);
  const whole = (): unknown =>
    dialect.tryFinally!(() => _drive(dialect, running, start(), wrap), close);
  return recover(whole, () => true);
}

/** Refuses a second branch of a bind that is in a `finally`, or whose `finally` may have run. */
export function _checkOneShot({ frame }: _Snapshot): void {
  let { cleanup } = frame;
  while (cleanup && !cleanup.effects) ({ cleanup } = cleanup.around);
  if (!cleanup && !frame.masked) return;
  throw new Error(
    "forcomp: this dialect has called back twice inside a `try…finally` or `using`, whose " +
      "cleanup does not wait for further branches. Add `branches: true` to the dialect.",
  );
}

// Cleanup on a one-shot type. Each cleanup runs in line, as its region is left. One `tryFinally`
// around the whole body closes what a short circuit or a cancellation leaves open.
import { _drive, type _Route } from "./drive.js";
import { _finish } from "./flow.js";
import { _operandOf, _resumeWith, type _Run } from "./routes.js";
import { _raised, _resume, type _Step } from "./steps.js";

/** Each of its binds is a whole guarded stretch of the body. Only a recovery leads to another. */
export function _guardedRoute(run: _Run): _Route {
  return {
    takes: ({ kind }) => kind === "start" || kind === "bind",
    operand: (step) => _guard(run, step),
    // A guard gives the step at which it ended.
    resume: (_, next) => _raised(next as _Step),
  };
}

export function _guard(run: _Run, first: _Step): unknown {
  const { flow, dialect } = run;
  /** The steps that leave something open if they are never resumed, and whether each was bound. */
  const waiting = new globalThis.Map<_Step, boolean>();
  const wait = (step: _Step): _Step => {
    const { cleanup, masked } = step.frame;
    if (step.kind === "bind" && (cleanup || masked)) waiting.set(step, false);
    return step;
  };
  const resume = (step: _Step, value: unknown): _Step => {
    if (waiting.size === 0 || !waiting.delete(step)) _checkOneShot(step);
    return wait(_resumeWith(run, step, value));
  };
  const hand = (step: _Step): unknown => dialect.of(step);

  const cleaning: _Route = {
    takes: (step) => step.kind === "bind" && !!step.frame.masked,
    operand: (step) => (waiting.set(step, true), _operandOf(run, step)),
    resume,
  };
  const running: _Route = {
    takes: (step) => step.kind === "bind",
    operand(step) {
      if (!step.frame.masked) return _operandOf(run, step);
      // Only a cleanup of the dialect's is safe from a cancellation.
      let reached: _Step;
      const keep = (next: _Step): unknown => hand((reached = next));
      const cleaned = dialect.tryFinally!(
        () => hand(step),
        () => _drive(dialect, cleaning, step, keep),
      );
      return dialect.flatMap(cleaned, () => hand(reached));
    },
    // A masked step has been resumed already, and its operand gives the step that came of that.
    resume: (step, value) => (step.frame.masked ? (value as _Step) : resume(step, value)),
  };

  /** A cleanup can overrule a short circuit only by throwing. */
  const recovery = { step: first };
  const recover = (make: () => unknown, isMine: (step: _Step) => boolean): unknown => {
    if (!run.recovers || !dialect.tryCatch) return make();
    return dialect.tryCatch(make, (error) => {
      if (error !== recovery || !isMine(recovery.step)) throw error;
      return hand(recovery.step);
    });
  };
  const close = (): unknown => {
    const [entry] = waiting;
    if (!entry) return hand(first);
    const [step, wasBound] = entry;
    const isDue = step.frame.masked && !wasBound;
    const start = (): _Step => {
      if (isDue) return step;
      waiting.delete(step);
      return wait(_resume(flow, step, undefined, () => _finish(flow, "stop", step)));
    };
    // Where one short circuit inside a cleanup is overruled, the body ends with an earlier one.
    const isMine = (end: _Step): boolean => end.kind === "stop" && end.value === step;
    const finish = (end: _Step): unknown => {
      if (isMine(_raised(end)) || isDue) return hand(end);
      waiting.delete(end);
      recovery.step = end;
      throw recovery;
    };
    const cleaned = (): unknown =>
      dialect.tryFinally!(() => _drive(dialect, cleaning, start(), finish), close);
    return recover(cleaned, isMine);
  };
  const start = (): _Step => wait(first.kind === "start" ? _resume(flow, first, flow) : first);
  const guarded = (): unknown =>
    dialect.tryFinally!(() => _drive(dialect, running, start(), hand), close);
  return recover(guarded, () => true);
}

/** Refuses a second branch of a bind that is in a `finally`, or whose `finally` may have run. */
export function _checkOneShot({ frame }: _Step): void {
  let { cleanup } = frame;
  while (cleanup && !cleanup.effects) ({ cleanup } = cleanup.around);
  if (!cleanup && !frame.masked) return;
  throw new globalThis.Error(
    "forcomp: this dialect has called back twice inside a `try…finally` or `using`, whose " +
      "cleanup does not wait for further branches. Add `branches: true` to its defineDialect call.",
  );
}

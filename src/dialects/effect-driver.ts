// Runs a compiled body as a hand-made iterator in `Effect.gen`, whose loop takes a `succeed` with no
// step of the fiber's. One file serves Effect 3 and 4, so it imports only names that both export.
import type { Cause } from "effect/Cause";
import {
  type Effect,
  failCause,
  flatMap,
  gen,
  matchCauseEffect,
  onExit,
  succeed,
  suspend,
  uninterruptible,
} from "effect/Effect";
import type { _Traits } from "../runtime/dialect.js";
import {
  _advance,
  type _Code,
  _end,
  type _Exit,
  _finish,
  type _Flow,
  _isHandled,
  _newFlow,
  _open,
  type _Outcome,
  _stop,
} from "../runtime/flow.js";
import { _raised } from "../runtime/steps.js";
import { _tryFinally } from "../runtime/try.js";
import { thrownIn } from "./effect-cause.js";
import { type Helper, type HelperStep, isHelper } from "./helper.js";

/** The body's own types are the checker's business, and play no part here. */
type AnyEffect = Effect<unknown>;

/** One run of a body: the iterator over its binds, and that iterator's one result. */
interface Run {
  flow: _Flow;
  /** The flow has stopped, and the fiber has not been told. */
  due: boolean;
  /** A failure comes to `recovering`, and does not simply end the run. */
  watched: boolean | undefined;
  /** The fiber cannot be interrupted, so that a cleanup may bind. */
  masked: boolean;
  count: number;
  done: boolean;
  value: unknown;
  next(value: unknown): unknown;
}

/** For compiled code only. An async body passes its dialect, for `fromPromise`. */
export function _runEffect(
  body: _Code<_Flow>,
  traits?: _Traits,
  dialect?: _Flow["dialect"],
): AnyEffect {
  const begin = (): Run => {
    const flow = _newFlow(body, traits?.tails);
    if (dialect) flow.dialect = dialect;
    return {
      flow,
      due: false,
      watched: traits?.tries,
      masked: false,
      count: 0,
      done: false,
      value: flow,
      next,
    };
  };
  const m = traits?.cleans || traits?.tries ? suspend(() => guarded(begin())) : iterate(begin);
  // A tail call runs after the iterator has left the fiber's stack. The iterator then ends with it.
  return traits?.tails ? flatMap(m, (tail) => toEffect(tail)) : m;
}

// `gen` asks for a generator function, and uses no more of its result than `next`.
const iterate = gen as unknown as (start: () => Run) => AnyEffect;

function next(this: Run, value: unknown): Run {
  const { flow } = this;
  if (flow.kind === "start") value = flow;
  while (!this.due) {
    _advance(flow, value);
    // A loop over nothing but `succeed` must still let the fiber be interrupted.
    if (flow.kind !== "bind" || (++this.count & 63) === 0) break;
    // An interruption that has waited for a cleanup comes in at the first bind after it.
    if (this.masked || !isSuccess(flow.value)) break;
    value = flow.value.value;
  }
  const { kind, frame } = flow;
  const binds = kind === "bind" || kind === "stop";
  this.due = true;
  this.done = false;
  if (frame.masked ? !this.masked : this.masked) {
    if (this.masked) this.done = true;
    else value = clean(this);
  } else if (!binds) {
    this.due = kind !== "throw";
    this.done = true;
    value = flow.tails && kind === "return" ? succeed(flow.value) : _raised(flow).value;
  } else if (frame.cleanup && !this.watched) {
    value = recovering(this);
  } else {
    this.due = false;
    value = toEffect(flow.value, flow.dialect);
    if ((this.count & 63) === 0) value = later(value as AnyEffect);
  }
  this.value = isOld() && !this.done ? wrap(value as AnyEffect) : value;
  return this;
}

function later(m: AnyEffect): AnyEffect {
  return suspend(() => m);
}

/** What Effect's own `yield*` gives its driver: in Effect 3 a wrapper, and in 4 the effect. */
function wrap(m: AnyEffect): unknown {
  return m[Symbol.iterator]().next().value;
}

const nothing = /* @__PURE__ */ succeed(undefined);
let old: boolean | undefined;

/** A user's error may have the same tag. Reading a method is quicker than asking for the prototype. */
function isSuccess(m: unknown): m is { value: unknown } {
  // Anything may be bound.
  const members = m as { _tag?: unknown } | null | undefined;
  return members?._tag === "Success" && members.toString === nothing.toString;
}

function isOld(): boolean {
  return (old ??= wrap(nothing) !== nothing);
}

/** The rest of the run, in which a failure is handed to the regions that are open. */
function recovering(run: Run): AnyEffect {
  run.watched = true;
  return matchCauseEffect(
    iterate(() => run),
    {
      onSuccess: succeed,
      onFailure: (cause) => (leave(run, cause) ? recovering(run) : failCause(cause)),
    },
  );
}

/** Leaves the open regions, if any of them cares. Unless one does more, the cause goes on whole. */
function leave(run: Run, cause: Cause<never>): unknown {
  const { flow } = run;
  const finish = (): _Outcome => _finish(flow, "stop", failCause(cause), thrownIn(cause));
  return _isHandled(flow.frame) && (_advance(flow, 0, finish), (run.due = true));
}

/** Runs the binds of a cleanup, and goes on to the first stop outside it. */
function clean(run: Run): AnyEffect {
  const masked = suspend(() => ((run.masked = true), recovering(run)));
  return uninterruptible(flatMap(masked, () => ((run.masked = false), nothing)));
}

/** No handler sees an interruption, but `onExit` does. It stands before the body opens anything. */
function guarded(run: Run): AnyEffect {
  const { flow } = run;
  const close = (): AnyEffect => {
    if (run.due && flow.frame.masked) return flatMap(clean(run), close);
    if (_isHandled(flow.frame)) {
      _advance(flow, 0, () => cancel(flow));
      run.due = true;
      return close();
    }
    // A failure that was on its way out is added to the interruption.
    return run.due
      ? suspend(() => (_raised(flow).kind === "stop" ? toEffect(flow.value) : nothing))
      : nothing;
  };
  // Effect 4 takes `undefined` for a finalizer with nothing to do, and saves three steps.
  const idle = (isOld() ? nothing : undefined) as AnyEffect;
  return onExit(run.watched ? recovering(run) : iterate(() => run), (exit) =>
    exit._tag === "Success" ? idle : close(),
  );
}

/** Runs each open cleanup and nothing else: no `catch` or jump may take an interrupted body further. */
function cancel(flow: _Flow, exit?: _Exit): _Outcome {
  const { cleanup } = flow.frame;
  flow.frame = cleanup ? cleanup.around : { end: _end };
  if (!cleanup) return exit ? exit.code!() : _stop(flow, "stop", nothing);
  // An exit with no `to` ends the body, and holds the failure of a cleanup.
  const goOn = (next = exit): _Outcome => {
    flow.frame = cleanup.around;
    return cancel(flow, next?.to ? undefined : next);
  };
  _open(flow, () => goOn(), goOn).masked = true;
  return cleanup.run(exit);
}

/** What is bound, as an effect. */
export function toEffect(m: unknown, dialect?: _Flow["dialect"]): AnyEffect {
  // The checker has seen to it that all else is an effect.
  return isHelper(m) ? delegate(m, dialect) : (m as AnyEffect);
}

/** Runs a helper generator as `Effect.gen` would, and closes it if it does not get to its end. */
function delegate(helper: Helper, dialect: _Flow["dialect"]): AnyEffect {
  const body = (flow: _Flow): _Outcome => {
    let done: boolean | undefined;
    const follow = (step: HelperStep, end?: _Code<unknown>): _Outcome => {
      // The checker lets only an async body bind an async generator, and that has passed its dialect.
      if ("then" in step)
        return flow.bind(dialect!.fromPromise!(step), (got: HelperStep) => follow(got, end));
      if ((done = step.done)) return end?.(step.value);
      const m = isOld() ? Object(step.value)[Symbol.for("effect/Utils/YieldWrap")]() : step.value;
      return flow.bind(m, (value) => follow(helper.next(value), end));
    };
    // A `finally` of the helper's may fail in turn, with further ones around it.
    const run = (step: HelperStep, end?: _Code<unknown>): _Outcome =>
      _tryFinally(
        flow,
        () => follow(step, end),
        () => (done ? undefined : run(helper.return())),
      );
    return run(helper.next(), (value) => flow.return(value));
  };
  return _runEffect(body, { tries: true });
}

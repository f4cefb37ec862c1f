// Runs a compiled body as a hand-made iterator in `Effect.gen`, whose loop takes a `succeed` with no
// step of the fiber's. One file serves Effect 3 and 4, so it imports only names that both export.
import {
  type Effect,
  failCause,
  flatMap,
  gen,
  matchCauseEffect,
  onExit,
  promise,
  succeed,
  suspend,
  uninterruptible,
} from "effect/Effect";
import type { Cause } from "effect/Cause";
import { _await } from "../runtime/async.js";
import type { _Traits } from "../runtime/dialect.js";
import { _raised } from "../runtime/drive.js";
import {
  _begin,
  type _Code,
  _finish,
  type _Flow,
  _newFlow,
  _resume,
  type _Step,
} from "../runtime/flow.js";
import { type _Outcome, _tryFinally } from "../runtime/try.js";
import { thrownIn } from "./effect-cause.js";
import { type Helper, isHelper } from "./helper.js";

type Any = Effect<unknown, unknown, unknown>;

/** One run of a body, and the iterator over its binds. */
interface Run {
  flow: _Flow;
  body: _Code<_Flow>;
  step: _Step | undefined;
  /** The step has not been given to the fiber yet. */
  isDue: boolean;
  /** The fiber cannot be interrupted, so that a cleanup may bind. */
  masked: boolean;
  binds: number;
  next(value: unknown): IteratorResult<unknown>;
}

export function fromPromise<A>(given: Promise<A>): Effect<A> {
  return promise(() => given);
}

const waiting = { fromPromise };

/** For compiled code only. */
export function _runEffect(body: _Code<_Flow>, traits?: _Traits): Any {
  const tails = !!traits?.tails;
  const begin = (): Run => {
    const flow = _newFlow(waiting, false, tails);
    return { flow, body, step: undefined, isDue: false, masked: false, binds: 0, next };
  };
  const m = traits?.cleans || traits?.catches ? suspend(() => guarded(begin())) : iterate(begin);
  // A tail call runs after the iterator has left the fiber's stack.
  return tails ? flatMap(m, land) : m;
}

function land(end: unknown): Any {
  // With `tails`, the iterator ends with its last step.
  const { kind, value } = end as _Step;
  return kind === "tail" ? toEffect(value) : succeed(value);
}

// `gen` asks for a generator function, and uses no more of its result than `next`.
const iterate = gen as unknown as (start: () => Run) => Any;

function next(this: Run, value: unknown): IteratorResult<unknown> {
  const { flow } = this;
  let { step } = this;
  if (!step) step = _begin(flow, this.body);
  else if (!this.isDue) step = _resume(flow, step, value);
  this.step = step;
  this.isDue = step.frame.masked !== this.masked;
  if (this.isDue) return this.masked ? { done: true, value } : yielded(clean(this));
  if (step.kind === "bind" || step.kind === "stop") {
    const m = toEffect(step.value);
    // A loop over nothing but `succeed` must still let the fiber be interrupted.
    return yielded(++this.binds & 63 ? m : suspend(() => m));
  }
  return { done: true, value: flow.tails ? _raised(step) : _raised(step).value };
}

let isWrapped: boolean | undefined;

/** Effect 3 wants each effect in the wrapper that its own iterator gives. */
function yielded(m: Any): IteratorResult<unknown> {
  const own = (of: Any): IteratorResult<unknown> => of[Symbol.iterator]().next();
  isWrapped ??= ((sample) => own(sample).value !== sample)(succeed(0));
  return isWrapped ? own(m) : { done: false, value: m };
}

/** The rest of the run, in which a failure is handed to the regions that are open. */
function recovering(run: Run): Any {
  return matchCauseEffect(
    iterate(() => run),
    {
      onSuccess: succeed,
      onFailure: (cause) => (stop(run, cause) ? recovering(run) : failCause(cause)),
    },
  );
}

/** Leaves the open regions, if any of them cares. Unless one does more, the cause goes on whole. */
function stop(run: Run, cause?: Cause<unknown>): boolean {
  const { flow, step } = run;
  if (!step || !(step.frame.cleanup || step.frame.catches || step.frame.masked)) return false;
  const leave = (): _Outcome =>
    _finish(flow, "stop", cause ? failCause(cause) : succeed(0), cause && thrownIn(cause));
  run.step = _resume(flow, step, undefined, leave);
  return (run.isDue = true);
}

/** Runs the binds of a cleanup, and goes on to the first step outside it. */
function clean(run: Run): Any {
  return uninterruptible(
    suspend(() => {
      run.masked = true;
      return flatMap(recovering(run), () => succeed((run.masked = false)));
    }),
  );
}

/** No handler sees an interruption, but `onExit` does. It stands before the body opens anything. */
function guarded(run: Run): Any {
  const close = (): Any => {
    const { step, isDue } = run;
    if (isDue && step?.frame.masked) return flatMap(clean(run), close);
    if (stop(run)) return close();
    // A failure that was on its way out is added to the interruption.
    if (!isDue || !step || step.kind === "bind") return nothing();
    return suspend(() => (_raised(step).kind === "stop" ? toEffect(step.value) : nothing()));
  };
  return onExit(recovering(run), close);
}

function nothing(): Any {
  return succeed(undefined);
}

/** What is bound, as an effect. */
export function toEffect(m: unknown): Any {
  // The checker has seen to it that all else is an effect.
  return isHelper(m) ? delegate(m) : (m as Any);
}

/** Runs a helper generator as `Effect.gen` would, and closes it if it does not get to its end. */
function delegate(helper: Helper): Any {
  return _runEffect(
    (flow) => {
      let isDone = false;
      const follow = (step: ReturnType<Helper["next"]>, end?: _Code<unknown>): _Outcome => {
        if ("then" in step)
          return _await(flow, step, (got: IteratorResult<unknown>) => follow(got, end));
        if (step.done) return ((isDone = true), end?.(step.value));
        return flow.bind(unwrapped(step.value), (value) => follow(helper.next(value), end));
      };
      // A `finally` of the helper's may fail in turn, with further ones around it.
      const run = (step: ReturnType<Helper["next"]>, end?: _Code<unknown>): _Outcome =>
        _tryFinally(
          flow,
          () => follow(step, end),
          () => (isDone ? undefined : run(helper.return())),
        );
      return run(helper.next(), (value) => flow.return(value));
    },
    { cleans: true },
  );
}

function unwrapped(given: unknown): unknown {
  return Object(given)[Symbol.for("effect/Utils/YieldWrap")]?.() ?? given;
}

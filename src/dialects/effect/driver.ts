// Runs a compiled body as a hand-made iterator in `Effect.gen`, whose loop takes a `succeed` with no
// result of the fiber's. One file serves Effect 3 and 4, so it imports only names that both export.
import type { Cause } from "effect/Cause";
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
import type { _Traits } from "../../runtime/driven/dialect.js";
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
} from "../../runtime/driven/flow.js";
import { _bindPlain, _iterate, type _PlainIterator } from "../../runtime/adopted/effect.js";
import { _unlessThrown } from "../../runtime/driven/snapshots.js";
import { _tryFinally } from "../../runtime/driven/try.js";
import { thrownIn } from "./cause.js";
import { type _Helper, type _HelperResult, _isHelper } from "../../runtime/common/generators.js";

/** The body's own types are the checker's business, and play no part here. */
type AnyEffect = Effect<unknown>;

/** One run of a body: the iterator over its binds, and that iterator's one result. */
interface BodyIterator {
  flow: _Flow;
  /** The flow has stopped, and the fiber has not been told. */
  due: boolean;
  /** A failure comes to `recovering`, and does not simply end the run. */
  recovers: boolean | undefined;
  /** The fiber cannot be interrupted, so that a cleanup may bind. */
  masked: boolean;
  count: number;
  done: boolean;
  value: unknown;
  next(value: unknown): unknown;
}

/** All that an async body needs of the dialect, whose other members would stay in its bundle. */
export const waiting = { fromPromise: <A>(given: Promise<A>): Effect<A> => promise(() => given) };

/** For compiled code only. */
export function _runEffect(body: _Code<_Flow>, traits?: _Traits): AnyEffect {
  const begin = (): BodyIterator => {
    const flow = _newFlow(body, traits?.tails);
    flow.dialect = waiting;
    return {
      flow,
      due: false,
      recovers: traits?.tries,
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

/** For compiled code only: a body with no region, tail call or `await` needs no more than an adopted one. */
export function _iterateEffect(body: (flow: _PlainIterator) => unknown): AnyEffect {
  return iterate(() => {
    const flow = _iterate(body);
    flow.bind = bindPlain;
    return flow;
  });
}

function bindPlain(this: _PlainIterator, m: unknown, code?: _PlainIterator["code"]): void {
  _bindPlain.call(this, toEffect(m), code);
}

// `gen` asks for a generator function, and uses no more of its result than `next`.
const iterate = gen as unknown as (start: () => BodyIterator | _PlainIterator) => AnyEffect;

function next(this: BodyIterator, value: unknown): BodyIterator {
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
  const binds = kind === "bind" || kind === "abort";
  this.due = true;
  this.done = false;
  if (frame.masked ? !this.masked : this.masked) {
    if (this.masked) this.done = true;
    else value = clean(this);
  } else if (!binds) {
    this.due = kind !== "throw";
    this.done = true;
    value = flow.tails && kind === "return" ? succeed(flow.value) : _unlessThrown(flow).value;
  } else if (frame.cleanup && !this.recovers) {
    value = recovering(this);
  } else {
    this.due = false;
    value = toEffect(flow.value);
    if ((this.count & 63) === 0) value = later(value as AnyEffect);
  }
  this.value = isEffect3() && !this.done ? wrap(value as AnyEffect) : value;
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
let knownToBe3: boolean | undefined;

/** A user's error may have the same tag. Reading a method is quicker than asking for the prototype. */
function isSuccess(m: unknown): m is { value: unknown } {
  // Anything may be bound.
  const members = m as { _tag?: unknown } | null | undefined;
  return members?._tag === "Success" && members.toString === nothing.toString;
}

function isEffect3(): boolean {
  return (knownToBe3 ??= wrap(nothing) !== nothing);
}

/** The rest of the run, in which a failure is handed to the regions that are open. */
function recovering(run: BodyIterator): AnyEffect {
  run.recovers = true;
  return matchCauseEffect(
    iterate(() => run),
    {
      onSuccess: succeed,
      onFailure: (cause) => (leave(run, cause) ? recovering(run) : failCause(cause)),
    },
  );
}

/** Leaves the open regions, if any of them cares. Unless one does more, the cause goes on whole. */
function leave(run: BodyIterator, cause: Cause<never>): unknown {
  const { flow } = run;
  const finish = (): _Outcome => _finish(flow, "abort", failCause(cause), thrownIn(cause));
  return _isHandled(flow.frame) && (_advance(flow, 0, finish), (run.due = true));
}

/** Runs the binds of a cleanup, and goes on to the first stop outside it. */
function clean(run: BodyIterator): AnyEffect {
  const masked = suspend(() => ((run.masked = true), recovering(run)));
  return uninterruptible(flatMap(masked, () => ((run.masked = false), nothing)));
}

/** No handler sees an interruption, but `onExit` does. It stands before the body opens anything. */
function guarded(run: BodyIterator): AnyEffect {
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
      ? suspend(() => (_unlessThrown(flow).kind === "abort" ? toEffect(flow.value) : nothing))
      : nothing;
  };
  // Effect 4 takes `undefined` for a finalizer with nothing to do, and saves three steps.
  const idle = (isEffect3() ? nothing : undefined) as AnyEffect;
  return onExit(run.recovers ? recovering(run) : iterate(() => run), (exit) =>
    exit._tag === "Success" ? idle : close(),
  );
}

/** Runs each open cleanup and nothing else: no `catch` or jump may take an interrupted body further. */
function cancel(flow: _Flow, exit?: _Exit): _Outcome {
  const { cleanup } = flow.frame;
  flow.frame = cleanup ? cleanup.around : { end: _end };
  if (!cleanup) return exit ? exit.code!() : _stop(flow, "abort", nothing);
  // An exit with no `to` ends the body, and holds the failure of a cleanup.
  const goOn = (next = exit): _Outcome => {
    flow.frame = cleanup.around;
    return cancel(flow, next?.to ? undefined : next);
  };
  _open(flow, () => goOn(), goOn).masked = true;
  return cleanup.run(exit);
}

/** What is bound, as an effect. */
function toEffect(m: unknown): AnyEffect {
  // The checker has seen to it that all else is an effect.
  return _isHelper(m) ? delegate(m) : (m as AnyEffect);
}

/** A helper generator becomes the effect that runs it, which has the types that it yields. */
export function own<M>(m: M): M {
  // Effect would find this out only in the run, and could not say which step it was.
  if (Object(m) !== m) throw new TypeError(`forcomp: expected an Effect, but got ${String(m)}.`);
  return toEffect(m) as M;
}

/** Runs a helper generator as `Effect.gen` would, and closes it if it does not get to its end. */
function delegate(helper: _Helper): AnyEffect {
  const body = (flow: _Flow): _Outcome => {
    let done: boolean | undefined;
    const follow = (result: _HelperResult, end?: _Code<unknown>): _Outcome => {
      if ("then" in result)
        return flow.bind(waiting.fromPromise(result), (got: _HelperResult) => follow(got, end));
      if ((done = result.done)) return end?.(result.value);
      const m = isEffect3()
        ? Object(result.value)[Symbol.for("effect/Utils/YieldWrap")]()
        : result.value;
      return flow.bind(m, (value) => follow(helper.next(value), end));
    };
    // A `finally` of the helper's may fail in turn, with further ones around it.
    const run = (result: _HelperResult, end?: _Code<unknown>): _Outcome =>
      _tryFinally(
        flow,
        () => follow(result, end),
        () => (done ? undefined : run(helper.return())),
      );
    return run(helper.next(), (value) => flow.return(value));
  };
  return _runEffect(body, { tries: true });
}

// One run of a body that has a loop, a `try` or an `await`. Compiled code always runs on to its next
// bind, notes that in the flow with its continuation, and returns. A driver binds the value and calls
// the continuation. The open regions are data, and nothing here ever waits, so a body has no gaps.
import type { _Element } from "../chain/filters.js";
import type { _Mark, _Variables } from "../branching/variables.js";

/** Compiled code gives the flow where it has stopped, and nothing where its region has ended. */
export type _Outcome = _Flow | undefined | void;
export type _Code<T = never> = (value: T) => _Outcome;

/** Why a body has stopped. */
export type _Stop =
  /** It has not begun, or it waits for the value of a bind. */
  | { kind: "start" | "bind"; value: unknown }
  /** It has ended: with a plain value, with an error, or with a value of its type for its result. */
  | { kind: "return" | "throw" | "tail"; value: unknown }
  /** A guard has failed and closed every region. The value is the type's empty one. */
  | { kind: "empty"; value: unknown }
  /** A short circuit or a cancellation has closed every region. The value is the driver's own. */
  | { kind: "abort"; value: unknown }
  /** It waits at a cleanup that several branches share. */
  | { kind: "leave"; value: _Exit };

/** Where it goes on from there. */
export interface _Continuation {
  code: _Code | undefined;
  frame: _Frame;
}

/** An open region. It is never changed once its code runs, so branches may share it. */
export interface _Frame {
  outer?: _Frame;
  /** Runs when the region's code has run off its end. */
  end: _Code<_Flow>;
  /** Takes over an exit that has just left this region. */
  leave?: _Code<_Exit> | undefined;
  /** The innermost cleanup that is due, here or further out. */
  cleanup?: _Cleanup | undefined;
  /** Whether this region or one around it must see what a bound value throws. */
  catches?: boolean | undefined;
  /** Whether this is inside a cleanup, which no cancellation may cut short. */
  masked?: boolean | undefined;
}

/** A `finally`, a `using`, or an iterator to close. */
export interface _Cleanup {
  /** The frame around its region. */
  around: _Frame;
  run: _Code<_Exit | undefined>;
  /** What a `finally` or `using` does. Closing an iterator has none, as it may be done twice. */
  effects: _Effects | undefined;
}

/** What the compiler has seen in a `finally`. It matters where several branches share one run of it. */
export interface _Effects {
  binds?: boolean;
  /** It assigns a variable of the body's. With `feeds`, code after the `try` reads that. */
  assigns?: boolean;
  feeds?: boolean;
  /** It always throws. */
  throws?: boolean;
  /** What it assigns or binds depends on the branch. */
  varies?: boolean;
}

/** Control on its way out of regions, to go on in the frame `to`, or with none to end the body. */
export interface _Exit {
  to?: _Frame;
  code: _Code<void> | undefined;
  thrown?: { error: unknown } | undefined;
  /** Its mark at each shared cleanup where it has stopped. What such a cleanup assigns is copied to all. */
  marks?: _Mark[];
}

/** A flow is the stop at which it stands, and changes as it runs. */
export type _Flow = _Stop & _Continuation & _Controls;

export interface _Controls {
  /** Whether the driver takes a `tail`. */
  tails?: boolean | undefined;
  variables?: _Variables;
  /** Each run starts the body anew, and resumes each bind once at most. */
  isOneShot?: boolean;
  /** Stops at the cleanup of `frame` in place of running it, if branches share it. */
  stopsAtCleanup?(frame: _Frame, exit: _Exit): _Outcome;
  /** Where branches share cleanups, the bound values that are known to give one value at most. */
  singles?: WeakSet<object>;
  dialect?: { fromPromise?(promise: Promise<unknown>): unknown } | undefined;
  bind<M, T = _Element<M>>(m: M, code?: _Code<T>): _Flow;
  tail(m: unknown): _Flow;
  return(value?: unknown): _Outcome;
  /** Leaves `count` regions, and goes on with `code`, or else at the end of the one around them. */
  exit(count: number, code?: _Code<void>): _Outcome;
}

export function _newFlow(body: _Code<_Flow>, tails: boolean | undefined): _Flow {
  return {
    kind: "start",
    value: undefined,
    code: body,
    frame: { end: _end },
    tails,
    bind: _bind,
    tail: _tail,
    return: _return,
    exit: _exit,
  };
}

export function _stop<Kind extends _Stop["kind"]>(
  flow: _Flow,
  kind: Kind,
  value: (_Stop & { kind: Kind })["value"],
): _Flow {
  flow.kind = kind;
  flow.value = value;
  return flow;
}

export function _end(flow: _Flow): _Outcome {
  return flow.return();
}

export function _bind(this: _Flow, m: unknown, code?: _Code): _Flow {
  this.code = code;
  return _stop(this, "bind", m);
}

export function _tail(this: _Flow, m: unknown): _Flow {
  if (this.tails && !_isHandled(this.frame)) return _stop(this, "tail", m);
  return this.bind(m, (value) => this.return(value));
}

/** Whether a region cares how the bind in it ends. */
export function _isHandled(frame: _Frame): unknown {
  return frame.catches || frame.cleanup || frame.masked;
}

export function _return(this: _Flow, value?: unknown): _Outcome {
  return this.frame.outer ? _finish(this, "return", value) : _stop(this, "return", value);
}

export function _exit(this: _Flow, count: number, code?: _Code<void>): _Outcome {
  let to = this.frame;
  while (count--) to = to.outer!;
  return _unwind(this, { to, code });
}

/** Leaves every region, and then ends the body. A `catch` on the way sees what is `thrown`. */
export function _finish(
  flow: _Flow,
  kind: Exclude<_Stop["kind"], "leave">,
  value?: unknown,
  thrown?: _Exit["thrown"],
): _Outcome {
  return _unwind(flow, { code: () => _stop(flow, kind, value), thrown });
}

export function _unwind(flow: _Flow, exit: _Exit): _Outcome {
  for (let frame; (frame = flow.frame) !== exit.to && frame.outer;) {
    flow.frame = frame.outer;
    if (frame.leave) return frame.leave(exit);
  }
  return exit.code && exit.code();
}

/** Opens a region. The caller may fill in the rest of its frame before any code runs. */
export function _open(flow: _Flow, end: _Frame["end"], leave?: _Frame["leave"]): _Frame {
  const outer = flow.frame;
  const { cleanup, catches, masked } = outer;
  return (flow.frame = { outer, end, leave, cleanup, catches, masked });
}

/** Runs `code`, and all that follows it, up to the next stop. */
export function _advance(flow: _Flow, value: unknown, code = flow.code): void {
  for (let from: _Frame | undefined; ; from = flow.frame) {
    try {
      // Whoever stopped the flow gave it code that takes this value.
      if (!code?.(value as never)) while (!flow.frame.end(flow));
      return;
    } catch (error) {
      // Leaving a region makes another frame current, unless the stack is too full even for that.
      if (flow.frame === from) throw error;
      value = error;
      code = _thrower(flow);
    }
  }
}

export function _thrower(flow: _Flow): _Code<unknown> {
  return (error) => _finish(flow, "throw", error, { error });
}

// One run of a body that has a loop, a `try` or an `await`. Compiled code always runs on to its next
// bind and returns that as a step, with its continuation and the regions that are open around it. A
// driver binds the step's value and resumes it. Nothing here ever waits, so a body has no gaps.
import type { _Mark, _Variables } from "./variables.js";

/** Compiled code. Where it returns no step, it has run off the end of its region. */
export type _Code<T = never> = (value: T) => _Step | undefined | void;

/** Where a body stands. A step is never changed, so any number of branches may resume it. */
export interface _Step {
  /**
   * - `start`: `code` is the body, which has not begun.
   * - `bind`: `code` waits for the value of `value`.
   * - `return`, `throw`: the body has ended with `value`.
   * - `tail`: the body has ended, and `value` is its result.
   * - `stop`: a short circuit or a cancellation has closed every region.
   * - `leave`: the exit in `value` waits for a cleanup that several branches share.
   */
  kind: "start" | "bind" | "return" | "throw" | "tail" | "stop" | "leave";
  value: unknown;
  code: _Code | undefined;
  frame: _Frame;
  mark: _Mark | undefined;
}

/** An open region. Frames are never changed either: a loop makes a new one for each element. */
export interface _Frame {
  outer: _Frame | undefined;
  /** Runs when the region's code has run off its end. */
  end: _Code<_Flow>;
  /** Takes over an exit that has just left this region. */
  leave: _Code<_Exit> | undefined;
  /** The innermost cleanup that is due, here or further out. */
  cleanup: _Cleanup | undefined;
  /** Whether this region or one around it must see what a bound value throws. */
  catches: boolean;
  /** Whether this is inside a cleanup, which no cancellation may cut short. */
  masked: boolean;
}

/** A `finally`, a `using`, or an iterator to close. */
export interface _Cleanup {
  /** The frame around its region. */
  around: _Frame;
  run: _Code<_Exit | undefined>;
  /** What a `finally` or `using` does. Closing an iterator has none, as it may be done twice. */
  effects: _Effects | undefined;
  /** Set once branches may have parted inside its region. It then runs once for them all. */
  held: boolean;
  /** What to bind on leaving the held region, so that the code after it runs outside. */
  pause?: unknown;
}

export interface _Effects {
  binds?: boolean;
  /** It assigns a variable of the body's. With `feeds`, code after the `try` reads that. */
  assigns?: boolean;
  feeds?: boolean;
  /** What it assigns or binds depends on the branch. */
  varies?: boolean;
}

/** Control on its way out of regions, to go on in the frame `to`. */
export interface _Exit {
  to: _Frame;
  code: _Code<void> | undefined;
  thrown?: { error: unknown } | undefined;
  /** It ends the body. */
  ends?: boolean;
  /** The steps at which it has waited for a shared cleanup. */
  waits?: _Step[];
}

export interface _Flow {
  root: _Frame;
  frame: _Frame;
  variables: _Variables | undefined;
  /** Whether a step may be resumed twice, if that is known. */
  branches: boolean | undefined;
  /** Whether the driver takes a `tail` step. */
  tails: boolean;
  dialect: { fromPromise?(promise: Promise<unknown>): unknown } | undefined;
  bind<T>(m: unknown, code?: _Code<T>): _Step;
  tail(m: unknown): _Step;
  return(value?: unknown): _Step | undefined | void;
  /** Leaves `count` regions, and goes on with `code`, or else at the end of the one around them. */
  exit(count: number, code?: _Code<void>): _Step | undefined | void;
}

export function _newFlow(
  dialect: _Flow["dialect"],
  branches: boolean | undefined,
  tails: boolean,
): _Flow {
  const root: _Frame = {
    outer: undefined,
    end: _end,
    leave: undefined,
    cleanup: undefined,
    catches: false,
    masked: false,
  };
  return {
    root,
    frame: root,
    variables: undefined,
    branches,
    tails,
    dialect,
    bind: _bind,
    tail: _tail,
    return: _return,
    exit: _exit,
  };
}

export function _newStep(flow: _Flow, kind: _Step["kind"], value: unknown, code?: _Code): _Step {
  return { kind, value, code, frame: flow.frame, mark: flow.variables?.mark() };
}

export function _end(flow: _Flow): _Step {
  return _newStep(flow, "return", undefined);
}

export function _bind(this: _Flow, m: unknown, code?: _Code): _Step {
  return _newStep(this, "bind", m, code);
}

export function _tail(this: _Flow, m: unknown): _Step {
  const { catches, cleanup, masked } = this.frame;
  if (this.tails && !catches && !cleanup && !masked) return _newStep(this, "tail", m);
  return this.bind(m, (value) => this.return(value));
}

export function _return(this: _Flow, value?: unknown): _Step | undefined | void {
  if (this.frame === this.root) return _newStep(this, "return", value);
  return _finish(this, "return", value);
}

export function _exit(this: _Flow, count: number, code?: _Code<void>): _Step | undefined | void {
  let to = this.frame;
  while (count-- > 0) to = to.outer!;
  return _unwind(this, { to, code });
}

/** Leaves every region, and then ends the body. A `catch` on the way sees what is `thrown`. */
export function _finish(
  flow: _Flow,
  kind: _Step["kind"],
  value?: unknown,
  thrown?: _Exit["thrown"],
): _Step | undefined | void {
  const code = (): _Step => _newStep(flow, kind, value);
  return _unwind(flow, { to: flow.root, code, thrown, ends: true });
}

export function _unwind(flow: _Flow, exit: _Exit): _Step | undefined | void {
  while (flow.frame !== exit.to) {
    const { outer, leave } = flow.frame;
    flow.frame = outer!;
    if (leave) return leave(exit);
  }
  return exit.code?.();
}

/** Opens a region. The caller may fill in the rest of its frame before any code runs. */
export function _open(flow: _Flow, end: _Frame["end"], leave?: _Frame["leave"]): _Frame {
  const outer = flow.frame;
  const { cleanup, catches, masked } = outer;
  return (flow.frame = { outer, end, leave, cleanup, catches, masked });
}

/** Runs `code` in `frame`, and all that follows it, up to the next step. */
export function _advance<T>(
  flow: _Flow,
  frame: _Frame,
  code: _Code<T> | undefined,
  value: T,
): _Step {
  // Another branch may be running, and have called for this one by emitting on its own stream.
  const interrupted = flow.frame;
  let thrown: _Exit["thrown"];
  let from: _Frame | undefined;
  for (flow.frame = frame; ; from = flow.frame) {
    try {
      let step = thrown ? _finish(flow, "throw", thrown.error, thrown) : code?.(value);
      while (!step) step = flow.frame.end(flow);
      flow.frame = interrupted;
      return step;
    } catch (error) {
      // Leaving a region makes another frame current, unless the stack is too full even for that.
      if (flow.frame === from) throw error;
      thrown = { error };
    }
  }
}

export function _begin(flow: _Flow, body: _Code<_Flow>): _Step {
  return _advance(flow, flow.root, body, flow);
}

/** Goes on from `step` in a branch of its own, with `code` in place of the step's if it is given. */
export function _resume(flow: _Flow, step: _Step, value: unknown, code = step.code): _Step {
  const { variables } = flow;
  const interrupted = variables?.enter(step.mark);
  // Whoever made the step gave it code that takes this value.
  const next = _advance(flow, step.frame, code, value as never);
  variables?.leave(interrupted);
  return next;
}

// A step is a copy of where a flow has stopped, with the values of its variables. It is never
// changed, so any number of branches may resume it.
import { _advance, type _Code, type _Flow, type _Stop } from "./flow.js";
import { type _Mark, _mark, _within } from "./variables.js";

export interface _Step extends _Stop {
  mark: _Mark;
}

export function _snapshot({ kind, value, code, frame, variables }: _Flow): _Step {
  return { kind, value, code, frame, mark: _mark(variables!) };
}

/** Goes on from `step` in a branch of its own, with `code` in place of the step's if it is given. */
export function _resume(flow: _Flow, step: _Step, value: unknown, code?: _Code): _Step {
  const go = (): _Step => {
    // Another branch may be running in this frame.
    const { frame } = flow;
    flow.frame = step.frame;
    flow.code = code || step.code;
    _advance(flow, value);
    const next = _snapshot(flow);
    flow.frame = frame;
    return next;
  };
  return _within(flow.variables!, step.mark, go, undefined);
}

/** Throws where the body has. That must happen in a callback, where the type may catch it. */
export function _raised<Stop extends _Stop>(stop: Stop): Stop {
  if (stop.kind === "throw") throw stop.value;
  return stop;
}

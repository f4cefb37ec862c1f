// A snapshot is a copy of where a flow has stopped, with the values of its variables. It is never
// changed, so any number of branches may resume it.
import { type _Mark, _mark, _within } from "../branching/variables.js";
import { _advance, type _Code, type _Continuation, type _Flow, type _Stop } from "./flow.js";

export type _Snapshot = _Stop & _Continuation & { mark: _Mark };

export function _snapshot({ kind, value, code, frame, variables }: _Flow): _Snapshot {
  // The kind and the value come from one stop, which the checker forgets once they are apart.
  return { kind, value, code, frame, mark: _mark(variables!) } as _Snapshot;
}

/** Runs from `stop`, with its variables, to the next stop. Any `code` runs in place of the stop's own. */
export function _resume(flow: _Flow, stop: _Snapshot, value: unknown, code?: _Code): _Snapshot {
  const go = (): _Snapshot => {
    // This may interrupt a running branch, which needs its frame back afterwards. See `_within`.
    const { frame } = flow;
    flow.frame = stop.frame;
    flow.code = code || stop.code;
    _advance(flow, value);
    const next = _snapshot(flow);
    flow.frame = frame;
    return next;
  };
  return _within(flow.variables!, stop.mark, go, undefined);
}

/** Throws where the body has. That must happen in a callback, where the type may catch it. */
export function _unlessThrown<Stop extends _Stop>(stop: Stop): Stop {
  if (stop.kind === "throw") throw stop.value;
  return stop;
}

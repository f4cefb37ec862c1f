// The regions that handle an exit: `try` and `using`.
import { _disposalKey } from "../common/disposal.js";
import {
  type _Cleanup,
  type _Code,
  type _Effects,
  type _Exit,
  type _Flow,
  type _Frame,
  _open,
  type _Outcome,
  _unwind,
} from "./flow.js";

export function _tryCatch(
  flow: _Flow,
  body: _Code<void>,
  handle: _Code<unknown>,
  after?: _Code<void>,
): _Outcome {
  const end = (): _Outcome => flow.exit(1, after);
  const leave = (exit: _Exit): _Outcome => {
    if (!exit.thrown) return _unwind(flow, exit);
    _open(flow, end);
    return handle(exit.thrown.error);
  };
  _open(flow, end, leave).catches = true;
  return body();
}

export function _tryFinally(
  flow: _Flow,
  body: _Code<void>,
  cleanup: () => _Outcome,
  after?: _Code<void>,
  effects?: _Effects,
): _Outcome {
  _protect(flow, cleanup, after, effects ?? {});
  return body();
}

/** Opens a region that ends in `after`, and on every way out of which `run` comes first. */
export function _protect(
  flow: _Flow,
  run: _Cleanup["run"],
  after?: _Code<void>,
  effects?: _Effects,
): _Frame {
  const cleanup: _Cleanup = { around: flow.frame, run, effects };
  const leave = (exit: _Exit): _Outcome => {
    if (flow.stopsAtCleanup?.(frame, exit)) return flow;
    // A jump or a throw out of the cleanup drops this frame, and with it the exit.
    _open(flow, () => _unwind(flow, exit)).masked = true;
    return run(exit);
  };
  const frame = _open(flow, () => flow.exit(1, after), leave);
  frame.cleanup = cleanup;
  return frame;
}

export function _using(
  flow: _Flow,
  resource: unknown,
  body: _Code<void>,
  after?: _Code<void>,
): _Outcome {
  const dispose = _disposer(resource, "dispose");
  if (!dispose && resource !== null && resource !== undefined) {
    throw new TypeError("forcomp: `using` needs an object with a Symbol.dispose method.");
  }
  const run = (exit: _Exit | undefined): void => {
    try {
      dispose?.();
    } catch (error) {
      throw _suppressing(error, exit);
    }
  };
  _protect(flow, run, after, {}).catches = true;
  return body();
}

export function _disposer(resource: unknown, name: string): (() => unknown) | undefined {
  const key = _disposalKey(name);
  const method: unknown = Object(resource) === resource ? Object(resource)[key] : undefined;
  return typeof method === "function" ? () => method.call(resource) : undefined;
}

/** What disposing throws: `error`, together with any error that was on its way out. */
export function _suppressing(error: unknown, exit: _Exit | undefined): unknown {
  if (!exit?.thrown) return error;
  const suppressed = exit.thrown.error;
  const message = "An error was suppressed during disposal.";
  const Native = Reflect.get(globalThis, "SuppressedError");
  if (typeof Native === "function") return new Native(error, suppressed, message);
  const name = "SuppressedError";
  return Object.assign(new Error(message), { name, error, suppressed });
}

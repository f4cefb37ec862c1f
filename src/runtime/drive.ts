// The driver: binds one stop after another with nothing but `flatMap` and `of`.
import { _advance, type _Code, type _Flow, _isHandled, _newFlow, type _Stop } from "./flow.js";
import { _raised, _resume, _snapshot, type _Step } from "./steps.js";
import { _newVariables } from "./variables.js";

export interface _Monad {
  of(value: unknown): unknown;
  flatMap(m: unknown, next: (value: never) => unknown): unknown;
}

/** Which steps to bind, and how. */
export interface _Route {
  takes(step: _Step): boolean;
  operand(step: _Step): unknown;
  resume(step: _Step, value: unknown): _Step;
}

/**
 * Follows `route` from `first`, and hands the first step off it to `finish`. The binds are regrouped
 * by associativity into trees of growing height, so the stack stays logarithmic on any type. Every
 * `flatMap` that this adds falls at a bind.
 */
export function _drive(
  monad: _Monad,
  route: _Route,
  first: _Step,
  finish: (step: _Step) => unknown,
): unknown {
  // A group hands on how to get the next step. A stream that is cancelled may drop that on its way,
  // so no code may run, and open something, before its step can be bound.
  const chain = (step: _Step, left: number): unknown =>
    route.takes(step)
      ? monad.flatMap(route.operand(step), (value) =>
          left
            ? chain(route.resume(step, value), left - 1)
            : monad.of(() => route.resume(step, value)),
        )
      : monad.of(() => step);
  const tree = (step: _Step, height: number): unknown =>
    height && route.takes(step)
      ? monad.flatMap(tree(step, height - 1), (next: () => _Step) => tree(next(), height - 1))
      : chain(step, 31);
  const grow = (step: _Step, height: number): unknown =>
    route.takes(step)
      ? monad.flatMap(tree(step, height), (next: () => _Step) => grow(next(), height + 1))
      : finish(step);
  return grow(first, 0);
}

/**
 * Starts a body. As long as `flatMap` gives back the very value that its callback made, the type is
 * eager and has not branched, so a plain loop will do. At any other bind, `rest` takes over.
 */
export function _rush(
  monad: _Monad,
  flow: _Flow,
  rest: (step: _Step) => unknown,
  minds?: boolean,
): unknown {
  const box = { value: undefined as unknown };
  /** The box as the type holds it. Each call of `take` but the awaited one makes its own. */
  let wrapped: unknown;
  let isAwaited = false;
  const take = (value: unknown): unknown => {
    if (!isAwaited) return monad.of({ value });
    isAwaited = false;
    box.value = value;
    return wrapped || (wrapped = monad.of(box));
  };
  _advance(flow, flow);
  while (flow.kind === "bind" && !(minds && _isHandled(flow.frame))) {
    isAwaited = true;
    const m = monad.flatMap(flow.value, take);
    if (isAwaited || m !== wrapped) {
      isAwaited = false;
      const step = _snapshot(flow);
      return monad.flatMap(m, (got: typeof box) => rest(_raised(_resume(flow, step, got.value))));
    }
    _advance(flow, box.value);
  }
  const last = _snapshot(flow);
  return wrapped ? monad.flatMap(wrapped, () => rest(_raised(last))) : rest(_raised(last));
}

export function _resultOf(monad: _Monad, { kind, value }: _Stop): unknown {
  return kind === "tail" ? value : monad.of(value);
}

/** Runs a body of the method form. It cannot see a failure, so it leaves each to the type. */
export function _runMethods(of: (value: never) => unknown, body: _Code<_Flow>): unknown {
  const flow = _newFlow(body, true);
  _newVariables(flow);
  const monad: _Monad = { of, flatMap: _callFlatMap };
  const route: _Route = {
    takes: (step) => step.kind === "bind",
    operand: (step) => step.value,
    resume: (step, value) => _raised(_resume(flow, step, value)),
  };
  return _rush(monad, flow, (step) => _drive(monad, route, step, (end) => _resultOf(monad, end)));
}

export function _callFlatMap(m: { flatMap(next: unknown): unknown }, next: unknown): unknown {
  return m.flatMap(next);
}

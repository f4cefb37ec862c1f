// The driver: binds one step after another with nothing but `flatMap` and `of`.
import { _begin, type _Code, type _Flow, _newFlow, _resume, type _Step } from "./flow.js";

export interface _Monad {
  of(value: unknown): unknown;
  flatMap(m: unknown, next: (value: never) => unknown): unknown;
}

/** Which steps to bind, and how. */
export interface _Route {
  takes(step: _Step): boolean;
  operand(step: _Step): unknown;
  resume(step: _Step, value: unknown): _Step;
  /**
   * The type may keep a value waiting and then drop it, as a stream does that is cancelled. So no
   * code may run, and open something, before its step can be bound.
   */
  drops?: boolean;
}

/** What passes from one group of binds to the next: a step, or how to get it. */
export type _Handed = _Step | (() => _Step);

export function _taken(handed: _Handed): _Step {
  return typeof handed === "function" ? handed() : handed;
}

/**
 * Follows `route` from the step that `start` gives, and hands the first step off it to `finish`.
 * The binds are regrouped by associativity into trees of growing height, so the stack stays
 * logarithmic on any type. Every `flatMap` that this adds falls at a bind.
 */
export function _drive(
  monad: _Monad,
  route: _Route,
  start: () => _Step,
  finish: (step: _Step) => unknown,
  height = 0,
): unknown {
  let step = start();
  let handed: _Step | undefined;
  let wrapped: unknown;
  const hand = (next: _Step): unknown => (wrapped = monad.of((handed = next)));
  const chain = (from: _Step, left: number): unknown =>
    left > 0 && route.takes(from)
      ? monad.flatMap(route.operand(from), (value) =>
          left === 1 && route.drops
            ? monad.of(() => route.resume(from, value))
            : chain(route.resume(from, value), left - 1),
        )
      : hand(from);
  const tree = (from: _Step, level: number): unknown =>
    level > 0 && route.takes(from)
      ? monad.flatMap(tree(from, level - 1), (next: _Handed) => tree(_taken(next), level - 1))
      : chain(from, 32);
  while (route.takes(step)) {
    handed = undefined;
    const m = tree(step, height);
    // Where the very value that `of` made comes back, the type is eager, and a plain loop will do.
    if (!handed || m !== wrapped) {
      return monad.flatMap(m, (next: _Handed) =>
        _drive(monad, route, () => _taken(next), finish, height + 1),
      );
    }
    step = handed;
  }
  return finish(step);
}

/** Throws where the step does. That must happen in a callback, where the type may catch it. */
export function _raised(step: _Step): _Step {
  if (step.kind === "throw") throw step.value;
  return step;
}

export function _resultOf(monad: _Monad, step: _Step): unknown {
  return _raised(step).kind === "tail" ? step.value : monad.of(step.value);
}

/** Runs a body of the method form. It cannot see a failure, so it leaves each to the type. */
export function _runMethods(of: (value: never) => unknown, body: _Code<_Flow>): unknown {
  const flow = _newFlow(undefined, undefined, true);
  const monad: _Monad = { of, flatMap: _callFlatMap };
  const route: _Route = {
    takes: (step) => step.kind === "bind",
    operand: (step) => step.value,
    resume: (step, value) => _raised(_resume(flow, step, value)),
  };
  const start = (): _Step => _begin(flow, body);
  return _drive(monad, route, start, (step) => _resultOf(monad, step));
}

export function _callFlatMap(m: { flatMap(next: unknown): unknown }, next: unknown): unknown {
  return m.flatMap(next);
}

// Under `For.direct` a group runs on a stand-in for the dialect, which binds as the body does. So
// none of the user's code runs inside the type's own `flatMap`, which might catch what it throws.
import { _direct, _directUnit } from "../direct/binders.js";
import type { _Validating } from "./index.js";

/** `given` is the dialect, or `{ of }` for a unit. With `isAsync`, a step may also be a promise. */
export function _directGroups(given: _Validating, isAsync?: boolean): _Validating {
  const hasMethods = !given.flatMap;
  const binder = hasMethods ? _directUnit(given.of) : _direct(given);
  const of = (value: unknown): unknown => given.of(value);
  const flatMap = (m: unknown, f: (value: never) => unknown): unknown => {
    binder.refuseIfPromise(m);
    // With a unit, the checker has seen to it that each step has the method.
    const result = hasMethods
      ? (m as { flatMap(f: unknown): unknown }).flatMap(binder.callback())
      : given.flatMap(m, binder.callback());
    return result === binder.success ? f(binder.take() as never) : binder.failure(result);
  };
  const lift = <F>(member: (m: unknown, f: F) => unknown): typeof member =>
    isAsync ? (m, f) => Promise.resolve(m).then((now) => member(now, f)) : member;
  return {
    of,
    flatMap: lift(flatMap),
    map: lift((m, f) => flatMap(m, (value) => of(f(value)))),
    fail: (error) => given.fail(error),
    orElse: lift((m, handle) => given.orElse(m, handle)),
    all: isAsync ? undefined : given.all?.bind(given),
    settled: isAsync ? { of, flatMap } : undefined,
  };
}

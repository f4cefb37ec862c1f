// Under `For.direct` a group runs on a stand-in for the type, which binds as the body does. So
// none of the user's code runs inside the type's own `flatMap`, which might catch what it throws.
import { _directUnit } from "../direct/binders.js";
import { _casesOf, _checkNotPromise, type _Described, _failed } from "../direct/cases.js";
import type { _Validating } from "./index.js";

/** `Cases`, a dialect, or `{ of }` for a unit. The body has checked for the members that it needs. */
export interface _Given extends _Described, Pick<_Validating, "fail" | "orElse" | "all"> {
  error(m: unknown): unknown;
}

/** With `isAsync`, a step may also be a promise. */
export function _directGroups(given: _Given, isAsync?: boolean): _Validating {
  const cases = given.flatMap || given.isOk ? _casesOf(given) : _directUnit(given.of);
  const of = (value: unknown): unknown => given.of(value);
  const succeeds = (m: unknown): boolean => {
    _checkNotPromise(given, m);
    return cases.isOk(m);
  };
  const flatMap = (m: unknown, f: (value: never) => unknown): unknown =>
    succeeds(m) ? f(cases.value(m) as never) : _failed(cases, m);
  const orElse: _Validating["orElse"] = (m, handle) =>
    given.flatMap ? given.orElse(m, handle) : succeeds(m) ? m : handle(given.error(m));
  const lift = <F>(member: (m: unknown, f: F) => unknown): typeof member =>
    isAsync ? (m, f) => Promise.resolve(m).then((now) => member(now, f)) : member;
  return {
    of,
    flatMap: lift(flatMap),
    map: lift((m, f) => flatMap(m, (value) => of(f(value)))),
    fail: (error) => given.fail(error),
    orElse: lift(orElse),
    all: isAsync || !given.flatMap ? undefined : given.all?.bind(given),
    settled: isAsync ? { of, flatMap } : undefined,
  };
}

// Under `For.direct` a group runs on a stand-in for the type, which binds as the body does. So
// none of the user's code runs inside the type's own `flatMap` or `orElse`, which might catch what it throws.
import { _need } from "../common/members.js";
import { _directUnit } from "../direct/binders.js";
import { _casesOf, _checkNotPromise, type _Described, _failed } from "../direct/cases.js";
import type { _FailingCases } from "./failures.js";
import type { _Validating } from "./index.js";

/** `Cases`, a dialect, or `{ of }` for a unit. The body has checked for the members that it needs. */
export interface _Given extends _Described, Pick<_Validating, "fail" | "orElse" | "all"> {
  error(m: unknown): unknown;
}

export interface _StandIn extends _Validating {
  given: _Given;
}

/** With `isAsync`, a step may also be a promise. */
export function _directGroups(given: _Given, isAsync?: boolean): _Validating {
  // Written into a file, a helper is a hoisted function and has no other place to keep state.
  const last = _directGroups as { now?: _StandIn; later?: _StandIn };
  if (isAsync)
    return last.later?.given === given ? last.later : (last.later = _awaitingStandIn(given));
  return last.now?.given === given ? last.now : (last.now = _standIn(given));
}

/**
 * For `$(m, toError)`, `$.try` and `$.recover`, which take `Cases` as they are. It stands for their
 * checks on entry, since the engine inlines only so much into one body.
 */
export function _directFailures(given: _Given, isAsync?: boolean): _Validating | _FailingCases {
  const members: Partial<_Given> = given;
  if (!members.fail || !(given.flatMap ? members.orElse : members.error)) _needFailures(given);
  // Whatever has no `flatMap` is `Cases`.
  return isAsync || given.flatMap
    ? _directGroups(given, isAsync)
    : (given as _Given & _FailingCases);
}

export function _needFailures(given: _Given): void {
  const uses = "$(step, toError)`, `$.try` or `$.recover";
  for (const member of ["fail", "orElse"])
    _need(given, given.flatMap ? "dialect" : "cases", member, uses);
}

export function _standIn(given: _Given): _StandIn {
  const of = (value: unknown): unknown => given.of(value);
  const flatMap = (m: unknown, f: (value: never) => unknown): unknown => {
    const cases = given.flatMap || given.isOk ? _casesOf(given) : _directUnit(given.of);
    _checkNotPromise(given, m);
    return cases.isOk(m) ? f(cases.value(m) as never) : _failed(cases, m);
  };
  const byCases: _Validating["orElse"] = (m, handle) => {
    const cases = _casesOf(given);
    _checkNotPromise(given, m);
    return cases.isOk(m) ? m : handle(given.error(_failed(cases, m)));
  };
  const byDialect: _Validating["orElse"] = (m, handle) => {
    let next: (() => unknown) | undefined;
    _checkNotPromise(given, m);
    const rest = given.orElse(m, (error) => ((next = () => handle(error)), of(true)));
    return next ? flatMap(rest, next) : rest;
  };
  return {
    given,
    of,
    flatMap,
    map: (m, f) => flatMap(m, (value) => of(f(value))),
    fail: (error) => given.fail(error),
    orElse: given.flatMap ? byDialect : byCases,
    all: given.flatMap ? given.all?.bind(given) : undefined,
    settled: undefined,
  };
}

export function _awaitingStandIn(given: _Given): _StandIn {
  const now = _standIn(given);
  const lift =
    <F>(member: (m: unknown, f: F) => unknown): typeof member =>
    (m, f) =>
      Promise.resolve(m).then((settled) => member(settled, f));
  return {
    given,
    of: now.of,
    flatMap: lift(now.flatMap),
    map: lift(now.map),
    fail: now.fail,
    orElse: lift(now.orElse),
    all: undefined,
    settled: now,
  };
}

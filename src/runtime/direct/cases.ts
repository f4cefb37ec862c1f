// What a body of `For.direct` calls when its type comes first. The compiler cannot tell `Cases` from a
// dialect, so the body calls `isOk` and `value`: the user's own, or those of the dialect's binder.
import { _isHelper } from "../common/generators.js";
import { type _Binder, _cannotBind, type _Chained, _direct, _refusePromise } from "./binders.js";

export type _Cases = _Binder | _OwnCases;

export interface _OwnCases {
  isOk(m: unknown): boolean;
  value(m: unknown): ReturnType<_Binder["take"]>;
  flatMap?: undefined;
}

/** `Cases` or a dialect. Whatever has a `flatMap` is a dialect. */
export interface _Described {
  of(value: unknown): unknown;
  isOk?: unknown;
  flatMap?: unknown;
}

/**
 * The user's own functions must be called from the body. Through a wrapper, the engine would tune
 * one call for every type.
 */
export function _casesOf(type: _Described): _Cases {
  // The member that was just seen tells which of the two it is.
  if (type.flatMap) return _direct(type as _Described & _Chained);
  if (type.isOk) return type as _Described & _Cases;
  throw new TypeError(
    "forcomp: For.direct needs Cases, with of, isOk and value, or a dialect. See forcomp/docs/libraries.md.",
  );
}

/** The check that compiled code makes in line at each bind of a body that is not async. */
export function _checkNotPromise(type: _Described, m: unknown): void {
  // Anything may be bound, and reading a member is the quickest test.
  if ((m as { then?: unknown } | undefined)?.then) _refusePromise(type.of(true), m);
}

/** What a body returns when `m` is no success. */
export function _failed<M>(cases: _Cases, m: M): M {
  if (cases.flatMap) return cases.stop();
  // The `isOk` of a plain union takes a helper generator for a failure.
  return _isHelper(m) ? _cannotBind("a generator") : m;
}

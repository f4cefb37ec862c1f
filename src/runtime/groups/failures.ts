// `$(m, toError)`, `$.recover` and `$.try`. Like a group, each is a call whose result is bound.
//
// `Cases` are called from these very functions, which are short and make no closure. The engine can then
// inline them with their handlers, which takes a third off the time.
import { _seal, type _Sealed } from "../common/sealed.js";
import { _checkNotPromise, _failed } from "../direct/cases.js";
import type { _Validating } from "./index.js";
import { _checkStep, _refuseGroup, type _Probed } from "./mistakes.js";

export interface _FailingCases extends Pick<_Validating, "of" | "fail"> {
  isOk(m: unknown): boolean;
  value(m: unknown): unknown;
  error(m: unknown): unknown;
  flatMap?: undefined;
}

export type _Handler = (error: unknown) => unknown;

export function _mapError(
  type: _Validating | _FailingCases,
  m: unknown,
  toError: _Handler,
): unknown {
  if (typeof toError !== "function")
    _refuseGroup("", "a function that maps the error after its step", toError);
  if (type.flatMap) return _mapErrorOn(type, m, toError);
  _checkNotPromise(type, m);
  return type.isOk(m) ? m : type.fail(toError(type.error(_failed(type, m))));
}

export function _mapErrorOn(dialect: _Validating, m: unknown, toError: _Handler): unknown {
  return dialect.orElse(m, (error) => dialect.fail(toError(error)));
}

export function _recover(type: _Validating | _FailingCases, m: unknown, handle: _Handler): unknown {
  if (typeof handle !== "function")
    _refuseGroup("recover", "a function that gives a step after its own", handle);
  if (type.flatMap) return _recoverOn(type, m, handle);
  _checkNotPromise(type, m);
  if (type.isOk(m)) return m;
  const next = handle(type.error(_failed(type, m)));
  return next || _handledByCases(type, next);
}

export function _handledByCases(cases: _FailingCases, next: unknown): unknown {
  return _handled({ of: undefined, flatMap: (m) => cases.isOk(m) }, next);
}

export function _recoverOn(dialect: _Validating, m: unknown, handle: _Handler): unknown {
  return dialect.orElse(m, (error) => _handled(dialect, handle(error)));
}

export function _handled(type: _Probed, next: unknown): unknown {
  return _checkStep(type, "recover", next, "from its function");
}

export function _try(
  type: _Validating | _FailingCases,
  run: () => unknown,
  toError: _Handler,
): unknown {
  if (typeof run !== "function") _refuseGroup("try", "a function to run", run);
  if (typeof toError !== "function")
    _refuseGroup("try", "a function that makes the error after the one to run", toError);
  // A promise's `flatMap` would start it a turn late.
  return !type.flatMap || type.settled ? _tryNow(type, run, toError) : _tryOn(type, run, toError);
}

/** A lazy type calls back in each run. */
export function _tryOn(dialect: _Validating, run: () => unknown, toError: _Handler): unknown {
  return dialect.flatMap(dialect.of(true), () => _tryNow(dialect, run, toError));
}

export function _tryNow(
  type: _Validating | _FailingCases,
  run: () => unknown,
  toError: _Handler,
): unknown {
  let value;
  try {
    value = run();
  } catch (cause) {
    return type.fail(toError(cause));
  }
  // Anything may be returned, and reading a member of it is the quickest test.
  const isLate = typeof (value as { then?: unknown } | null | undefined)?.then === "function";
  return isLate ? _tryLater(type, Promise.resolve(value), toError) : type.of(value);
}

export function _tryLater(
  type: _Validating | _FailingCases,
  promise: Promise<unknown>,
  toError: _Handler,
): unknown {
  const fail: _Handler = (cause) => type.fail(toError(cause));
  if (type.flatMap && type.settled) {
    const inner = type.settled === true ? type : type.settled;
    return promise.then((value) => inner.of(value), fail);
  }
  if (!type.flatMap || !type.fromPromise) {
    throw new TypeError(
      "forcomp: $.try got a promise in a body that cannot wait. " +
        "Use an async function* under For.direct, or a dialect with fromPromise.",
    );
  }
  // The type's own callback calls `toError`, so that a throw there is one of the type's.
  const outcome = promise.then(
    (value) => _seal(() => type.of(value)),
    (cause) => _seal(() => fail(cause)),
  );
  return type.flatMap(type.fromPromise(outcome), (sealed: _Sealed<unknown>) => sealed.open());
}

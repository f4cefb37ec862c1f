// `$(m, toError)`, `$.recover` and `$.try`. Like a group, each is a call whose result is bound.
import { _seal, type _Sealed } from "../common/sealed.js";
import type { _Validating } from "./index.js";
import { _checkStep, _needFunction } from "./mistakes.js";

export function _mapError(type: _Validating, m: unknown, toError: unknown): unknown {
  _needFunction("", "that maps the error after its step", toError);
  return type.orElse(m, (error) => type.fail(toError(error)));
}

export function _recover(type: _Validating, m: unknown, handle: unknown): unknown {
  _needFunction("recover", "that gives a step after its own", handle);
  return type.orElse(m, (error) => _checkStep(type, "recover", handle(error), "from its function"));
}

export function _try(type: _Validating, run: unknown, toError: unknown): unknown {
  _needFunction("try", "to run", run);
  _needFunction("try", "that makes the error after the one to run", toError);
  // A promise's `flatMap` would start it a turn late. A lazy type's starts it in each run.
  if (type.settled) return _tryNow(type, run, toError);
  return type.flatMap(type.of(true), () => _tryNow(type, run, toError));
}

export function _tryNow(
  type: _Validating,
  run: () => unknown,
  toError: (cause: unknown) => unknown,
): unknown {
  let value;
  try {
    value = run();
  } catch (cause) {
    return type.fail(toError(cause));
  }
  // Anything may be returned, and reading a member of it is the quickest test.
  if (typeof (value as { then?: unknown } | null | undefined)?.then !== "function") {
    return type.of(value);
  }
  const { settled } = type;
  const promise = Promise.resolve(value);
  const fail = (cause: unknown): unknown => type.fail(toError(cause));
  if (settled) return promise.then((now) => (settled === true ? type : settled).of(now), fail);
  if (!type.fromPromise) {
    throw new TypeError(
      "forcomp: $.try got a promise in a body that cannot wait. " +
        "Use an async function* under For.direct, or a dialect with fromPromise.",
    );
  }
  // The type's own callback calls `toError`, so that a throw there is one of the type's.
  const outcome = promise.then(
    (now) => _seal(() => type.of(now)),
    (cause) => _seal(() => fail(cause)),
  );
  return type.flatMap(type.fromPromise(outcome), (sealed: _Sealed<unknown>) => sealed.open());
}

// `yield* $.all(…)` is an ordinary bind of `_all(dialect, …)`, and `$.validate` likewise. All the work is
// here and not in the dialects, so that a bundle with no group holds none of it.
import { _seal, type _Sealed } from "../common/sealed.js";
import { _inOrder, type _Sequential } from "./in-order.js";
import { _checkSteps, _refuseGroup } from "./mistakes.js";
import { type _Group, _readGroup, _readSteps, _readyMade, _shaped } from "./shapes.js";
import { type _Settles, _together } from "./together.js";

export interface _Grouping extends _Sequential, _Settles {
  all?:
    ((items: unknown[], make: _Make, concurrency: number, settle: boolean) => unknown) | undefined;
}

export interface _Validating extends _Grouping {
  fail(error: unknown): unknown;
  orElse(m: unknown, handle: (error: unknown) => unknown): unknown;
  fromPromise?: ((promise: Promise<unknown>) => unknown) | undefined;
}

export type _Make = (item: unknown, index: number) => unknown;

export function _all(
  dialect: _Grouping,
  values: unknown,
  second?: unknown,
  options?: unknown,
): unknown {
  return _runGroup(dialect, _checkSteps(dialect, "all", _readGroup(values, second, options)));
}

/** For a literal whose keys are names. Looking for symbols would add a fifth to a small group's time. */
export function _allNamed(dialect: _Grouping, record: object): unknown {
  const group = _readyMade(Object.values(record), Object.keys(record));
  return _runGroup(dialect, _checkSteps(dialect, "all", group));
}

export function _runGroup(dialect: _Grouping, group: _Group): unknown {
  if (!dialect.all) {
    const { settled } = dialect;
    if (!settled) return _inOrder(dialect, group);
    return _together(settled === true ? undefined : settled, group);
  }
  const { items, make, keys, concurrency, settle } = group;
  if (settle && dialect.all.length < 4) {
    throw new TypeError("forcomp: this dialect's all has no fourth parameter for settle. Add it.");
  }
  const m = dialect.all(items, make || ((step) => step), concurrency, settle);
  return keys ? dialect.map(m, (values: unknown[]) => _shaped(keys, values)) : m;
}

/** Turns each step's failure into a success that says so, runs those, and fails at the end. */
export function _validate(
  dialect: _Validating,
  values: unknown,
  toError: unknown = (errors: unknown) => errors,
): unknown {
  if (typeof toError !== "function")
    _refuseGroup("validate", "a function that maps the errors after its steps", toError);
  const { items, keys } = _checkSteps(dialect, "validate", _readSteps("validate", values, false));
  const attempts = items.map((step) =>
    dialect.orElse(
      dialect.map(step, (value) => _seal(() => ({ failed: false, value }))),
      (value) => dialect.of(_seal(() => ({ failed: true, value }))),
    ),
  );
  const m = _runGroup(dialect, _readyMade(attempts));
  return dialect.flatMap(m, (sealed: _Sealed<{ failed: boolean; value: unknown }>[]) => {
    const outcomes = sealed.map((each) => each.open());
    const failures = outcomes.filter(({ failed }) => failed);
    if (failures.length === 0) {
      const all = outcomes.map(({ value }) => value);
      return dialect.of(_shaped(keys, all));
    }
    const errors = _shaped(
      keys && keys.filter((_, index) => outcomes[index]!.failed),
      failures.map(({ value }) => value),
    );
    return dialect.fail(toError(errors));
  });
}

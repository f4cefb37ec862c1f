// `yield* $.all(…)` is an ordinary bind of `_all(dialect, …)`, and `$.validate` likewise. All the work is
// here and not in the dialects, so that a bundle with no group holds none of it.
import { _seal, type _Sealed } from "../common/sealed.js";
import { type _Group, _readGroup, _refuseGroup, _shaped } from "./shapes.js";
import { _inOrder, type _Sequential } from "./in-order.js";
import { type _Settles, _together } from "./together.js";

export interface _Grouping extends _Sequential, _Settles {
  all?: ((items: unknown[], make: _Make, concurrency: number) => unknown) | undefined;
}

export interface _Validating extends _Grouping {
  fail(error: unknown): unknown;
  orElse(m: unknown, handle: (error: unknown) => unknown): unknown;
}

export type _Make = (item: unknown, index: number) => unknown;

export function _all(
  dialect: _Grouping,
  values: unknown,
  make?: _Make,
  options?: unknown,
): unknown {
  return _runGroup(dialect, _readGroup("all", values, make, options));
}

/** For a literal whose keys are names. Looking for symbols would add a fifth to a small group's time. */
export function _allNamed(dialect: _Grouping, record: object): unknown {
  const { keys, values } = Object;
  const group = { items: values(record), make: undefined, keys: keys(record), concurrency: 1 / 0 };
  return _runGroup(dialect, group);
}

export function _runGroup(dialect: _Grouping, group: _Group): unknown {
  if (!dialect.all) {
    const { settled } = dialect;
    if (!settled) return _inOrder(dialect, group);
    return _together(settled === true ? undefined : settled, group);
  }
  const m = dialect.all(group.items, group.make || ((step) => step), group.concurrency);
  return group.keys ? dialect.map(m, (values: unknown[]) => _shaped(group.keys, values)) : m;
}

/** Turns each step's failure into a success that says so, runs those, and fails at the end. */
export function _validate(
  dialect: _Validating,
  values: unknown,
  toError?: (errors: unknown) => unknown,
): unknown {
  if (toError !== undefined && typeof toError !== "function") {
    _refuseGroup("validate", "a function that maps the errors after its steps", toError);
  }
  const { items, keys, concurrency } = _readGroup("validate", values);
  const attempts = items.map((step) =>
    dialect.orElse(
      dialect.map(step, (value) => _seal(() => ({ failed: false, value }))),
      (value) => dialect.of(_seal(() => ({ failed: true, value }))),
    ),
  );
  const m = _runGroup(dialect, { items: attempts, make: undefined, keys: undefined, concurrency });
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
    return dialect.fail(toError ? toError(errors) : errors);
  });
}

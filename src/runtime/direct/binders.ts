// How `For.direct` binds through a `flatMap`. A bind hands `flatMap` a callback that only notes the value and
// gives back a known success. If `flatMap` returns that very success, the body goes on with the value.
// If it never calls back, what it returns is the failure. Any other behaviour needs `For`.
//
// All bodies on a type share one callback, so a bind allocates nothing even where it is not inlined.
import { _isHelper } from "../common/generators.js";

/** The binds of one type. */
export interface _Binder {
  /** 0 between binds, 1 while `flatMap` has yet to call back, and 2 once it has. */
  busy: number;
  success: unknown;
  /** The prototype of the unit's value. Subclasses share a `flatMap`, and each needs its own success. */
  type: unknown;
  /** Refuses what seems to have a `then`, in a body that cannot wait. */
  refuseIfPromise(m: unknown): void;
  /** Starts a bind. */
  callback(): (value: unknown) => never;
  /** Ends a bind whose `flatMap` gave `success`. */
  // oxlint-disable-next-line typescript/no-explicit-any -- each bind has a value of another type
  take(): any;
  /** Ends a bind whose `flatMap` gave anything else. */
  failure<M>(result: M): M;
  /** With `value` and `stop`, the same bind in the terms of `Cases`. */
  isOk(m: unknown): boolean;
  value: _Binder["take"];
  stop: _Binder["take"];
  /** Tells a binder from `Cases`, which may have any other member. */
  flatMap: true;
}

/**
 * The binder that was asked for last. Written into a file, a helper is a hoisted function and has no
 * other place than itself to keep state.
 */
export interface _Last {
  key?: unknown;
  owner?: unknown;
  last: _Binder;
}

/** The binder for a run of a body that has a dialect. */
export function _direct(dialect: {
  of(value: true): unknown;
  flatMap(m: unknown, f: () => never): unknown;
}): _Binder {
  const self = _direct as unknown as _Last;
  if (self.key !== dialect || self.last.busy) {
    self.last = _binderOf(dialect, dialect.of(true), dialect, _isHelper);
    self.key = dialect;
  }
  return self.last;
}

/** The binder for a run of a body that has a unit. `owner` is the unit's receiver. */
export function _directUnit(of: (value: true) => unknown, owner?: unknown): _Binder {
  const self = _directUnit as unknown as _Last;
  if (self.key !== of || self.owner !== owner || self.last.busy) {
    const unit = of.call(owner, true) as _Chained;
    // `of` may be a new function for each run, but the method of what it makes is not.
    self.last = _binderOf(unit.flatMap, unit, { flatMap: (m: _Chained, f) => m.flatMap(f) });
    self.key = of;
    self.owner = owner;
  }
  return self.last;
}

export interface _Chained {
  flatMap(first: unknown, second?: unknown): unknown;
}

/** A binder's functions are very short, since the engine inlines only so much into one body. */
export function _binderOf(
  key: object,
  unit: unknown,
  dialect: _Chained,
  isHelper?: (result: unknown) => boolean,
): _Binder {
  const all = ((_binderOf as { all?: WeakMap<object, _Binder> }).all ??= new WeakMap());
  const known = all.get(key);
  const type: unknown = Object.getPrototypeOf(Object(unit));
  // A body that starts inside a `flatMap` gets a new binder, and leaves the outer bind's alone.
  if (known && !known.busy && known.type === type) return known;

  // With `let`, each use in a closure would be checked for coming before this line.
  var noted: unknown, returned: unknown;
  const success = _readOnly(unit);
  // These trials refuse most lazy types, lists and Writers before any of the body has run. The first
  // keeps the read-only success from a lazy type, which would trip over it later.
  const trial = (given: unknown): unknown => dialect.flatMap(unit, () => (noted = given));
  if (trial(unit) !== noted) _cannotBind();
  try {
    noted = trial(success);
  } catch {
    noted = undefined;
  }
  if (noted !== success) _cannotBind();

  const note = (value: unknown): never => {
    if (binder.busy !== 1) _cannotBind();
    binder.busy = 2;
    noted = value;
    // The body never returns this, so it must add nothing to the type of the result.
    return success as never;
  };
  const take = (): unknown => {
    const value = noted;
    noted = binder.busy = 0;
    return value;
  };
  const binder: _Binder = {
    busy: 0,
    success,
    type,
    refuseIfPromise: (m) => _refusePromise(unit, m),
    callback: () => ((binder.busy = 1), note),
    take,
    failure(result) {
      if (binder.busy !== 1) _cannotBind();
      binder.busy = 0;
      // The `flatMap` of a plain union takes a helper generator for a failure.
      if (isHelper?.(result)) _cannotBind("a generator");
      return result;
    },
    isOk(m) {
      binder.busy = 1;
      const result = dialect.flatMap(m, note);
      // A success that was stored could not be optimised away.
      return result === success || ((returned = result), false);
    },
    value: take,
    stop() {
      const result = returned;
      returned = undefined;
      return binder.failure(result);
    },
    flatMap: true,
  };
  all.set(key, binder);
  return binder;
}

/** A Writer that changes the success in place still returns that very success. So any write to it throws. */
export function _readOnly(value: unknown): unknown {
  if (!value || typeof value !== "object") return value;
  // A frozen target would forbid a `get` that wraps its members.
  return new Proxy(
    { __proto__: value },
    {
      get: (_, key) => _readOnly((value as Record<PropertyKey, unknown>)[key]),
      defineProperty: () => _cannotBind(),
    },
  );
}

/** Where a success, `unit`, is its own value or has a `then` itself, a promise may be a value of the type. */
export function _refusePromise(unit: unknown, m: unknown): void {
  if (unit && typeof unit === "object" && !("then" in unit) && "then" in Object(m)) {
    _cannotBind("a promise in a body that is not async. Make the body an async function*");
  }
}

export function _cannotBind(
  what = "a type that is lazy, calls back twice or adds to its callback's result, or reads that result's #private fields. Use For",
): never {
  throw new TypeError(`forcomp: For.direct cannot bind ${what}.`);
}

// A group on promises: its steps run together, and the first failure in time ends it. With `settle`,
// that end waits for the steps that are under way.
import { type _Group, _shaped } from "./shapes.js";

/** A type that calls back at once or not at all, such as a Result. */
export interface _SettledType {
  of(value: unknown): unknown;
  flatMap(m: unknown, f: (value: unknown) => unknown): unknown;
  /** Starts a step that is a helper generator. */
  start?(step: unknown): unknown;
}

/** Marks a dialect of promises that have started, with the type that they settle to, if any. */
export interface _Settles {
  settled?: _SettledType | true | undefined;
}

export interface _Pool {
  group: _Group;
  /** Undefined where a promise settles to the plain value. */
  type: _SettledType | undefined;
  unit: unknown;
  values: unknown[];
  /** What successes carry beside their values, such as warnings, by the index of the step. */
  carried: unknown[] | undefined;
  started: number;
  running: number;
  /** Ends the group with its first failure, once there is one. */
  end: (() => void) | undefined;
  resolve(m: unknown): void;
  reject(error: unknown): void;
  /** Handles a step's rejection. */
  rejected(error: unknown): void;
}

export function _together(type: _SettledType | undefined, group: _Group): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const pool: _Pool = {
      group,
      type,
      unit: type && type.of(true),
      // The list is the group's own copy, and an item is not needed once its step has started.
      values: group.items,
      carried: undefined,
      started: 0,
      running: 0,
      end: undefined,
      resolve,
      reject,
      rejected: (error) => (pool.running--, _abortPool(pool, error)),
    };
    _fillPool(pool);
  });
}

/** Starts as many steps as may run, and ends the group when none is left. */
export function _fillPool(pool: _Pool): void {
  const { items, make, keys, concurrency } = pool.group;
  // Steps that were given ready-made are under way, and each needs a handler whatever has failed.
  while (pool.started < items.length && pool.running < concurrency && !(make && pool.end)) {
    const index = pool.started++;
    try {
      _startStep(pool, index, make ? make(items[index], index) : items[index]);
    } catch (error) {
      _failPool(pool, pool.reject, error);
    }
  }
  if (pool.running > 0) return;
  if (pool.end) return pool.end();
  const result: { then?: unknown } = _shaped(keys, pool.values);
  const m = pool.type ? _withCarried(pool, pool.type.of(result)) : result;
  const { then } = result;
  if (!then || m !== result) return pool.resolve(m);
  // A promise would call the record's `then`, which it reads only as it is resolved.
  Reflect.set(result, "then", undefined);
  pool.resolve(m);
  Reflect.set(result, "then", then);
}

export function _startStep(pool: _Pool, index: number, made: unknown): void {
  const step = pool.type?.start ? pool.type.start(made) : made;
  // Anything may be a step, and reading a member of it is the quickest test.
  if (typeof (step as { then?: unknown } | null | undefined)?.then !== "function") {
    return _endStep(pool, index, step);
  }
  pool.running++;
  Promise.resolve(step).then((m) => {
    pool.running--;
    try {
      _endStep(pool, index, m);
      _fillPool(pool);
    } catch (error) {
      _abortPool(pool, error);
    }
  }, pool.rejected);
}

export function _endStep(pool: _Pool, index: number, m: unknown): void {
  const { type, values, unit } = pool;
  if (pool.end) return;
  if (!type) return void (values[index] = m);
  let calls = 0;
  const rest = type.flatMap(m, (value) => (calls++, (values[index] = value), unit));
  // A type that calls back twice is refused where the group is bound.
  if (calls !== 1) _failPool(pool, pool.resolve, _withCarried(pool, rest));
  else if (rest !== unit) (pool.carried ||= [])[index] = rest;
}

export function _abortPool(pool: _Pool, error: unknown): void {
  _failPool(pool, pool.reject, error);
  _fillPool(pool);
}

/** A promise ignores all but its first ending, so `end` may be called again. */
export function _failPool(pool: _Pool, end: (outcome: unknown) => void, outcome: unknown): void {
  pool.end ||= () => end(outcome);
  if (!pool.group.settle) pool.end();
}

export function _withCarried({ type, carried }: _Pool, m: unknown): unknown {
  return type && carried ? _carrying(type, [...carried.filter(() => true), m]) : m;
}

/** The last of `all`, with what the others carry. In halves, since a log may be copied at each bind. */
export function _carrying(type: _SettledType, all: unknown[]): unknown {
  if (all.length === 1) return all[0];
  const later = _carrying(type, all.splice(all.length >>> 1));
  return type.flatMap(_carrying(type, all), () => later);
}

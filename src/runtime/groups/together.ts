// A group on promises: its steps run together, and the first failure in time ends it.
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
  isOver: boolean;
  resolve(m: unknown): void;
  abort(error: unknown): void;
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
      isOver: false,
      resolve,
      abort: (error) => ((pool.isOver = true), reject(error)),
    };
    _fillPool(pool);
  });
}

/** Starts as many steps as may run, and ends the group when none is left. */
export function _fillPool(pool: _Pool): void {
  const { items, make, keys, concurrency } = pool.group;
  // Steps that were given ready-made are under way, and each needs a handler whatever has failed.
  while (pool.started < items.length && pool.running < concurrency && !(make && pool.isOver)) {
    const index = pool.started++;
    try {
      _startStep(pool, index, make ? make(items[index], index) : items[index]);
    } catch (error) {
      pool.abort(error);
    }
  }
  if (pool.running > 0 || pool.isOver) return;
  const result: { then?: unknown } = _shaped(keys, pool.values);
  const m = pool.type ? pool.type.of(result) : result;
  const { then } = result;
  if (!then || m !== result) return _endPool(pool, m);
  // A promise would call the record's `then`, which it reads only as it is resolved.
  Reflect.set(result, "then", undefined);
  _endPool(pool, m);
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
      pool.abort(error);
    }
  }, pool.abort);
}

export function _endStep(pool: _Pool, index: number, m: unknown): void {
  const { type, values, unit } = pool;
  if (pool.isOver) return;
  if (!type) return void (values[index] = m);
  let calls = 0;
  const rest = type.flatMap(m, (value) => (calls++, (values[index] = value), unit));
  // A type that calls back twice is refused where the group is bound.
  if (calls !== 1) _endPool(pool, rest);
  else if (rest !== unit) (pool.carried ||= [])[index] = rest;
}

export function _endPool(pool: _Pool, m: unknown): void {
  const { type, carried } = pool;
  pool.isOver = true;
  pool.resolve(type && carried ? _carrying(type, [...carried.filter(() => true), m]) : m);
}

/** The last of `all`, with what the others carry. In halves, since a log may be copied at each bind. */
export function _carrying(type: _SettledType, all: unknown[]): unknown {
  if (all.length === 1) return all[0];
  const later = _carrying(type, all.splice(all.length >>> 1));
  return type.flatMap(_carrying(type, all), () => later);
}

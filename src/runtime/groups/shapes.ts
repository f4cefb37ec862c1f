// The arguments of a group, checked and made into a list, and its values put back into their shape.
import type { _Make } from "./index.js";
import { _isRecord, _refuseGroup } from "./mistakes.js";

export interface _Group {
  items: unknown[];
  /** Without it, the items are the steps themselves. */
  make: _Make | undefined;
  /** Those of a record. */
  keys: PropertyKey[] | undefined;
  concurrency: number;
  /** A failure waits for the steps that are under way. */
  settle: boolean;
}

/** The items are read whole and once, since a lazy type or a second branch may need them again. */
export function _readGroup(values: unknown, second?: unknown, options?: unknown): _Group {
  if (second === undefined && options === undefined) return _readSteps("all", values, false);
  // Ready-made steps may have started, so they take no `concurrency`.
  if (!options && _isRecord(second) && Object.keys(second).every((key) => key === "settle")) {
    return _readSteps("all", values, _optionsIn(second).settle);
  }
  if (typeof second !== "function")
    _refuseGroup("all", "{ settle } after its steps, or a function after its items", second);
  if (typeof Object(values)[Symbol.iterator] !== "function") {
    _refuseGroup("all", "an iterable before its function", values);
  }
  const { concurrency, settle } = _optionsIn(options);
  // One has an iterator and the other is a function, as was just seen.
  const items = [...(values as Iterable<unknown>)];
  return { items, make: second as _Make, keys: undefined, concurrency, settle };
}

export function _readSteps(name: string, values: unknown, settle: boolean): _Group {
  if (Array.isArray(values)) return _readyMade([...values], undefined, settle);
  if (!_isRecord(values) || typeof values[Symbol.asyncIterator] === "function") {
    _refuseGroup(name, "its steps in an array or a plain object", values);
  }
  const keys: PropertyKey[] = Object.keys(values);
  const items = Object.values(values);
  for (const key of Object.getOwnPropertySymbols(values)) {
    if (!Object.prototype.propertyIsEnumerable.call(values, key)) continue;
    keys.push(key);
    items.push(values[key]);
  }
  return _readyMade(items, keys, settle);
}

export function _readyMade(items: unknown[], keys?: PropertyKey[], settle = false): _Group {
  return { items, make: undefined, keys, concurrency: 1 / 0, settle };
}

export function _optionsIn(options: unknown = {}): Pick<_Group, "concurrency" | "settle"> {
  if (typeof options !== "object" || options === null) {
    _refuseGroup("all", "options such as { concurrency: 4 }", options);
  }
  const { concurrency = 1 / 0, settle = false }: { concurrency?: unknown; settle?: unknown } =
    options;
  if (typeof settle !== "boolean") _refuseGroup("all", "a settle that is true or false", settle);
  if (typeof concurrency === "number" && concurrency > 0 && Math.floor(concurrency) === concurrency)
    return { concurrency, settle };
  return _refuseGroup("all", "a concurrency that is a positive integer or Infinity", concurrency);
}

/** `values` as they are, or as a record with `keys`. */
export function _shaped(keys: PropertyKey[] | undefined, values: unknown[]): object {
  if (!keys) return values;
  const record: Record<PropertyKey, unknown> = {};
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    const value = values[index];
    // Assigning to `__proto__` would set the prototype.
    if (key !== "__proto__") record[key] = value;
    else {
      const flags = { value, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(record, key, flags);
    }
  }
  return record;
}

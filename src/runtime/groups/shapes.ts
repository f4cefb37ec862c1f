// The arguments of a group, checked and made into a list, and its values put back into their shape.
import type { _Make } from "./index.js";

export interface _Group {
  items: unknown[];
  /** Without it, the items are the steps themselves. */
  make: _Make | undefined;
  /** Those of a record. */
  keys: PropertyKey[] | undefined;
  concurrency: number;
}

/** The items are read whole and once, since a lazy type or a second branch may need them again. */
export function _readGroup(name: string, values: unknown, make?: _Make, options?: unknown): _Group {
  if (make !== undefined || options !== undefined) {
    if (typeof make !== "function") _refuseGroup(name, "a function after its items", make);
    if (typeof Object(values)[Symbol.iterator] !== "function") {
      _refuseGroup(name, "an iterable before its function", values);
    }
    const concurrency = _concurrencyIn(options);
    // It has an iterator, as was just seen.
    return { items: [...(values as Iterable<unknown>)], make, keys: undefined, concurrency };
  }
  if (Array.isArray(values))
    return { items: [...values], make, keys: undefined, concurrency: 1 / 0 };
  if (!_isRecord(values)) _refuseGroup(name, "its steps in an array or a plain object", values);
  const keys: PropertyKey[] = Object.keys(values);
  const items = Object.values(values);
  for (const key of Object.getOwnPropertySymbols(values)) {
    if (!Object.prototype.propertyIsEnumerable.call(values, key)) continue;
    keys.push(key);
    items.push(values[key]);
  }
  return { items, make, keys, concurrency: 1 / 0 };
}

/** A promise, a `Map` or a single step has no keys that are steps, and must not pass as empty. */
export function _isRecord(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const { getPrototypeOf, prototype } = Object;
  const parent: unknown = getPrototypeOf(value);
  // The last test is for an object from another realm, as under Jest.
  return parent === prototype || parent === null || getPrototypeOf(parent) === null;
}

export function _concurrencyIn(options: unknown = {}): number {
  if (typeof options !== "object" || options === null) {
    _refuseGroup("all", "options such as { concurrency: 4 }", options);
  }
  const { concurrency: limit = 1 / 0 }: { concurrency?: unknown } = options;
  if (typeof limit === "number" && limit > 0 && Math.floor(limit) === limit) return limit;
  return _refuseGroup("all", "a concurrency that is a positive integer or Infinity", limit);
}

export function _refuseGroup(name: string, wanted: string, found: unknown): never {
  const shown =
    Object(found) === found
      ? `an instance of ${Object(found).constructor?.name || "no class"}`
      : typeof found === "string"
        ? JSON.stringify(found)
        : String(found);
  throw new TypeError(`forcomp: $.${name} needs ${wanted}, but got ${shown}.`);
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

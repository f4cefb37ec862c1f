// Errors for what a group is given. The checker catches most of these, but not in JavaScript, behind an
// `any`, or where an optional key holds `undefined`.
import type { _Group } from "./shapes.js";
import type { _Settles } from "./together.js";

/** The method form may have no unit. */
export interface _Probed extends _Settles {
  of: ((value: unknown) => unknown) | undefined;
  flatMap(m: unknown, f: (value: unknown) => unknown): unknown;
}

/** `name` is empty for `$` itself. */
export function _refuseGroup(name: string, wanted: string, found: unknown): never {
  throw new TypeError(`forcomp: $${name && "."}${name} needs ${wanted}, but got ${_shown(found)}.`);
}

export function _shown(found: unknown): string {
  const object = Object(found);
  if (object !== found) return typeof found === "string" ? JSON.stringify(found) : String(found);
  if (object[Symbol.asyncIterator] && !object.then) {
    return "an async iterable. Collect its items first, or bind each in a `for await` loop";
  }
  const name = object[Symbol.toStringTag] || object.constructor?.name;
  return name ? `an instance of ${name}` : "an object";
}

/** A promise, a `Map` or a single step has no keys that are steps, and must not pass as empty. */
export function _isRecord(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const { getPrototypeOf, prototype } = Object;
  const parent: unknown = getPrototypeOf(value);
  // The last test is for an object from another realm, as under Jest.
  return parent === prototype || parent === null || getPrototypeOf(parent) === null;
}

/** Checks the steps of `group`, or has its `make` do that. */
export function _checkSteps(type: _Probed, name: string, group: _Group): _Group {
  const { items, make, keys } = group;
  if (make) {
    group.make = (item, index) => _checkStep(type, name, make(item, index), "from its function");
  } else {
    for (let index = 0; index < items.length; index++) {
      const step = items[index];
      if (!step || typeof step !== "object") _checkMember(type, name, step, keys?.[index] ?? index);
    }
  }
  return group;
}

/** One value of a plain union looks like a record. It has a tag, or a `null`, where the unit has one. */
export function _checkMember(type: _Probed, name: string, step: unknown, key: PropertyKey): void {
  const now = type.settled || type;
  if (now === true || typeof step === "function") return;
  const unit = now.of?.(true);
  if (now.of && Object(unit) !== unit) return;
  const tag: unknown = _isRecord(unit) ? unit[key] : undefined;
  if (tag !== undefined && typeof tag === typeof step) {
    throw new TypeError(
      `forcomp: $.${name} needs its steps in an array or a plain object, but got one step. ` +
        "Bind it with `yield* $(step)`.",
    );
  }
  _checkStep(
    type,
    name,
    step,
    `at ${typeof key === "number" ? "index" : "the key"} ${_shown(key)}`,
  );
}

/** A primitive is a step of some types, as `undefined` is of `nullable`. So the type is asked. */
export function _checkStep(type: _Probed, name: string, step: unknown, place: string): unknown {
  const now = type.settled || type;
  if (now === true || Object(step) === step) return step;
  try {
    now.flatMap(step, (value) => now.of?.(value));
  } catch {
    _refuseGroup(name, `a step ${place}`, step);
  }
  return step;
}

// A group on any type: its steps are bound one after another.
import { _seal, type _Sealed } from "../common/sealed.js";
import { type _Group, _readGroup, _shaped } from "./shapes.js";
import { _checkSteps } from "./mistakes.js";

export interface _Sequential {
  of(value: unknown): unknown;
  flatMap(m: unknown, f: (value: never) => unknown): unknown;
  map(m: unknown, f: (value: never) => unknown): unknown;
}

/** The values so far, last first. No cell changes, so branches and runs can share the earlier ones. */
export type _Gathered = _Sealed<{ value: unknown; before: _Gathered | undefined }>;

/** Binds the first half and then the second, which keeps the stack logarithmic on any type. */
export function _inOrder(
  type: Omit<_Sequential, "of"> & { of: _Sequential["of"] | undefined },
  { items, make, keys, settle }: _Group,
): unknown {
  // Only a step that has started by itself can be under way after a failure.
  if (settle && !make && Object(type.of ? type.of(true) : items[0]).then) {
    throw new TypeError(
      "forcomp: $.all cannot settle the started steps of this type. Write $.all(items, make).",
    );
  }
  const bind = (from: number, to: number, before?: _Gathered): unknown => {
    if (to - from === 1) {
      const step = make ? make(items[from], from) : items[from];
      return type.map(step, (value) => _seal(() => ({ value, before })));
    }
    const middle = (from + to) >>> 1;
    return type.flatMap(bind(from, middle, before), (last) => bind(middle, to, last));
  };
  const start = (): unknown =>
    type.map(bind(0, items.length), (last: _Gathered | undefined) => {
      const values = [];
      for (let cell; last; last = cell.before) values.push((cell = last.open()).value);
      return _shaped(keys, values.reverse());
    });
  // The compiler asks for a unit wherever a group may be empty.
  if (!type.of) return start();
  // Inside a callback, each run of a lazy type makes its own result and its own first step.
  if (items.length === 0) return type.map(type.of(true), () => _shaped(keys, []));
  return make ? type.flatMap(type.of(true), start) : start();
}

/** `$.all` in the method form. */
export function _allMethods(
  of: _Sequential["of"] | undefined,
  values: unknown,
  second?: unknown,
  options?: unknown,
): unknown {
  type Step = Record<"flatMap" | "map", (f: unknown) => unknown>;
  const type = {
    of,
    flatMap: (m: Step, f: unknown) => m.flatMap(f),
    map: (m: Step, f: unknown) => m.map(f),
  };
  return _inOrder(type, _checkSteps(type, "all", _readGroup(values, second, options)));
}

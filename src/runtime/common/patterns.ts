// Destructuring that has a bind in it, and so is taken apart.
import type { _Flow } from "../driven/flow.js";
import { type _Closing, _cursor, type _Position } from "./iterators.js";
import { _protect } from "../driven/try.js";

export interface _Elements {
  at(index: number): unknown;
  from(index: number): unknown[];
  close(): void;
  /** Closes the iterator on account of `error`, and throws that. */
  fail(error: unknown): never;
}

/** The elements for an array pattern. In a `flow`, any exit before `close` closes the iterator. */
export function _elements(source: Iterable<unknown>, flow?: _Flow): _Elements {
  const owner: _Closing = {};
  const cursor = _cursor(source, owner);
  const { close } = cursor;
  const items: unknown[] = [];
  let last: _Position | void;
  let isOver = false;
  const upTo = (index: number): unknown[] => {
    while (items.length <= index && !(isOver ||= !(last = cursor.after(last))))
      items.push(cursor.value);
    return items;
  };
  const around = flow?.frame;
  if (flow && owner.open) _protect(flow, (exit) => close(exit?.thrown)).catches = true;
  return {
    at: (index) => upTo(index)[index],
    from: (index) => upTo(1 / 0).slice(index),
    close() {
      if (flow) flow.frame = around!;
      close();
    },
    fail(error) {
      close(true);
      throw error;
    },
  };
}

/** The `...rest` of an object pattern that has a bind in it. */
export function _without(source: unknown, taken: PropertyKey[]): object {
  const object = Object(source);
  const rest = {};
  for (const key of Reflect.ownKeys(object)) {
    if (taken.indexOf(key) >= 0 || !Object.prototype.propertyIsEnumerable.call(object, key))
      continue;
    const value = object[key];
    Object.defineProperty(rest, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
  return rest;
}

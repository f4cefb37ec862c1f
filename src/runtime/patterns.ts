// Destructuring that has a bind in it, and so is taken apart.
import type { _Flow } from "./flow.js";
import { _openCursor } from "./iterators.js";
import { _protect } from "./try.js";

export interface _Elements {
  at(index: number): unknown;
  from(index: number): unknown[];
  close(): void;
  /** Closes the iterator on account of `error`, and throws that. */
  fail(error: unknown): never;
}

/** The elements for an array pattern. In a `flow`, any exit before `close` closes the iterator. */
export function _elements(source: Iterable<unknown>, flow?: _Flow): _Elements {
  const cursor = _openCursor(source);
  const items: unknown[] = [];
  const upTo = (index: number): unknown[] => {
    for (let item; items.length <= index && (item = cursor.pull()) !== cursor;) items.push(item);
    return items;
  };
  const around = flow?.frame;
  if (flow && cursor.closable) _protect(flow, cursor.close).catches = true;
  return {
    at: (index) => upTo(index)[index],
    from: (index) => upTo(1 / 0).slice(index),
    close() {
      if (flow) flow.frame = around!;
      cursor.close();
    },
    fail(error) {
      cursor.close({ thrown: { error } });
      throw error;
    },
  };
}

/** The `...rest` of an object pattern that has a bind in it. */
export function _without(source: unknown, taken: PropertyKey[]): object {
  const { Object, Reflect } = globalThis;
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

export interface _Link<T> {
  value: T;
  /** For a call, which must get no receiver. */
  read(): T;
  /** Takes the value, and returns a function that puts it back. */
  save(): () => void;
}

/** Lets code that was emitted outside a callback reach a variable that is declared inside it. */
export function _link<T>(read: () => T, write?: (value: T) => unknown): _Link<T> {
  return {
    read,
    save() {
      const value = write && read();
      // With `write` it is the value that was read.
      return () => void write?.(value as T);
    },
    get value() {
      return read();
    },
    set value(value) {
      write?.(value);
    },
  };
}

/** A link to a variable whose declaration has not been reached. */
export function _unset(name: string): _Link<unknown> {
  const fail = (): never => {
    throw new globalThis.ReferenceError(`Cannot access '${name}' before initialization`);
  };
  const link = _link<unknown>(fail, fail);
  link.save = () => () => {};
  return link;
}

/** Converts a computed key at its own turn, before a later bind. */
export function _toKey(key: PropertyKey): PropertyKey {
  return typeof key === "string" ? key : globalThis.Reflect.ownKeys({ [key]: 0 })[0]!;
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

/** A template's tag that was looked up before a bind. */
export function _withReceiver<A extends unknown[], R>(
  tag: (...args: A) => R,
  receiver: unknown,
): (...args: A) => R {
  return (...args) => globalThis.Reflect.apply(tag, receiver, args);
}

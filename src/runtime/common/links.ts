export interface _Link<T> {
  value: T;
  /** For a call, which must get no receiver. */
  read(): T;
}

/** Lets code that was emitted outside a callback reach a variable that is declared inside it. */
export function _link<T>(read: () => T, write?: (value: T) => unknown): _Link<T> {
  return {
    read,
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
    throw new ReferenceError(`Cannot access '${name}' before initialization`);
  };
  return _link<unknown>(fail, fail);
}

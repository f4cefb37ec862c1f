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
    throw new globalThis.ReferenceError(`Cannot access '${name}' before initialization`);
  };
  return _link<unknown>(fail, fail);
}

/** Converts a computed key at its own turn, before a later bind. */
export function _toKey(key: PropertyKey): PropertyKey {
  return typeof key === "string" ? key : globalThis.Reflect.ownKeys({ [key]: 0 })[0]!;
}

/** A template's tag that was looked up before a bind. */
export function _withReceiver<A extends unknown[], R>(
  tag: (...args: A) => R,
  receiver: unknown,
): (...args: A) => R {
  return (...args) => globalThis.Reflect.apply(tag, receiver, args);
}

/** Fails on entry, so that a missing member does not wait for the rare path. */
export function _need(dialect: object, name: string, member: string, construct: string): void {
  if (typeof globalThis.Reflect.get(dialect, member) === "function") return;
  const fix =
    member === "fromPromise"
      ? "Use a dialect that can wait, such as `promise`, `resultAsync` or `eventually(dialect)`, or add"
      : "Add";
  throw new globalThis.TypeError(
    `forcomp: this body uses \`${construct}\`, which needs the member \`${member}\`, ` +
      `and the dialect \`${name}\` lacks it. ${fix} \`${member}\` to its defineDialect call.`,
  );
}

// Parts of an expression that are evaluated before a bind, and used after it.

/** Converts a computed key at its own turn, before a later bind. */
export function _toKey(key: PropertyKey): PropertyKey {
  return typeof key === "string" ? key : Reflect.ownKeys({ [key]: 0 })[0]!;
}

/** A method or a template's tag that was looked up before a bind. */
export function _withReceiver<F extends (...args: never) => unknown>(fn: F, receiver: unknown): F {
  // It takes and gives what `fn` does, and only this way keeps its overloads and type parameters.
  return ((...args: never) => Reflect.apply(fn, receiver, args)) as F;
}

/** A method that was looked up before a bind. If it is none, its call fails with its `name`. */
export function _callable<F>(fn: F, name: string): F {
  return typeof fn === "function" ? fn : _notCallable(name);
}

/** It throws only when called, since the arguments run first. */
export function _notCallable<F>(name: string): F {
  const fail = (): never => {
    throw new TypeError(`${name} is not a function`);
  };
  // What never returns can stand for any function.
  return fail as F;
}

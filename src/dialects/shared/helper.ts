/** A generator, sync or async, that a body binds in place of a value. */
export interface Helper {
  next(value?: unknown): HelperResult;
  return(): HelperResult;
}

export type HelperResult = IteratorResult<unknown> | Promise<IteratorResult<unknown>>;

/**
 * A Proxy may answer every name, and a user's object may have a `next` and a `throw`. Neither is its own
 * iterator by chance. The engine's tag would not do, as a generator that tsc has lowered lacks it.
 */
export function isHelper(m: unknown): m is Helper {
  // Anything may be bound, and reading a member of it is the quickest way to rule nearly all out.
  const members = m as Partial<Generator & AsyncGenerator> | null | undefined;
  if (!members?.next || !("throw" in members)) return false;
  const open: (() => unknown) | undefined =
    members[Symbol.asyncIterator] ?? members[Symbol.iterator];
  return open?.call(m) === m;
}

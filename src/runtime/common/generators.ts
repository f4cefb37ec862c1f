/** A generator, sync or async, that a body binds in place of a value. */
export interface _Helper {
  next(value?: unknown): _HelperResult;
  return(): _HelperResult;
}

export type _HelperResult = IteratorResult<unknown> | Promise<IteratorResult<unknown>>;

/**
 * A Proxy may answer every name, and a user's object may have a `next` and a `throw`. Neither is its own
 * iterator by chance. The engine's tag would not do, as a generator that tsc has lowered lacks it.
 */
// oxlint-disable-next-line typescript/no-explicit-any -- anything may be bound
export function _isHelper(m: any): m is _Helper {
  // Reading a member is the quickest way to rule nearly all out.
  return m?.next && "throw" in m && (m[Symbol.asyncIterator] ?? m[Symbol.iterator])?.call(m) === m;
}

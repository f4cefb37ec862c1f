/** A generator, sync or async, that a body binds in place of a value. */
export interface Helper {
  next(value?: unknown): HelperStep;
  return(): HelperStep;
}

export type HelperStep = IteratorResult<unknown> | Promise<IteratorResult<unknown>>;

export function isHelper(m: unknown): m is Helper {
  // Anything may be bound, and reading a member of it is the quickest test.
  const members = m as Partial<Helper & { throw: unknown }> | null | undefined;
  return members?.next !== undefined && typeof members.throw === "function";
}

// What `shortCircuit` and `eventually` both know of a type that calls back at once, or not at all.

/** A dialect's members, for values of any type. */
export interface Eager {
  of(value: unknown): unknown;
  flatMap<A>(m: unknown, f: (value: A) => unknown): unknown;
  map<A>(m: unknown, f: (value: A) => unknown): unknown;
  defer(run: () => unknown): unknown;
  empty?: (() => unknown) | undefined;
}

/** The `defer` of a type that has nothing to add to a body's result. */
export const atOnce = (run: () => unknown): unknown => run();

/** Refuses a lazy or asynchronous type, whose `try` would end before its block had run. */
export function checkEager(maker: string, type: Pick<Eager, "of" | "flatMap">): void {
  const unit = type.of(true);
  let called = false;
  type.flatMap(unit, () => ((called = true), unit));
  if (called && typeof Object(unit).then !== "function") return;
  throw new TypeError(
    `forcomp: ${maker} needs a type that is no promise and whose flatMap calls back at once. ` +
      "For a lazy or asynchronous type, use defineDialect.",
  );
}

/** The end of a `try` that gave `outcome`, whose `finally` gave `cleaned`. */
export function afterCleanup(type: Eager, outcome: unknown, cleaned: unknown): unknown {
  let succeeded = false;
  // In this order, so that what a success carries along, such as warnings, stays in order.
  const both = type.flatMap(outcome, (value) => {
    succeeded = true;
    return type.map(cleaned, () => value);
  });
  return succeeded ? both : type.flatMap(cleaned, () => outcome);
}

/** The end of a `try` that threw. It throws outside `flatMap`, which in some libraries catches. */
export function rethrowUnlessStopped(type: Eager, error: unknown, cleaned: unknown): unknown {
  let succeeded = false;
  const stopped = type.flatMap(cleaned, () => ((succeeded = true), cleaned));
  if (succeeded) throw error;
  return stopped;
}

// What `shortCircuit` and `eventually` both know of a type that calls back at once, or not at all.
import { type _Helper, _isHelper } from "../../runtime/common/generators.js";

/** A dialect's members, for values of any type. */
export interface Eager {
  of(value: unknown): unknown;
  flatMap<A>(m: unknown, f: (value: A) => unknown): unknown;
  map<A>(m: unknown, f: (value: A) => unknown): unknown;
  defer(run: () => unknown): unknown;
  empty?: (() => unknown) | undefined;
  fail?: ((error: unknown) => unknown) | undefined;
  orElse?<E>(m: unknown, handle: (error: E) => unknown): unknown;
}

/** The `defer` of `shortCircuit`, which leaves a body's result as it is. */
export function atOnce(run: () => unknown): unknown {
  // Anything may come back. With this test first, the engine has one call fewer to inline.
  const m = run() as Partial<_Helper> | null | undefined;
  return m?.next === undefined ? m : notHelper(m);
}

/** The checker cannot tell a helper generator from a value whose iterator yields the same. */
export function notHelper(m: unknown): unknown {
  if (!_isHelper(m)) return m;
  throw new TypeError(
    "forcomp: this body binds a generator, which its dialect cannot run. " +
      "Make the helper a function that returns a For of its own.",
  );
}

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

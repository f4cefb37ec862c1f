// The `$` of a body under `Cases`. It is written for the checker's time, which bench/checker.js measures:
// what depends only on the kind is worked out once, and what is common has a short way.
import type { Case } from "./cases.js";
import type { EventuallyKind } from "./eventually.js";
import type { Combinators } from "./failures.js";
import type { Kind, kind, Mistake, Settled, SlotOf, Thenable, Wildcard } from "./kind.js";

export interface CasesBind<K extends Kind>
  extends
    Bind<K, Case<K, unknown, unknown>, Case<K, never, never>>,
    Combinators<EventuallyKind<K>, unknown, true> {}

/**
 * The first branch is for `any`. Beside `Least`, a slot that the step does not mention is inferred as `never`, and a union gives a
 * union. What the checker cannot match with it, such as an object literal, goes member by member.
 */
interface Bind<K extends Kind, All, Least> {
  <M extends All | Promise<All> | Thenable<All> | Mistake<Foreign>>(
    m: M,
  ): Promise<unknown> extends M
    ? Step<unknown, Fails<unknown, unknown extends M ? "now" : "later">>
    : M | Least extends All
      ? [M, Least] extends [Case<K, infer A, infer E>, Case<K, infer A, infer E>]
        ? Step<A, Fails<E, "now">>
        : ByMember<K, M, "now">
      : M | Promise<Least> extends Promise<Case<K, infer A, infer E>>
        ? Step<A, Fails<E, "later">>
        : Mistake<Foreign> extends M
          ? Generator<never, Wildcard, unknown>
          : ByMember<K, Settled<M>, "later">;
}

type ByMember<K extends Kind, M, When> = Step<
  SlotOf<K, "value", M>,
  Fails<SlotOf<K, "error", M>, When>
>;

/** As with `Trace`, the key that it is sent keeps errors of the same shape apart. */
type Step<A, Yielded> = Generator<Yielded, A, Record<string & Yielded, never>>;

/** What `$` yields: the step's error, and whether it is a promise. */
export interface Fails<E, When = string> {
  readonly [kind]: When;
  readonly error: E;
}

type Foreign =
  "This value is not of the type that the body binds. For a plain promise, write await. Convert anything else.";

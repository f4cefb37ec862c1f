/**
 * Names a generic type, so that a comprehension can fill in its parameters. Extend it, and write
 * `type` in terms of the slots:
 *
 * ```ts
 * interface EitherKind extends Kind {
 *   type: Either<this["error"], this["value"]>;
 * }
 * ```
 *
 * A kind may add `binds`, written like `type`, where a body can bind more than that type.
 *
 * `error`, `context` and `state` differ only in name. Over several binds each becomes a union where
 * the type produces it, an intersection where the type consumes it, and must agree where it does both.
 */
export interface Kind {
  value: unknown;
  error: unknown;
  context: unknown;
  state: unknown;
  /** The type, with its parameters taken from the slots above. */
  type: unknown;
}

/** The type that `K` names, with its slots filled in. */
export type Of<K extends Kind, A, E, C, S> = (K & Slots<A, E, C, S>)["type"];

/** What `K` lets a body bind, with its slots filled in. */
export type Binds<K extends Kind, A, E, C, S> = K extends { binds: unknown }
  ? (K & Slots<A, E, C, S>)["binds"]
  : Of<K, A, E, C, S>;

interface Slots<A, E, C, S> {
  value: A;
  error: E;
  context: C;
  state: S;
}

// oxlint-disable-next-line typescript/no-explicit-any -- nothing else matches a slot of every variance
export type Wildcard = any;

export type AnyOf<K extends Kind> = Binds<K, Wildcard, Wildcard, Wildcard, Wildcard>;

/**
 * The result of binding every member of the union `M` and returning `A`. The slots are inferred from
 * the whole union at once, which is what joins each by its variance.
 */
export type Joined<K extends Kind, M, A> = [M] extends [
  Binds<K, Wildcard, infer E, infer C, infer S>,
]
  ? Of<
      K,
      A,
      Settled<E, M, Binds<K, Wildcard, never, C, S>, Binds<K, Wildcard, unknown, C, S>>,
      Settled<C, M, Binds<K, Wildcard, E, never, S>, Binds<K, Wildcard, E, unknown, S>>,
      Settled<S, M, Binds<K, Wildcard, E, C, never>, Binds<K, Wildcard, E, C, unknown>>
    >
  : never;

/** Whether the members of `M` agree on the slots that can be neither widened nor narrowed. */
export type Joins<K extends Kind, M> = [M] extends [
  Binds<K, Wildcard, infer _E, infer _C, infer _S>,
]
  ? true
  : false;

/** A slot that no bind mentions is inferred as `unknown`; for a produced one, "none" is `never`. */
type Settled<Slot, M, WithNever, WithUnknown> = [M] extends [WithNever]
  ? [WithNever] extends [WithUnknown]
    ? never
    : Slot
  : Slot;

/** The key of a member that exists for the type checker only. */
export declare const kind: unique symbol;

/** Has no values. It stands where a mistake was made, so that the checker prints `Message`. */
export interface Mistake<Message extends string> {
  readonly [kind]: Message;
}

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

type Slot = keyof Slots<never, never, never, never>;

/** `K` with one slot filled in, and a wildcard in the others. */
type With<K extends Kind, Name extends Slot, T> = Binds<
  K,
  Name extends "value" ? T : Wildcard,
  Name extends "error" ? T : Wildcard,
  Name extends "context" ? T : Wildcard,
  Name extends "state" ? T : Wildcard
>;

/** Whether `K` produces the slot's type and never consumes it. */
type Produces<K extends Kind, Name extends Slot> = [With<K, Name, 0>] extends [
  With<K, Name, number>,
]
  ? true
  : false;

/** Most kinds leave a slot or two out, and the checker need not look for those in each bind. */
type Mentions<K extends Kind, Name extends Slot> = [With<K, Name, 0>] extends [
  With<K, Name, infer T>,
]
  ? IsUnknown<T> extends true
    ? false
    : true
  : true;

type Widest<K extends Kind, Name extends Slot> =
  Produces<K, Name> extends true ? unknown : Wildcard;

/** Everything that `K` binds. */
export type AnyOf<K extends Kind> = Binds<
  K,
  Widest<K, "value">,
  Widest<K, "error">,
  Widest<K, "context">,
  Widest<K, "state">
>;

/** The same, with `Top` in place of `unknown` for its value and its error. */
export type AnyHolding<K extends Kind, Top> = Binds<
  K,
  Produces<K, "value"> extends true ? Top : Wildcard,
  Produces<K, "error"> extends true ? Top : Wildcard,
  Widest<K, "context">,
  Widest<K, "state">
>;

/** One slot of the union `M`. Inferring a consumed one from the whole union intersects it. */
export type SlotOf<K extends Kind, Name extends Slot, M> =
  Mentions<K, Name> extends false
    ? M extends unknown
      ? unknown
      : never
    : Produces<K, Name> extends true
      ? Produced<K, Name, M>
      : [Exclude<M, Slotless>] extends [With<K, Name, infer T>]
        ? T
        : never;

/**
 * A failure that leaves the other slots to the binds beside it. No type is neutral in a slot that must
 * agree, so there it has a wildcard and a mark.
 */
export type OnlyFailing<K extends Kind, E> = Of<
  K,
  never,
  E,
  Neutral<K, "context">,
  Neutral<K, "state">
> &
  (false extends Produces<K, "context"> | Produces<K, "state"> ? Slotless : unknown);

type Neutral<K extends Kind, Name extends Slot> = Produces<K, Name> extends true ? never : Wildcard;

declare const slotless: unique symbol;

interface Slotless {
  readonly [slotless]: true;
}

/** The second pair makes a slot that `M` does not mention (a `None`'s value) `never`, not `unknown`. */
type Produced<K extends Kind, Name extends Slot, M> = M extends unknown
  ? IsUnknown<M> extends true
    ? unknown
    : [M, With<K, Name, never>] extends [With<K, Name, infer T>, With<K, Name, infer T>]
      ? T
      : never
  : never;

/** The result of binding every member of the union `M` and returning `A`. */
export type Joined<K extends Kind, M, A> = Of<
  K,
  A,
  SlotOf<K, "error", M>,
  SlotOf<K, "context", M>,
  SlotOf<K, "state", M>
>;

/** Whether the members of `M` agree on the slots that can be neither widened nor narrowed. */
export type Joins<K extends Kind, M> = [M] extends [
  Binds<
    K,
    Widest<K, "value">,
    SlotOf<K, "error", M>,
    SlotOf<K, "context", M>,
    SlotOf<K, "state", M>
  >,
]
  ? true
  : false;

/** True of `any` too, and of a type parameter that is not inferred yet. */
export type IsUnknown<T> = unknown extends T ? true : false;

/** Holds `true` if `Each`, which is `All`, is a union of unlike types. */
export type Differs<Each, All> = Each extends unknown
  ? [All] extends [Each]
    ? false
    : true
  : never;

/** Wider than `PromiseLike`, which neverthrow's `ResultAsync` is not, though `await` takes it. */
export interface Thenable<A> {
  then: (resolve: (value: A) => never, reject: (error: unknown) => never) => unknown;
}

/** `Awaited`, except that `any` gives `unknown`. A `Promise` is matched by name, which is quicker than by its `then`. */
export type Settled<M> = M extends unknown
  ? IsUnknown<M> extends true
    ? unknown
    : M extends Promise<infer A>
      ? Awaited<A>
      : Awaited<M>
  : never;

/** The key of a member that exists for the type checker only. */
export declare const kind: unique symbol;

/** Has no values. It stands where a mistake was made, so that the checker prints `Message`. */
export interface Mistake<Message extends string> {
  readonly [kind]: Message;
}

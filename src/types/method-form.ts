import type { IsUnknown, Joined, Joins, Kind, kind, Mistake, Wildcard } from "./kind.js";

/**
 * Merge this into a class to bind it without `$` and to get exact results. It adds nothing at run
 * time.
 *
 * ```ts
 * interface OptionKind extends Kind { type: Option<this["value"]> }
 * interface Option<A> extends Bindable<OptionKind, A> {}
 * ```
 */
export interface Bindable<K extends Kind, A> {
  readonly [kind]?: K;
  [Symbol.iterator](): Iterator<this, A, unknown>;
}

/** What the method form returns when nothing says which type it is. */
export interface Chain<A> {
  map<B>(f: (value: A) => B): Chain<B>;
  flatMap<B>(f: (value: A) => Chain<B>): Chain<B>;
}

interface HasFlatMap {
  flatMap: (f: never) => unknown;
}

/** The `$` of the method form. */
export type Bind = <M extends HasFlatMap | Mistake<NoFlatMap>>(
  m: M,
) => Generator<M, ValueOf<M>, unknown>;

/** A body of the method form. `Later` is inferred only from an `async` one, which is refused. */
export type MethodBody<M, A, Later> = ((
  $: Bind,
) => Generator<M, A, never> | AsyncGenerator<unknown, Later, never>) &
  (IsSync<Later> extends true ? OneType<M> : Mistake<NeedsDialect>);

/** What `Later` stays for a body that is not `async`. */
export interface Sync {
  readonly [kind]: "sync";
}

type IsSync<Later> =
  IsUnknown<Later> extends true ? false : [Later, Sync] extends [Sync, Later] ? true : false;

/** The value that binding an `M` gives. */
export type ValueOf<M> =
  IsUnknown<M> extends true
    ? unknown
    : M extends readonly (infer A)[]
      ? A
      : M extends { map: (f: infer F) => unknown }
        ? ArgumentOf<F>
        : M extends { flatMap: (f: infer F) => unknown }
          ? ArgumentOf<F>
          : unknown;

/** A method that ignores its callback, as an empty case's does, gives no value. */
type ArgumentOf<F> =
  IsUnknown<F> extends true
    ? never
    : F extends (value: infer A, ...rest: never) => unknown
      ? A
      : never;

/** `M` with its value forgotten: `Either<E, unknown>` for an `Either<E, A>`. */
export type Shape<M> = M extends { map: (f: never) => infer Mapped }
  ? Mapped
  : M extends { flatMap: (f: never) => infer Mapped }
    ? Mapped
    : M;

type KindOf<M> = M extends unknown
  ? typeof kind extends keyof M
    ? Extract<M[typeof kind], Kind>
    : undefined
  : never;

/** The result of binding `M` and returning `A`, where `M` tells it; else `Otherwise`. */
type Exact<M, A, Otherwise> = [M] extends [never]
  ? Otherwise
  : IsUnknown<M> extends true
    ? Otherwise
    : [M] extends [readonly unknown[]]
      ? A[]
      : [KindOf<M>] extends [infer K extends Kind]
        ? Joined<K, M, A>
        : Otherwise;

/** The members of the context's type that a comprehension could be. */
type Candidates<Asked> = IsUnknown<Asked> extends true ? never : Extract<Asked, HasFlatMap>;

/**
 * The type that the context asks for, if binding `M` and returning `A` makes one. `A` is compared
 * inside an array: inside a tuple, the checker leaves a type parameter undecided.
 */
type AsAsked<M, A, Asked> = [Candidates<Asked>] extends [never]
  ? Chain<A>
  : Covers<Candidates<Asked>, M> extends false
    ? Mistake<NotTheAskedType>
    : A[] extends ValueOf<Candidates<Asked>>[]
      ? Candidates<Asked>
      : Chain<A> & Mistake<NotTheAskedValue>;

type Covers<Wide, M> = [Named<Shape<M>>] extends [Shape<Wide>] ? true : false;

/** A `Chain` is some comprehension's result, and says nothing about which type that is. */
type Named<M> = M extends unknown ? (Chain<unknown> extends M ? never : M) : never;

export type MethodResult<M, A, Asked> = Exact<M, A, AsAsked<M, A, Asked>>;

/** A unit that cannot fail (`Either<never, A>`) does not tell the type of binds that can. */
export type UnitResult<M, A, Unit, Asked> = Exact<
  M,
  A,
  IsUnknown<Unit> extends true
    ? AsAsked<M, A, Asked>
    : Covers<Unit, M> extends true
      ? Unit
      : AsAsked<M, A, Asked>
>;

/** `unknown` if the members of `M` can be bound in one comprehension; else the mistake. */
type OneType<M> =
  IsUnknown<M> extends true
    ? unknown
    : [M] extends [HasFlatMap | Mistake<string>]
      ? Related<Extract<M, HasFlatMap>> extends true
        ? unknown
        : Mistake<Unrelated>
      : Mistake<NeedsDollar>;

/** `unknown` if the unit makes the type that the body binds; else the mistake. */
export type UnitFor<M, Unit> =
  IsUnknown<M | Unit> extends true
    ? unknown
    : Related<Extract<M, HasFlatMap>> extends false
      ? unknown
      : Related<Extract<M, HasFlatMap> | Unit> extends true
        ? unknown
        : Covers<Unit, M> extends true
          ? unknown
          : Mistake<ForeignUnit>;

/** An array's `flatMap` takes any result, so it cannot be asked what belongs with it. */
type Related<M> = [M] extends [readonly unknown[]]
  ? true
  : [Extract<M, readonly unknown[]>] extends [never]
    ? [KindOf<M>] extends [infer K extends Kind]
      ? OneKind<K, K, M>
      : true extends HasWidest<Shape<M>, Shape<M>>
        ? true
        : false extends TakeEachOther<Shape<M>, Shape<M>>
          ? false
          : true
    : false;

type OneKind<K extends Kind, All, M> = (
  K extends unknown ? ([All] extends [K] ? Joins<K, M> : false) : never
) extends true
  ? true
  : false;

type HasWidest<Each, All> = Each extends unknown ? ([All] extends [Each] ? true : false) : never;

type TakeEachOther<Outer, Inner> = Inner extends unknown
  ? Outer extends { flatMap: (f: (value: Wildcard) => Inner) => unknown }
    ? true
    : false
  : never;

type NoFlatMap =
  "This value has no flatMap method. Name its dialect, as in For(promise, function* ($) { ... }).";
type NeedsDollar =
  "A yield* here cannot bind. Take the parameter $ and write yield* $(value), or name the dialect of a type that has no flatMap.";
type NeedsDialect =
  "An async body needs a dialect that can wait, as in For(promise, async function* ($) { ... }) or For(eventually(dialect), ...).";
type Unrelated =
  "This comprehension binds two unrelated types. Convert one to the other, or give each a For of its own.";
type ForeignUnit = "This unit makes another type than the one that the comprehension binds.";
type NotTheAskedType = "This comprehension binds another type than the one that is expected here.";
type NotTheAskedValue =
  "This comprehension returns another value than the one that is expected here.";

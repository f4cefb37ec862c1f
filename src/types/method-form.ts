import type { Chain, Covers, Shape, Sources } from "./covers.js";
import type { MethodGroups } from "./groups.js";
import type {
  AnyOf,
  Differs,
  IsUnknown,
  Joined,
  Joins,
  Kind,
  kind,
  Mistake,
  Wildcard,
} from "./kind.js";
import type { Trace } from "./trace.js";

/** Merge this into a type that has an iterator of its own, for exact results. It still needs `$`. */
export interface Kinded<K extends Kind> {
  readonly [kind]?: K;
}

/**
 * Merge this into a class to bind it without `$` and to get exact results. It adds nothing at run
 * time.
 *
 * ```ts
 * interface OptionKind extends Kind { type: Option<this["value"]> }
 * interface Option<A> extends Bindable<OptionKind, A> {}
 * ```
 */
export interface Bindable<K extends Kind, A> extends Kinded<K> {
  [Symbol.iterator](): Iterator<this, A, unknown>;
}

/**
 * Lists the kinds of types that nothing can be merged into, for exact results. They still need `$`.
 *
 * ```ts
 * declare module "forcomp" { interface Kinds { option: OptionKind } }
 * ```
 */
export interface Kinds {}

export interface HasFlatMap {
  flatMap: (f: never) => unknown;
}

/** The `$` of the method form. */
export type Bind = (<M extends HasFlatMap | Mistake<NoFlatMap>, Declared = never>(
  m: M,
) => Generator<M, ValueOf<M>, Trace<M, Declared>>) &
  MethodGroups;

/**
 * A body of the method form. `Later` is inferred only from an `async` one, which is refused. The last
 * branch is never taken: it infers `Sent` without making it the context of each bind.
 */
export type MethodBody<M, A, Later, Sent> = ((
  $: Bind,
) => Generator<M, A, never> | AsyncGenerator<unknown, Later, never>) &
  (IsSync<Later> extends true
    ? OneType<M>
    : IsSync<Later> extends false
      ? Mistake<NeedsDialect>
      : ($: Bind) => Generator<unknown, unknown, Sent>);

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

type KindOf<M> = [MergedKind<M>] extends [infer K extends Kind]
  ? Only<NarrowerThan<Listed<M>, K>, K>
  : Only<Listed<M>, undefined>;

/** A subclass inherits its parent's kind, so one of its own can only be listed. */
type NarrowerThan<Each, K extends Kind> = Each extends Kind
  ? [AnyOf<Each>] extends [AnyOf<K>]
    ? Each
    : never
  : never;

type Listed<M> = {
  [Name in keyof Kinds]: Kinds[Name] extends infer K extends Kind
    ? [M] extends [AnyOf<K>]
      ? K
      : never
    : never;
}[keyof Kinds];

type Only<K, Otherwise> = [K] extends [never]
  ? Otherwise
  : true extends Differs<K, K>
    ? Otherwise
    : K;

type MergedKind<M> = M extends unknown
  ? typeof kind extends keyof M
    ? Extract<M[typeof kind], Kind>
    : undefined
  : never;

/** The result of binding `M` and returning `A`, where `M` tells it; else `Otherwise`. */
export type Exact<M, A, Otherwise> = [M] extends [never]
  ? Otherwise
  : IsUnknown<M> extends true
    ? Otherwise
    : [M] extends [readonly unknown[]]
      ? A[]
      : [KindOf<M>] extends [infer K extends Kind]
        ? Joined<K, M, A>
        : Otherwise;

/** The members of the context's type that a comprehension could be. */
export type Candidates<Asked> = IsUnknown<Asked> extends true ? never : Extract<Asked, HasFlatMap>;

/**
 * The type that the context asks for, if binding `M` and returning `A` makes one. `A` is compared
 * inside an array: inside a tuple, the checker leaves a type parameter undecided.
 */
export type AsAsked<M, A, Asked> = [Candidates<Asked>] extends [never]
  ? Chain<A, Sources<M>>
  : Covers<Candidates<Asked>, M> extends false
    ? Mistake<NotTheAskedType>
    : A[] extends ValueOf<Candidates<Asked>>[]
      ? Candidates<Asked>
      : Chain<A> & Mistake<NotTheAskedValue>;

export type MethodResult<M, A, Asked> = Exact<M, A, AsAsked<M, A, Asked>>;

/** `unknown` if the members of `M` can be bound in one comprehension; else the mistake. */
export type OneType<M> =
  IsUnknown<M> extends true
    ? unknown
    : [M] extends [HasFlatMap | Mistake<string>]
      ? Related<Extract<M, HasFlatMap>> extends true
        ? unknown
        : Mistake<Unrelated>
      : Mistake<NeedsDollar>;

/** An array's `flatMap` takes any result, so it cannot be asked what belongs with it. */
export type Related<M> = [M] extends [readonly unknown[]]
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

export type NoFlatMap =
  "This value has no flatMap method. Name its dialect, as in For(promise, function* ($) { ... }). For andThen or chain, copy one from forcomp/docs/libraries.md.";
type NeedsDollar =
  "A yield* here cannot bind. Take the parameter $ and write yield* $(value), or name the dialect of a type that has no flatMap: see forcomp/docs/libraries.md.";
type NeedsDialect =
  "An async body needs a dialect that can wait, as in For(promise, async function* ($) { ... }). For an Option or a Result, use For.direct.";
type Unrelated =
  "This comprehension binds two unrelated types. Convert one to the other, or give each a For of its own.";
type NotTheAskedType = "This comprehension binds another type than the one that is expected here.";
type NotTheAskedValue =
  "This comprehension returns another value than the one that is expected here.";

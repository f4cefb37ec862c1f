/// <reference lib="es2018.asyncgenerator" preserve="true" />
import type {
  AnyOf,
  Binds,
  IsUnknown,
  Joined,
  Joins,
  Kind,
  kind,
  Mistake,
  Of,
  SlotOf,
  Thenable,
} from "./kind.js";
import type { Combinators } from "./failures.js";
import type { UntypedGroups } from "./groups.js";
import type { Bound, Trace, Traced } from "./trace.js";

/** The operations of a type, as `defineDialect` takes them. */
export interface DialectDefinition<K extends Kind> {
  readonly [kind]?: K;
  /**
   * Whether `flatMap` may call back more than once in one run. If so, a `finally` waits for all the
   * branches of its `try`. Only an asynchronous type that branches has to say so.
   */
  branches?: boolean | undefined;
  /** Wraps a plain value. */
  of<A, E, C, S>(value: A): Of<K, A, E, C, S>;
  flatMap<A, B, E, C, S>(
    m: Binds<K, A, E, C, S>,
    f: (value: A) => Binds<K, B, E, C, S>,
  ): Of<K, B, E, C, S>;
  /** Derived from `flatMap` and `of` when left out. */
  map?<A, B, E, C, S>(m: Binds<K, A, E, C, S>, f: (value: A) => B): Of<K, B, E, C, S>;
  /** Wraps the whole body, to make it lazy or to capture what it throws. */
  defer?<A, E, C, S>(run: () => Binds<K, A, E, C, S>): Of<K, A, E, C, S>;
  /** What a failed `guard` gives. */
  empty?<A, E, C, S>(): Of<K, A, E, C, S>;
  /** For `try`/`catch`: handles what is thrown, and lets a typed failure pass. */
  tryCatch?<A, E, C, S>(
    run: () => Binds<K, A, E, C, S>,
    handle: (error: unknown) => Binds<K, A, E, C, S>,
  ): Of<K, A, E, C, S>;
  /**
   * For `try`/`finally` and `using`: runs `cleanup` once, after a success, a throw or a short
   * circuit. If the cleanup throws or short-circuits, that replaces the outcome.
   */
  tryFinally?<A, E, C, S>(
    run: () => Binds<K, A, E, C, S>,
    cleanup: () => Binds<K, unknown, E, C, S>,
  ): Of<K, A, E, C, S>;
  /** For an `async` body: holds the promise's value. A rejection is a throw, which `tryCatch` sees. */
  fromPromise?<A, E, C, S>(promise: Promise<A>): Of<K, A, E, C, S>;
  /** For `$.validate`, `$.try`, `$.recover` and `$(m, toError)`: makes a typed failure. */
  fail?<A, E, C, S>(error: E): Of<K, A, E, C, S>;
  /** For the same four: handles a typed failure, and lets what is thrown pass. */
  orElse?<A, E, F, C, S>(
    m: Binds<K, A, E, C, S>,
    handle: (error: E) => Binds<K, A, F, C, S>,
  ): Of<K, A, F, C, S>;
  /**
   * The type's own way to run a group, which otherwise binds its steps in order. With `settle`, a failure
   * waits for the steps that are under way.
   */
  all?<Item, A, E, C, S>(
    items: readonly Item[],
    make: (item: Item, index: number) => Binds<K, A, E, C, S>,
    concurrency: number,
    settle?: boolean,
  ): Of<K, A[], E, C, S>;
}

declare const bodies: unique symbol;

/**
 * What `For(dialect, body)` takes its operations from. `Takes` is `"sync"` where the dialect is known
 * to have no `fromPromise`, so that the checker refuses an `async` body. Likewise `Validates` is
 * `false` where it is known to have no `orElse`.
 */
export interface Dialect<
  K extends Kind,
  Takes extends string = "sync" | "async",
  Validates extends boolean = boolean,
> extends DialectDefinition<K> {
  /** A method's parameter is compared both ways, so these never make two dialects differ. */
  [bodies]?(takes: Takes, validates: Validates): void;
  map<A, B, E, C, S>(m: Binds<K, A, E, C, S>, f: (value: A) => B): Of<K, B, E, C, S>;
  defer<A, E, C, S>(run: () => Binds<K, A, E, C, S>): Of<K, A, E, C, S>;
}

/**
 * What a shipped dialect's kind may say beyond `Kind`, in terms of `this["subject"]`:
 * - `unwrapped`: the value that binding the subject gives, where `binds` cannot tell;
 * - `bare`: the bound type, when a `yield*` without `$` yields the subject; `never` refuses it;
 * - `result`: the result, from the `Outcome` that is the subject.
 *
 * Its `refusal` is the message for a value that `$` cannot bind.
 */
export interface SpecialKind extends Kind {
  subject: unknown;
}

/** For a type whose own iterator, if it has one, would give a bare `yield*` the wrong type. */
export interface DollarOnlyKind extends SpecialKind {
  bare: never;
}

export interface Outcome<M, A, Asked> {
  bound: M;
  returned: A;
  asked: Asked;
}

type Ask<K, Member extends keyof K, Subject> = (K & { subject: Subject })[Member];

/**
 * The `$` of the dialect form. Where every value can be bound, an overload picks out `any`: a
 * conditional type would stay undecided for a type parameter.
 */
export type DialectBind<K extends Kind, Members> = (IsUnknown<AnyOf<K>> extends true
  ? UntypedBind & TypedBind<K> & UntypedGroups<K>
  : TypedBind<K>) &
  Combinators<K, Members, false>;

type TypedBind<K extends Kind> = <M extends AnyOf<K> | Mistake<Refusal<K>>, Declared = never>(
  m: M,
) => Generator<Bound<M>, Unwrapped<K, M>, Trace<M, Declared>>;

export type Refusal<K> = K extends { refusal: infer Message extends string } ? Message : Foreign;

export type UntypedBind = <M>(
  m: M & (0 extends 1 & M ? unknown : never),
) => Generator<Bound<unknown>, unknown, unknown>;

export type Unwrapped<K extends Kind, M> = K extends { unwrapped: unknown }
  ? Ask<K, "unwrapped", M>
  : M extends unknown
    ? SlotOf<K, "value", M>
    : never;

/** The types that a body binds, from those that it yields. */
export type BoundBy<K extends Kind, Y> =
  Y extends Bound<infer M> ? Exclude<M, Mistake<string>> : Bare<K, Y>;

export type Bare<K, Y> = K extends { bare: unknown } ? Ask<K, "bare", Y> : Y;

type Refused<K extends Kind, Y> =
  Y extends Bound<unknown>
    ? never
    : [Bare<K, Y>] extends [never]
      ? Y
      : [Bare<K, Y>] extends [AnyOf<K>]
        ? never
        : Y;

/** `unknown` if a body that yields `Y` suits the dialect; else the mistake. */
export type Suits<K extends Kind, Y> = [Refused<K, Y>] extends [never]
  ? Joins<K, BoundBy<K, Y>> extends false
    ? Mistake<Disagree>
    : unknown
  : Mistake<ForeignBare>;

/** The body of the dialect form. It can be judged only once `Y` is inferred. */
export type DialectBody<K extends Kind, Y, A, Takes, Sent, Members> =
  IsUnknown<Y> extends true
    ? ($: DialectBind<K, Members>) => Running<unknown, A, never, Takes>
    : (($: DialectBind<K, Members>) => Running<Y, A, Sent, Takes>) & Suits<K, Y>;

/** Whether the dialect `Members` is known to have no `orElse`. As with `Taken`, a spread may add it. */
export type LacksOrElse<Members> = Members extends { orElse: object }
  ? false
  : Members extends { [bodies]?(takes: never, validates: infer Validates): void }
    ? [Validates] extends [false]
      ? true
      : false
    : false;

/** Likewise, whether it is known to have no `fromPromise`. */
export type CannotWaitOn<Members> = Members extends { fromPromise: object }
  ? false
  : Members extends { [bodies]?(takes: infer Takes, validates: never): void }
    ? "async" extends Takes
      ? false
      : true
    : false;

type Running<Y, A, Sent, Takes> =
  Generator<Y, A, Sent> | ("async" extends Takes ? AsyncGenerator<Y, A, Sent> : never);

/** A dialect that is spread into an object with a `fromPromise` keeps its mark, and loses the limit. */
export type Taken<Takes, Members> = Members extends { fromPromise: object } ? "async" : Takes;

/**
 * The value that the context asks for. As the default of `A`, it is the context of `return` until `A`
 * is inferred, so that `[a, b]` can be a tuple and `(id) => …` needs no annotation.
 */
export type Wanted<K extends Kind, Asked, Held> = [Extract<Asked, AnyOf<K>>] extends [never]
  ? Held
  : Unwrapped<K, Extract<Asked, AnyOf<K>>>;

/**
 * In an argument of a generic call, as in `Layer.effect(Service, For(…))`, the context is known only in
 * part, and the checker infers no `Asked`. It can still find the value where types commonly hold it.
 */
interface Holder<A> extends Partial<Thenable<A>> {
  [Symbol.iterator]?(): Iterator<unknown, A, never>;
  map?: (f: (value: A) => never) => unknown;
}

/** The last two branches are never taken. They are what lets the checker infer `Asked` and `Held`. */
export type DialectResult<K extends Kind, M, A, Asked, Held = never> = K extends { result: unknown }
  ? Ask<K, "result", Outcome<M, A, Asked>>
  : K extends Kind
    ? Joined<K, M, A>
    : K extends never
      ? Asked
      : Holder<Held>;

/** All that a body binds, from what it yields and what it is sent. */
export type AllBound<K extends Kind, Y, Sent> =
  BoundBy<K, Y> | Exclude<Traced<Sent>, Mistake<string>>;

/** Why a function that returns `Returned` was not accepted as the body of dialect `K`. */
export type BodyMistake<K extends Kind, Returned> = [K] extends [never]
  ? unknown
  : Returned extends Generator<infer Y, unknown, never>
    ? Unsuited<K, Y, NotABody>
    : Returned extends AsyncGenerator<infer Y, unknown, never>
      ? Unsuited<K, Y, CannotWait>
      : Mistake<NotABody>;

type Unsuited<K extends Kind, Y, Otherwise extends string> =
  IsUnknown<Suits<K, Y>> extends true ? Mistake<Otherwise> : Suits<K, Y>;

export type NotABody = "After a dialect or cases comes a body: function* ($) { ... }.";
type CannotWait =
  "This dialect takes no async body. For an Option or a Result, use For.direct. Else use promise, resultAsync, or asyncIterable for array or iterable.";
type Foreign =
  "This value is not of the type that the dialect binds. Convert it, or give it a For of its own.";
type ForeignBare =
  "A yield* without $ is on a type that this dialect cannot bind bare. Write yield* $(value) to see more.";
type Disagree =
  "The binds of this comprehension disagree on a type parameter that must stay the same.";

// `$(m, toError)`, `$.try` and `$.recover`. Like `$.validate`, they need a type that can fail with an error.
import type { CannotWaitOn, LacksOrElse, Refusal as Unbindable } from "./dialect-form.js";
import type {
  All,
  AnyStep,
  ErrorOf,
  FailingWith,
  Now,
  Refusal,
  Refused,
  Validate,
} from "./groups.js";
import type {
  AnyHolding,
  AnyOf,
  IsUnknown,
  Kind,
  Mistake,
  Of,
  OnlyFailing,
  Thenable,
  Wildcard,
} from "./kind.js";
import type { Anything, Binding, Flat, OrNested, StepValue } from "./nested.js";

/** All that `$` has beyond a plain bind. `Members` is the type of the dialect. */
export interface Combinators<K extends Kind, Members, IsDirect> extends All<K> {
  /** Binds `m`. If that fails, the body fails with `toError(error)`. */
  <M extends AnyStep<K>, E extends Literal, Declared = never>(
    m: M,
    toError: Lack<K, Members> extends never
      ? ((error: ErrorOf<K, Flat<M, M>>) => E) & Plain<K, E, Declared>
      : Refused<Lack<K, Members>>,
  ): Binding<FailingWith<K, Flat<M, M>, E>, StepValue<K, M, M>, Declared>;
  /** Runs every step. If any fail, it fails with all their errors, or with `toError(errors)`. */
  validate: IfFallible<K, Members, Validate<K>>;
  /** Gives what `run` returns or resolves to. If it throws or rejects, the body fails with `toError(cause)`. */
  try: IfFallible<K, Members, Try<K, IsDirect extends true ? false : CannotWaitOn<Members>>>;
  /** Binds `m`. If that fails, it binds `handle(error)` in its place. */
  recover: IfFallible<K, Members, Recover<K>>;
}

/** Takes any error. As the context of one, it keeps `"Down"` from being widened to `string`. */
type Literal = "" | 0 | true | { readonly [key: string]: Literal } | Anything;

/** What `toError` must also be. As in `Returns`, a type parameter leaves `Slip` undecided, and passes. */
type Plain<K extends Kind, E, Known> = Slip<K, E, Known>[] extends never[]
  ? unknown
  : IsUnknown<E> extends true
    ? unknown
    : Mistake<NotAnError>;

/** `any` if `E` is a promise or a step. An `Error` may be one, as Effect's are, and so may all else. */
type Slip<K extends Kind, E, Known> = E extends Error
  ? never
  : E extends Thenable<unknown> | (IsUnknown<AnyOf<K>> extends true ? never : AnyOf<K>)
    ? AnyOnceKnown<Known>
    : never;

/** `Known` is as in `Nests`. */
type AnyOnceKnown<Known> = [Known] extends [infer _Known] ? Wildcard : unknown;

/** `Then` is inferred only from a promise, and so is known where `A` is a type parameter. */
type Try<K extends Kind, CannotWait> = <A, E extends Literal, Declared = never, Then = unknown>(
  run: ((() => A) | (() => { then: Then })) &
    ([CannotWait, IsUnknown<Then>] extends [true, false] ? Mistake<NoPromise> : unknown),
  toError: ((cause: unknown) => E) & Plain<K, E, Declared>,
) => Binding<
  unknown extends Then ? Now<K, OnlyFailing<K, E>> : OnlyFailing<K, E>,
  unknown extends Then ? A : Awaited<A>,
  Declared
>;

type Recover<K extends Kind> = <
  M extends AnyStep<K>,
  Next extends OrNested<K, AnyHolding<K, Literal>> | Mistake<NoStep> | Mistake<Unbindable<K>>,
  Declared = never,
>(
  m: M,
  handle: (error: ErrorOf<K, Flat<M, M>>) => Next,
) => Binding<
  FailingWith<K, Flat<M, M>, ErrorOf<K, Flat<Next, M>>> | Flat<Next, M>,
  StepValue<K, M, M> | StepValue<K, Next, M>,
  Declared
>;

type IfFallible<K extends Kind, Members, Member> =
  Lack<K, Members> extends never ? Member : Refusal<Lack<K, Members>>;

/** Why the type cannot do these, or `never`. */
type Lack<K extends Kind, Members> = [Of<K, 0, "a", 0, 0>, Of<K, 0, "b", 0, 0>] extends [
  Of<K, 0, "b", 0, 0>,
  Of<K, 0, "a", 0, 0>,
]
  ? NoErrors
  : LacksOrElse<Members> extends true
    ? NoMembers
    : never;

type NoErrors =
  "This needs a Result, and this type has no errors. Use $.all, or $ with one argument.";
type NoMembers =
  "This needs the members fail and orElse, which this dialect lacks. Add them to its definition: see forcomp/docs/libraries.md.";
type NoStep = "This function must return a step, such as ok(value) or err(error).";
type NotAnError =
  "This function must return the error itself. To return a step or a promise, use $.recover.";
type NoPromise =
  "This dialect cannot wait for a promise. Use For.direct with an async function*, or a dialect such as resultAsync.";

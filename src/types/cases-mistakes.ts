// What a body under `Cases` is refused for: a step that it cannot bind, or a failure that it returns.
import type { Fails } from "./cases-bind.js";
import type { AskedValue, Case, Failures, TheValue } from "./cases.js";
import type { Kind, Mistake, Thenable, Wildcard } from "./kind.js";
import type { Bound } from "./trace.js";

/** `unknown` for a sound body, or else the mistake. `When` says which steps it may bind. */
export type Judged<K extends Kind, Y, A, When, Asked> =
  Y & {} extends Fails<unknown, When>
    ? Returns<ReturnsFailure, K, A, Asked>
    : Unfit<K, Y, When>[] extends never[]
      ? Returns<ReturnsFailure, K, A, Asked>
      : Mistake<Unfit<K, Y, When>>;

type Unfit<K extends Kind, Y, When> =
  Y extends Fails<unknown, infer Own>
    ? Own extends When
      ? never
      : NeedsAsync
    : Y extends Bound<infer M>
      ? string extends When
        ? never
        : IfPromise<Accepted<M>>
      : Y extends Case<K, unknown, unknown>
        ? never
        : Y extends Generator<unknown, unknown, never>
          ? NeedsStar
          : NeedsDollar;

/** Where a group has refused a step, `M` holds all that it takes, and one error is enough. */
export type Accepted<M> = Extract<M, Mistake<string>>[] extends never[] ? M : never;

type IfPromise<M> = M extends Thenable<unknown> ? NeedsAsync : never;

/**
 * A failure may be returned on purpose, where the context asks for a value that may be one. A generic
 * body that returns one leaves this undecided, and the checker then prints `Message` with it.
 */
type Returns<Message extends string, K extends Kind, A, Asked> = Slip<K, A>[] extends never[]
  ? unknown
  : unknown extends A
    ? unknown
    : Slip<K, Known<AskedValue<K, Asked>>>[] extends never[]
      ? Mistake<Message>
      : unknown;

type Known<T> = unknown extends T ? never : T;

/**
 * `any` if `A` may be a failure, and else `never`. For a type parameter it stays undecided, and the
 * checker then goes by the branch that is not `any`. So a generic body passes.
 */
type Slip<K extends Kind, A> = A extends AnyFailure<K> ? AnyOnceKnown<K> : WidenedSlip<K, A>;

/** `return { ok: false, error }` has the type `{ ok: boolean; error: E }`, with no further member. */
type WidenedSlip<K extends Kind, A> =
  A extends Widened<AnyFailure<K>> ? Fits<Failures<K, never, never>, A, AnyOnceKnown<K>> : never;

type Fits<Failure, A, Found> = Failure extends A ? Found : never;

type Widened<Failure> = {
  [Key in keyof Failure]: Failure[Key] extends boolean
    ? boolean
    : Failure[Key] extends string
      ? string
      : Failure[Key];
};

/** With a plain `any`, the checker would settle `Returns` where it is declared. */
type AnyOnceKnown<K> = K extends Kind ? Wildcard : unknown;

/** Where a success is its own value, to return a failure is to fail. */
type AnyFailure<K extends Kind> =
  TheValue extends Case<K, TheValue, never> ? never : Failures<K, unknown, unknown>;

export type NeedsAsync = "This body binds a promise, so it must be an async function*.";
type NeedsStar = "A bind is written yield*, and a yield here has no star.";
type NeedsDollar = "A yield* here cannot bind. Take the parameter $ and write yield* $(value).";
type ReturnsFailure =
  "This body returns a Result or an Option, which would become the value of a success. Write return yield* $(...) to bind it.";

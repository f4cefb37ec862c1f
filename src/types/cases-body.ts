// A body under `Cases`: what it gives, and what it is refused for. As in cases-bind.ts, the common
// body takes the first branch of each type, and `& {}` is the cheapest way to test a union whole.
import type { CasesBind, Fails } from "./cases-bind.js";
import type { Case, Failures, TheValue } from "./cases.js";
import type { Unwrapped } from "./dialect-form.js";
import type { Kind, Mistake, Settled, SlotOf, Thenable, Wildcard } from "./kind.js";
import type { Bound } from "./trace.js";

export type AsyncBody = (this: never, $: never) => AsyncGenerator<unknown, unknown, never>;
type SyncBody = (this: never, $: never) => Generator<unknown, unknown, never>;

export type Running<Y, A, Sent> = Generator<Y, A, Sent> | AsyncGenerator<Y, A, Sent>;

/** Until `Y` is inferred, this is only the context of the body. */
export type CasesBody<K extends Kind, Y, A, Sent, This, Asked, Body> = unknown extends Y
  ? (this: This, $: CasesBind<K>) => Running<unknown, A, never>
  : ((this: This, $: CasesBind<K>) => Running<Y, A, Sent>) &
      Judged<K, Y, A, Body extends AsyncBody ? string : "now", Asked>;

/**
 * A call that was refused has no `Body`. Its result fits everywhere, so that one error is enough. The
 * last branch is never taken: it lets the checker infer `Asked`.
 */
export type CasesResult<K extends Kind, A, E, Body, Asked> = Body extends AsyncBody
  ? Promise<Case<K, A, E>>
  : Body extends SyncBody
    ? Case<K, A, E>
    : K extends Kind
      ? Wildcard
      : Asked;

/** The value that the context asks for. As the default of `A`, it is the context of each `return`. */
export type AskedValue<K extends Kind, Asked> = unknown extends Asked
  ? unknown
  : ValueIn<K, Extract<Awaited<Asked>, Case<K, unknown, unknown>>>;

type ValueIn<K extends Kind, M> = [M] extends [never] ? unknown : Unwrapped<K, M>;

/** The errors of a body that yields `Y` and is sent `Sent`. */
export type ErrorsOf<K extends Kind, Y, Sent> =
  Y & {} extends Fails<unknown>
    ? Named<Sent extends unknown ? keyof Sent : never>
    : unknown extends Y
      ? Y
      : ErrorIn<K, Y | Extract<keyof Sent, object>>;

type Named<Keys> = Keys["error" & keyof Keys];

/** A group yields its steps as `Bound`, and a bare `yield*` a value of the type. */
type ErrorIn<K extends Kind, Y> =
  Y extends Fails<infer E>
    ? E
    : SlotOf<K, "error", Y extends Bound<infer M> ? Settled<Accepted<M>> : Y>;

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
type Accepted<M> = Extract<M, Mistake<string>>[] extends never[] ? M : never;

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

/** The `this` of a body that was given none. Every error about the body prints it, so it is a short name. */
export interface PassThisAsLastArgument extends Mistake<"this"> {}

export type NeedsAsync = "This body binds a promise, so it must be an async function*.";
type NeedsStar = "A bind is written yield*, and a yield here has no star.";
type NeedsDollar = "A yield* here cannot bind. Take the parameter $ and write yield* $(value).";
type ReturnsFailure =
  "This body returns a Result or an Option, which would become the value of a success. Write return yield* $(...) to bind it.";

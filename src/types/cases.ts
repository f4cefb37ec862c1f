// `Cases`: a type that is described by a test and two accessors.
import type { Unwrapped } from "./dialect-form.js";
import type { Kind, kind, Of } from "./kind.js";

declare const opaque: unique symbol;

/** Stands for any value. Nothing makes one, so a function that returns it took it from its argument. */
export interface TheValue {
  readonly [opaque]: "value";
}

/** Stands for any error. */
export interface TheError {
  readonly [opaque]: "error";
}

/** What `For.direct` needs to know of a Result or an Option, whose type `K` names. */
export interface Cases<K extends Kind> {
  readonly [kind]?: K;
  /** Wraps a plain value. */
  of: (value: TheValue) => Case<K, TheValue, TheError>;
  isOk: (m: Case<K, TheValue, TheError>) => boolean;
  /** The value of a success. */
  value: (m: Successes<K>) => TheValue;
  /** For `$.validate`, `$.try`, `$.recover` and `$(m, toError)`: makes a failure. */
  fail?: ((error: TheError) => Case<K, TheValue, TheError>) | undefined;
  /** For the same four: the error of a failure. */
  error?: ((m: Failures<K, TheValue, TheError>) => TheError) | undefined;
  /** What a failed `guard` gives. */
  empty?: (() => Case<K, TheValue, TheError>) | undefined;
  /** Whatever has a `flatMap` is a dialect. */
  flatMap?: undefined;
}

/** `Cases` use two of a kind's slots. */
export type Case<K extends Kind, A, E> = Of<K, A, E, never, never>;

/** The members of the union that have the value as a property, or else that depend on it. */
type Successes<K extends Kind, Whole = Case<K, TheValue, TheError>> = Either<
  Holding<Whole>,
  Either<Exclude<Whole, Case<K, never, TheError>>, Whole>
>;

type Holding<M> = M extends unknown
  ? true extends { [Key in keyof M]: Same<M[Key], TheValue> }[keyof M]
    ? M
    : never
  : never;

type Same<A, B> = [A, B] extends [B, A] ? true : false;

/** The other members, with their slots filled in. A type that is no union is its own failure. */
export type Failures<K extends Kind, A, E, Whole = Case<K, A, E>> = Either<
  Whole extends unknown ? ([Extract<Successes<K>, Whole>] extends [never] ? Whole : never) : never,
  Whole
>;

type Either<First, Second> = [First] extends [never] ? Second : First;

/**
 * For an overload that only explains an error. `Test` is inferred only from an argument with an `isOk`,
 * which must then be `IfCases`.
 */
export type UnlessCases<Test, Otherwise, IfCases> = [Test] extends [never]
  ? Otherwise | { isOk: Test }
  : IfCases;

/** The value that the context asks for. As the default of `A`, it is the context of each `return`. */
export type AskedValue<K extends Kind, Asked> = unknown extends Asked
  ? unknown
  : ValueIn<K, Extract<Awaited<Asked>, Case<K, unknown, unknown>>>;

type ValueIn<K extends Kind, M> = [M] extends [never] ? unknown : Unwrapped<K, M>;

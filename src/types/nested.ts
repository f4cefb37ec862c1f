// What a combinator gives. `yield*` binds it, and another combinator takes it for a step. That one
// then binds the steps `M` of the inner one, and gives its value `A`.
import type { Unwrapped } from "./dialect-form.js";
import type { AnyOf, Kind, Of, Settled, Thenable } from "./kind.js";
import type { Bound, Trace } from "./trace.js";

declare const nested: unique symbol;

export interface Nested<M, A> {
  readonly [nested]: [steps: M, value: A];
}

export interface AnyNested {
  readonly [nested]: unknown[];
}

export type Binding<M, A, Declared> = Generator<Bound<M>, A, Trace<M, Declared>> & Nested<M, A>;

/** What may be a step, beside the values `Own` that `K` binds. */
export type OrNested<K extends Kind, Own> =
  Own | AnyNested | (BindsPromises<K> extends true ? Promise<Own | AnyNested> : never);

/** A stream takes a promise too, but as one element. */
type BindsPromises<K extends Kind> =
  Promise<never> extends AnyOf<K>
    ? Unwrapped<K, Promise<Of<K, 0, never, never, never>>> extends 0
      ? true
      : false
    : false;

/** The steps `S`, with each combinator replaced by its own. `Known` is explained at `Nests`. */
export type Flat<S, Known> = unknown extends Nests<S, Known> ? S : Flattened<S>;

type Flattened<S> = S extends AnyNested
  ? Part<S, 0>
  : S extends Promise<infer Later>
    ? Promise<Settled<Flattened<Later>>>
    : S;

/** The value of the step `S` in the dialect form. */
export type StepValue<K extends Kind, S, Known> =
  unknown extends Nests<S, Known> ? Unwrapped<K, S> : NestedValue<K, S>;

type NestedValue<K extends Kind, S> = S extends AnyNested
  ? Part<S, 1>
  : [S, true] extends [Promise<infer Later>, BindsPromises<K>]
    ? Part<Extract<Later, AnyNested>, 1> | Unwrapped<K, Promise<Exclude<Later, AnyNested>>>
    : Unwrapped<K, S>;

export type Part<S, Index extends 0 | 1> =
  S extends Nested<infer M, infer A> ? [M, A][Index] : never;

/**
 * `unknown` unless a member of `S` is a combinator, or a promise of one. The test always holds, so it
 * is decided for a type parameter of the user's too. It must wait for the call, and `Known`, one of the
 * call's own type parameters, makes it do that.
 */
export type Nests<S, Known> = S[] extends (
  | { readonly [nested]: infer Found }
  | Thenable<{ readonly [nested]: infer Found }>
  | ([Known] extends [infer _Known] ? Anything : never)
)[]
  ? Found
  : never;

/** `unknown`, in a form that a union does not dissolve into. */
export type Anything = {} | null | undefined | void;

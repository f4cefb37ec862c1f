// `$.all` and `$.validate`. To the rest of the types, a group is a bind of each of its steps. Each
// takes a `Mistake` for a step, so that one which it refuses prints why, and the body knows of it.
import type { Refusal as Unbindable } from "./dialect-form.js";
import type {
  AnyOf,
  IsUnknown,
  Joins,
  Kind,
  Mistake,
  Of,
  Settled,
  SlotOf,
  Thenable,
} from "./kind.js";
import type { HasFlatMap, NoFlatMap, ValueOf } from "./method-form.js";
import type {
  AnyNested,
  Binding,
  Flat,
  Nested,
  Nests,
  OrNested,
  Part,
  StepValue,
} from "./nested.js";
import type { Trace } from "./trace.js";

/**
 * A tuple, an array or a record of `Step`s. The `[]` makes the checker infer a tuple. `Step` is always a
 * type parameter that nothing infers. From the type itself, `ok(1)` would infer `unknown` for its error.
 */
type Group<T, Step> = readonly Step[] | [] | (object & { [Key in keyof T]: Step });

type StepsOf<T> = T extends readonly unknown[] ? Required<T>[number] : Required<T>[keyof T];

interface Settle {
  /** After a failure, starts no more steps and waits for those that are under way. */
  settle: boolean | undefined;
}

interface Options extends Partial<Settle> {
  /** How many steps may run at once: a positive integer, or `Infinity`, which is the default. */
  concurrency?: number | undefined;
}

/** Keeps the name of an alias from an error, which must print the `Mistake` in it. */
type Spelled<T> = [T][T extends unknown ? 0 : 0];

type MethodStep<Later> = Spelled<HasFlatMap | AnyNested | Later | Mistake<NoFlatMap>>;

type MethodValue<M, Later, Known> =
  unknown extends Nests<M, Known>
    ? ValueOf<[Later] extends [never] ? M : Settled<M>>
    : MethodValues<[Later] extends [never] ? M : Settled<M>>;

type MethodValues<M> = M extends AnyNested ? Part<M, 1> : ValueOf<M>;

type MethodBinding<M, A, Declared> = Generator<M, A, Trace<M, Declared>> & Nested<M, A>;

/** What `$` has in the method form. `Later` is the promise that a step may be under `For.direct`. */
export interface MethodGroups<Later = never> {
  (m: unknown, toError: Refused<NeedsDialect>): Generator<never, never, unknown>;
  /** Binds each step in order, and gives their values in the same shape. */
  all<
    T extends Group<T, Step>,
    Declared = never,
    Step extends MethodStep<Later> = MethodStep<Later>,
  >(
    steps: T,
    options?: Settle,
  ): MethodBinding<
    Flat<StepsOf<T>, Step>,
    { -readonly [Key in keyof T]: MethodValue<Required<T>[Key], Later, Step> },
    Declared
  >;
  /** Takes nothing. With the next, it makes the overloads four, for one short error. */
  all(first: never, second: never): never;
  all(first: never, second: unknown): never;
  /** Binds `make(item, index)` for each item in order, and gives their values. */
  all<Item, M extends MethodStep<Later>, Declared = never>(
    items: Iterable<Item>,
    make: (item: Item, index: number) => M,
    options?: Options,
  ): MethodBinding<Flat<M, Declared>, MethodValue<M, Later, Declared>[], Declared>;
  validate: Refusal<NeedsDialect>;
  try: Refusal<NeedsDialect>;
  recover: Refusal<NeedsDialect>;
}

export type AnyStep<K extends Kind> = Spelled<OrNested<K, AnyOf<K>> | Mistake<Unbindable<K>>>;

/** What `$` has in every dialect. */
export interface All<K extends Kind> {
  /** Runs the steps, together where the type can, and gives their values in the same shape. */
  all<T extends Group<T, Step>, Declared = never, Step extends AnyStep<K> = AnyStep<K>>(
    steps: T,
    options?: Settle,
  ): Binding<Flat<StepsOf<T>, Declared>, Values<K, T, Declared>, Declared>;
  /** Takes nothing. With the next, it makes the overloads four, for one short error. */
  all(first: never, second: never): never;
  all(first: never, second: unknown): never;
  /** Runs `make(item, index)` for each item, together where the type can, and gives their values. */
  all<Item, M extends AnyStep<K>, Declared = never>(
    items: Iterable<Item>,
    make: (item: Item, index: number) => M,
    options?: Options,
  ): Binding<Flat<M, Declared>, StepValue<K, M, Declared>[], Declared>;
}

/** Where every value can be bound, these overloads pick out a step of type `any`, as for `$` itself. */
export interface UntypedGroups<K extends Kind> {
  all<T extends Group<T, unknown>>(
    steps: T & IfAny<StepsOf<T>>,
    options?: Settle,
  ): Binding<unknown, Values<K, { [Key in keyof T]: Typed<T[Key]> }, T>, unknown>;
  all<Item, M>(
    items: Iterable<Item>,
    make: ((item: Item, index: number) => M) & NoInfer<IsUnknown<M> extends true ? unknown : never>,
    options?: Options,
  ): Binding<unknown, unknown[], unknown>;
}

type IfAny<M> = 0 extends 1 & M ? unknown : never;

type Typed<M> = 0 extends 1 & M ? unknown : M;

export interface Validate<K extends Kind> {
  <T extends Group<T, Step>, Declared = never, Step extends AnyStep<K> = AnyStep<K>>(
    steps: T,
  ): Validating<K, T, Errors<K, T, Declared>, Declared>;
  <T extends Group<T, Step>, E, Declared = never, Step extends AnyStep<K> = AnyStep<K>>(
    steps: T,
    toError: (errors: Errors<K, T, T>) => E,
  ): Validating<K, T, E, Declared>;
}

type Validating<K extends Kind, T, E, Declared> = Binding<
  FailingWith<K, Flat<StepsOf<T>, Declared>, E>,
  Values<K, T, Declared>,
  Declared
>;

type Values<K extends Kind, T, Known> = {
  -readonly [Key in keyof T]: StepValue<K, Required<T>[Key], Known>;
} & {};

type Errors<K extends Kind, T, Known> = T extends readonly unknown[]
  ? ErrorOf<K, Flat<StepsOf<T>, Known>>[]
  : { -readonly [Key in keyof T]?: ErrorOf<K, Flat<Required<T>[Key], Known>> };

export type ErrorOf<K extends Kind, M> = SlotOf<K, "error", Now<K, M>>;

/** The steps `M` as one, with `E` for their errors. Steps that disagree are left to be refused. */
export type FailingWith<K extends Kind, M, E> =
  | AsLateAs<K, M, Of<K, never, E, SlotOf<K, "context", Now<K, M>>, SlotOf<K, "state", Now<K, M>>>>
  | (Joins<K, M> extends false ? M : never);

/** `Whole` stays a promise only if a step is one, since `For.direct` then asks for an `async` body. */
type AsLateAs<K extends Kind, M, Whole> = M extends Thenable<unknown> ? Whole : Now<K, Whole>;

/** A step less its promise, where the dialect binds both. */
export type Now<K extends Kind, M> =
  M extends Thenable<unknown> ? ([Settled<M>] extends [AnyOf<K>] ? Settled<M> : M) : M;

/** A function that takes no steps, so that the checker prints `Message`. */
export type Refusal<Message extends string> = (
  steps: Mistake<Message>,
  toError?: (errors: never) => unknown,
) => Generator<never, never, unknown>;

/** The same for a function that is given to `$`. Its parameter still has a type. */
export type Refused<Message extends string> = Mistake<Message> & ((error: never) => unknown);

type NeedsDialect =
  "Gathering, mapping or recovering from errors needs a dialect with the members fail and orElse: see forcomp/docs/libraries.md.";

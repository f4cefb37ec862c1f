// `$.all` and `$.validate`. To the rest of the types, a group is a bind of each of its steps. Each
// takes a `Mistake` for a step, so that one which it refuses prints why, and the body knows of it.
import type { LacksOrElse, Refusal as Unbindable, Unwrapped } from "./dialect-form.js";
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
import type { Bound, Trace } from "./trace.js";

/** A tuple, an array or a record of `Step`s. The `[]` makes the checker infer a tuple. */
type Group<T, Step> = readonly Step[] | [] | (object & { [Key in keyof T]: Step });

type StepsOf<T> = T extends readonly unknown[] ? Required<T>[number] : Required<T>[keyof T];

interface Options {
  /** How many steps may run at once: a positive integer, or `Infinity`, which is the default. */
  concurrency?: number | undefined;
}

type StepValue<M, Later> = ValueOf<[Later] extends [never] ? M : Settled<M>>;

/** What `$` has in the method form. `Later` is the promise that a step may be under `For.direct`. */
export interface MethodGroups<Later = never> {
  /** Binds each step in order, and gives their values in the same shape. */
  all<T extends Group<T, HasFlatMap | Later | Mistake<NoFlatMap>>, Declared = never>(
    steps: T,
  ): Generator<
    StepsOf<T>,
    { -readonly [Key in keyof T]: StepValue<Required<T>[Key], Later> },
    Trace<StepsOf<T>, Declared>
  >;
  /** Binds `make(item, index)` for each item in order, and gives their values. */
  all<Item, M extends HasFlatMap | Later | Mistake<NoFlatMap>, Declared = never>(
    items: Iterable<Item>,
    make: (item: Item, index: number) => M,
    options?: Options,
  ): Generator<M, StepValue<M, Later>[], Trace<M, Declared>>;
  validate: Refusal<NeedsDialect>;
}

/** What `$` has in the dialect form. `Members` is the type of the dialect. */
export interface DialectGroups<K extends Kind, Members> {
  /** Runs the steps, together where the type can, and gives their values in the same shape. */
  all<T extends Group<T, AnyOf<K> | Mistake<Unbindable<K>>>, Declared = never>(
    steps: T,
  ): Binding<StepsOf<T>, Values<K, T>, Declared>;
  /** Runs `make(item, index)` for each item, together where the type can, and gives their values. */
  all<Item, M extends AnyOf<K> | Mistake<Unbindable<K>>, Declared = never>(
    items: Iterable<Item>,
    make: (item: Item, index: number) => M,
    options?: Options,
  ): Binding<M, Unwrapped<K, M>[], Declared>;
  /** Runs every step. If any fail, it fails with all their errors, or with `toError(errors)`. */
  validate: [Of<K, 0, "a", 0, 0>, Of<K, 0, "b", 0, 0>] extends [
    Of<K, 0, "b", 0, 0>,
    Of<K, 0, "a", 0, 0>,
  ]
    ? Refusal<NoErrors>
    : LacksOrElse<Members> extends true
      ? Refusal<NoMembers>
      : Validate<K>;
}

/** Where every value can be bound, these overloads pick out a step of type `any`, as for `$` itself. */
export interface UntypedGroups<K extends Kind> {
  all<T extends Group<T, unknown>>(
    steps: T & IfAny<StepsOf<T>>,
  ): Binding<unknown, Values<K, { [Key in keyof T]: Typed<T[Key]> }>, unknown>;
  all<Item, M>(
    items: Iterable<Item>,
    make: ((item: Item, index: number) => M) & NoInfer<IsUnknown<M> extends true ? unknown : never>,
    options?: Options,
  ): Binding<unknown, unknown[], unknown>;
}

type IfAny<M> = 0 extends 1 & M ? unknown : never;

type Typed<M> = 0 extends 1 & M ? unknown : M;

interface Validate<K extends Kind> {
  <T extends Group<T, AnyOf<K> | Mistake<Unbindable<K>>>, Declared = never>(
    steps: T,
  ): Binding<FailingWith<K, StepsOf<T>, Errors<K, T>>, Values<K, T>, Declared>;
  <T extends Group<T, AnyOf<K> | Mistake<Unbindable<K>>>, E, Declared = never>(
    steps: T,
    toError: (errors: Errors<K, T>) => E,
  ): Binding<FailingWith<K, StepsOf<T>, E>, Values<K, T>, Declared>;
}

type Binding<M, A, Declared> = Generator<Bound<M>, A, Trace<M, Declared>>;

type Values<K extends Kind, T> = {
  -readonly [Key in keyof T]: Unwrapped<K, Required<T>[Key]>;
} & {};

type Errors<K extends Kind, T> = T extends readonly unknown[]
  ? SlotOf<K, "error", Now<K, StepsOf<T>>>[]
  : { -readonly [Key in keyof T]?: SlotOf<K, "error", Now<K, Required<T>[Key]>> };

/** The steps `M` as one, with `E` for their errors. Steps that disagree are left to be refused. */
type FailingWith<K extends Kind, M, E> =
  | AsLateAs<K, M, Of<K, never, E, SlotOf<K, "context", Now<K, M>>, SlotOf<K, "state", Now<K, M>>>>
  | (Joins<K, M> extends false ? M : never);

/** `Whole` stays a promise only if a step is one, since `For.direct` then asks for an `async` body. */
type AsLateAs<K extends Kind, M, Whole> = M extends Thenable<unknown> ? Whole : Now<K, Whole>;

/** A step less its promise, where the dialect binds both. */
type Now<K extends Kind, M> =
  M extends Thenable<unknown> ? ([Settled<M>] extends [AnyOf<K>] ? Settled<M> : M) : M;

/** A function that takes no steps, so that the checker prints `Message`. */
type Refusal<Message extends string> = (
  steps: Mistake<Message>,
  toError?: (errors: never) => unknown,
) => Generator<never, never, unknown>;

type NeedsDialect =
  "$.validate needs a dialect with the members fail and orElse: see forcomp/docs/libraries.md.";
type NoErrors = "$.validate needs a Result, and this type has no errors to gather. Use $.all.";
type NoMembers =
  "$.validate needs the members fail and orElse, which this dialect lacks. Add them to its definition: see forcomp/docs/libraries.md.";

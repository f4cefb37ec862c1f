// Without a kind, the checker cannot put a value into a type. It can only test a type that the context
// or a unit names: does that hold whatever the binds may end in?
import type { IsUnknown } from "./kind.js";

declare const unnamed: unique symbol;

/**
 * What the method form returns when nothing says which type it is. `Binds` has no part in comparing
 * two chains. It lets a comprehension that binds this one see which failures it holds.
 */
export interface Chain<A, Binds = never> {
  readonly [unnamed]?: true;
  map<B>(f: (value: A) => B): Chain<B, Binds>;
  flatMap<B, More = never>(f: (value: A) => Chain<B, More>): Chain<B, Binds | More>;
}

/** `M`, with each `Chain` replaced by the types that it was made from. */
export type Sources<M> = M extends unknown
  ? typeof unnamed extends keyof M
    ? M extends Chain<infer _Value, infer Binds>
      ? Binds
      : never
    : M
  : never;

/** `M` with its value forgotten: `Either<E, unknown>` for an `Either<E, A>`. */
export type Shape<M> = M extends { map: (f: never) => infer Mapped }
  ? Mapped
  : M extends { flatMap: (f: never) => infer Mapped }
    ? Mapped
    : M;

/** Whether `Wide` holds every failure of the types `M`, whatever its value is. */
export type Covers<Wide, M> = [Known<Shape<Sources<M>>>] extends [Shape<Wide>]
  ? HasCases<Wide, Sources<M>>
  : false;

/** A `Full<A>` whose `map` gives a `Full | Empty` has the shape of both, and is only one of them. */
export type HasCases<Wide, M> = false extends HasCase<Wide, Cases<M>, Cases<M>> ? false : true;

type Known<T> = IsUnknown<T> extends true ? never : T;

type Cases<M> = M extends unknown ? (IsUnknown<Shape<M>> extends true ? M : Shape<M>) : never;

type HasCase<Wide, Case, All> = Case extends unknown
  ? true extends IsCase<Wide, Case, Narrower<All, Case>>
    ? true
    : false
  : never;

/** Compares all that does not depend on the value: the names of members, and their tags. */
type IsCase<Each, Case, Others> = Each extends unknown
  ? [Exclude<RequiredKey<Each>, keyof Case>] extends [never]
    ? [Each & Case] extends [never]
      ? false
      : [Each] extends [Others]
        ? false
        : true
    : false
  : never;

type RequiredKey<T> = keyof { [Key in keyof T as {} extends Pick<T, Key> ? never : Key]: 0 };

/** The cases that add to `Case`, though it be only a private member. */
type Narrower<All, Case> = All extends Case ? ([Case] extends [All] ? never : All) : never;

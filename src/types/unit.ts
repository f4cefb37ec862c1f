// The method form with a unit: whether the unit fits the binds, and what it says of the result.
import type { Covers, HasCases, Shape } from "./covers.js";
import type { Differs, IsUnknown, Mistake } from "./kind.js";
import type { AsAsked, Candidates, Exact, HasFlatMap, Related, ValueOf } from "./method-form.js";

/** A unit that cannot fail (`Either<never, A>`) does not tell the type of binds that can. */
export type UnitResult<M, A, Unit, Asked, Maker> = Exact<
  M,
  A,
  IsUnknown<Unit> extends true
    ? AsAsked<M, A, Asked>
    : [IsOverloaded<Maker>, Belongs<M, [Unit]>] extends [false, true]
      ? AsUnit<M, A, Unit, Asked>
      : AsBound<M, A, Unit, Asked, Overloads<Maker>>
>;

type AsUnit<M, A, Unit, Asked> = Covers<Unit, M> extends true ? Unit : AsAsked<M, A, Asked>;

/** What each of a function's last four signatures returns, in a tuple of its own. */
type Overloads<F> = F extends {
  (...values: never): infer First;
  (...values: never): infer Second;
  (...values: never): infer Third;
  (...values: never): infer Last;
}
  ? [First] | [Second] | [Third] | [Last]
  : never;

type IsOverloaded<F> = true extends Differs<Overloads<F>, Overloads<F>> ? true : false;

/**
 * The checker does not pass `A` through a unit that has overloads, as monet's have, nor a state through
 * any unit. But a bound type that holds an `A` is the result, if the unit makes that type.
 */
type AsBound<M, A, Unit, Asked, Made> = [Candidates<Asked>] extends [never]
  ? [Covers<Holding<M, A>, M>, A[], true] extends [
      true,
      ValueOf<Holding<M, A>>[],
      Makes<Made, Holding<M, A>>,
    ]
    ? Holding<M, A>
    : AsUnit<M, A, Unit, Asked>
  : AsAsked<M, A, Asked>;

type Holding<M, A> = M extends unknown ? (ValueOf<M>[] extends A[] ? M : never) : never;

type Makes<Made, M> = Made extends [infer Unit] ? HasCases<M, Unit> : never;

/**
 * What the unit must also be: `unknown` if `Unit` is the type that the body binds. A parameter that
 * the value does not settle, as `S` in `of<S, A>(value: A): State<S, A>`, is `unknown` in `Unit`. Such
 * a unit gets a second chance, in which the checker takes `S` from the binds.
 */
export type UnitFor<M, Unit, Maker> =
  IsUnknown<M | Unit> extends true
    ? unknown
    : Related<Extract<M, HasFlatMap>> extends false
      ? unknown
      : Belongs<M, [Unit]> extends true
        ? unknown
        : true extends Belongs<M, Overloads<Maker>>
          ? unknown
          : Mistake<ForeignUnit> | ((value: never) => NoInfer<Shape<M>>);

type Belongs<M, Made> = Made extends [infer Unit]
  ? Related<Extract<M, HasFlatMap> | Unit> extends true
    ? true
    : Covers<Unit, M>
  : never;

type ForeignUnit = "This unit makes another type than the one that the comprehension binds.";

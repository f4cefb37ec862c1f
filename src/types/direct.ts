// `For.direct`. With a dialect or a unit, a body that is not `async` is typed as under `For`, and
// one that is as under `eventually`. Overloads cannot tell the two apart, since the first would fix the
// type of `$`.
import type {
  AsyncBody,
  CasesBody,
  CasesResult,
  ErrorsOf,
  PassThisAsLastArgument,
  Running,
} from "./cases-body.js";
import type { Judged, NeedsAsync } from "./cases-mistakes.js";
import type { AskedValue, Cases, UnlessCases } from "./cases.js";
import type {
  AllBound,
  BodyMistake,
  BoundBy,
  Dialect,
  DialectResult,
  NotABody,
  Refusal,
  Suits,
  UntypedBind,
  Unwrapped,
  Wanted,
} from "./dialect-form.js";
import type { EventuallyKind, NowOrLater } from "./eventually.js";
import type { Combinators } from "./failures.js";
import type { MethodGroups, UntypedGroups } from "./groups.js";
import type { AnyOf, IsUnknown, Kind, Mistake, Settled, Thenable } from "./kind.js";
import type { HasFlatMap, NoFlatMap, OneType, ValueOf } from "./method-form.js";
import type { AnyNested } from "./nested.js";
import type { Bound, Trace, Traced } from "./trace.js";
import type { UnitFor, UnitResult } from "./unit.js";

// TypeScript 7 reports only the last overload's error, and so do 5.9 and 6 where more than three fit the
// number of arguments. So the last also takes in the types whose body was refused above, to say why.
export interface DirectTag {
  /** With the `Cases` of a Result or an Option. `self` is the body's `this`. */
  <
    Y,
    Asked,
    K extends Kind = Kind,
    A = AskedValue<K, Asked>,
    Sent = never,
    Body = unknown,
    This = PassThisAsLastArgument,
  >(
    cases: Kinded<K>,
    body: CasesBody<K, Y, A, Sent, This, Asked, Body> & Body,
    self?: This,
  ): CasesResult<K, A, ErrorsOf<K, Y, Sent>, Body, Asked>;
  /** With the operations of `dialect`. */
  <
    K extends Kind,
    Y,
    Asked,
    Held,
    A = Wanted<EventuallyKind<K>, Asked, Held>,
    Members = unknown,
    Sent = never,
    Body = unknown,
  >(
    dialect: Dialect<K> & Members,
    body: DialectBody<K, Y, A, Sent, Members, Body, []> & Body,
  ): ByDialect<K, AllBound<K, Y, Sent>, A, Asked, Held, Body>;
  /** With the operations of `dialect`. `self` is the body's `this`. */
  <
    K extends Kind,
    Y,
    Asked,
    Held,
    This,
    A = Wanted<EventuallyKind<K>, Asked, Held>,
    Members = unknown,
    Sent = never,
    Body = unknown,
  >(
    dialect: Dialect<K> & Members,
    body: DialectBody<K, Y, A, Sent, Members, Body, [This]> & Body,
    self: This,
  ): ByDialect<K, AllBound<K, Y, Sent>, A, Asked, Held, Body>;
  /** Takes nothing. It makes the overloads four, for one short error. */
  (first: never, second: never, self?: never): never;
  /** With the `flatMap` methods of what it binds, and a `unit` that wraps a plain value. */
  <
    M,
    A,
    Unit,
    Asked,
    K extends Kind = never,
    C extends Kind = Kind,
    Test = never,
    Sent = never,
    Maker = unknown,
    Body = unknown,
  >(
    body: (MethodBody<M, A, Sent, Body, []> & Body) | UnlessCases<Test, Dialect<K>, Kinded<C>>,
    unit: Rejection<K, [Test] extends [never] ? never : C, Unit> &
      ((value: A) => Unit) &
      Maker &
      UnitFor<M, Unit, Maker>,
  ): ByUnit<M, A, Unit, Asked, Sent, Maker, Body>;
  /** With the `flatMap` methods of what it binds, and a `unit`. `self` is the body's `this`. */
  <
    M,
    A,
    Unit,
    Asked,
    This,
    K extends Kind = never,
    C extends Kind = Kind,
    Test = never,
    Sent = never,
    Maker = unknown,
    Body = unknown,
  >(
    body: (MethodBody<M, A, Sent, Body, [This]> & Body) | UnlessCases<Test, Dialect<K>, Kinded<C>>,
    unit: Rejection<K, [Test] extends [never] ? never : C, Unit> &
      ((value: A) => Unit) &
      Maker &
      UnitFor<M, Unit, Maker>,
    self: This,
  ): ByUnit<M, A, Unit, Asked, Sent, Maker, Body>;
}

type Kinded<C extends Kind> = Kind extends C ? Mistake<NeedsKind> : Cases<C>;

type NeedsKind =
  "These cases have no kind. Declare them with their type, as in const outcome: Cases<OutcomeKind> = { ... }.";

type ByDialect<K extends Kind, M, A, Asked, Held, Body> = Body extends AsyncBody
  ? DialectResult<EventuallyKind<K>, M, A, Asked, Held>
  : DialectResult<K, M, A, Asked, Held>;

type ByUnit<M, A, Unit, Asked, Sent, Maker, Body> = Body extends AsyncBody
  ? Promise<UnitResult<M | Settled<Traced<Sent>>, A, Unit, Awaited<Asked>, Maker>>
  : UnitResult<M | Traced<Sent>, A, Unit, Asked, Maker>;

/** A function of `$`. Unless `Self` gives it a `this`, it must say nothing of one, or it would hide the checker's own. */
type Taking<Dollar, Result, Self> = Self extends { 0: infer This }
  ? (this: This, $: Dollar) => Result
  : ($: Dollar) => Result;

/** What `$` gives. A `yield*` takes the second iterator in an `async` body, and else the first. */
interface Binding<Now, Later> {
  [Symbol.iterator](): Now;
  [Symbol.asyncIterator](): Later;
}

type TypedBind<K extends Kind> = <
  M extends AnyOf<EventuallyKind<K>> | Mistake<Refusal<K>>,
  Declared = never,
>(
  m: M,
) => Binding<
  Generator<Bound<M>, Unwrapped<K, M>, Trace<M, Declared>>,
  AsyncGenerator<Bound<M>, Unwrapped<K, Settled<M>>, Trace<M, Declared>>
>;

type DialectBind<K extends Kind, Members> = (IsUnknown<AnyOf<K>> extends true
  ? UntypedBind & TypedBind<K> & UntypedGroups<EventuallyKind<K>>
  : TypedBind<K>) &
  Combinators<EventuallyKind<K>, Members, true>;

/** Where `$` has refused a value, `Y` holds all that it takes, and one error is enough. */
type DialectBody<K extends Kind, Y, A, Sent, Members, Body, Self> =
  IsUnknown<Y> extends true
    ? Taking<DialectBind<K, Members>, Running<unknown, A, never>, Self>
    : Taking<DialectBind<K, Members>, Running<Y, A, Sent>, Self> &
        (Body extends AsyncBody
          ? Suits<EventuallyKind<K>, Y>
          : HasRefused<K, Y> extends true
            ? unknown
            : Suits<K, Y>);

/** Whether `$`, or a group, has refused a value. */
type HasRefused<K extends Kind, Y> =
  Bound<Mistake<Refusal<K>>> extends Y
    ? true
    : Bound<Mistake<Refusal<EventuallyKind<K>>>> extends Y
      ? true
      : false;

/** Why a function that returns `Returned` was not accepted as the body of dialect `K`, or of cases `C`. */
type Rejection<K extends Kind, C extends Kind, Returned> = [K | C] extends [never]
  ? unknown
  : [C] extends [never]
    ? DialectRejection<K, Returned>
    : Returned extends Running<infer Y, infer A, never>
      ? OrElse<
          Judged<
            C,
            Y,
            A,
            Returned extends Generator<unknown, unknown, never> ? "now" : string,
            unknown
          >
        >
      : Mistake<NotABody>;

type OrElse<Judgement> = unknown extends Judgement ? Mistake<NotABody> : Judgement;

type DialectRejection<K extends Kind, Returned> =
  Returned extends Generator<infer Y, unknown, never>
    ? UnlessPromised<BoundBy<K, Y>, BodyMistake<K, Returned>>
    : BodyMistake<EventuallyKind<K>, Returned>;

type UnlessPromised<M, Otherwise> = [Extract<M, Thenable<unknown>>] extends [never]
  ? Otherwise
  : Mistake<NeedsAsync>;

type MethodBind = (<M extends NowOrLater<HasFlatMap> | Mistake<NoFlatMap>, Declared = never>(
  m: M,
) => Binding<
  Generator<M, ValueOf<M>, Trace<M, Declared>>,
  AsyncGenerator<Settled<M>, ValueOf<Settled<M>>, Trace<M, Declared>>
>) &
  MethodGroups<Thenable<HasFlatMap | AnyNested>>;

/** The last branch is never taken: it infers `Sent` without making it the context of each bind. */
type MethodBody<M, A, Sent, Body, Self> = Taking<MethodBind, Running<M, A, never>, Self> &
  ([Body] extends [unknown]
    ? Mistake<NoFlatMap> extends M
      ? unknown
      : Body extends AsyncBody
        ? OneType<M>
        : UnlessPromised<M, OneType<M>>
    : ($: MethodBind) => Running<unknown, unknown, Sent>);

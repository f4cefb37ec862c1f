// `For.direct`. A body that is not `async` is typed as under `For`, and one that is as under
// `eventually`. Overloads cannot tell the two apart, since the first would fix the type of `$`.
import type {
  AllBound,
  BodyMistake,
  BoundBy,
  Dialect,
  DialectResult,
  Refusal,
  Suits,
  UntypedBind,
  Unwrapped,
  Wanted,
} from "./dialect-form.js";
import type { EventuallyKind, NowOrLater } from "./eventually.js";
import type { DialectGroups, MethodGroups, UntypedGroups } from "./groups.js";
import type { AnyOf, IsUnknown, Kind, Mistake, Settled, Thenable } from "./kind.js";
import type { HasFlatMap, NoFlatMap, OneType, ValueOf } from "./method-form.js";
import type { Bound, Trace, Traced } from "./trace.js";
import type { UnitFor, UnitResult } from "./unit.js";

export interface DirectTag {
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
    body: DialectBody<K, Y, A, Sent, Members, Body> & Body,
  ): Body extends AsyncBody
    ? DialectResult<EventuallyKind<K>, AllBound<K, Y, Sent>, A, Asked, Held>
    : DialectResult<K, AllBound<K, Y, Sent>, A, Asked, Held>;
  // As with `For`, the last overload also takes in a dialect whose body was refused, to say why.
  /** With the `flatMap` methods of what it binds, and a `unit` that wraps a plain value. */
  <M, A, Unit, Asked, K extends Kind = never, Sent = never, Maker = unknown, Body = unknown>(
    body: (MethodBody<M, A, Sent, Body> & Body) | Dialect<K>,
    unit: Rejection<K, Unit> & ((value: A) => Unit) & Maker & UnitFor<M, Unit, Maker>,
  ): Body extends AsyncBody
    ? Promise<UnitResult<M | Settled<Traced<Sent>>, A, Unit, Awaited<Asked>, Maker>>
    : UnitResult<M | Traced<Sent>, A, Unit, Asked, Maker>;
}

type AsyncBody = ($: never) => { [Symbol.asyncIterator]: unknown };

type Running<Y, A, Sent> = Generator<Y, A, Sent> | AsyncGenerator<Y, A, Sent>;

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
  DialectGroups<EventuallyKind<K>, Members>;

/** Where `$` has refused a value, `Y` holds all that it takes, and one error is enough. */
type DialectBody<K extends Kind, Y, A, Sent, Members, Body> =
  IsUnknown<Y> extends true
    ? ($: DialectBind<K, Members>) => Running<unknown, A, never>
    : (($: DialectBind<K, Members>) => Running<Y, A, Sent>) &
        (Body extends AsyncBody
          ? Suits<EventuallyKind<K>, Y>
          : Bound<Mistake<Refusal<K>>> extends Y
            ? unknown
            : Suits<K, Y>);

/** Why a function that returns `Returned` was not accepted as the body of dialect `K`. */
type Rejection<K extends Kind, Returned> = [K] extends [never]
  ? unknown
  : Returned extends Generator<infer Y, unknown, never>
    ? UnlessPromised<BoundBy<K, Y>, BodyMistake<K, Returned>>
    : BodyMistake<EventuallyKind<K>, Returned>;

type UnlessPromised<M, Otherwise> = [Extract<M, Thenable<unknown>>] extends [never]
  ? Otherwise
  : Mistake<"This body binds a promise, so it must be an async function*.">;

type MethodBind = (<M extends NowOrLater<HasFlatMap> | Mistake<NoFlatMap>, Declared = never>(
  m: M,
) => Binding<
  Generator<M, ValueOf<M>, Trace<M, Declared>>,
  AsyncGenerator<Settled<M>, ValueOf<Settled<M>>, Trace<M, Declared>>
>) &
  MethodGroups<Thenable<HasFlatMap>>;

/** The last branch is never taken: it infers `Sent` without making it the context of each bind. */
type MethodBody<M, A, Sent, Body> = (($: MethodBind) => Running<M, A, never>) &
  ([Body] extends [unknown]
    ? Mistake<NoFlatMap> extends M
      ? unknown
      : Body extends AsyncBody
        ? OneType<M>
        : UnlessPromised<M, OneType<M>>
    : ($: MethodBind) => Running<unknown, unknown, Sent>);

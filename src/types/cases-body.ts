// A body under `Cases`: what it takes, and what it gives. As in cases-bind.ts, the common
// body takes the first branch of each type, and `& {}` is the cheapest way to test a union whole.
import type { CasesBind, Fails } from "./cases-bind.js";
import type { Accepted, Judged } from "./cases-mistakes.js";
import type { Case } from "./cases.js";
import type { Kind, Mistake, Settled, SlotOf, Wildcard } from "./kind.js";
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

/** The `this` of a body that was given none. Every error about the body prints it, so it is a short name. */
export interface PassThisAsLastArgument extends Mistake<"this"> {}

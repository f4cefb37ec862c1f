import type { Dialect, DollarOnlyKind, Outcome } from "../types/dialect-form.js";
import type { IsUnknown, Kind } from "../types/kind.js";
import { start } from "./start.js";

/** Wider than `PromiseLike`, which neverthrow's `ResultAsync` is not, though `await` takes it. */
interface Thenable<A> {
  then: (resolve: (value: A) => never, reject: (error: unknown) => never) => unknown;
}

/** `Awaited`, except that `any` gives `unknown`. */
type Settled<M> = M extends unknown ? (IsUnknown<M> extends true ? unknown : Awaited<M>) : never;

export interface PromiseKind extends DollarOnlyKind {
  type: Promise<this["value"]>;
  binds: Thenable<this["value"]>;
  unwrapped: Settled<this["subject"]>;
  result: this["subject"] extends Outcome<unknown, infer A, unknown> ? Promise<Awaited<A>> : never;
}

interface DeclaredKind extends Kind {
  type: Promise<this["value"]>;
  binds: PromiseLike<this["value"]>;
}

/** A bind is an `await`. The body starts at once, and what it throws becomes a rejection. */
export const promise = {
  of: (value) => Promise.resolve(value),
  flatMap: (m, f) => Promise.resolve(m).then(f),
  map: (m, f) => Promise.resolve(m).then(f),
  defer: start,
  tryCatch: (run, handle) => start(run).catch(handle),
  tryFinally: (run, cleanup) => start(run).finally(cleanup),
  // A native promise adopts any thenable, though its declarations ask for a `PromiseLike`.
} satisfies Dialect<DeclaredKind> as unknown as Dialect<PromiseKind>;

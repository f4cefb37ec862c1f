import type { _Settles } from "../runtime/groups/together.js";
import type { Dialect, DollarOnlyKind, Outcome } from "../types/dialect-form.js";
import type { Kind, Settled, Thenable } from "../types/kind.js";
import { start } from "./shared/start.js";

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
  branches: false,
  settled: true,
  of: (value) => Promise.resolve(value),
  flatMap: (m, f) => Promise.resolve(m).then(f),
  map: (m, f) => Promise.resolve(m).then(f),
  defer: start,
  fromPromise: (given) => given,
  tryCatch: (run, handle) => start(run).catch(handle),
  tryFinally: (run, cleanup) => start(run).finally(cleanup),
  // A native promise adopts any thenable, though its declarations ask for a `PromiseLike`.
} satisfies Dialect<DeclaredKind> & _Settles as unknown as Dialect<PromiseKind>;

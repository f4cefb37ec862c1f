import type { Dialect, DollarOnlyKind, Outcome } from "../types/dialect-form.js";
import { start } from "./start.js";

export interface PromiseKind extends DollarOnlyKind {
  type: Promise<this["value"]>;
  binds: PromiseLike<this["value"]>;
  unwrapped: Awaited<this["subject"]>;
  result: this["subject"] extends Outcome<unknown, infer A, unknown> ? Promise<Awaited<A>> : never;
}

/** A bind is an `await`. The body starts at once, and what it throws becomes a rejection. */
export const promise: Dialect<PromiseKind> = {
  of: (value) => Promise.resolve(value),
  flatMap: (m, f) => Promise.resolve(m).then(f),
  map: (m, f) => Promise.resolve(m).then(f),
  defer: start,
  tryCatch: (run, handle) => start(run).catch(handle),
  tryFinally: (run, cleanup) => start(run).finally(cleanup),
};

import { type Err, ok, okAsync, type Result, ResultAsync } from "neverthrow";
import type { Dialect } from "../types/dialect-form.js";
import type { Kind } from "../types/kind.js";
import { start } from "./start.js";

export interface ResultKind extends Kind {
  type: Result<this["value"], this["error"]>;
}

/** neverthrow's `Result`: stops at the first `Err`. */
export const result: Dialect<ResultKind, "sync"> = {
  of: ok,
  flatMap: (m, f) => (m.isErr() ? failed(m) : f(m.value)),
  map: (m, f) => (m.isErr() ? failed(m) : ok(f(m.value))),
  defer: (run) => run(),
  tryCatch(run, handle) {
    try {
      return run();
    } catch (error) {
      return handle(error);
    }
  },
  tryFinally(run, cleanup) {
    let outcome;
    try {
      outcome = run();
    } catch (error) {
      return result.flatMap(cleanup(), () => rethrow(error));
    }
    const cleaned = cleanup();
    return cleaned.isErr() ? failed(cleaned) : outcome;
  },
};

/** `ResultAsync` is named because its `then` does not let the checker widen it to a `PromiseLike`. */
type Eventual<A, E> = Result<A, E> | ResultAsync<A, E> | PromiseLike<Result<A, E>>;

export interface ResultAsyncKind extends Kind {
  type: ResultAsync<this["value"], this["error"]>;
  binds: Eventual<this["value"], this["error"]>;
}

/**
 * neverthrow's `ResultAsync`, which also binds a `Result` and a promise of one. The body starts at
 * once, and what it throws becomes a rejection.
 */
export const resultAsync: Dialect<ResultAsyncKind> = {
  of: okAsync,
  flatMap: (m, f) => after(m, (settled) => (settled.isErr() ? failed(settled) : f(settled.value))),
  // ResultAsync's own `map` awaits what `f` returns, so it would differ from `flatMap` and `of`.
  map: (m, f) => after(m, (settled) => (settled.isErr() ? failed(settled) : ok(f(settled.value)))),
  defer: (run) => new ResultAsync(settle(run)),
  tryCatch: (run, handle) =>
    new ResultAsync(settle(run).catch((error) => settle(() => handle(error)))),
  tryFinally: (run, cleanup) =>
    new ResultAsync(
      settle(run).then(
        (outcome) => resultAsync.flatMap(cleanup(), () => outcome),
        (error) => resultAsync.flatMap(cleanup(), () => rethrow(error)),
      ),
    ),
};

function settle<A, E>(run: () => Eventual<A, E>): Promise<Result<A, E>> {
  return start<Result<A, E>>(run);
}

function after<A, B, E>(
  m: Eventual<A, E>,
  next: (settled: Result<A, E>) => Eventual<B, E>,
): ResultAsync<B, E> {
  // Promise.resolve would take two more turns of the microtask queue to adopt a ResultAsync.
  const source: PromiseLike<Result<A, E>> = m instanceof ResultAsync ? m : Promise.resolve(m);
  return new ResultAsync(Promise.resolve(source.then(next)));
}

/** An `Err` holds no value, so the same object serves for any type of value. */
function failed<E>(failure: Err<unknown, E>): Err<never, E> {
  return failure as Err<never, E>;
}

function rethrow(error: unknown): never {
  throw error;
}

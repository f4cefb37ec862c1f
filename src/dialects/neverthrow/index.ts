import { type Err, err, errAsync, ok, okAsync, type Result, ResultAsync } from "neverthrow";
import type { _Settles } from "../../runtime/groups/together.js";
import type { Dialect } from "../../types/dialect-form.js";
import type { Kind } from "../../types/kind.js";
import { _isHelper } from "../../runtime/common/generators.js";
import { isResult, refuse, runAsyncHelper, runHelper } from "./helpers.js";
import { start } from "../shared/start.js";

export interface ResultKind extends Kind {
  type: Result<this["value"], this["error"]>;
  refusal: "This value is not of the type that the dialect binds. For a ResultAsync or a promise, use resultAsync. Convert anything else.";
}

/** What the compiler's direct style calls beyond a dialect's members. */
interface Direct {
  /** What is bound, with a helper generator run to its end. */
  from<M>(m: M): M;
}

// A helper generator gives a result of the types that it yields and returns.
const from = ((m: unknown) =>
  isResult(m) ? m : _isHelper(m) ? runHelper(m) : refuse(m, "this body binds")) as Direct["from"];

const members: Dialect<ResultKind, "sync"> & Direct = {
  branches: false,
  from,
  of: ok,
  flatMap(m, f) {
    const bound = from(m);
    return bound.isErr() ? failed(bound) : from(f(bound.value));
  },
  map(m, f) {
    const bound = from(m);
    return bound.isErr() ? failed(bound) : ok(f(bound.value));
  },
  defer: (run) => from(run()),
  fail: err,
  orElse: (m, handle) => from(from(m).orElse(handle)),
  tryCatch(run, handle) {
    try {
      return from(run());
    } catch (error) {
      return from(handle(error));
    }
  },
  tryFinally(run, cleanup) {
    let outcome;
    try {
      outcome = from(run());
    } catch (error) {
      return result.flatMap(cleanup(), () => rethrow(error));
    }
    const cleaned = from(cleanup());
    return cleaned.isErr() ? failed(cleaned) : outcome;
  },
};

/** neverthrow's `Result`: stops at the first `Err`. */
export const result: Dialect<ResultKind, "sync"> = members;

/** `ResultAsync` is named because its `then` does not let the checker widen it to a `PromiseLike`. */
type Eventual<A, E> = Result<A, E> | ResultAsync<A, E> | PromiseLike<Result<A, E>>;

export interface ResultAsyncKind extends Kind {
  type: ResultAsync<this["value"], this["error"]>;
  binds: Eventual<this["value"], this["error"]>;
}

interface DirectAsync extends Direct {
  ok: typeof ok;
  okAwaited(value: unknown): unknown;
}

// As `from` does, but what it gives for an async generator is a promise.
const eventual = ((m: unknown) => {
  if (!_isHelper(m)) return m;
  return Symbol.asyncIterator in m ? runAsyncHelper(m) : runHelper(m);
}) as Direct["from"];

function isThenable(value: unknown): boolean {
  return typeof Object(value).then === "function";
}

const asyncMembers: Dialect<ResultAsyncKind> & DirectAsync & _Settles = {
  branches: false,
  from: eventual,
  settled: {
    start: eventual,
    of: ok,
    flatMap: (m: Result<unknown, unknown>, f) => (m.isErr() ? m : f(m.value)),
  },
  ok,
  okAwaited: (value) => (isThenable(value) ? Promise.resolve(value).then(ok) : ok(value)),
  fromPromise: (promise) => new ResultAsync(promise.then((value) => ok(value))),
  of: okAsync,
  flatMap: (m, f) => after(m, (settled) => (settled.isErr() ? failed(settled) : f(settled.value))),
  // ResultAsync's own `map` awaits what `f` returns, so it would differ from `flatMap` and `of`.
  map: (m, f) => after(m, (settled) => (settled.isErr() ? failed(settled) : ok(f(settled.value)))),
  defer: (run) => new ResultAsync(settle(run)),
  fail: errAsync,
  orElse: (m, handle) =>
    after(m, (settled) => (settled.isErr() ? handle(settled.error) : ok(settled.value))),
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

/**
 * neverthrow's `ResultAsync`, which also binds a `Result` and a promise of one. The body starts at
 * once, and what it throws becomes a rejection.
 */
export const resultAsync: Dialect<ResultAsyncKind> = asyncMembers;

function settle<A, E>(run: () => Eventual<A, E>): Promise<Result<A, E>> {
  return start<Result<A, E>>(() => eventual(run()));
}

function after<A, B, E, F>(
  m: Eventual<A, E>,
  next: (settled: Result<A, E>) => Eventual<B, F>,
): ResultAsync<B, F> {
  // Promise.resolve would take two more turns of the microtask queue to adopt a ResultAsync.
  const source: PromiseLike<Result<A, E>> = m instanceof ResultAsync ? m : settle(() => m);
  return new ResultAsync(Promise.resolve(source.then((settled) => eventual(next(settled)))));
}

/** An `Err` holds no value, so the same object serves for any type of value. */
function failed<E>(failure: Err<unknown, E>): Err<never, E> {
  return failure as Err<never, E>;
}

function rethrow(error: unknown): never {
  throw error;
}

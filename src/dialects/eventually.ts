import type { _Settles } from "../runtime/groups/together.js";
import type { Dialect } from "../types/dialect-form.js";
import type { EventuallyKind } from "../types/eventually.js";
import type { Kind } from "../types/kind.js";
import {
  afterCleanup,
  atOnce,
  checkEager,
  type Eager,
  notHelper,
  rethrowUnlessStopped,
} from "./shared/eager.js";
import { start } from "./shared/start.js";

/**
 * The dialect of a promise of an eager type that calls back at most once: `eventually(nullable)`. It
 * binds a value of that type or a promise of one, takes `async` bodies, and gives a `Promise`.
 */
export function eventually<K extends Kind, Validates extends boolean = boolean>(
  dialect: Dialect<K, "sync" | "async", Validates>,
): Dialect<EventuallyKind<K>, "sync" | "async", Validates>;
export function eventually(type: Eager): Dialect<Kind> & _Settles {
  if (
    !(["of", "flatMap", "map", "defer"] as const).every(
      (name) => typeof type?.[name] === "function",
    )
  ) {
    throw new TypeError(
      "forcomp: eventually needs a dialect, such as nullable or one that shortCircuit has made. " +
        "See forcomp/docs/libraries.md.",
    );
  }
  checkEager("eventually", type);

  const of = (value: unknown): unknown => type.of(value);
  const unit = of(true);
  const converts = type.defer !== atOnce;

  /** A tail call gives the bound value as it is, and `nullable` turns a `null` into `undefined` here. */
  const convert = (settled: unknown): unknown => type.defer(() => settled);

  /** `f` may give a promise, which the type's own `flatMap` must not see. So that only finds the value. */
  function step<A>(settled: unknown, f: (value: A) => unknown, wraps: boolean): unknown {
    let calls = 0;
    let found!: A;
    const result = type.flatMap(
      converts ? settled : notHelper(settled),
      (value: A) => (calls++, (found = value), unit),
    );
    if (calls === 0) return result;
    if (calls > 1) throw new TypeError(manyShot);
    const next = wraps ? of(f(found)) : f(found);
    if (result === unit) return converts ? next : notHelper(next);
    // The type adds to what its callback gives, as one that gathers warnings does.
    return Promise.resolve(next).then((later) => type.flatMap(result, () => later));
  }

  /** Likewise, the type's own `orElse` only finds the error. */
  function recover<E>(settled: unknown, handle: (error: E) => unknown): unknown {
    let next: (() => unknown) | undefined;
    const result = type.orElse?.(settled, (error: E) => ((next = () => handle(error)), unit));
    return next ? step(result, next, false) : result;
  }

  return {
    branches: false,
    settled: type,
    of: (value) => Promise.resolve(of(value)),
    flatMap: (m, f) => Promise.resolve(m).then((settled) => step(settled, f, false)),
    map: (m, f) => Promise.resolve(m).then((settled) => step(settled, f, true)),
    defer: (run) => (converts ? start(run).then(convert) : start(() => atOnce(run))),
    empty: type.empty && (() => Promise.resolve(type.empty?.())),
    fail: type.fail && ((error) => Promise.resolve(type.fail?.(error))),
    orElse:
      type.orElse &&
      ((m, handle) => Promise.resolve(m).then((settled) => recover(settled, handle))),
    tryCatch: (run, handle) => start(run).catch(handle),
    tryFinally: (run, cleanup) =>
      start(run).then(
        (outcome) => start(cleanup).then((cleaned) => afterCleanup(type, outcome, cleaned)),
        (error) => start(cleanup).then((cleaned) => rethrowUnlessStopped(type, error, cleaned)),
      ),
    fromPromise: (promise) => promise.then(of),
  };
}

const manyShot =
  "forcomp: eventually needs a type that calls back at most once, and a bound value has several results. " +
  "For lists, use the dialect asyncIterable.";

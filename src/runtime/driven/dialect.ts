// Runs a body of the dialect form. A dialect's `tryFinally` is the only way to learn of a short
// circuit, and there are two ways to use it: see cleanup.ts here, and ../branching/cleanup.
import { _drive, type _Monad, type _Route } from "../common/drive.js";
import { _advance, type _Code, _finish, type _Flow, _newFlow, type _Outcome } from "./flow.js";
import { _startsEachRun } from "../chain/reruns.js";
import { _oneShotRoute } from "./cleanup.js";
import { _plainRoute, type _Run } from "./routes.js";
import { _closeDropped } from "../branching/cleanup/dropped.js";
import { _sharedRoute } from "../branching/cleanup/route.js";
import { _shareCleanups } from "../branching/cleanup/stops.js";
import { _unlessThrown, _snapshot, type _Snapshot } from "./snapshots.js";
import { _newVariables } from "../branching/variables.js";

export interface _Dialect extends _Monad {
  branches?: boolean | undefined;
  defer(run: () => unknown): unknown;
  empty?(): unknown;
  tryCatch?(run: () => unknown, handle: (error: unknown) => unknown): unknown;
  tryFinally?(run: () => unknown, cleanup: () => unknown): unknown;
  fromPromise?(promise: Promise<unknown>): unknown;
}

/** What the compiler has seen in a body. */
export interface _Traits {
  /** It has a `finally`, a `using` or an iterator to close. */
  cleans?: boolean;
  /** It has a `try` or a `using`, and with `catches`, a `catch`. */
  tries?: boolean;
  catches?: boolean;
  /** A `return`, `break` or `continue` leaves a `finally`. */
  jumps?: boolean;
  /** It has an array pattern with a bind in it. */
  patterns?: boolean;
  /** It has a `return yield*` outside any `try`. */
  tails?: boolean;
}

export function _runDialect(dialect: _Dialect, body: _Code<_Flow>, traits: _Traits = {}): unknown {
  // `effect` has a driver of its own, which keeps a cause whole.
  const own: unknown = Reflect.get(dialect, Symbol.for("forcomp.driver.1"));
  const driven = typeof own === "function" && own(dialect, body, traits);
  if (driven) return driven;
  if (traits.jumps && (dialect.branches || !dialect.tryCatch)) {
    throw new TypeError(
      "forcomp: a jump out of a `finally` needs a dialect that has `tryCatch` and does not branch. " +
        "Move it after the `try` statement.",
    );
  }
  return dialect.defer(() => {
    const flow = _newFlow(body, true);
    flow.dialect = dialect;
    const variables = _newVariables(flow);
    const run: _Run = { flow, dialect, recovers: !!(traits.catches || traits.jumps) };
    const finish = ({ kind, value }: _Snapshot): unknown => {
      if (kind === "tail" || kind === "empty") return value;
      const deliver = kind === "return" && variables.branches?.deliver;
      return deliver ? deliver(dialect.of(value)) : dialect.of(value);
    };
    const follow = (route: _Route<_Snapshot>, first: _Snapshot): unknown =>
      _drive(dialect, route, first, finish);
    const begin = (): _Snapshot => (_advance(flow, flow), _unlessThrown(_snapshot(flow)));
    const share = (first: _Snapshot): unknown => {
      const start = (): unknown => follow(_sharedRoute(run), first);
      return traits.patterns ? _closeDropped(run, start) : start();
    };
    if (!traits.cleans || !dialect.tryFinally) return follow(_plainRoute(run), begin());
    if (dialect.branches) return (_shareCleanups(run), share(begin()));
    flow.isOneShot = _startsEachRun(dialect);
    // Its `tryFinally` must stand before any code opens a resource.
    if (dialect.branches === false) return follow(_oneShotRoute(run), _snapshot(flow));
    const first = begin();
    if (traits.jumps || first.kind !== "bind") return follow(_oneShotRoute(run), first);
    return _isAsynchronous(dialect, (waits) =>
      waits ? follow(_oneShotRoute(run), first) : (_shareCleanups(run), share(first)),
    );
  });
}

/**
 * A failed guard inside a region. Where cleanups are shared, other branches may still need the region,
 * so this one only ends with the empty value. Otherwise the cleanups run at once.
 */
export function _fail(flow: _Flow, empty: unknown): _Outcome {
  return flow.stopsAtCleanup ? flow.tail(empty) : _finish(flow, "empty", empty);
}

/**
 * Finds out whether a dialect's `tryFinally` takes a turn of the microtask queue. If it does, sharing a
 * cleanup would let other tasks in at the end of a `try`. If it does not, sharing is harmless, and so is
 * the choice for a dialect that does not say whether it branches.
 */
export function _isAsynchronous(dialect: _Dialect, next: (waits: boolean) => unknown): unknown {
  // Written into a file, a helper is a hoisted function and has no other place to keep state.
  const self = _isAsynchronous as { known?: WeakMap<_Dialect, boolean> };
  const known = (self.known ??= new WeakMap());
  if (known.has(dialect)) return next(known.get(dialect)!);
  let hasWaited = false;
  const trial = (): unknown => {
    hasWaited = false;
    void Promise.resolve().then(() => (hasWaited = true));
    return dialect.of(true);
  };
  const tried = dialect.tryFinally!(trial, () => dialect.of(true));
  return dialect.flatMap(tried, () => (known.set(dialect, hasWaited), next(hasWaited)));
}

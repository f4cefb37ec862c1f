// Runs a body of the dialect form. A dialect's `tryFinally` is the only way to learn of a short
// circuit, and there are two ways to use it: see guarded.ts and shared.ts.
import { _drive, type _Monad, _resultOf, type _Route, _rush } from "./drive.js";
import { _advance, type _Code, _finish, type _Flow, _newFlow, type _Outcome } from "./flow.js";
import { _guardedRoute } from "./guarded.js";
import { _plainRoute, type _Run } from "./routes.js";
import { _closeDropped, _shareCleanups, _sharedRoute } from "./shared.js";
import { _raised, _snapshot, type _Step } from "./steps.js";
import { _newVariables } from "./variables.js";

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
  const own: unknown = globalThis.Reflect.get(dialect, globalThis.Symbol.for("forcomp.driver.1"));
  const driven = typeof own === "function" && own(dialect, body, traits);
  if (driven) return driven;
  if (traits.jumps && (dialect.branches || !dialect.tryCatch)) {
    throw new globalThis.TypeError(
      "forcomp: a jump out of a `finally` needs a dialect that has `tryCatch` and does not branch. " +
        "Move it after the `try` statement.",
    );
  }
  return dialect.defer(() => {
    const flow = _newFlow(body, true);
    flow.dialect = dialect;
    const variables = _newVariables(flow);
    const run: _Run = { flow, dialect, recovers: !!(traits.catches || traits.jumps) };
    const finish = (end: _Step): unknown => {
      const m = _resultOf(dialect, end);
      return end.kind === "return" && variables.branches?.hand ? variables.branches.hand(m) : m;
    };
    const follow = (route: _Route, first: _Step): unknown => _drive(dialect, route, first, finish);
    const cleans = traits.cleans && dialect.tryFinally;
    const share = (first: _Step): unknown => {
      const start = (): unknown => follow(_sharedRoute(run), first);
      return traits.patterns ? _closeDropped(run, start) : start();
    };
    if (dialect.branches) {
      if (cleans) _shareCleanups(run);
      _advance(flow, flow);
      const first = _raised(_snapshot(flow));
      return cleans ? share(first) : follow(_plainRoute(run), first);
    }
    if (!cleans) return _rush(dialect, flow, (step) => follow(_plainRoute(run), step), true);
    // The guard must stand before any code opens a resource.
    if (dialect.branches === false) return follow(_guardedRoute(run), _snapshot(flow));
    const choose = (first: _Step): unknown => {
      if (traits.jumps || first.kind !== "bind") return follow(_guardedRoute(run), first);
      return _takesTurns(dialect, (waits) => {
        if (waits) return follow(_guardedRoute(run), first);
        _shareCleanups(run);
        return share(first);
      });
    };
    return _rush(dialect, flow, choose, true);
  });
}

/** A failed guard inside a region. Unless branches share them, the cleanups follow with no gap. */
export function _fail(flow: _Flow, empty: unknown): _Outcome {
  return flow.holds || flow.frame.masked ? flow.tail(empty) : _finish(flow, "tail", empty);
}

/**
 * For a dialect that does not say whether it branches. If its own steps let no other task in, a
 * cleanup can wait for all branches at no cost. If they do, that wait would be a gap.
 */
export function _takesTurns(dialect: _Dialect, next: (waits: boolean) => unknown): unknown {
  // Written into a file, a helper is a hoisted function and has no other place to keep state.
  const self = _takesTurns as { known?: WeakMap<_Dialect, boolean> };
  const known = (self.known ??= new globalThis.WeakMap());
  if (known.has(dialect)) return next(known.get(dialect)!);
  let hasWaited = false;
  const trial = (): unknown => {
    hasWaited = false;
    void globalThis.Promise.resolve().then(() => (hasWaited = true));
    return dialect.of(true);
  };
  const tried = dialect.tryFinally!(trial, () => dialect.of(true));
  return dialect.flatMap(tried, () => (known.set(dialect, hasWaited), next(hasWaited)));
}

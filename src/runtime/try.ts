import {
  _attempt,
  type _Dialect,
  _dispatch,
  _ensure,
  _leave,
  _newRegion,
  _newScope,
  type _Save,
  type _Scope,
  type _Signal,
} from "./regions.js";

export function _tryCatch(
  outer: _Dialect | _Scope,
  body: (scope: _Scope) => unknown,
  handle: (error: unknown) => unknown,
  save?: _Save,
): unknown {
  const region = _newRegion(outer, body, save, true);
  const scope = _newScope(region, 0, undefined);
  return _leave(region, _attempt(scope, body, scope), (signal) => {
    if (!signal.thrown) return _dispatch(signal);
    signal.restore?.();
    return handle(signal.thrown.error);
  });
}

/**
 * `cleanup` runs once, however many branches leave the body. `keep` saves the variables that it
 * assigns and later code reads. `perBranch` says that its effect would differ between branches.
 */
export function _tryFinally(
  outer: _Dialect | _Scope,
  body: (scope: _Scope) => unknown,
  cleanup: (thrown: _Signal["thrown"]) => unknown,
  save?: _Save,
  keep?: _Save,
  perBranch?: boolean,
): unknown {
  const region = _newRegion(outer, body, save, true);
  const { dialect } = region;
  let left = 0;
  let last: _Signal | undefined;
  let kept: (() => void)[] = [];

  const run = (): unknown => {
    [left, last, kept] = [0, undefined, []];
    const scope = _newScope(region, 0, undefined);
    return dialect.flatMap(_attempt(scope, body, scope), (signal: _Signal) => {
      left++;
      return dialect.of((last = signal));
    });
  };
  const finish = (): unknown => {
    last?.restore?.();
    const m = cleanup(last?.thrown);
    return keep ? dialect.flatMap(m, () => dialect.of(kept.push(keep()))) : m;
  };
  return _leave(region, _ensure(region, run, finish), (signal) => {
    if ((perBranch && left > 1) || (keep && kept.length !== 1)) {
      throw new globalThis.Error(
        "forcomp: this `finally` runs once, after all the branches of its `try`, so it cannot " +
          "give each branch a result of its own. Move its assignments and binds after the `try`.",
      );
    }
    const [restoreKept] = kept;
    if (!restoreKept) return _dispatch(signal);
    return _dispatch({ ...signal, restore: () => (signal.restore?.(), restoreKept()) });
  });
}

export function _using(
  outer: _Dialect | _Scope,
  resource: unknown,
  body: (scope: _Scope) => unknown,
  save?: _Save,
): unknown {
  const { Object, Reflect, Symbol } = globalThis;
  const dialect = "_region" in outer ? outer._region.dialect : outer;
  const isAbsent = resource === null || resource === undefined;
  const key: symbol = Reflect.get(Symbol, "dispose") ?? Symbol.for("Symbol.dispose");
  const dispose: unknown = Object(resource) === resource ? Object(resource)[key] : undefined;
  if (!isAbsent && typeof dispose !== "function") {
    throw new globalThis.TypeError(
      "forcomp: `using` needs an object with a Symbol.dispose method.",
    );
  }
  const cleanup = (thrown: _Signal["thrown"]): unknown => {
    try {
      if (typeof dispose === "function") dispose.call(resource);
    } catch (error) {
      throw thrown ? _suppressed(error, thrown.error) : error;
    }
    return dialect.of(true);
  };
  return _tryFinally(outer, body, cleanup, save);
}

export function _suppressed(error: unknown, suppressed: unknown): unknown {
  const message = "An error was suppressed during disposal.";
  const Native = globalThis.Reflect.get(globalThis, "SuppressedError");
  if (typeof Native === "function") return new Native(error, suppressed, message);
  const name = "SuppressedError";
  return globalThis.Object.assign(new globalThis.Error(message), { name, error, suppressed });
}

/** Fails on entry, so that a missing member does not wait for the rare path. */
export function _need(dialect: object, name: string, member: string, construct: string): void {
  if (typeof globalThis.Reflect.get(dialect, member) === "function") return;
  throw new globalThis.TypeError(
    `forcomp: this body uses \`${construct}\`, which needs the member \`${member}\`, ` +
      `and the dialect \`${name}\` lacks it. Add \`${member}\` to its defineDialect call.`,
  );
}

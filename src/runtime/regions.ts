// A region is a loop, `try` or `using` that holds a bind. The code after it must not run inside it,
// so its body never calls on: it wraps a signal that says where to go next, with the values of the
// branch's variables, and one `flatMap` behind the region acts on that signal.

export interface _Dialect {
  of(value: unknown): unknown;
  flatMap(m: unknown, next: (value: never) => unknown): unknown;
  tryCatch?(run: () => unknown, handle: (error: unknown) => unknown): unknown;
  tryFinally?(run: () => unknown, cleanup: () => unknown): unknown;
}

/** Takes the values of the variables, and returns a function that puts them back. */
export type _Save = () => () => void;

export interface _Region {
  dialect: _Dialect;
  outer: _Scope | undefined;
  save: _Save | undefined;
  /** Whether a throw must become a signal, because something has to happen on its way out. */
  guarded: boolean;
  /** Whether any bind has run. Until then no `flatMap` is called on the body's behalf. */
  bound: boolean;
  /** The latest signal, and what `of` made of it. */
  signal: _Signal | undefined;
  wrapped: unknown;
  /** Runs the region's body once. */
  step: (scope: _Scope) => unknown;
  /** A loop calls straight on to the next iteration unless `index & stride` is zero. */
  stride: number;
}

/** Elements that a loop has pulled from its iterator, kept for branches that come later. */
export interface _Page {
  start: number;
  items: unknown[];
  next: _Page | undefined;
}

/** One run of a region's body: what the compiled code holds. */
export interface _Scope {
  _region: _Region;
  index: number;
  page: _Page | undefined;
  flatMap(m: unknown, next: (value: never) => unknown): unknown;
  /** Leaves this region, and those around it up to `last`, then goes on with `resume`. */
  exit(resume: () => unknown, last?: _Scope): unknown;
  /** Goes on to a loop's next iteration. */
  next(): unknown;
}

export interface _Signal {
  from: _Scope;
  target: _Region;
  restore: (() => void) | undefined;
  /** Without one, the loop goes on. */
  resume: (() => unknown) | undefined;
  thrown: { error: unknown } | undefined;
}

export function _newRegion(
  outer: _Dialect | _Scope,
  step: (scope: _Scope) => unknown,
  save: _Save | undefined,
  guarded: boolean,
): _Region {
  const isNested = "_region" in outer;
  return {
    dialect: isNested ? outer._region.dialect : outer,
    outer: isNested ? outer : undefined,
    save,
    guarded: guarded || (isNested && outer._region.guarded),
    bound: false,
    signal: undefined,
    wrapped: undefined,
    step,
    stride: 0,
  };
}

export function _newScope(region: _Region, index: number, page: _Page | undefined): _Scope {
  return { _region: region, index, page, flatMap: _bind, exit: _exit, next: _next };
}

export function _bind(this: _Scope, m: unknown, next: (value: never) => unknown): unknown {
  const region = this._region;
  if (region.bound && !region.guarded) return region.dialect.flatMap(m, next);
  return _chain(this, m, next, region.guarded ? region.save?.() : undefined);
}

export function _exit(this: _Scope, resume: () => unknown, last: _Scope = this): unknown {
  const target = last._region;
  return _send({ from: this, target, restore: target.save?.(), resume, thrown: undefined });
}

export function _next(this: _Scope): unknown {
  const region = this._region;
  const from = _newScope(region, this.index + 1, this.page);
  if (from.index & region.stride) return _attempt(from, region.step, from);
  const restore = region.save?.();
  return _send({ from, target: region, restore, resume: undefined, thrown: undefined });
}

export function _send(signal: _Signal): unknown {
  const region = signal.from._region;
  region.signal = signal;
  return (region.wrapped = region.dialect.of(signal));
}

export function _raise(from: _Scope, error: unknown): unknown {
  const target = from._region;
  const resume = (): never => {
    throw error;
  };
  return _send({ from, target, restore: target.save?.(), resume, thrown: { error } });
}

export function _attempt<T>(scope: _Scope, run: (value: T) => unknown, value: T): unknown {
  if (!scope._region.guarded) return run(value);
  try {
    return run(value);
  } catch (error) {
    return _raise(scope, error);
  }
}

/** A bind in a region. A failure of `m` is a throw in this branch alone, as the variables were. */
export function _chain<T>(
  scope: _Scope,
  m: unknown,
  next: (value: T) => unknown,
  restore: (() => void) | undefined,
): unknown {
  const { dialect, guarded } = scope._region;
  for (let at: _Scope | undefined = scope; at && !at._region.bound; at = at._region.outer) {
    at._region.bound = true;
  }
  if (!guarded) return dialect.flatMap(m, next);
  if (!dialect.tryCatch) return dialect.flatMap(m, (value: T) => _attempt(scope, next, value));
  const outcome = dialect.tryCatch(
    () => dialect.flatMap(m, (value) => dialect.of({ value })),
    (error) => dialect.of({ error }),
  );
  return dialect.flatMap(outcome, (ended: { value: T } | { error: unknown }) => {
    if ("value" in ended) return _attempt(scope, next, ended.value);
    restore?.();
    return _raise(scope, ended.error);
  });
}

/** Hands the signal that `m` ends with to `arrive`, outside the region. */
export function _leave(region: _Region, m: unknown, arrive: (signal: _Signal) => unknown): unknown {
  if (!region.bound && region.signal && m === region.wrapped) return arrive(region.signal);
  if (region.outer) return _chain(region.outer, m, arrive, undefined);
  return region.dialect.flatMap(m, arrive);
}

export function _dispatch(signal: _Signal): unknown {
  const region = signal.from._region;
  if (region.outer && signal.target !== region) return _send({ ...signal, from: region.outer });
  signal.restore?.();
  return signal.resume?.();
}

/** The dialect's `tryFinally`, which may put `run` off until other branches have had their turn. */
export function _ensure(region: _Region, run: () => unknown, cleanup: () => unknown): unknown {
  const restore = region.save?.();
  region.bound = true;
  for (let at = region.outer; at; at = at._region.outer) at._region.bound = true;
  return region.dialect.tryFinally?.(() => (restore?.(), run()), cleanup);
}

/** The method form's stand-in for a dialect. */
export function _methods(of: (value: never) => unknown): _Dialect {
  return { of, flatMap: _callFlatMap };
}

export function _callFlatMap(m: { flatMap(next: unknown): unknown }, next: unknown): unknown {
  return m.flatMap(next);
}

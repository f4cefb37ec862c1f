// A closure takes its branch when it is called: the caller's, if that has gone on from the place where
// the closure was made, and else its own. It keeps that branch in focus for as long as its code runs.
import { _disposalKey } from "../common/disposal.js";
import { _branchesOf, _descends, type _Place } from "./branches.js";
import type { _Variables } from "./variables.js";

/** A place, for the closures that are made there. One call of a closure is such a place in turn. */
export interface _View {
  variables: _Variables;
  place: _Place;
  isBound: boolean;
  /** The focus that `resume` has found. */
  outer: _Place | undefined;
  /** The view for one call of a closure. */
  call(): _View;
  /** Puts in focus what this view sees, and gives `value`. */
  resume<T = void>(value?: T): T;
  /** Puts the outer focus back, and gives `value`. */
  pause<T = void>(value?: T): T;
  /** A resource whose disposal is `pause`. */
  pauser(): never;
  /** All of a call that does not pause. */
  run<T>(code: (view: _View) => T): T;
  /**
   * `source`, with its methods as calls in this view, and unless `opens` is false, its iterator's. Where
   * the engine iterates it, `opens` is the message for a source that has no iterator.
   */
  over<T>(source: T, opens?: boolean | string): T;
}

/**
 * The view of the body's code at hand. Its `bound` is for closures inside what is bound here, which that
 * stream may call at any time.
 */
export function _viewAt(variables: _Variables): _View & { bound: _View } {
  const { current } = _branchesOf(variables);
  const view: _View & { bound?: _View } = _newView(variables, current, false);
  view.bound = _newView(variables, current, true);
  // It has just been given the member.
  return view as _View & { bound: _View };
}

/** A closure may be called millions of times, so a view's methods are made only once. */
export function _newView(variables: _Variables, place: _Place, isBound: boolean): _View {
  return {
    variables,
    place,
    isBound,
    outer: undefined,
    call: _callView,
    resume: _resumeView,
    pause: _pauseView,
    pauser: _pauserOf,
    run: _runView,
    over: _overView,
  };
}

/** The view of the place that a call of a closure sees now. It may be `view` itself. */
export function _viewSeen(view: _View): _View {
  const { variables, place, isBound } = view;
  const seen = _placeSeen(variables, place, isBound);
  return seen === place ? view : _newView(variables, seen, false);
}

export function _callView(this: _View): _View {
  // Calls that pause may overlap, and each saves a focus in its view. So each needs a copy.
  const { variables, place, isBound } = _viewSeen(this);
  return _newView(variables, place, isBound);
}

export function _resumeView<T>(this: _View, value?: T): T {
  const all = this.variables.branches!;
  this.outer ||= all.focus;
  all.focus = _placeSeen(this.variables, this.place, this.isBound);
  // Where the value is left out, its type is `void`.
  return value as T;
}

export function _pauseView<T>(this: _View, value?: T): T {
  if (this.outer) this.variables.branches!.focus = this.outer;
  this.outer = undefined;
  // As above.
  return value as T;
}

export function _pauserOf(this: _View): never {
  // Only a `using` takes this, and a file that has none may not know the type `Disposable`.
  return { [_disposalKey("dispose")]: () => this.pause() } as never;
}

export function _runView<T>(this: _View, code: (view: _View) => T): T {
  const all = this.variables.branches!;
  const outer = all.focus;
  const view = _viewSeen(this);
  all.focus = view.place;
  try {
    return code(view);
  } finally {
    all.focus = outer;
  }
}

export function _overView<T>(this: _View, target: T, opens: boolean | string = true): T {
  const isPlain = opens && Array.isArray(target) && target[Symbol.iterator] === [].values;
  if (isPlain || (Object(target) !== target && typeof opens !== "string")) return target;
  const get = (_: unknown, key: PropertyKey): unknown => {
    const member: unknown = this.run(() => Object(target)[key]);
    if (typeof member !== "function") {
      if (key === Symbol.iterator && typeof opens === "string") throw new TypeError(opens);
      return member;
    }
    // The language's own iterators have a tag, and give results with no getters.
    const isNative = !opens && Symbol.toStringTag in Object(target);
    return (...args: unknown[]) => {
      const result: unknown = this.run(() => Reflect.apply(member, target, args));
      return opens ? this.over(result, false) : isNative ? result : _readIn(this, result);
    };
  };
  // Only a loop, a pattern, a `yield*` or a `using` gets it, and they use nothing but its members.
  return new Proxy({}, { get }) as T;
}

/** An iterator's result, or if it has getters, a stand-in that runs them in `view`. */
export function _readIn(view: _View, result: unknown): unknown {
  const read = (key: string): unknown => view.run(() => Object(result)[key]);
  const isGetter = (key: string): unknown => Object(result).__lookupGetter__?.(key);
  if (!isGetter("done") && !isGetter("value")) return result;
  return {
    get done() {
      return read("done");
    },
    get value() {
      return read("value");
    },
  };
}

/** The place that a closure sees if it is called now. */
export function _placeSeen(variables: _Variables, made: _Place, isBound?: boolean): _Place {
  const { focus, isIdle } = _branchesOf(variables);
  // What a bound stream makes was made at its bind, before the branches of its elements parted.
  const home = made.isFrozen ? made.branch.from! : made;
  if ((isBound || made.isFrozen) && isIdle && home.stream) return home.stream;
  return _descends(focus, home) ? focus : home;
}

// A view moves the focus while a closure runs, so that the closure reads the right branch's variables.
//   () => label           becomes   () => _view.run((_view2) => _labelCell.value)
//   await x, inside one   becomes   _view2.resume(await _view2.pause(x))
import { _disposalKey } from "../common/disposal.js";
import { _branchesOf, _descends, type _Place } from "./branches.js";
import { _overView } from "./stand-ins.js";
import type { _Variables } from "./variables.js";

/** The place where some closures are made. A call of one has a view too, for the closures that it makes. */
export interface _View {
  variables: _Variables;
  place: _Place;
  /** The closures are written inside a bound value, as in `yield* $(ticks(() => n))`. */
  isBound: boolean;
  /** The focus from before `resume`, for `pause` to put back. */
  savedFocus: _Place | undefined;
  /** The view for one call of a closure that cannot use `run`, as when it awaits or yields. */
  call(): _View;
  /** Moves the focus to the place that this view sees, and gives `value`. */
  resume<T = void>(value?: T): T;
  /** Puts the saved focus back, and gives `value`. */
  pause<T = void>(value?: T): T;
  /** A resource whose disposal is `pause`. */
  pauser(): never;
  /** Runs a call that does not pause: it moves the focus, runs `code`, and puts the focus back. */
  run<T>(code: (view: _View) => T): T;
  /**
   * A stand-in for `source`, whose methods run in this view. `opens` is false for a resource or an
   * iterator. Otherwise `source` is an iterable, and its iterator gets a stand-in too. If `opens` is a
   * string, it is the message of the error for a source that has no iterator.
   */
  over<T>(source: T, opens?: boolean | string): T;
}

/** The view of the place where the body runs now. Its `bound` is the same place, with `isBound`. */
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
    savedFocus: undefined,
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
  const seen = _viewSeen(this);
  // Calls that pause may overlap, and each saves a focus in its view. So none may use the shared one.
  return seen === this ? _newView(this.variables, this.place, this.isBound) : seen;
}

export function _resumeView<T>(this: _View, value?: T): T {
  const all = this.variables.branches!;
  this.savedFocus ||= all.focus;
  all.focus = _placeSeen(this.variables, this.place, this.isBound);
  // Where the value is left out, its type is `void`.
  return value as T;
}

export function _pauseView<T>(this: _View, value?: T): T {
  if (this.savedFocus) this.variables.branches!.focus = this.savedFocus;
  this.savedFocus = undefined;
  // As above.
  return value as T;
}

export function _pauserOf(this: _View): never {
  // Only a `using` takes this, and a file that has none may not know the type `Disposable`.
  return { [_disposalKey("dispose")]: () => this.pause() } as never;
}

export function _runView<T>(this: _View, code: (view: _View) => T): T {
  const all = this.variables.branches!;
  const savedFocus = all.focus;
  const view = _viewSeen(this);
  all.focus = view.place;
  try {
    return code(view);
  } finally {
    all.focus = savedFocus;
  }
}

/** The place that a closure sees if it is called now. `made` is the place of its view. */
export function _placeSeen(variables: _Variables, made: _Place, isBound?: boolean): _Place {
  const { focus, isIdle } = _branchesOf(variables);
  // No place of the body's lies below a frozen one. So a closure that a bound stream has made counts as
  // made at the bind, and the branch of each element can call it with its own variables.
  const home = made.isFrozen ? made.branch.from! : made;
  // A stream that waits may call its closures at any time, when the focus may have moved elsewhere.
  if ((isBound || made.isFrozen) && isIdle && home.frozen) return home.frozen;
  return _descends(focus, home) ? focus : home;
}

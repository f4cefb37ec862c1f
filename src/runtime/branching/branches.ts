// Tells the branches of a run apart, so that a variable which closures share has a value in each.
// A run is a tree of places, one for the code between two binds. A branch is a line of places.
import { type _Cell, type _Mark, _valueOf, type _Variables } from "./variables.js";

export interface _Branch {
  /** The place at which it left another branch. */
  from: _Place | undefined;
  /** Its latest places, in order. */
  recent: _Place[];
}

export interface _Place {
  branch: _Branch;
  time: number;
  /** While the stream that is bound here is open, the place that its closures see. */
  stream?: _Place | undefined;
  /** It is such a place: a copy of the variables at the bind, in which the body never runs. */
  isFrozen?: boolean;
  /** The place of the body's that a frozen one has taken the focus from. */
  behind?: _Place;
}

/** A cell that closures read. The variable itself holds the value of its `owner`. */
export interface _Watched<T = unknown> extends _Cell {
  owner?: _Branch;
  others?: WeakMap<_Branch, unknown>;
  /** The value at the place in focus. */
  readonly value?: T;
}

export interface _Branches {
  /** Where the body runs or ran last, and the place whose variables closures see now. */
  current: _Place;
  focus: _Place;
  /** Neither the body runs nor whoever takes its result, so a closure's caller is a bound stream. */
  isIdle: boolean;
  /** Hands on a result, once a stream has been bound. */
  deliver?(m: unknown): unknown;
  /** Comes before the variables get their values from `mark`. */
  resume(mark: _Mark): void;
  assign(cell: _Watched, mark: _Mark, value: unknown): void;
}

export function _branchesOf(variables: _Variables): _Branches {
  if (variables.branches) return variables.branches;
  const first = _newPlace(undefined, 0);
  const all: _Branches = {
    current: first,
    focus: first,
    isIdle: false,
    resume({ cells, place = first }) {
      const branch = _branchAfter(place, cells);
      branch.recent.push((all.current = all.focus = { branch, time: all.current.time + 1 }));
      if (branch.recent.length > 128) branch.recent.splice(0, 64);
      all.isIdle = false;
      for (let cell: _Watched | undefined = cells; cell; cell = cell.outer) {
        if (!cell.others || cell.owner === branch) continue;
        cell.others.set(cell.owner!, _valueOf(cell));
        cell.owner = branch;
      }
    },
    assign(cell, { place }, value) {
      if (cell.owner === place!.branch) cell.set(value);
      else cell.others?.set(place!.branch, value);
    },
  };
  return (variables.branches = all);
}

/** The first place of a new branch. */
export function _newPlace(from: _Place | undefined, time: number): _Place {
  const place: _Place = { branch: { from, recent: [] }, time };
  place.branch.recent.push(place);
  return place;
}

/**
 * The branch that goes on from `place`. If another has done so already, that one moves aside where
 * it can, and this one keeps the line. So a loop that branches each time round leaves no trail.
 */
export function _branchAfter(place: _Place, cells: _Watched | undefined): _Branch {
  const { branch } = place;
  const next = branch.recent.lastIndexOf(place) + 1;
  if (next === 0) return { from: place, recent: [] };
  if (next === branch.recent.length) return branch;
  const aside: _Branch = { from: place, recent: branch.recent.splice(next) };
  for (const moved of aside.recent) moved.branch = aside;
  for (let cell = cells; cell; cell = cell.outer) cell.others?.set(aside, _valueIn(branch, cell));
  return branch;
}

/** As `_valueOf`, in any branch. */
export function _valueIn(branch: _Branch | undefined, cell: _Watched): unknown {
  for (; branch && branch !== cell.owner; branch = branch.from?.branch) {
    if (cell.others!.has(branch)) return cell.others!.get(branch);
  }
  return _valueOf(cell);
}

/** What a closure reads at `place`. Where the variable has no value, the engine's own error is thrown. */
export function _readAt(place: _Place, cell: _Watched): unknown {
  const value = _valueIn(place.branch, cell);
  return value === cell ? cell.get() : value;
}

export function _descends(place: _Place | undefined, ancestor: _Place): boolean {
  for (; place && place.time >= ancestor.time; place = place.branch.from) {
    if (place.branch === ancestor.branch) return true;
  }
  return false;
}

export function _isResumed({ place }: _Mark): boolean {
  return !!place && place.branch.recent[place.branch.recent.length - 1] !== place;
}

/** `mark` in a branch of its own, which leaves the line to another. */
export function _forked(mark: _Mark): _Mark {
  return mark.place ? { ...mark, place: _newPlace(mark.place, mark.place.time) } : mark;
}

/** Tracks a variable that closures read. */
export function _watch<T>(
  variables: _Variables,
  get: () => T,
  set: (value: T) => unknown,
): _Watched & { readonly value: T } {
  const all = _branchesOf(variables);
  const cell = {
    outer: variables.cells,
    get,
    set,
    owner: all.current.branch,
    others: new WeakMap(),
    get value(): T {
      // A cell holds only values that its variable has had.
      return _readAt(all.focus, cell) as T;
    },
  };
  return (variables.cells = cell);
}

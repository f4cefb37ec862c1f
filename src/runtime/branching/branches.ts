// The tree of places, and the value that a watched variable has in each branch. README.md has a picture.
import { type _Cell, type _Mark, _valueOf, type _Variables } from "./variables.js";

export interface _Branch {
  /** The parent of its first place. */
  from: _Place | undefined;
  /** Its latest places, in order. Older ones are dropped, so that a long loop does not keep them all. */
  recent: _Place[];
}

export interface _Place {
  /** This changes if `_branchAfter` moves the place. */
  branch: _Branch;
  /** It is never less than that of the place's parent. */
  time: number;
  /** While a stream that is bound here is open, its frozen place. */
  frozen?: _Place | undefined;
  isFrozen?: boolean;
  /** Of a frozen place, the body's place that gets the focus back when the stream ends. */
  previousFocus?: _Place;
}

/** A cell whose variable closures read. */
export interface _Watched<T = unknown> extends _Cell {
  /** The branch whose value the variable itself holds now. */
  owner?: _Branch;
  /** The values of other branches. A cell that is not watched has none. */
  saved?: WeakMap<_Branch, unknown>;
  /** The value in the branch of the focus. */
  readonly value?: T;
}

/** The tree of one store. */
export interface _Branches {
  /** The place where the body runs, or ran last. */
  current: _Place;
  focus: _Place;
  /**
   * The body has stopped, and no result is with the consumer. So if a bound stream's closure is called
   * now, the caller is taken to be that stream.
   */
  isIdle: boolean;
  /** Wraps a result so that `isIdle` is false while the consumer has it. `_apart` sets this. */
  deliver?(m: unknown): unknown;
  /** Starts a place after that of `mark`. It saves the variables, so it comes before they are restored. */
  resume(mark: _Mark): void;
  /** Gives a variable a new value in the branch of `mark`. */
  assign(cell: _Watched, mark: _Mark, value: unknown): void;
}

export function _branchesOf(variables: _Variables): _Branches {
  if (variables.branches) return variables.branches;
  const first = _startBranch(undefined, 0);
  const all: _Branches = {
    current: first,
    focus: first,
    isIdle: false,
    // A mark that was taken before there was a tree has no place.
    resume({ cells, place = first }) {
      const branch = _branchAfter(place, cells);
      branch.recent.push((all.current = all.focus = { branch, time: all.current.time + 1 }));
      if (branch.recent.length > 128) branch.recent.splice(0, 64);
      all.isIdle = false;
      for (let cell: _Watched | undefined = cells; cell; cell = cell.outer) {
        if (!cell.saved || cell.owner === branch) continue;
        cell.saved.set(cell.owner!, _valueOf(cell));
        cell.owner = branch;
      }
    },
    assign(cell, { place }, value) {
      if (cell.owner === place!.branch) cell.set(value);
      else cell.saved?.set(place!.branch, value);
    },
  };
  return (variables.branches = all);
}

/** Gives the first place of a new branch. */
export function _startBranch(from: _Place | undefined, time: number): _Place {
  const place: _Place = { branch: { from, recent: [] }, time };
  place.branch.recent.push(place);
  return place;
}

/**
 * The branch for a new child of `place`. If each later child started a branch, a loop that goes on from
 * its last element would add a link to the `from` chain in each iteration, and none could be collected.
 * So the new child continues the branch of `place`, and the places that followed move to a new one:
 *   P1 P2   becomes   P1 P3, and P2 in a branch from P1
 */
export function _branchAfter(place: _Place, cells: _Watched | undefined): _Branch {
  const { branch } = place;
  const next = branch.recent.lastIndexOf(place) + 1;
  // The place is too old: those that followed it are no longer all known, and so cannot be moved.
  if (next === 0) return { from: place, recent: [] };
  if (next === branch.recent.length) return branch;
  const moved: _Branch = { from: place, recent: branch.recent.splice(next) };
  for (const each of moved.recent) each.branch = moved;
  for (let cell = cells; cell; cell = cell.outer) cell.saved?.set(moved, _valueIn(branch, cell));
  return branch;
}

/** As `_valueOf`, in any branch. A branch with no value of its own has that of the one that it left. */
export function _valueIn(branch: _Branch | undefined, cell: _Watched): unknown {
  for (; branch && branch !== cell.owner; branch = branch.from?.branch) {
    if (cell.saved!.has(branch)) return cell.saved!.get(branch);
  }
  return _valueOf(cell);
}

/** What a closure reads at `place`. With no value there it reads the variable, so that the engine throws. */
export function _readAt(place: _Place, cell: _Watched): unknown {
  const value = _valueIn(place.branch, cell);
  return value === cell ? cell.get() : value;
}

/** Whether `place` is `ancestor`, or lies below it in the tree. */
export function _descends(place: _Place | undefined, ancestor: _Place): boolean {
  for (; place && place.time >= ancestor.time; place = place.branch.from) {
    if (place.branch === ancestor.branch) return true;
  }
  return false;
}

/** Whether the branch of `mark` has gone on from it. */
export function _isResumed({ place }: _Mark): boolean {
  return !!place && place.branch.recent[place.branch.recent.length - 1] !== place;
}

/** A copy of `mark` that can be resumed without taking over the branch of its place. */
export function _inNewBranch(mark: _Mark): _Mark {
  return mark.place ? { ...mark, place: _startBranch(mark.place, mark.place.time) } : mark;
}

/** As a store's `track`, for a variable that closures read. They read the `value` of the cell instead. */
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
    saved: new WeakMap(),
    get value(): T {
      // A cell holds only values that its variable has had.
      return _readAt(all.focus, cell) as T;
    },
  };
  return (variables.cells = cell);
}

// What a closure sees of a reassigned variable: the value in the branch that calls it, if that has
// parted from the closure's own since the closure was made, and else the value in its own.
import { type _Cell, type _Mark, _valueOf, type _Variables } from "./variables.js";

/** A line of first resumptions. Resuming a bind a second time starts another. */
export interface _Branch {
  parent: _Branch | undefined;
  /** The time of the bind at which it left its parent. */
  since: number;
  /** The time of the bind at which it waits, or -1. */
  at: number;
}

export interface _Place {
  branch: _Branch;
  time: number;
}

/** A cell that closures read. The variable holds the value of its `owner`. */
export interface _Watched extends _Cell {
  owner?: _Branch;
  others?: WeakMap<_Branch, unknown>;
}

export interface _Branches {
  /** The branch that ran last, and the one that closures are called for. */
  current: _Branch;
  focus: _Branch;
  time: number;
  /** The variables at the bind of each stream that is open, by the time of that bind. */
  streams: Map<number, _Branch>;
  /** Neither the body runs nor whoever takes its result, so a closure's caller is a bound stream. */
  rests: boolean;
  /** Hands on a result, once a stream has been bound. */
  hand?(m: unknown): unknown;
  pause(): _Place;
  /** Comes before the variables get their values from `mark`. */
  resume(mark: _Mark): void;
  assign(cell: _Watched, mark: _Mark, value: unknown): void;
}

export function _branchesOf(variables: _Variables): _Branches {
  if (variables.branches) return variables.branches;
  const first = { parent: undefined, since: 0, at: -1 };
  const all: _Branches = {
    current: first,
    focus: first,
    time: 0,
    streams: new globalThis.Map(),
    rests: false,
    pause() {
      all.rests = true;
      return { branch: all.current, time: (all.current.at = all.time++) };
    },
    resume({ cells, place }) {
      // Only the stop before the body's start has no place.
      const { branch: from, time } = place ?? { branch: first, time: first.at };
      const branch = from.at === time ? from : { parent: from, since: time, at: -1 };
      branch.at = -1;
      all.rests = false;
      all.current = all.focus = branch;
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

/** `mark` in a branch of its own, which leaves the first resumption to another. */
export function _aside(mark: _Mark): _Mark {
  if (!mark.place) return mark;
  const { branch: parent, time } = mark.place;
  return { ...mark, place: { branch: { parent, since: time, at: time }, time } };
}

/** Tracks a variable that closures read. */
export function _watch<T>(variables: _Variables, get: () => T, set: (value: T) => unknown): _Cell {
  const cell: _Watched = variables.track(get, set);
  cell.owner = _branchesOf(variables).current;
  cell.others = new globalThis.WeakMap();
  return cell;
}

/** The place where some closures were made. */
export interface _Lookout {
  read(cell: _Watched): unknown;
  /** Gives `value`, which may be a closure in turn, and has that see what this one sees. */
  pass<T>(value: T): T;
  /** The place for closures that one of these makes as it runs. */
  now(): _Lookout;
  /** The same for closures inside what is bound here, which that stream may call at any time. */
  bound: Omit<_Lookout, "bound">;
}

export function _view(
  variables: _Variables,
  own = _branchesOf(variables).current,
  time = _branchesOf(variables).time,
): _Lookout {
  const all = _branchesOf(variables);
  const seen = (): _Branch => {
    for (let at = all.focus; at.parent; at = at.parent) {
      if (at.parent === own) return at.since >= time ? all.focus : own;
    }
    return own;
  };
  const streamed = (): _Branch => (all.rests && all.streams.get(time)) || seen();
  return { ..._viewOf(variables, seen), bound: _viewOf(variables, streamed) };
}

export function _viewOf(variables: _Variables, seen: () => _Branch): _Lookout["bound"] {
  return {
    read(cell) {
      for (let at: _Branch | undefined = seen(); at && at !== cell.owner; at = at.parent) {
        // A variable with no value gives its cell, and reading it must throw.
        if (cell.others!.has(at) && cell.others!.get(at) !== cell) return cell.others!.get(at);
      }
      return cell.get();
    },
    pass(value) {
      if (!variables.running) variables.branches!.focus = seen();
      return value;
    },
    now() {
      const branch = seen();
      if (variables.branches!.streams.get(branch.since) !== branch) return _view(variables, branch);
      // What a bound stream makes was made at its bind, before the branches of its elements parted.
      const { bound } = _view(variables, branch.parent, branch.since);
      return { ...bound, bound };
    },
  };
}

export interface _Stream {
  branches?: boolean | undefined;
  of(value: unknown): unknown;
  flatMap(m: unknown, next: (value: unknown) => unknown): unknown;
  tryFinally?(run: () => unknown, cleanup: () => unknown): unknown;
}

/**
 * A bound stream that, between its elements, sees the variables as they are at its bind, and not as
 * the branch of its last element has left them.
 */
export function _apart(variables: _Variables, dialect: _Stream, m: unknown): unknown {
  if (!dialect.branches || !dialect.tryFinally) return m;
  const all = _branchesOf(variables);
  const still: _Branch = { parent: all.current, since: all.time, at: -1 };
  for (let cell: _Watched | undefined = variables.cells; cell; cell = cell.outer) {
    cell.others?.set(still, _valueOf(cell));
  }
  let left: _Branch | undefined;
  const look = (): unknown => {
    if (all.focus !== still) left = all.focus;
    all.focus = still;
    all.rests = true;
    all.streams.set(still.since, still);
    return dialect.of(true);
  };
  const lookBack = (): unknown => {
    if (left && all.focus === still) all.focus = left;
    all.streams.delete(still.since);
    return dialect.of(true);
  };
  const rest = (): unknown => ((all.rests = true), dialect.of(true));
  all.hand = (result) => dialect.tryFinally!(() => ((all.rests = false), result), rest);
  const each = (value: unknown): unknown => dialect.tryFinally!(() => dialect.of(value), look);
  return dialect.tryFinally(() => (look(), dialect.flatMap(m, each)), lookBack);
}

// What a closure sees of a reassigned variable: the value in the branch that calls it, if that has
// parted from the closure's own since the closure was made, and else the value in its own.
import { type _Branch, type _Cell, _valueOf, type _Variables } from "./variables.js";

/** The place where some closures were made. */
export interface _View {
  read(cell: _Cell): unknown;
  /** Gives `value`, which may be a closure in turn, and has that see what this one sees. */
  pass<T>(value: T): T;
  /** The place for closures that one of these makes as it runs. */
  now(): _View;
}

export function _view(variables: _Variables, own = variables.branch): _View {
  const { time } = variables;
  const seen = (): _Branch => {
    for (let at = variables.focus; at.parent; at = at.parent) {
      if (at.parent === own) return at.since >= time ? variables.focus : own;
    }
    return own;
  };
  return {
    read(cell) {
      for (let at: _Branch | undefined = seen(); at && at !== cell.owner; at = at.parent) {
        // A variable with no value gives its cell, and reading it must throw.
        if (cell.others!.has(at) && cell.others!.get(at) !== cell) return cell.others!.get(at);
      }
      return cell.get();
    },
    pass(value) {
      if (!variables.running) variables.focus = seen();
      return value;
    },
    now: () => _view(variables, seen()),
  };
}

/** Tracks a variable that closures read. */
export function _watch<T>(variables: _Variables, get: () => T, set: (value: T) => unknown): _Cell {
  const cell = variables.track(get, set);
  cell.others = new globalThis.WeakMap();
  return cell;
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
  const still: _Branch = { parent: variables.branch, since: variables.time, at: -1 };
  for (let cell = variables.cells; cell; cell = cell.outer) {
    if (cell.others) cell.others.set(still, _valueOf(cell));
  }
  let left: _Branch | undefined;
  const look = (): unknown => {
    if (variables.focus !== still) left = variables.focus;
    variables.focus = still;
    return dialect.of(true);
  };
  const lookBack = (): unknown => {
    if (left && variables.focus === still) variables.focus = left;
    return dialect.of(true);
  };
  const each = (value: unknown): unknown => dialect.tryFinally!(() => dialect.of(value), look);
  return dialect.tryFinally(() => (look(), dialect.flatMap(m, each)), lookBack);
}

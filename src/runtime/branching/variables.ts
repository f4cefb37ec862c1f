// The store, which gives each branch its own values of the body's reassigned variables. They stay plain
// variables: their values are copied into a mark at each bind, and put back when its callback is called.
import type { _Branches, _Place } from "./branches.js";

/** Reads and writes one variable. */
export interface _Cell {
  /** The cell of the variable that was tracked before this one. */
  outer: _Cell | undefined;
  get(): unknown;
  set(value: unknown): unknown;
}

/** The variables as they were at a bind. */
export interface _Mark {
  cells: _Cell | undefined;
  /** One for each cell, in the same order. */
  values: unknown[];
  place: _Place | undefined;
}

export interface _Variables {
  /** The variables in scope, innermost first. */
  cells: _Cell | undefined;
  /** Whether the body's code is running now. If so, the variables may have changed since any mark. */
  running: boolean;
  /** The tree of places. Only a body whose closures need views has one. */
  branches?: _Branches;
  track<T>(get: () => T, set: (value: T) => unknown): _Cell;
}

/** A new store, or that of `flow` if it has one. */
export function _newVariables(flow: { variables?: _Variables } = {}): _Variables {
  return flow.variables || (flow.variables = { cells: undefined, running: true, track: _track });
}

export function _track(this: _Variables, get: _Cell["get"], set: (value: never) => unknown): _Cell {
  // A cell is only ever given back what it gave.
  return (this.cells = { outer: this.cells, get, set: set as _Cell["set"] });
}

/** Copies the variables, and notes that the body has stopped. */
export function _mark(variables: _Variables): _Mark {
  const { cells, branches } = variables;
  const values = [];
  for (let cell = cells; cell; cell = cell.outer) values.push(_valueOf(cell));
  variables.running = false;
  if (branches) branches.isIdle = true;
  return { cells, values, place: branches && branches.current };
}

/** A variable whose declaration has not run to its end cannot be read. Its cell stands for "no value". */
export function _valueOf(cell: _Cell): unknown {
  try {
    return cell.get();
  } catch {
    return cell;
  }
}

export function _restore(variables: _Variables, mark: _Mark): void {
  if (variables.branches) variables.branches.resume(mark);
  let index = 0;
  for (let cell = (variables.cells = mark.cells); cell; cell = cell.outer) {
    const value = mark.values[index++];
    if (value !== cell) cell.set(value);
  }
  variables.running = true;
}

/** Runs `code` with the variables as they were at `mark`. */
export function _within<A, B>(
  variables: _Variables,
  mark: _Mark,
  code: (value: A) => B,
  value: A,
): B {
  // A running branch may emit on a stream that the body has bound, which starts another branch inside
  // that call. The first one needs its values back afterwards.
  const interrupted = variables.running && _mark(variables);
  _restore(variables, mark);
  try {
    return code(value);
  } finally {
    variables.running = false;
    if (interrupted) _restore(variables, interrupted);
  }
}

/** A callback that runs `code` with the variables as they are now. */
export function _keep<A, B>(variables: _Variables, code: (value: A) => B): (value: A) => B {
  const mark = _mark(variables);
  return (value) => _within(variables, mark, code, value);
}

/**
 * A shared `finally` runs once, but assigns for every branch that has come to it. This copies each
 * value that has changed between `before` and `after` into the marks `others`, and into their branches.
 */
export function _copyAssignments(
  variables: _Variables,
  before: _Mark,
  after: _Mark,
  others: _Mark[],
): void {
  const indexOf = (wanted: _Cell, { cells }: _Mark): number => {
    let index = 0;
    for (let cell = cells; cell; cell = cell.outer, index++) if (cell === wanted) return index;
    return -1;
  };
  for (let cell = before.cells, index = 0; cell; cell = cell.outer, index++) {
    const value = after.values[indexOf(cell, after)];
    if (Object.is(value, before.values[index])) continue;
    for (const mark of others) {
      if (indexOf(cell, mark) < 0) continue;
      mark.values[indexOf(cell, mark)] = value;
      variables.branches?.assign(cell, mark, value);
    }
  }
}

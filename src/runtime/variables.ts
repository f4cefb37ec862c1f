// Gives each branch of a many-shot type its own values of the body's reassigned variables. They stay
// plain variables: their values are taken at each bind, and put back where a branch resumes.

/** A line of first resumptions. Resuming a bind a second time starts another. */
export interface _Branch {
  parent: _Branch | undefined;
  /** The time of the bind at which it left its parent. */
  since: number;
  /** The time of the bind at which it waits, or -1. */
  at: number;
}

export interface _Cell {
  outer: _Cell | undefined;
  get(): unknown;
  set(value: unknown): unknown;
  /** The branch whose value the variable holds, and for a closure's sake those of the others. */
  owner: _Branch;
  others: WeakMap<_Branch, unknown> | undefined;
}

/** The variables as they were at a bind. */
export interface _Mark {
  branch: _Branch;
  time: number;
  cells: _Cell | undefined;
  /** The value of the first cell, and those of any further ones. */
  first: unknown;
  rest: unknown[] | undefined;
}

export interface _Variables {
  /** The variables in scope, innermost first. */
  cells: _Cell | undefined;
  /** The branch that ran last, and the one that closures are called for. */
  branch: _Branch;
  focus: _Branch;
  running: boolean;
  time: number;
  track<T>(get: () => T, set: (value: T) => unknown): _Cell;
  /** Ends the code at hand with a bind. */
  mark(): _Mark;
  /** Resumes at a mark. It gives what `leave` needs to go back to code that is still running. */
  enter(mark: _Mark | undefined): _Mark | undefined;
  leave(interrupted: _Mark | undefined): void;
  /** A callback that runs `code` with the variables as they are now. */
  keep<A, B>(code: (value: A) => B): (value: A) => B;
}

export function _newVariables(flow?: { variables: _Variables | undefined }): _Variables {
  const branch = { parent: undefined, since: 0, at: -1 };
  const variables: _Variables = {
    cells: undefined,
    branch,
    focus: branch,
    running: true,
    time: 0,
    track: _track,
    mark: _mark,
    enter: _enter,
    leave: _leave,
    keep: _keep,
  };
  if (flow) flow.variables = variables;
  return variables;
}

export function _track(this: _Variables, get: _Cell["get"], set: (value: never) => unknown): _Cell {
  // A cell is only ever given back what it gave.
  const put = set as _Cell["set"];
  return (this.cells = { outer: this.cells, get, set: put, owner: this.branch, others: undefined });
}

export function _mark(this: _Variables): _Mark {
  const { branch, cells } = this;
  const time = (branch.at = this.time++);
  this.running = false;
  let rest: unknown[] | undefined;
  for (let cell = cells?.outer; cell; cell = cell.outer) (rest ??= []).push(_valueOf(cell));
  return { branch, time, cells, first: cells && _valueOf(cells), rest };
}

/** A variable whose declaration threw has no value, and gives its cell. */
export function _valueOf(cell: _Cell): unknown {
  try {
    return cell.get();
  } catch {
    return cell;
  }
}

export function _enter(this: _Variables, mark: _Mark | undefined): _Mark | undefined {
  const interrupted = this.running ? this.mark() : undefined;
  if (mark) {
    const isFirst = mark.branch.at === mark.time;
    const branch = isFirst ? mark.branch : { parent: mark.branch, since: mark.time, at: -1 };
    if (branch !== this.branch) _restore(mark, branch);
    branch.at = -1;
    this.branch = this.focus = branch;
    this.cells = mark.cells;
  }
  this.running = true;
  return interrupted;
}

export function _leave(this: _Variables, interrupted: _Mark | undefined): void {
  this.running = false;
  if (interrupted) this.enter(interrupted);
}

export function _restore({ cells, first, rest }: _Mark, branch: _Branch): void {
  for (let cell = cells, index = -1; cell; cell = cell.outer, index++) {
    _assign(cell, branch, index < 0 ? first : rest![index]);
  }
}

export function _assign(cell: _Cell, branch: _Branch, value: unknown): void {
  if (value === cell) return;
  if (cell.owner !== branch) cell.others?.set(cell.owner, _valueOf(cell));
  cell.owner = branch;
  cell.set(value);
}

export function _keep<A, B>(this: _Variables, code: (value: A) => B): (value: A) => B {
  const mark = this.mark();
  return (value) => {
    const interrupted = this.enter(mark);
    try {
      return code(value);
    } finally {
      this.leave(interrupted);
    }
  };
}

/** Makes what was assigned between two marks hold in the branches of `others` too. */
export function _share(before: _Mark, after: _Mark, others: _Mark[]): void {
  const valuesOf = ({ cells, first, rest = [] }: _Mark): Map<_Cell, unknown> => {
    const values = new globalThis.Map<_Cell, unknown>();
    for (let cell = cells; cell; cell = cell.outer) {
      values.set(cell, values.size === 0 ? first : rest[values.size - 1]);
    }
    return values;
  };
  const old = valuesOf(before);
  const changed = [...valuesOf(after)].filter(
    ([cell, value]) => old.has(cell) && !globalThis.Object.is(old.get(cell), value),
  );
  for (const mark of changed.length > 0 ? others : []) {
    const values = valuesOf(mark);
    for (const [cell, value] of changed) {
      if (values.has(cell)) values.set(cell, value);
      if (cell.owner === mark.branch) cell.set(value);
      else cell.others?.set(mark.branch, value);
    }
    [mark.first, ...mark.rest] = values.values();
  }
}

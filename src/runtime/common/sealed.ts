// Loops, groups and guards pass values of ours through the user's type. A set or a distribution merges
// the values that look equal, so each of ours differs from every other: by identity, as JSON, as a
// string and field by field. What it holds is out of sight, where no such key can stumble on it.

export interface _Sealed<T> {
  forcomp: number;
  open(): T;
  /** It ends one of the short chains that a loop is cut into, and `open` makes the next. */
  isCut: boolean | undefined;
  toString(): string;
}

export function _seal<T>(open: () => T, isCut?: boolean): _Sealed<T> {
  const sealed: _Sealed<T> = Object.create(_seal.prototype);
  sealed.toString = () => `forcomp${sealed.forcomp}`;
  sealed.forcomp = _serial();
  sealed.open = open;
  sealed.isCut = isCut;
  return sealed;
}

/**
 * The variables that a guard's filter passes along. They stay an array, which callbacks take apart
 * quickly, but as JSON and as a string it is only a number that it ends with.
 */
export function _tuple<T extends unknown[]>(...values: T): T {
  const tuple: T & { toJSON?(): string } = values;
  tuple.push(_serial());
  tuple.toJSON = tuple.toString = _lastOf;
  return tuple;
}

export function _lastOf(this: unknown[]): string {
  return `${this[this.length - 1]}`;
}

export function _serial(): number {
  // Written into a file, a helper is a hoisted function and has no other place to keep state.
  const self = _serial as { last?: number };
  return (self.last = (self.last || 0) + 1);
}

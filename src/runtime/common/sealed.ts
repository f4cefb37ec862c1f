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

/** A number that no other call gives. As `never`, it adds nothing to the type of a tuple that it ends. */
export function _serial(): never {
  // Written into a file, a helper is a hoisted function and has no other place to keep state.
  const self = _serial as { last?: number };
  return (self.last = (self.last || 0) + 1) as never;
}

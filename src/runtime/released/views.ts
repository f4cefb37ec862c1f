// Closures as the release 24a70cb compiled them: each read of a variable asks which branch it is for.
import { _branchesOf, _readAt, type _Watched } from "../branching/branches.js";
import type { _Variables } from "../branching/variables.js";
import { _placeSeen } from "../branching/views.js";

export interface _Reader {
  read(cell: _Watched): unknown;
  /** Gives `value`, which may be a closure in turn, and has that see what this one sees. */
  pass<T>(value: T): T;
  /** The reader for closures that one of these makes as it runs. */
  now(): _Reader;
  readonly bound: _Reader;
}

export function _view(
  variables: _Variables,
  place = _branchesOf(variables).current,
  isBound = false,
): _Reader {
  return {
    read: (cell) => _readAt(_placeSeen(variables, place, isBound), cell),
    pass(value) {
      if (!variables.running) variables.branches!.focus = _placeSeen(variables, place, isBound);
      return value;
    },
    now: () => _view(variables, _placeSeen(variables, place, isBound)),
    get bound() {
      return _view(variables, place, true);
    },
  };
}

// The loops of the method form. Each is a function that calls itself with the variables that change:
//   const _repeat = (_at, sum) => !_at ? _run.return(sum)
//     : _run.bind(price(_items.value), (_value) => _repeat(_items.after(_at), sum + _value));
// Nothing is changed in place, so any number of branches may go on from one bind.
import { _isCut, _regroup } from "../common/drive.js";
import { _seal, type _Sealed } from "../common/sealed.js";
import type { _Element } from "./filters.js";
import type { _Closing, _Position } from "../common/iterators.js";

/** A value of the body's type. */
export interface _Monadic {
  flatMap(next: (value: never) => unknown): _Monadic;
}

// oxlint-disable-next-line typescript/no-explicit-any -- the unit of any type, which wraps our values too
export type _Unit = (value: any) => any;

/** An iteration that ends with no bind gives a function for the next one, to keep the stack flat. */
export type _Next = _Monadic | ((() => _Next) & { flatMap?: undefined });

export interface _Loops extends _Closing {
  /** `count` more binds may nest in this one before the chain is cut. */
  bind<M>(m: M, next: (value: _Element<M>) => _Next, count?: number): _Monadic;
  /**
   * A quicker `bind`, for a body's only loop, if that binds a few times in each iteration. The
   * iteration `at` then tells how deep the chain is.
   */
  bindAt<M>(m: M, at: _Position, next: (value: _Element<M>) => _Next): _Monadic;
  tail(m: unknown): _Monadic;
  return(value?: unknown): _Monadic;
}

export function _runLoops(of: _Unit, body: (run: _Loops) => _Next): unknown {
  /** How many more binds may nest in the callback that is running. Outside one, it is not known. */
  let left = 0;
  let isCut = false;
  const resume = <T>(
    next: (value: T) => _Next,
    value: T,
    open?: _Closing["open"],
    count = 32,
  ): _Monadic => {
    const outer = run.open;
    const before = left;
    run.open = open;
    left = count;
    try {
      let m = next(value);
      while (!m.flatMap) m = m();
      return m;
    } catch (error) {
      while (run.open) run.open(true);
      throw error;
    } finally {
      run.open = outer;
      left = before;
    }
  };
  // A chain ends in a cut, in a sealed tail call, or in the plain result, which the type may merge with
  // others. The checker has seen to it that what is bound is of the body's type.
  const run: _Loops = {
    bind(m, next, count = left - 1) {
      const open = run.open;
      return (m as _Monadic).flatMap((value) =>
        count > 0
          ? resume(next, value, open, count)
          : ((isCut = true), of(_seal(() => resume(next, value, open), true))),
      );
    },
    bindAt(m, at, next) {
      const count = ~(typeof at === "number" ? at : at[1]) & 31;
      return count && !run.open ? (m as _Monadic).flatMap(next) : run.bind(m, next, count);
    },
    tail: (m) => (run.open ? run.bind(m, run.return) : of(_seal(() => m))),
    return(value) {
      while (run.open) run.open();
      return of(value);
    },
  };

  let m = resume(body, run);
  // While `flatMap` gives back what its callback has just made, a loop will do. Unlike a tree, that
  // keeps no earlier chain alive, nor the elements that one could come back to.
  for (let made = m; isCut && m === made;) {
    isCut = false;
    m = m.flatMap(
      (given) => (made = _isCut(given) ? (given as _Sealed<_Monadic>).open() : of(given)),
    );
  }
  return _regroup(of, (m: _Monadic, next) => m.flatMap(next), m);
}

// Loops. A loop's region runs its next iteration each time that its code runs off its end.
import { type _Code, type _Flow, type _Frame, _open } from "./flow.js";
import { type _Cursor, _isPlainArray, _openCursor } from "./iterators.js";
import { type _Outcome, _protect } from "./try.js";

/** `while`, `do…while` and `for (;;)`. The body is told whether it has run before. */
export function _loop(flow: _Flow, body: _Code<boolean>): _Outcome {
  const cells = flow.variables?.cells;
  _open(flow, () => {
    if (flow.variables) flow.variables.cells = cells;
    return body(true);
  });
  return body(false);
}

/** `for…of`, where no branch can come back to an element. */
export function _forOfOnce<T>(
  flow: _Flow,
  source: Iterable<T>,
  body: _Code<T>,
  after?: _Code<void>,
): _Outcome {
  if (_isPlainArray(source)) {
    let index = 0;
    _open(flow, () => (index < source.length ? body(source[index++] as T) : flow.exit(1, after)));
    return;
  }
  const cursor = _openCursor(source);
  _openOver(flow, cursor).end = () => {
    const item = cursor.pull();
    // A cursor gives nothing but itself and the source's elements.
    return item === cursor ? flow.exit(1, after) : body(item as T);
  };
}

export function _openOver(flow: _Flow, cursor: _Cursor): _Frame {
  if (!cursor.closable) return _open(flow, flow.root.end);
  const frame = _protect(flow, cursor.close);
  frame.catches = true;
  return frame;
}

/** Elements that a loop has pulled, for the branches that come later. */
export interface _Page {
  items: unknown[];
  next: _Page | undefined;
}

/** `for…of`. Each branch has its own position, and the iterator is pulled once for each element. */
export function _forOf<T>(
  flow: _Flow,
  source: Iterable<T>,
  body: _Code<T>,
  after?: _Code<void>,
): _Outcome {
  // Pages hold nothing but the source's elements.
  const visit = body as _Code<unknown>;
  if (_isPlainArray(source)) {
    _open(flow, flow.root.end);
    return _walk(flow, source, () => false, visit, after);
  }
  const cursor = _openCursor(source);
  _openOver(flow, cursor);
  let isDone = false;
  let failure: { error: unknown } | undefined;
  const pull = (items: unknown[]): boolean => {
    if (failure) throw failure.error;
    if (isDone) return false;
    if (!cursor.isOpen) throw _closedEarly();
    try {
      const item = cursor.pull();
      isDone = item === cursor;
      return !isDone && items.push(item) > 0;
    } catch (error) {
      throw (failure = { error }).error;
    }
  };
  return _walk(flow, undefined, pull, visit, after);
}

/** Visits the elements of `array`, or those that `pull` adds to a page, in the region just opened. */
export function _walk(
  flow: _Flow,
  array: unknown[] | undefined,
  pull: (items: unknown[]) => boolean,
  visit: _Code<unknown>,
  after: _Code<void> | undefined,
): void {
  const { outer, leave, cleanup, catches, masked } = flow.frame;
  const cells = flow.variables?.cells;
  const moveTo = (page: _Page, index: number): void => {
    const frame = { outer, end, leave, cleanup, catches, masked, page, index };
    flow.frame = frame;
  };
  function end(this: { page: _Page; index: number }): _Outcome {
    let { page, index } = this;
    if (index === 256 && !array) {
      // Pages are linked forwards only, so those that every branch has passed can be collected.
      const next = page.next ?? { items: [], next: undefined };
      if (flow.branches !== false) page.next = next;
      page = next;
      index = 0;
    }
    if (index >= page.items.length && !pull(page.items)) return flow.exit(1, after);
    moveTo(page, index + 1);
    if (flow.variables) flow.variables.cells = cells;
    return visit(page.items[index]);
  }
  moveTo({ items: array ?? [], next: undefined }, 0);
}

export function _closedEarly(): unknown {
  return new globalThis.Error(
    "forcomp: one branch left this for…of loop, which closed its iterator, and another branch " +
      "needs more elements of it. Loop over an array instead: `[...source]`.",
  );
}

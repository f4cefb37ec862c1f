// Loops. A loop's region runs its next iteration each time that its code runs off its end.
import { type _Code, _end, type _Exit, type _Flow, _open, type _Outcome } from "./flow.js";
import { _isPlainArray, _openCursor } from "./iterators.js";
import { _protect } from "./try.js";
import { _newVariables } from "./variables.js";

/** `while`, `do…while` and `for (;;)`. The body is told whether it has run before. */
export function _loop(flow: _Flow, body: _Code<boolean>): _Outcome {
  _open(flow, _end).end = _iteration(flow, () => body(true));
  return body(false);
}

/** Drops the variables of one iteration as the next begins. */
export function _iteration({ variables }: _Flow, code: _Code<void>): _Code<unknown> {
  const cells = variables && variables.cells;
  return () => {
    if (variables) variables.cells = cells;
    return code();
  };
}

/** `for…of`, where no branch can come back to an element. */
export function _forOfOnce<T>(
  flow: _Flow,
  source: Iterable<T>,
  body: _Code<T>,
  after?: _Code<void>,
): _Outcome {
  let index = 0;
  if (_isPlainArray(source)) {
    _open(flow, () => (index < source.length ? body(source[index++] as T) : flow.exit(1, after)));
    return;
  }
  const items = _itemsOf(source);
  const frame = _protect(flow, (exit?: _Exit) => {
    try {
      items.return();
    } catch (error) {
      if (!exit?.thrown) throw error;
    }
  });
  frame.catches = true;
  frame.end = () => {
    const item = items.next();
    return item.done ? flow.exit(1, after) : body(item.value);
  };
}

/** The engine's own loop checks the protocol, and knows when there is nothing to close. */
export function* _itemsOf<T>(source: Iterable<T>): Generator<T, void> {
  for (const item of source) yield item;
}

/** `for…of`. Each branch has its own position, and the iterator is pulled once for each element. */
export function _forOf<T>(
  flow: _Flow,
  source: Iterable<T>,
  body: _Code<T>,
  after?: _Code<void>,
): _Outcome {
  if (_isPlainArray(source)) {
    let index = 0;
    _newVariables(flow).track(
      () => index,
      (value) => (index = value),
    );
    const next = (): _Outcome =>
      index < source.length ? body(source[index++] as T) : flow.exit(1, after);
    return void _open(flow, _iteration(flow, next));
  }
  const cursor = _openCursor(source);
  const frame = cursor.closable ? _protect(flow, cursor.close) : _open(flow, _end);
  if (cursor.closable) frame.catches = true;
  // A cursor gives nothing but itself and the source's elements.
  frame.end = _replay(flow, cursor.pull, (item) =>
    item === cursor ? flow.exit(1, after) : body(item as T),
  );
}

/** Elements that a loop has pulled, for the branches that come later. */
export interface _Page {
  items: unknown[];
  next?: _Page;
}

/** Code that visits the branch's next element, and pulls it if no branch has come this far. */
export function _replay(flow: _Flow, pull: () => unknown, visit: _Code<unknown>): _Code<unknown> {
  let at = { page: { items: [] } as _Page, index: 0 };
  _newVariables(flow).track(
    () => at,
    (value) => (at = value),
  );
  return _iteration(flow, () => {
    let { page, index } = at;
    // Pages are linked forwards only, so those that every branch has passed can be collected.
    if (index > 255) [page, index] = [page.next || (page.next = { items: [] }), 0];
    if (index === page.items.length) page.items.push(pull());
    at = { page, index: index + 1 };
    return visit(page.items[index]);
  });
}

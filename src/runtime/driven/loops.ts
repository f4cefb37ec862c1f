// Loops. A loop's region runs its next iteration each time that its code runs off its end.
import { type _Code, _end, type _Exit, type _Flow, _open, type _Outcome } from "./flow.js";
import { type _Closing, _cursor, type _Cursor, type _Position } from "../common/iterators.js";
import { _protect } from "./try.js";
import { _newVariables } from "../branching/variables.js";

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
  const open = source?.[Symbol.iterator];
  if (open === [].values) {
    // That iterator only reads `length` and each index. A cursor would be slower, and add to the bundle.
    const array = source as T[];
    let index = 0;
    _open(flow, () =>
      ++index <= array.length ? body(array[index - 1] as T) : flow.exit(1, after),
    );
    return;
  }
  const items = _itemsOf(typeof open === "function" ? () => Reflect.apply(open, source, []) : open);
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
export function* _itemsOf<T>(open: () => Iterator<T>): Generator<T, void> {
  const source = { [Symbol.iterator]: open };
  for (const item of source) yield item;
}

/** `for…of`. Each branch has its own position, and the iterator is pulled once for each element. */
export function _forOf<T>(
  flow: _Flow,
  source: Iterable<T>,
  body: _Code<T>,
  after?: _Code<void>,
): _Outcome {
  if (flow.isOneShot) return _forOfOnce(flow, source, body, after);
  const owner: _Closing = {};
  const cursor = _cursor(source, owner);
  const { close } = cursor;
  const frame = owner.open ? _protect(flow, (exit) => close(exit?.thrown)) : _open(flow, _end);
  if (owner.open) frame.catches = true;
  frame.end = _eachOf(flow, cursor, undefined, body, after);
}

/** The end of a loop's region: it visits the element after the branch's own position. */
export function _eachOf<T>(
  flow: _Flow,
  cursor: _Cursor<T>,
  at: _Position | void,
  visit: _Code<T>,
  after?: _Code<void>,
): _Code<unknown> {
  _newVariables(flow).track(
    () => at,
    (value) => (at = value),
  );
  return _iteration(flow, () => {
    at = cursor.after(at);
    return at ? visit(cursor.value) : flow.exit(1, after);
  });
}

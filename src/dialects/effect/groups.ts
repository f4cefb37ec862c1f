// `$.all` on Effect: its steps run as fibers.
import type { Cause } from "effect/Cause";
import {
  die,
  type Effect,
  failCause,
  flatMap,
  forEach,
  matchCauseEffect,
  succeed,
  suspend,
} from "effect/Effect";
import { own } from "./driver.js";

export function all<Item, A, E, R>(
  items: readonly Item[],
  make: (item: Item, index: number) => Effect<A, E, R>,
  limit: number,
  settle?: boolean,
): Effect<A[], E, R> {
  const options = { concurrency: limit === Infinity ? ("unbounded" as const) : limit };
  // Effect 3 waits for the other fibers after a defect, but not after a throw from its callback.
  const step = (item: Item, index: number): Effect<A, E, R> => {
    try {
      return own(make(item, index));
    } catch (error) {
      return die(error);
    }
  };
  if (!settle) return forEach(items, step, options);

  // `forEach` interrupts the others at a failure, so here it must see none.
  return suspend(() => {
    const values: A[] = [];
    let first: Cause<E> | undefined;
    const attempt = (item: Item, index: number): Effect<unknown, never, R> =>
      first
        ? succeed(first)
        : matchCauseEffect(step(item, index), {
            onSuccess: (value) => succeed((values[index] = value)),
            onFailure: (cause) => succeed((first ??= cause)),
          });
    const attempts = forEach(items, (item, index) => suspend(() => attempt(item, index)), options);
    return flatMap(attempts, () => (first ? failCause(first) : succeed(values)));
  });
}

import type { Dialect, DollarOnlyKind } from "../../types/dialect-form.js";
import type { Plan } from "./plan.js";
import { Pull } from "./pull.js";

export interface IterableKind extends DollarOnlyKind {
  type: Iterable<this["value"]>;
}

/** Like `array`, but lazy: each iteration runs the body anew, and only as far as it is pulled. */
export const iterable: Dialect<IterableKind, "sync"> = {
  branches: true,
  of: (value) => new Sequence("of", value),
  flatMap: (m, f) => new Sequence("flatMap", m, f),
  map: (m, f) => new Sequence("map", m, f),
  defer: (run) => new Sequence("defer", run),
  empty: () => new Sequence("empty"),
  tryCatch: (run, handle) => new Sequence("tryCatch", run, handle),
  tryFinally: (run, cleanup) => new Sequence("tryFinally", run, cleanup),
};

class Sequence<A> {
  constructor(
    readonly member: Plan["member"],
    readonly first?: unknown,
    readonly second?: unknown,
  ) {}

  *[Symbol.iterator](): Generator<A, void> {
    const pull = new Pull(this, false);
    try {
      // The members' signatures say what a plan gives.
      while (pull.advance() === "result") yield pull.value as A;
    } finally {
      pull.leave();
      pull.advance();
    }
  }
}

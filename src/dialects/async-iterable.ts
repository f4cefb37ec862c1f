import type { Dialect, DollarOnlyKind } from "../types/dialect-form.js";
import type { Plan } from "./plan.js";
import { Pull } from "./pull.js";

export interface AsyncIterableKind extends DollarOnlyKind {
  type: AsyncIterable<this["value"]>;
  binds: AsyncIterable<this["value"]> | Iterable<this["value"]>;
}

/** What a compiled async body calls beyond a dialect's members. */
interface Awaiting {
  /** The elements of `m`, with each promise among them waited for. */
  awaited(m: unknown): unknown;
}

const members: Dialect<AsyncIterableKind> & Awaiting = {
  awaited: (m) => new AsyncSequence("awaited", m),
  branches: true,
  of: (value) => new AsyncSequence("of", value),
  flatMap: (m, f) => new AsyncSequence("flatMap", m, f),
  map: (m, f) => new AsyncSequence("map", m, f),
  defer: (run) => new AsyncSequence("defer", run),
  empty: () => new AsyncSequence("empty"),
  tryCatch: (run, handle) => new AsyncSequence("tryCatch", run, handle),
  tryFinally: (run, cleanup) => new AsyncSequence("tryFinally", run, cleanup),
  fromPromise: (promise) => new AsyncSequence("fromPromise", promise),
};

/** Like `iterable`, but it also binds async iterables and streams, and takes `async` bodies. */
export const asyncIterable: Dialect<AsyncIterableKind> = members;

class AsyncSequence<A> {
  constructor(
    readonly member: Plan["member"],
    readonly first?: unknown,
    readonly second?: unknown,
  ) {}

  [Symbol.asyncIterator](): AsyncIterableIterator<A> {
    return new Requests(new Pull(this, true));
  }
}

/** Answers calls in their order, as an async generator does. That would also await each element. */
class Requests<A> implements AsyncIterableIterator<A> {
  private isBusy = false;
  /** What lets each call go on that came while another was being answered. */
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly pull: Pull) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<A>> {
    return this.answer(false, undefined);
  }

  return(value?: unknown): Promise<IteratorResult<A>> {
    return this.answer(true, value);
  }

  private async answer(leaves: boolean, returned: unknown): Promise<IteratorResult<A>> {
    const { pull } = this;
    if (this.isBusy) await this.turn();
    this.isBusy = true;
    try {
      if (leaves) pull.leave();
      let pause;
      while ((pause = pull.advance()) === "wait") {
        try {
          pull.value = await pull.value;
        } catch (error) {
          pull.fail(error);
        }
      }
      const done = pause === "done";
      // The members' signatures say what a plan gives.
      return { value: done ? returned : pull.value, done } as IteratorResult<A>;
    } finally {
      if (this.waiting.length > 0) this.waiting.shift()!();
      else this.isBusy = false;
    }
  }

  private turn(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }
}

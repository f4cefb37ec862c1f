import type { Dialect, DollarOnlyKind } from "../types/dialect-form.js";
import { Pull, Pulled } from "./pull.js";

export interface AsyncIterableKind extends DollarOnlyKind {
  type: AsyncIterable<this["value"]>;
  binds: AsyncIterable<this["value"]> | Iterable<this["value"]>;
}

/** Like `iterable`, but it also binds async iterables and streams, and takes `async` bodies. */
export const asyncIterable: Dialect<AsyncIterableKind> = {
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

class AsyncSequence<A> extends Pulled {
  [Symbol.asyncIterator](): AsyncIterableIterator<A> {
    return new Requests(new Pull(this, true));
  }
}

/** A call of `next` or `return` that has not been answered. */
interface Request<A> {
  leaves: boolean;
  returned: unknown;
  resolve(result: IteratorResult<A>): void;
  reject(error: unknown): void;
  later: Request<A> | undefined;
}

/** Answers calls in their order, as an async generator does. That would also await each element. */
class Requests<A> implements AsyncIterableIterator<A> {
  private first: Request<A> | undefined;
  private last: Request<A> | undefined;
  private readonly pull: Pull;

  constructor(pull: Pull) {
    this.pull = pull;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<A>> {
    return this.ask(false, undefined);
  }

  return(value?: unknown): Promise<IteratorResult<A>> {
    return this.ask(true, value);
  }

  private ask(leaves: boolean, returned: unknown): Promise<IteratorResult<A>> {
    return new Promise((resolve, reject) => {
      const request = { leaves, returned, resolve, reject, later: undefined };
      const { last } = this;
      this.last = request;
      if (last) return void (last.later = request);
      this.first = request;
      if (leaves) this.pull.leave();
      this.serve();
    });
  }

  private serve(): void {
    const { pull } = this;
    for (let request = this.first; request; request = this.first) {
      try {
        const pause = pull.advance();
        if (pause === "wait") return this.wait();
        const done = pause === "done";
        // The members' signatures say what a plan gives.
        request.resolve({ value: done ? request.returned : pull.value, done } as IteratorResult<A>);
      } catch (error) {
        request.reject(error);
      }
      this.first = request.later;
      if (this.first?.leaves) pull.leave();
    }
    this.last = undefined;
  }

  private wait(): void {
    void Promise.resolve(this.pull.value).then(this.resume, this.raise);
  }

  private readonly resume = (value: unknown): void => {
    this.pull.value = value;
    this.serve();
  };

  private readonly raise = (error: unknown): void => {
    this.pull.fail(error);
    this.serve();
  };
}

import type { Dialect, DollarOnlyKind } from "../../types/dialect-form.js";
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

type Pause = ReturnType<Pull["advance"]> | { error: unknown };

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
    if (this.isBusy) return this.turn().then(() => this.finish(undefined, undefined));
    this.isBusy = true;
    // Most results take one wait, and a plain callback is quicker for that than an async function.
    const pause = this.advance();
    if (pause === "wait") return Promise.resolve(this.pull.value).then(this.goOn, this.goOnFailed);
    return this.finish(pause, undefined);
  }

  async return(value?: unknown): Promise<IteratorResult<A>> {
    if (this.isBusy) await this.turn();
    this.isBusy = true;
    this.pull.leave();
    return this.finish(undefined, value);
  }

  private readonly goOn = (value: unknown): IteratorResult<A> | Promise<IteratorResult<A>> => {
    this.pull.value = value;
    const pause = this.advance();
    return pause === "result" ? this.answer(pause, undefined) : this.finish(pause, undefined);
  };

  private readonly goOnFailed = (error: unknown): Promise<IteratorResult<A>> => {
    this.pull.fail(error);
    return this.finish(undefined, undefined);
  };

  private advance(): Pause {
    try {
      return this.pull.advance();
    } catch (error) {
      return { error };
    }
  }

  /** Goes on from `pause`, if there has been one, through any number of waits. */
  private async finish(pause: Pause | undefined, returned: unknown): Promise<IteratorResult<A>> {
    const { pull } = this;
    for (pause ??= this.advance(); pause === "wait"; pause = this.advance()) {
      try {
        pull.value = await pull.value;
      } catch (error) {
        pull.fail(error);
      }
    }
    return this.answer(pause, returned);
  }

  private answer(pause: Pause, returned: unknown): IteratorResult<A> {
    if (this.waiting.length > 0) this.waiting.shift()!();
    else this.isBusy = false;
    if (typeof pause === "object") throw pause.error;
    const done = pause === "done";
    // The members' signatures say what a plan gives.
    return { value: done ? returned : this.pull.value, done } as IteratorResult<A>;
  }

  private turn(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }
}

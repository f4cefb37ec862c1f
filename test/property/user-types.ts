// Types such as a user would write: the obvious methods, with no trampoline to hide a deep stack.
import { defineDialect } from "forcomp";

export class Option {
  static none = new Option(false, undefined);

  constructor(
    readonly present: boolean,
    readonly value: unknown,
  ) {}

  /** Like `Promise.resolve`, it needs its receiver. */
  static of(value) {
    return new this(true, value);
  }

  flatMap(f) {
    return this.present ? f(this.value) : this;
  }

  map(f) {
    return this.flatMap((value) => Option.of(f(value)));
  }

  filter(test) {
    return this.flatMap((value) => (test(value) ? this : Option.none));
  }
}

/** An Option with a log. Its `flatMap` adds to its callback's result in place. */
export class Writer {
  constructor(
    readonly option: Option,
    readonly log: number[],
  ) {}

  static of(value) {
    return new this(Option.of(value), []);
  }

  flatMap(f) {
    if (!this.option.present) return this;
    const next = f(this.option.value);
    next.log.unshift(...this.log);
    return next;
  }

  map(f) {
    return new Writer(this.option.map(f), [...this.log]);
  }

  filter(test) {
    return new Writer(this.option.filter(test), [...this.log]);
  }
}

/** A lazy computation that may give nothing. */
export class IO {
  constructor(readonly run: () => Option) {}

  static of(value) {
    return new this(() => Option.of(value));
  }

  flatMap(f) {
    return new IO(() => this.run().flatMap((value) => f(value).run()));
  }

  map(f) {
    return new IO(() => this.run().map(f));
  }

  withFilter(test) {
    return new IO(() => this.run().filter(test));
  }
}

/** A function from a state to a value and the next state. */
export class State {
  constructor(readonly run: (state: number) => [unknown, number]) {}

  static of(value) {
    return new this((state) => [value, state]);
  }

  flatMap(f) {
    return new State((state) => {
      const [value, next] = this.run(state);
      return f(value).run(next);
    });
  }

  map(f) {
    return this.flatMap((value) => State.of(f(value)));
  }
}

/** An asynchronous computation that may give nothing. */
export class Task {
  constructor(readonly promise: Promise<Option>) {}

  static of(value) {
    return new this(Promise.resolve(Option.of(value)));
  }

  flatMap(f) {
    return new Task(this.promise.then((m) => (m.present ? f(m.value).promise : m)));
  }

  map(f) {
    return new Task(this.promise.then((m) => m.map(f)));
  }

  withFilter(test) {
    return new Task(this.promise.then((m) => m.filter(test)));
  }
}

/** A distribution that adds up the weights of the outcomes with the same key. */
export function distributionBy(keyOf: (value: unknown) => unknown) {
  class Distribution {
    readonly outcomes: [value: unknown, weight: number][];

    constructor(outcomes: [unknown, number][]) {
      const merged = new Map<unknown, [unknown, number]>();
      for (const [value, weight] of outcomes) {
        const key = keyOf(value);
        const [first, sum] = merged.get(key) ?? [value, 0];
        merged.set(key, [first, sum + weight]);
      }
      this.outcomes = [...merged.values()];
    }

    static of(value) {
      return new Distribution([[value, 1]]);
    }

    flatMap(f) {
      return new Distribution(
        this.outcomes.flatMap(([value, p]) => f(value).outcomes.map(([next, q]) => [next, p * q])),
      );
    }

    map(f) {
      return new Distribution(this.outcomes.map(([value, weight]) => [f(value), weight]));
    }

    filter(test) {
      return new Distribution(this.outcomes.filter(([value]) => test(value)));
    }
  }
  const dialect = defineDialect({
    of: Distribution.of,
    flatMap: (m, f) => m.flatMap(f),
    empty: () => new Distribution([]),
    tryCatch,
    tryFinally,
  });
  return { Distribution, dialect };
}

function tryCatch(run, handle) {
  try {
    return run();
  } catch (error) {
    return handle(error);
  }
}

function tryFinally(run, cleanup) {
  let outcome;
  try {
    outcome = run();
  } catch (error) {
    return cleanup().map(() => {
      throw error;
    });
  }
  const cleaned = cleanup();
  return outcome.flatMap((value) => cleaned.map(() => value));
}

export const optionDialect = {
  ...defineDialect({
    of: (value) => Option.of(value),
    flatMap: (m, f) => m.flatMap(f),
    empty: () => Option.none,
    tryCatch,
    tryFinally,
  }),
  cases: {
    of: (value) => Option.of(value),
    isOk: (m) => m.present,
    value: (m) => m.value,
    empty: () => Option.none,
  },
};

const running =
  (make) =>
  (...values) =>
    make(...values).run();

export const ioDialect = defineDialect({
  of: (value) => IO.of(value),
  flatMap: (m, f) => m.flatMap(f),
  map: (m, f) => m.map(f),
  defer: (run) => new IO(running(run)),
  empty: () => new IO(() => Option.none),
  tryCatch: (run, handle) => new IO(() => tryCatch(running(run), running(handle))),
  tryFinally: (run, cleanup) => new IO(() => tryFinally(running(run), running(cleanup))),
});

const started = (run) => (async () => run().promise)();

export const taskDialect = defineDialect({
  of: (value) => Task.of(value),
  flatMap: (m, f) => m.flatMap(f),
  defer: (run) => new Task(started(run)),
  empty: () => new Task(Promise.resolve(Option.none)),
  fromPromise: (promise) => new Task(promise.then((value) => Option.of(value))),
  tryCatch: (run, handle) => new Task(started(run).catch((error) => handle(error).promise)),
  tryFinally(run, cleanup) {
    const outcome = started(run);
    const clean = () => cleanup().flatMap(() => new Task(outcome)).promise;
    return new Task(outcome.then(clean, clean));
  },
});

/** Many-shot, though it does not say so. */
export const listDialect = defineDialect({
  of: (value) => [value],
  flatMap: (m, f) => m.flatMap((value) => f(value)),
  empty: () => [],
  tryCatch,
  tryFinally,
});

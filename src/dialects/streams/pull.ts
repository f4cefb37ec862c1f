// The interpreter of `iterable` and `asyncIterable`. It searches depth first. A list of continuations says
// where a value goes, and a stack holds the open sources and cleanups to come back to.
import type { Callback, Failure, Plan } from "./plan.js";

type Continuation = Callee | Region;

interface Callee {
  kind: "flatMap" | "map" | "awaited" | "tryCatch";
  call: Callback;
  outer: Continuation | undefined;
  /** What was opened later than this lies inside it. */
  time: number;
}

type Entry = Elements | Source | Region;

interface Stacked {
  outer: Continuation | undefined;
  time: number;
  below: Entry | undefined;
  depth: number;
}

interface Elements extends Stacked {
  kind: "array";
  array: readonly unknown[];
  index: number;
}

interface Source extends Stacked {
  kind: "sync" | "async";
  iterator: Iterator<unknown> | AsyncIterator<unknown>;
}

/** A `tryFinally`, which is both a continuation and an entry. Later it is those of its own cleanup. */
interface Region extends Stacked {
  kind: "tryFinally" | "cleanup";
  call: Callback;
  /** The exit that is closing it from outside, or else what it has thrown itself. */
  exit: Unwinding | undefined;
  failure: Failure;
  hasCleaned: boolean;
}

/** Closes all that lies inside the continuation `to`, or with none, all. */
interface Unwinding {
  to: Continuation | undefined;
  failure: Failure;
}

const enum Mode {
  /** `value` is a source to open. */
  Open,
  /** `value` is an element for `continuation`. */
  Give,
  /** `value` is what `pulling` has answered. */
  Take,
  Back,
  Close,
  Done,
}

/** An array that has given its last element may yet grow, so it is only dropped this deep. */
const keptArrays = 256;

/** One iteration of a plan. */
export class Pull {
  value: unknown;
  private mode = Mode.Open;
  private continuation: Continuation | undefined;
  private top: Entry | undefined;
  private pulling: Source | undefined;
  private exit: Unwinding | undefined;
  private time = 0;
  private readonly isAsync: boolean;
  /** The class of the dialect's plans. Anything else is a source to open. */
  private readonly own: Function;

  constructor(plan: object, isAsync: boolean) {
    this.value = plan;
    this.own = plan.constructor;
    this.isAsync = isAsync;
  }

  /**
   * Runs until `value` is a result, or a promise to wait for, or until the end. After a wait the
   * caller puts the promise's value in `value`, or calls `fail`.
   */
  advance(): "result" | "wait" | "done" {
    while (this.mode !== Mode.Done) {
      try {
        const pause = this.step();
        if (pause) return pause;
      } catch (error) {
        this.fail(error);
      }
    }
    const failure = this.exit?.failure;
    this.exit = this.value = this.continuation = this.pulling = undefined;
    if (failure) throw failure.error;
    return "done";
  }

  /** The consumer wants no more. `advance` then closes all that is open. */
  leave(): void {
    this.exit = { to: undefined, failure: undefined };
    this.mode = Mode.Close;
  }

  fail(error: unknown): void {
    // An error from closing replaces the one that led to it, as it may come from a `finally`.
    if (this.mode === Mode.Close) return void (this.exit!.failure = { error });
    let to = this.continuation;
    while (to && (to.kind === "flatMap" || to.kind === "map" || to.kind === "awaited"))
      to = to.outer;
    this.exit = { to, failure: { error } };
    this.mode = Mode.Close;
  }

  private step(): "result" | "wait" | void {
    switch (this.mode) {
      case Mode.Open:
        return this.open(this.value);
      case Mode.Give:
        return this.give(this.value);
      case Mode.Take:
        return this.take(this.pulling!, this.value);
      case Mode.Back:
        return this.back();
      default:
        return this.close(this.exit!);
    }
  }

  private open(m: unknown): "result" | "wait" | void {
    while (isObject(m) && m.constructor === this.own) {
      // Each member passes its own arguments to the constructor.
      const { member, first, second } = m as object as Plan;
      const { continuation: outer, time } = this;
      switch (member) {
        case "flatMap":
        case "map":
          this.continuation = { kind: member, call: second, outer, time };
          m = first;
          break;
        case "awaited":
          this.continuation = { kind: member, call: isThenable, outer, time };
          m = first;
          break;
        case "of":
          return this.give(first);
        case "empty":
          return void (this.mode = Mode.Back);
        case "fromPromise":
          return this.wait(first);
        case "tryCatch":
          this.continuation = { kind: member, call: second, outer, time };
          m = first();
          break;
        case "tryFinally":
          this.protect(second);
          m = first();
          break;
        case "defer":
          m = first();
      }
    }
    this.top = this.entryFor(m);
    this.mode = Mode.Back;
  }

  private protect(call: Callback): void {
    const below = this.base();
    this.top = this.continuation = {
      kind: "tryFinally",
      outer: this.continuation,
      time: ++this.time,
      below,
      depth: depthOn(below),
      call,
      exit: undefined,
      failure: undefined,
      hasCleaned: false,
    };
  }

  private entryFor(m: unknown): Entry {
    const outer = this.continuation;
    const time = ++this.time;
    const below = this.base();
    const depth = depthOn(below);
    // Anything may have been bound. Its members are checked before they are called.
    const source = m as Partial<Iterable<unknown> & AsyncIterable<unknown>> | null | undefined;
    const openAsync = this.isAsync ? source?.[Symbol.asyncIterator] : undefined;
    const open = openAsync ?? source?.[Symbol.iterator];
    if (open === Array.prototype.values && Array.isArray(m)) {
      return { kind: "array", outer, time, below, depth, array: m, index: 0 };
    }
    if (typeof open !== "function") throw notIterable(m, this.isAsync);
    const iterator = (open as () => Source["iterator"]).call(m);
    return { kind: openAsync ? "async" : "sync", outer, time, below, depth, iterator };
  }

  /** What the next entry goes on. */
  private base(): Entry | undefined {
    const { top } = this;
    const isSpent =
      top?.kind === "array" && top.depth > keptArrays && top.index >= top.array.length;
    return isSpent ? top.below : top;
  }

  private give(value: unknown): "result" | "wait" | void {
    for (let { continuation } = this; continuation; continuation = continuation.outer) {
      const { kind, call } = continuation;
      this.continuation = continuation.outer;
      if (kind === "map") {
        value = call(value);
      } else if (kind === "flatMap") {
        this.value = call(value);
        return void (this.mode = Mode.Open);
      } else if (kind === "awaited") {
        if (isThenable(value)) return this.wait(value);
      } else if (continuation.kind === "cleanup") {
        continuation.hasCleaned = true;
        return void (this.mode = Mode.Back);
      }
    }
    this.value = value;
    this.mode = Mode.Back;
    return "result";
  }

  private wait(promise: unknown): "wait" {
    this.value = promise;
    this.mode = Mode.Give;
    return "wait";
  }

  /** Asks the innermost entry for more. */
  private back(): "result" | "wait" | void {
    const { top } = this;
    if (!top) return void (this.mode = Mode.Done);
    this.continuation = top.outer;
    if (top.kind === "array" && top.index < top.array.length) {
      return this.give(top.array[top.index++]);
    }
    // A source that throws is not closed, so it is off the stack until it has answered.
    this.top = top.below;
    switch (top.kind) {
      case "sync":
        return this.take(top, top.iterator.next());
      case "async":
        this.value = top.iterator.next();
        this.pulling = top;
        this.mode = Mode.Take;
        return "wait";
      case "tryFinally":
        return this.clean(top);
      case "cleanup":
        return this.goOnAfter(top, undefined);
    }
  }

  private take(source: Source, answer: unknown): "result" | "wait" | void {
    if (!isObject(answer)) {
      throw new TypeError(`forcomp: a bound iterator gave ${describe(answer)} as its result.`);
    }
    // It is an object, and any object will do.
    const result = answer as IteratorResult<unknown>;
    if (result.done) return void (this.mode = Mode.Back);
    const { value } = result;
    this.top = source;
    return this.give(value);
  }

  private close(exit: Unwinding): "wait" | void {
    const { top } = this;
    const { to, failure } = exit;
    if (top && top.time > (to?.time ?? 0)) {
      this.top = top.below;
      if (top.kind === "tryFinally") return ((top.exit = exit), this.clean(top));
      if (!("iterator" in top) || !top.iterator.return) return;
      this.value = top.iterator.return();
      return top.kind === "async" ? "wait" : undefined;
    }
    if (!to) return void (this.mode = Mode.Done);
    this.exit = undefined;
    if (to.kind === "tryFinally") return ((to.failure = failure), this.clean(to));
    if (to.kind === "cleanup") return ((this.top = to.below), this.goOnAfter(to, failure));
    const { call } = to;
    this.continuation = to.outer;
    this.mode = Mode.Open;
    this.value = call(failure!.error);
  }

  private clean(region: Region): void {
    const { call } = region;
    region.kind = "cleanup";
    this.top = this.continuation = region;
    this.exit = undefined;
    this.mode = Mode.Open;
    this.value = call();
  }

  /** A cleanup's error replaces any other. A cleanup with no values drops that of its own region. */
  private goOnAfter({ exit, failure, hasCleaned, outer }: Region, thrown: Failure): void {
    this.continuation = outer;
    this.exit = exit;
    this.mode = exit ? Mode.Close : Mode.Back;
    const last = thrown ?? (hasCleaned ? failure : undefined);
    if (last) this.fail(last.error);
  }
}

function isObject(value: unknown): value is { then?: unknown } {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

function isThenable(value: unknown): boolean {
  return isObject(value) && typeof value.then === "function";
}

function depthOn(below: Entry | undefined): number {
  return below ? below.depth + 1 : 1;
}

function notIterable(m: unknown, isAsync: boolean): TypeError {
  const members = Object(m);
  let fix = "To bind one value, put it in an array.";
  if (typeof members.then === "function") {
    fix = `Use \`await\`, in an \`async function*\` body${isAsync ? "" : " under asyncIterable"}.`;
  } else if (!isAsync && Symbol.asyncIterator in members) {
    fix = "Use the dialect asyncIterable.";
  }
  const dialect = isAsync ? "asyncIterable" : "iterable";
  return new TypeError(
    `forcomp: a body under ${dialect} bound ${describe(m)}, which is not iterable. ${fix}`,
  );
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object") return `the ${typeof value} ${String(value)}`;
  if (Symbol.asyncIterator in value) return "an async iterable";
  const name: unknown = value.constructor?.name;
  return typeof name === "string" && name && name !== "Object"
    ? `an instance of ${name}`
    : "an object";
}

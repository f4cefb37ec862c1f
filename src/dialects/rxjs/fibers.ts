// The interpreter of `observable`. A subscription is a tree with a fiber for each running part of
// its plan. Values and endings go up the tree, one task at a time.
import { from, Observable, type ObservableInput, type Subscriber, throwError } from "rxjs";
import type { Callback, Failure, Plan } from "../streams/plan.js";
import { Scheduler, isTooDeep, bufferLimit } from "./scheduler.js";

/** A plan that a subscription follows itself, where it would have to subscribe to any other. */
export class Planned<A> extends Observable<A> {
  constructor(
    readonly member: Plan["member"],
    readonly first?: unknown,
    readonly second?: unknown,
  ) {
    super((subscriber) => {
      if (!subscriber.closed) new Interpreter(subscriber).start(this);
    });
  }
}

type Slot = "source" | "inner";

class Fiber {
  source: Fiber | undefined;
  /** What a bind's callback has given for the value at hand. */
  inner: Fiber | undefined;
  /** The values that wait for their turn, in a bind or in a leaf. */
  readonly waiting: unknown[] = [];
  /** A leaf's subscription to the user's source. */
  link: Subscriber<unknown> | undefined;
  /** Once it is ending, the cleanups that it waits for, with the next one last. */
  due: Cleanup[] | undefined;
  /** Nothing that it does matters any more. */
  isClosed = false;

  constructor(
    readonly kind: "root" | "leaf" | "flatMap" | "map" | "tryCatch" | "tryFinally",
    public parent: Fiber | undefined,
    /** The member's callback, or what a root does with a value. */
    readonly call: Callback,
    /** What a root does when it has ended. */
    readonly finish?: (failure: Failure) => void,
  ) {}
}

interface Cleanup {
  call: Callback;
  /** Who goes on after it. It is set once it has begun, and a later ending may take it over. */
  resume?: () => void;
  hasValues?: boolean;
  outcome?: { thrown: Failure };
}

class Interpreter {
  private readonly root: Fiber;
  private readonly scheduler: Scheduler;

  constructor(private readonly subscriber: Subscriber<unknown>) {
    const finish = (failure: Failure): void => {
      if (subscriber.closed) return report(failure);
      if (failure) subscriber.error(failure.error);
      else subscriber.complete();
    };
    this.root = new Fiber("root", undefined, (value) => subscriber.next(value), finish);
    this.scheduler = new Scheduler((error) => {
      if (this.root.due) throw error;
      this.end(this.root, { error });
    });
  }

  start(plan: unknown): void {
    const { root, scheduler } = this;
    this.subscriber.add(() => this.leave());
    scheduler.post(() => void (root.due || this.open(plan, root, "source")), true);
  }

  /** As in RxJS, `unsubscribe` throws what a teardown throws, unless that comes later. */
  private leave(): void {
    if (this.root.isClosed) return;
    let isOver = false;
    let thrown: Failure;
    this.scheduler.interrupt(() => {
      if (this.root.isClosed) return;
      const failure = this.shut(this.root);
      if (isOver) report(failure);
      else thrown = failure;
      this.clean(this.root, this.root.due!, undefined);
    });
    isOver = true;
    if (thrown) throw thrown.error;
  }

  private attempt(call: Callback, value?: unknown): unknown {
    try {
      return this.scheduler.callBody(call, value);
    } catch (error) {
      return throwError(() => error);
    }
  }

  /**
   * Makes the fibers down to the first leaf in one go, even if the subscriber has left meanwhile:
   * the callback that gave `m` may have opened what a `tryFinally` in it is to close. A `defer` is a
   * body that has not begun, and so a leaf.
   */
  private open(m: unknown, parent: Fiber, slot: Slot): void {
    for (let plan = planOf(m); plan?.second; plan = planOf(m), slot = "source") {
      const { member, first, second } = plan;
      parent = parent[slot] = new Fiber(member, parent, second);
      m = member === "tryCatch" || member === "tryFinally" ? this.attempt(first) : first;
    }
    const leaf = (parent[slot] = new Fiber("leaf", parent, ignore));
    this.scheduler.push(() => void (leaf.isClosed || this.begin(leaf, m)));
  }

  private begin(leaf: Fiber, m: unknown): void {
    const plan = planOf(m);
    if (!plan) return this.listen(leaf, m);
    if (plan.member === "defer") return this.replace(leaf, this.attempt(plan.first));
    if (plan.member === "of") this.giveLast(leaf, plan.first);
    else this.end(leaf, undefined);
  }

  private replace(fiber: Fiber, m: unknown): void {
    fiber.isClosed = true;
    this.open(m, fiber.parent!, slotOf(fiber));
  }

  private listen(leaf: Fiber, source: unknown): void {
    const { scheduler } = this;
    const { waiting } = leaf;
    let isSubscribing = true;
    let ending: { failure: Failure } | undefined;
    const drain = (): void => {
      if (leaf.isClosed) return;
      if (waiting.length === 1 && ending && !ending.failure && !isSubscribing) {
        this.giveLast(leaf, waiting.pop());
      } else if (waiting.length > 0) {
        if (waiting.length > 1 || ending) scheduler.push(drain);
        this.give(leaf, waiting.length > 1 ? waiting.shift() : waiting.pop());
      } else if (ending && !isSubscribing) this.end(leaf, ending.failure);
    };
    const stop = (failure: Failure): void => {
      ending = { failure };
      if (!isSubscribing) scheduler.post(drain, true);
    };
    const next = (value: unknown): void => {
      waiting.push(value);
      if (!isSubscribing || waiting.length > bufferLimit()) scheduler.post(drain, !isSubscribing);
    };
    // With the subscriber in hand, a source can be stopped while it is still inside `subscribe`.
    new Observable((subscriber) => void (leaf.link = subscriber)).subscribe({
      next,
      error: (error) => stop({ error }),
      complete: () => stop(undefined),
    });
    try {
      if (isTooDeep()) throw new RangeError(tooDeep);
      // `from` says so if it is no such input.
      from(source as ObservableInput<unknown>).subscribe(leaf.link);
    } catch (error) {
      if (leaf.isClosed) report({ error });
      ending = { failure: { error } };
    }
    isSubscribing = false;
    scheduler.push(drain);
  }

  private give(fiber: Fiber, value: unknown): void {
    const { scheduler } = this;
    for (let { parent } = fiber; parent; fiber = parent, { parent } = fiber) {
      const { kind, call } = parent;
      if (kind === "root") return void call(value);
      if (kind === "flatMap" && parent.source === fiber) {
        parent.waiting.push(value);
        return this.proceed(parent);
      }
      if (kind !== "map") continue;
      const map = parent;
      try {
        value = scheduler.callBody(call, value);
      } catch (error) {
        return scheduler.push(() => this.end(map, { error }));
      }
      if (scheduler.isInterrupted)
        return scheduler.push(() => map.isClosed || this.give(map, value));
    }
  }

  /** Where nothing waits for the leaf's end, that comes first, so that a loop leaves nothing behind. */
  private giveLast(leaf: Fiber, value: unknown): void {
    let last = leaf;
    while (last.parent!.kind === "tryCatch") last = last.parent!;
    const taker = last.parent!;
    const { kind, call } = taker;
    if (kind === "map") {
      leaf.isClosed = true;
      this.replace(
        taker,
        this.attempt(() => new Planned("of", call(value))),
      );
    } else if (kind === "flatMap" && taker.source === last) {
      leaf.isClosed = true;
      taker.source = undefined;
      taker.waiting.push(value);
      this.proceed(taker);
    } else {
      this.scheduler.push(() => this.end(leaf, undefined));
      this.give(leaf, value);
    }
  }

  /** Gives a bind its next value if it is free, and takes it out of the tree once it has no more. */
  private proceed(bind: Fiber): void {
    const { call, waiting } = bind;
    if (!bind.inner && waiting.length > 0) {
      this.open(this.attempt(call, waiting.shift()), bind, "inner");
    }
    const { source, inner, parent } = bind;
    if (source || waiting.length > 0) return;
    if (!inner) return this.scheduler.push(() => this.end(bind, undefined));
    parent![slotOf(bind)] = inner;
    inner.parent = parent;
    bind.inner = undefined;
    bind.isClosed = true;
  }

  private end(fiber: Fiber, failure: Failure): void {
    if (fiber.isClosed || fiber.due) return;
    const thrown = this.shut(fiber);
    this.clean(fiber, fiber.due!, thrown ?? failure);
  }

  /** Unsubscribes from every source in `fiber`, and notes the cleanups in it as due, inner ones first. */
  private shut(fiber: Fiber): Failure {
    const due: Cleanup[] = [];
    const links: Subscriber<unknown>[] = [];
    for (let all = [fiber], at = all.pop(); at; at = all.pop()) {
      if (at !== fiber) at.isClosed = true;
      if (at.due) for (const cleanup of at.due) due.push(cleanup);
      else if (at.kind === "tryFinally") due.push({ call: at.call });
      if (at.link) links.push(at.link);
      if (at.inner) all.push(at.inner);
      if (at.source) all.push(at.source);
      at.source = at.inner = at.link = undefined;
      at.waiting.length = 0;
    }
    fiber.due = due;
    let thrown: Failure;
    for (const link of links.reverse()) {
      try {
        this.scheduler.call(() => link.unsubscribe(), undefined);
      } catch (error) {
        report(thrown);
        thrown = { error };
      }
    }
    return thrown;
  }

  /**
   * RxJS cannot wait for a teardown, and a `finally` may bind. So cleanups run in turn, each in a tree
   * of its own, before the ending is passed on. One that throws replaces the failure, and one with no
   * values drops it.
   */
  private clean(fiber: Fiber, due: Cleanup[], failure: Failure): void {
    this.scheduler.push(() => {
      if (fiber.isClosed || fiber.due !== due) return;
      const cleanup = due.at(-1);
      if (!cleanup) return this.ended(fiber, failure);
      if (cleanup.outcome) {
        due.pop();
        const kept = cleanup.hasValues ? failure : undefined;
        return this.clean(fiber, due, cleanup.outcome.thrown ?? kept);
      }
      const hasBegun = cleanup.resume !== undefined;
      cleanup.resume = () => this.clean(fiber, due, failure);
      if (hasBegun) return;
      const finish = (thrown: Failure): void => ((cleanup.outcome = { thrown }), cleanup.resume!());
      const root = new Fiber("root", undefined, () => (cleanup.hasValues = true), finish);
      this.open(this.attempt(cleanup.call), root, "source");
    });
  }

  private ended(fiber: Fiber, failure: Failure): void {
    const { parent } = fiber;
    fiber.isClosed = true;
    if (!parent) return fiber.finish!(failure);
    parent[slotOf(fiber)] = undefined;
    if (failure && parent.kind === "tryCatch") {
      this.replace(parent, this.attempt(parent.call, failure.error));
    } else if (!failure && parent.kind === "flatMap") this.proceed(parent);
    else this.end(parent, failure);
  }
}

function planOf(m: unknown): Plan | undefined {
  // Each member passes its own arguments to the constructor.
  return m instanceof Planned ? (m as Plan) : undefined;
}

function slotOf(fiber: Fiber): Slot {
  return fiber.parent!.inner === fiber ? "inner" : "source";
}

function ignore(): void {}

/** An error that nobody is left to hear goes the way of all that RxJS cannot deliver. */
function report(failure: Failure): void {
  if (failure) throwError(() => failure.error).subscribe();
}

const tooDeep =
  "forcomp: more than 256 long synchronous sources are emitting, one inside the other. " +
  "Pipe them through observeOn(asapScheduler).";

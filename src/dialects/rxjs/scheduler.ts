// The work of one subscription. Tasks run in the order of nested calls, but from a stack on the heap.

export type Task = () => void;

// The call stack is all that subscriptions share. A synchronous source emits from inside `subscribe`,
// and an operator between two comprehensions passes events from one straight to the other.
let depth = 0;
const postponed: Scheduler[] = [];

/** From these depths on, a source's values wait for `subscribe` to return, and then all events wait. */
const holding = 48;
const postponing = 96;
const deepest = 256;

/** How many values may wait. A source may be endless, so beyond that the stack has to grow. */
export function bufferLimit(): number {
  return depth > holding ? (depth - holding) ** 2 : 0;
}

export function isTooDeep(): boolean {
  return depth > deepest;
}

export class Scheduler {
  private readonly stack: Task[] = [];
  private readonly events: Task[] = [];
  private urgent: Task | undefined;
  private isCalling = false;

  /** `crash` is given what a task throws, which is an overflow of the stack or the subscriber's. */
  constructor(private readonly crash: (error: unknown) => void) {}

  /** Runs `task` after the one at hand, and after all that is pushed later. */
  push(task: Task): void {
    this.stack.push(task);
  }

  /** An event from outside. With `mayWait`, a subscription further out may be left to run it. */
  post(event: Task, mayWait: boolean): void {
    const isNext = !this.isCalling && !this.urgent && this.events.length === 0;
    if (isNext && depth <= postponing) return this.run(event);
    this.events.push(event);
    this.wake(mayWait && this.events.length <= bufferLimit());
  }

  /** As `post`, ahead of all other tasks. */
  interrupt(task: Task): void {
    this.urgent = task;
    this.wake(true);
  }

  get isInterrupted(): boolean {
    return this.urgent !== undefined;
  }

  /** Calls the user's code, which no event of this subscription interrupts. */
  call<A, B>(run: (value: A) => B, value: A): B {
    this.isCalling = true;
    try {
      return run(value);
    } finally {
      this.isCalling = false;
    }
  }

  /** As `call`, for a body. It may subscribe to a comprehension and count on that to run at once. */
  callBody<A, B>(run: (value: A) => B, value: A): B {
    const outer = depth;
    depth = 0;
    try {
      return this.call(run, value);
    } finally {
      depth = outer;
    }
  }

  private wake(mayWait: boolean): void {
    if (this.isCalling) return;
    if (mayWait && depth > postponing) postponed.push(this);
    else this.run();
  }

  private run(first?: Task): void {
    const { stack, events } = this;
    const base = stack.length;
    if (first) stack.push(first);
    depth++;
    try {
      for (;;) {
        const task = this.urgent ?? (stack.length > base ? stack.pop() : events.shift());
        if (!task) return;
        this.urgent = undefined;
        try {
          task();
        } catch (error) {
          this.crash(error);
        } finally {
          if (depth === postponing) while (postponed.length > 0) postponed.shift()!.wake(false);
        }
      }
    } finally {
      depth--;
    }
  }
}

// The reference's rule for cleanups on a stream, as one stack. A `finally`, a `using` or an iterator
// is pushed when it opens. A `finally` or `using` in which the body has bound stays there when the
// body leaves it. When the stream has no more results, what is on the stack runs, newest first.
import type { Unspecified } from "./allowances.ts";

/** Starts a cleanup. That of a `finally` is a generator, since it may bind. */
export type Cleanup = () => unknown;

export interface Region {
  kind: "finally" | "using" | "iterator";
  hasBound: boolean;
  /** Set once the body has left the region. */
  cleanup?: Cleanup;
}

export class Regions {
  readonly stack: Region[] = [];
  /** Set while a branch that has no value is unwound. Its iterators then wait for their turn too. */
  isDropping = false;
  binds = 0;
  /** How many cleanups were put off. */
  postponed = 0;
  /** Set when the run has come to a case that this reference does not decide. */
  unspecified?: Unspecified;

  /** `catches` tells whether the body has anything that could see the error of a cleanup. */
  constructor(readonly catches: boolean) {}

  enter(kind: Region["kind"]): Region {
    this.stack.push({ kind, hasBound: false });
    return this.stack.at(-1)!;
  }

  bind(): void {
    this.binds++;
    for (const region of this.stack) region.hasBound = true;
  }

  remove(region: Region): void {
    if (this.stack.includes(region)) this.stack.splice(this.stack.indexOf(region), 1);
  }

  /**
   * The body leaves `region`. Tells whether its cleanup is put off; if not, the caller runs it.
   * `capture` gives the cleanup, with the values that the branch's variables have now.
   */
  postpones(region: Region, capture: () => Cleanup): boolean {
    if (region.kind === "iterator" ? !this.isDropping : !region.hasBound) {
      this.remove(region);
      return false;
    }
    this.postponed++;
    try {
      region.cleanup = capture();
    } catch {
      this.giveUp("a postponed finally depends on more than the values of variables");
    }
    return true;
  }

  giveUp(reason: Unspecified): void {
    this.unspecified ??= reason;
  }
}

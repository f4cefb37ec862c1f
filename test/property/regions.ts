// The reference's rule for cleanups on a stream. A `finally` or `using` in which the body has bound is
// put off when the body leaves it. It runs once, when the stretch that opened it has no more results.
import { SHALLOW_BINDS, type Unspecified } from "./allowances.ts";
import { type Body, isAsync } from "./generate/bodies.ts";
import type { Probe } from "./probe.ts";
import type { Stretch } from "./stretch.ts";

/** Starts a cleanup. That of a `finally` is a generator, since it may bind. */
export type Cleanup = () => unknown;

export interface Region {
  kind: "finally" | "using" | "iterator";
  openedIn: Stretch | undefined;
  isOpen: boolean;
  /** Set if it is put off. */
  cleanup?: Cleanup;
}

export class Regions {
  /** Set while a branch that has no value is unwound. Its iterators then wait for their turn too. */
  isDropping = false;
  /** Whether a cleanup was put off. */
  postponed = false;
  /** Set when the run has come to a case that this reference does not decide. */
  unspecified?: Unspecified;
  #binds = 0;

  constructor(
    readonly probe: Probe,
    readonly body: Body,
  ) {}

  enter(kind: Region["kind"]): Region {
    const openedIn = this.probe.stretch;
    const region = { kind, openedIn, isOpen: true };
    return openedIn?.once(() => (openedIn.regions.push(region), region)) ?? region;
  }

  bind(): void {
    const { canCancel, outrunsBody } = this.probe.monad;
    if (canCancel && ++this.#binds > SHALLOW_BINDS) this.giveUp("an observable is many binds deep");
    if (outrunsBody && this.postponed)
      this.giveUp("an observable waits while a cleanup is postponed");
  }

  /**
   * The body leaves `region`. Tells whether its cleanup is put off; if not, the caller runs it.
   * `capture` gives the cleanup, with the values that the branch's variables have now.
   */
  postpones(region: Region, capture: () => Cleanup): boolean {
    region.isOpen = false;
    const hasBound = region.openedIn !== this.probe.stretch;
    if (!(region.kind === "iterator" ? this.isDropping : hasBound)) return false;
    this.postponed = true;
    if (this.probe.monad.outrunsBody && isAsync(this.body)) {
      this.giveUp("an observable waits while a cleanup is postponed");
    }
    try {
      region.cleanup = capture();
    } catch {
      this.giveUp("a postponed finally depends on more than the values of variables");
    }
    return true;
  }

  cleanupThrows({ kind }: Region): void {
    if (kind === "finally" && !/\b(catch|using)\b/.test(this.body.text)) return;
    this.giveUp("a postponed cleanup throws where that can be caught");
  }

  giveUp(reason: Unspecified): void {
    this.unspecified ??= reason;
  }
}

import { clock } from "./clock.ts";
import type { Stretch } from "./stretch.ts";
import { peek, show } from "./show.ts";

const MAX_EVENTS = 4000;
/** Marks an event that belongs to no one branch: a pull or a cleanup. */
export const SHARED = "shared ";

/** A closure that a body left behind. Its key holds what it gave when it was made. */
export interface KeptClosure {
  key: string;
  thunk: () => unknown;
}

let lastWriter: Log | undefined;

/** What one run of a body did. */
export class Log {
  readonly events: string[] = [];
  /** For each event, a number that stays the same for as long as nothing else could have run. */
  readonly moments: number[] = [];
  /** For each thing that needs a cleanup, how many more times it was opened than closed. */
  readonly open = new Map<string, number>();
  readonly kept: KeptClosure[] = [];
  /** Set while a replay repeats what an earlier one did. */
  muted = false;
  /** Where a search of the reference is in the body. */
  stretch?: Stretch;
  /** Set when the run is too large, or the contract leaves its outcome open. */
  inconclusive = false;
  /** Set when the method form leaves a body for good, and so may leave its iterators open. */
  abandoned = false;
  /** The reference counts each bind here, since other tasks may come in at one. */
  pauses = 0;
  /** How many `finally` blocks the reference is in. */
  finallyDepth = 0;
  /** How often the reference has come to a `catch` outside every `finally`. */
  caught = 0;
  /** How many iterations the reference has begun, of the loops that hold a bind. */
  iterations = 0;
  /** The most binds, or the most of those iterations, on one path of a search. */
  depth = 0;
  onEvent?: () => void;
  protected count = 0;

  /** Allows as many events again, for a second run of a value or for the closures at the end. */
  restart(): void {
    this.count = 0;
  }

  note(event: string): void {
    if (++this.count > MAX_EVENTS) {
      this.inconclusive = true;
      throw new RangeError("The body does too much.");
    }
    if (this.muted) return;
    if (lastWriter !== this) clock.turn++;
    // oxlint-disable-next-line no-this-alias
    lastWriter = this;
    this.events.push(event);
    this.stretch?.events.push(event);
    this.moments.push(clock.turn + this.pauses);
    this.onEvent?.();
  }

  catches(): void {
    if (this.finallyDepth === 0) this.caught++;
  }

  opens(what: string | number): void {
    this.open.set(`${what}`, (this.open.get(`${what}`) ?? 0) + 1);
  }

  closes(what: string | number): void {
    this.open.set(`${what}`, (this.open.get(`${what}`) ?? 0) - 1);
  }

  /** Keeps a closure of one branch, to be called when all the branches are over. */
  late(label: number, thunk: () => unknown): void {
    this.kept.push({ key: `${label}, made with ${peek(thunk)}`, thunk });
  }

  /** Calls an async closure now, and lets it past its gate when all the branches are over. */
  lateTask(key: unknown[], task: (gate: Promise<void>) => Promise<unknown>): void {
    let open;
    const gate = new Promise<void>(
      (resolve, reject) => (open = Number(key[0]) % 2 ? resolve : reject),
    );
    const result = task(gate);
    this.kept.push({ key: show(key), thunk: () => (open(), result) });
  }

  /** The gate, which no longer rejects. */
  opened = (gate: Promise<void>) => gate.catch(() => {});

  /** The same for a generator. Some have not started by then. */
  lateSteps(key: unknown[], steps: Iterator<unknown>): void {
    const first = Number(key[0]) % 2 ? peek(() => steps.next()) : "";
    this.kept.push({ key: show(key) + first, thunk: () => steps.next() });
  }
}

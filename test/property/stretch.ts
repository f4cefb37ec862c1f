import type { Resume } from "./driver.ts";
import type { Region } from "./regions.ts";

/** What one branch does from a bind to the next. Each branch that parts from it later replays it. */
export class Stretch {
  readonly events: string[] = [];
  /** The regions that open in it. */
  readonly regions: Region[] = [];
  readonly #made: unknown[] = [];
  #next = 0;

  constructor(readonly resume: Resume) {}

  rewind(): this {
    this.#next = 0;
    return this;
  }

  /** What all its branches share: `make` runs the first time, and each replay gets the same. */
  once<T>(make: () => T): T {
    return (this.#made[this.#next++] ??= make()) as T;
  }
}

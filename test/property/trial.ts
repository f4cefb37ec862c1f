// All that is checked of one body on one type.
import * as allowed from "./allowances.ts";
import { difference, gap, lateDifference, leak, replayDifference } from "./differences.ts";
import type { Body } from "./generate/bodies.ts";
import type { Monad } from "./monads/monad.ts";
import type { Probe } from "./probe.ts";
import { type EarlyExit, postponesCleanups, type Program, type Run, threw } from "./runs.ts";
import { runAndLeave, runReference, runTogether } from "./runs.ts";

const TASKS = 3;

export class Trial {
  /** The runs of the reference that the compiled code is held to. */
  readonly expected: Run[] = [];
  /** How often compiled code was left before its end. */
  earlyExits = 0;
  /** Why a stream has no reference, if it has none. */
  unspecified?: allowed.Unspecified;
  readonly #tasks: Body[];
  /** Whether it runs as one generator does: with no branches, and each cleanup in its place. */
  readonly #isOrdered: boolean;
  #first: Run | undefined;

  constructor(
    readonly body: Body,
    readonly monad: Monad,
    readonly reference: Program,
  ) {
    this.#isOrdered = !monad.branches && !postponesCleanups(body, monad);
    const length = this.#isOrdered && monad.isAsync ? TASKS : 1;
    this.#tasks = Array.from({ length }, (_, n) => ({ ...body, salt: body.salt + n }));
  }

  /** Runs the reference, and tells whether it is small and definite enough to go by. */
  async prepare(): Promise<boolean> {
    if (allowed.hasNoReplay(this.body, this.monad)) return true;
    const postpones = postponesCleanups(this.body, this.monad);
    if (postpones && allowed.mayCleanUpSooner(this.monad)) return true;
    for (const task of this.#tasks) {
      this.expected.push(await runReference(this.reference, this.monad, task));
    }
    this.unspecified = this.expected[0].probe.regions?.unspecified;
    const isInconclusive = this.expected.some(({ probe }) => probe.inconclusive);
    if (isInconclusive || this.unspecified) this.expected.length = 0;
    return !isInconclusive || postpones;
  }

  async faultOf(program: Program): Promise<string | undefined> {
    const runs = await runTogether(program, this.monad, this.#tasks);
    const [run] = runs;
    if (this.expected.length === 0 && run.probe.inconclusive) return undefined;
    for (const [n, expected] of this.expected.entries()) {
      const fault = this.#comparedWith(expected, runs[n]);
      if (fault) return n > 0 ? `${fault}\n  (in task ${n + 1})` : fault;
    }
    this.#first ??= run;
    if (this.body.form !== "dialect") return difference(this.#first, run);
    return (
      difference(this.#first, run) ?? leak(run) ?? (await this.#faultOnEarlyExit(program, run))
    );
  }

  #comparedWith(expected: Run, actual: Run): string | undefined {
    const { body, monad } = this;
    const hasTurns = !monad.branches && monad.isAsync && !allowed.mayPauseAtGuard(body);
    return (
      (expected.isReplay
        ? replayDifference(expected, actual, allowed.takesTurnsFreely(body, monad))
        : difference(expected, actual)) ??
      lateDifference(expected, actual) ??
      (hasTurns ? gap(expected, actual) : undefined)
    );
  }

  #earlyExits({ results, during, turns }: Run): EarlyExit[] {
    const { isStream, canCancel } = this.monad;
    const somewhere = (count: number, n: number) => ((this.body.salt >> n) + n) % (count + 1);
    const times = canCancel ? (isStream ? [1] : [1, 2, 3]) : [];
    return [
      ...(isStream && results.length > 0
        ? [{ results: 1 + somewhere(results.length - 1, 0) }]
        : []),
      ...(isStream && canCancel ? [{ events: somewhere(during, 4) }] : []),
      ...times.map((n) => ({ turns: somewhere(turns, n) })),
    ];
  }

  async #faultOnEarlyExit(program: Program, whole: Run): Promise<string | undefined> {
    for (const when of this.#earlyExits(whole)) {
      const run = await runAndLeave(program, this.monad, this.body, when);
      if (run.leftAt === undefined || run.probe.inconclusive) continue;
      this.earlyExits++;
      const fault =
        leak(run) ??
        this.#faultAfterExit(whole, run, when) ??
        (await this.#comparedWithReturn(run));
      if (fault) return `left early, ${fault}\n  (${JSON.stringify(when)}, event ${run.leftAt})`;
    }
    return undefined;
  }

  /** A stream that is left has given the first of its results, and from then on only cleans up. */
  #faultAfterExit(whole: Run, run: Run, when: EarlyExit): string | undefined {
    if (!this.monad.isStream || !this.body.pure) return undefined;
    const count = when.results ?? run.results.length;
    if (!threw(whole) && `${run.results}` !== `${whole.results.slice(0, count)}`) {
      return `it gives other results: ${run.endings[0]}, not ${whole.endings[0]}`;
    }
    const after = when.events ? [] : run.probe.events.slice(run.leftAt, run.during);
    const event = after.find((each) => !allowed.isShared(each));
    return event && `it goes on: with "${event}"`;
  }

  /**
   * An interruption is the generator's `return()`, at the first bind that is in no `finally`. It is
   * known after which event it came, so the candidates are the binds between that event and the next.
   */
  async #comparedWithReturn(actual: Run): Promise<string | undefined> {
    const { body, monad } = this;
    if (!this.#isOrdered || !monad.canCancel || allowed.isUnlikeReturn(body, monad)) return;
    let fault;
    for (let skipped = 0, candidates = 0; skipped <= candidates; skipped++) {
      candidates = 0;
      let caughtBefore = Infinity;
      const interrupts = ({ events, finallyDepth, caught }: Probe) => {
        const since = events.length - actual.leftAt!;
        const isDue = finallyDepth === 0 && (since === 0 ? candidates++ >= skipped : since > 0);
        if (isDue) caughtBefore = Math.min(caughtBefore, caught);
        return isDue;
      };
      const expected = await runReference(this.reference, monad, body, interrupts);
      const hasCaught = expected.probe.caught > caughtBefore;
      if (caughtBefore < Infinity && allowed.mayOverruleReturn(body, monad, hasCaught)) return;
      const anyEnding = allowed.mayEndOtherwise(expected, actual, candidates > skipped);
      const found = difference(expected, actual, anyEnding);
      if (!found || allowed.stopsWhereIteratorEnds(expected, actual)) return undefined;
      fault ??= found;
    }
    return fault;
  }
}

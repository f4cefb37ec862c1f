// All that is checked of one body on one type.
import * as allowed from "./allowances.ts";
import { difference, disagreement, gap, interleavingDifference } from "./differences.ts";
import { lateDifference, leak } from "./differences.ts";
import type { Body } from "./generate/bodies.ts";
import type { Monad } from "./monads/monad.ts";
import { BRANCHING, type Probe } from "./probe.ts";
import { type EarlyExit, postponesCleanups, type Program, type Run, threw } from "./runs.ts";
import { runAndLeave, runReference, runTogether } from "./runs.ts";

const TASKS = 3;

export class Trial {
  /** The runs of the reference that the compiled code is held to. */
  expected: Run[] = [];
  /** How often compiled code was left before its end. */
  earlyExits = 0;
  /** Why the reference gives a stream's cleanups no time, if it gives none. */
  unspecified?: allowed.Unspecified;
  #tasks: Body[];
  #first: Run | undefined;
  /** The run of the reference whose consumer leaves after some results. */
  #left: Run | undefined;

  constructor(
    public body: Body,
    readonly monad: Monad,
    readonly reference: Program,
  ) {
    const isOneGenerator = !monad.branches && !postponesCleanups(body, monad);
    const length = isOneGenerator && monad.isAsync ? TASKS : 1;
    this.#tasks = Array.from({ length }, (_, n) => ({ ...body, salt: body.salt + n }));
  }

  /** Runs the reference, and tells whether it is small and definite enough to go by. */
  async prepare(): Promise<boolean> {
    const { monad } = this;
    if (allowed.hasNoReplay(this.body, monad)) return true;
    for (const branching of monad.branches ? BRANCHING : [undefined]) {
      this.body = { ...this.body, branching };
      this.#tasks = this.#tasks.map((task) => ({ ...task, branching }));
      this.expected = await this.#runReference();
      if (!this.expected.some((run) => run.probe.inconclusive || allowed.hasOverflowed(run)))
        return true;
    }
    this.expected = [];
    return postponesCleanups(this.body, monad);
  }

  async #runReference(): Promise<Run[]> {
    const { body, monad, reference } = this;
    // Branches that take turns leave no time to hold a cleanup to.
    const inPlace = monad.branches && monad.outrunsBody;
    const runs: Run[] = [];
    for (const task of this.#tasks)
      runs.push(await runReference(reference, monad, task, { inPlace }));
    const [{ probe, lines }] = runs;
    const { depth } = probe;
    this.unspecified = probe.inconclusive ? undefined : probe.regions?.unspecified;
    if (this.unspecified) {
      return body.pure ? [await runReference(reference, monad, body, { inPlace: true })] : [];
    }
    const isCut =
      monad.branches && !monad.isStream && !lines && allowed.takesTurnsFreely(body, monad, depth);
    return isCut ? [await runReference(reference, monad, body, { depth })] : runs;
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
    if (this.body.form !== "dialect") return disagreement(this.#first, run);
    return (
      disagreement(this.#first, run) ?? leak(run) ?? (await this.#faultOnEarlyExit(program, run))
    );
  }

  #comparedWith(expected: Run, actual: Run): string | undefined {
    const { body, monad } = this;
    const isTimed =
      !expected.lines && (!!expected.probe.regions || !postponesCleanups(body, monad));
    const hasTurns = isTimed && monad.isAsync && !allowed.mayPauseAtGuard(body);
    return (
      (expected.lines ? interleavingDifference : difference)(expected, actual) ??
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
        (await this.#comparedWithSearch(run, when)) ??
        (await this.#comparedWithReturn(run, when));
      if (fault) return `left early, ${fault}\n  (${JSON.stringify(when)}, event ${run.leftAt})`;
    }
    return undefined;
  }

  /** A stream that is left has given the first of its results, and from then on only cleans up. */
  #faultAfterExit(whole: Run, run: Run, when: EarlyExit): string | undefined {
    if (!this.monad.isStream || !this.body.pure) return undefined;
    const count = when.results ?? run.results.length;
    if (!threw(whole) && `${run.results}` !== `${whole.results.slice(0, count)}`) {
      return `it gives other results: ${run.ending}, not ${whole.ending}`;
    }
    const after = when.events ? [] : run.probe.events.slice(run.leftAt, run.during);
    const event = after.find((each) => !allowed.isShared(each));
    return event && `it goes on: with "${event}"`;
  }

  /** A stream that is left at a result closes what the search of the reference has open there. */
  async #comparedWithSearch(actual: Run, { results }: EarlyExit): Promise<string | undefined> {
    const [whole] = this.expected;
    if (!results || !whole || whole.lines || !(this.monad.branches || whole.probe.regions)) return;
    const inPlace = !whole.probe.regions;
    this.#left ??= await runReference(this.reference, this.monad, this.body, { results, inPlace });
    return difference(this.#left, actual, allowed.isToldNothing(this.monad));
  }

  /** An interruption is the generator's `return()`, at one of the places where it may take effect. */
  async #comparedWithReturn(actual: Run, when: EarlyExit): Promise<string | undefined> {
    const { body, monad } = this;
    if (monad.branches || !monad.canCancel || allowed.isUnlikeReturn(body, monad, when)) return;
    let fault;
    for (let skipped = 0, candidates = 0; skipped <= candidates; skipped++) {
      candidates = 0;
      let caughtBefore = Infinity;
      const interrupts = (probe: Probe) => {
        const here = allowed.interruptsHere(probe, actual.leftAt!);
        const isDue = here === "must" || (here === "may" && candidates++ >= skipped);
        if (isDue) caughtBefore = Math.min(caughtBefore, probe.caught);
        return isDue;
      };
      const expected = await runReference(this.reference, monad, body, { interrupts });
      if (expected.probe.regions?.unspecified) return;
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

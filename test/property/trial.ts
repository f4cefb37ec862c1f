// All that is checked of one body on one type.
import { difference, gap, lateDifference, leak, threw } from "./differences.ts";
import type { Body } from "./generate/bodies.ts";
import { jumpsOutOfFinally } from "./jumps.ts";
import { SHARED } from "./log.ts";
import { INTERRUPTED, type Monad } from "./monads/monad.ts";
import type { Probe } from "./probe.ts";
import { type Leaving, type Program, type Run } from "./runs.ts";
import { runAndLeave, runReference, runTogether } from "./runs.ts";

const TASKS = 3;
/** Binds with no event between them look alike, so an interruption may have come at any of them. */
const MOST_ALIKE = 12;

/** A stream's branch waits for its turn where an iterator ends, so it may be stopped there too. */
function stopsAtAnEnd(expected: Run, actual: Run): boolean {
  const { events } = actual.probe;
  const parting = events.findIndex((event, at) => event !== expected.probe.events[at]);
  const rest = events.slice(parting, actual.during);
  return (
    /^(pull|close)/.test(events[parting - 1] ?? "") && rest.every((e) => e.startsWith("close"))
  );
}

export class Trial {
  /** The runs of the reference that the compiled code is held to. */
  readonly expected: Run[] = [];
  /** How often compiled code was left before its end. */
  leavings = 0;
  readonly #tasks: Body[];
  readonly #isOrdered: boolean;
  #first: Run | undefined;

  constructor(
    readonly body: Body,
    readonly monad: Monad,
    readonly reference: Program,
  ) {
    // A stream cleans up when it ends, after its values have gone on: no generator does that.
    const cleansUpLate = monad.isStream && /\b(finally|using)\b/.test(body.text);
    this.#isOrdered = !monad.branches && !cleansUpLate;
    const length = this.#isOrdered && monad.isAsync ? TASKS : 1;
    this.#tasks = Array.from({ length }, (_, n) => ({ ...body, salt: body.salt + n }));
  }

  /** Runs the reference, and tells whether it is small and definite enough to go by. */
  async prepare(): Promise<boolean> {
    // Where branches see each other's effects there is no replay. Then all compiled forms must agree.
    if (!this.#isOrdered && !(this.monad.branches && this.body.pure)) return true;
    for (const task of this.#tasks) {
      this.expected.push(await runReference(this.reference, this.monad, task));
    }
    if (this.expected.some(({ probe }) => probe.inconclusive)) this.expected.length = 0;
    return this.expected.length > 0;
  }

  async faultOf(program: Program): Promise<string | undefined> {
    const runs = await runTogether(program, this.monad, this.#tasks);
    const [run] = runs;
    if (this.expected.length === 0 && run.probe.inconclusive) return undefined;
    for (const [n, expected] of this.expected.entries()) {
      const fault = this.#beside(expected, runs[n]);
      if (fault) return n > 0 ? `${fault}\n  (in task ${n + 1})` : fault;
    }
    this.#first ??= run;
    if (this.body.form !== "dialect") return difference(this.#first, run);
    return difference(this.#first, run) ?? leak(run) ?? (await this.#faultOnLeaving(program, run));
  }

  #beside(expected: Run, actual: Run): string | undefined {
    // As in Scala, a guard of the method form is a call of its own.
    const mayPause = this.body.form !== "dialect" && /\bguard\(/.test(this.body.text);
    const hasTurns = this.#isOrdered && this.monad.isAsync && !mayPause;
    return (
      difference(expected, actual) ??
      lateDifference(expected, actual) ??
      (hasTurns ? gap(expected, actual) : undefined)
    );
  }

  #leavings({ results, during, turns }: Run): Leaving[] {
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

  async #faultOnLeaving(program: Program, whole: Run): Promise<string | undefined> {
    for (const when of this.#leavings(whole)) {
      const run = await runAndLeave(program, this.monad, this.body, when);
      if (run.leftAt === undefined || run.probe.inconclusive) continue;
      this.leavings++;
      const fault = leak(run) ?? this.#overrun(whole, run, when) ?? (await this.#besideReturn(run));
      if (fault) return `left early, ${fault}\n  (${JSON.stringify(when)}, event ${run.leftAt})`;
    }
    return undefined;
  }

  /** A stream that is left has given the first of its results, and from then on only cleans up. */
  #overrun(whole: Run, run: Run, when: Leaving): string | undefined {
    if (!this.monad.isStream || !this.body.pure) return undefined;
    const count = when.results ?? run.results.length;
    if (!threw(whole) && `${run.results}` !== `${whole.results.slice(0, count)}`) {
      return `it gives other results: ${run.endings[0]}, not ${whole.endings[0]}`;
    }
    const after = when.events ? [] : run.probe.events.slice(run.leftAt, run.during);
    const event = after.find((each) => !each.startsWith(SHARED));
    return event && `it goes on: with "${event}"`;
  }

  /** An interruption is the generator's `return()`, at the first bind that is in no `finally`. */
  async #besideReturn(actual: Run): Promise<string | undefined> {
    // A generator cannot be stopped at an `await`.
    if (!this.#isOrdered || !this.monad.canCancel || /\basync\b/.test(this.body.text)) return;
    // An observable that was left reports a cleanup's error as unhandled, past any `catch`.
    if (this.monad.isStream && this.body.text.includes("t.fragile")) return;
    const wasInterrupted = (run: Run) => run.endings[0]!.includes(INTERRUPTED);
    let fault;
    for (let passed = 0; passed <= MOST_ALIKE; passed++) {
      let chances = 0;
      let caughtBefore = Infinity;
      const interrupts = ({ events, cleaning, caught }: Probe) => {
        const isDue =
          cleaning === 0 &&
          (events.length === actual.leftAt ? chances++ >= passed : events.length > actual.leftAt!);
        if (isDue) caughtBefore = Math.min(caughtBefore, caught);
        return isDue;
      };
      const expected = await runReference(this.reference, this.monad, this.body, interrupts);
      // A `catch` or a jump can overrule a generator's `return()`, but not an interruption.
      const mayJump = caughtBefore < Infinity && jumpsOutOfFinally(this.body.text);
      if (!this.monad.isStream && (expected.probe.caught > caughtBefore || mayJump)) return;
      // What fails while it is cleaning up is reported. Any other ending may give way.
      const failsAfter = threw(expected) && actual.during > actual.leftAt! && chances > passed;
      const mustTell = failsAfter && !this.monad.dropsFailures;
      const fits = wasInterrupted(expected)
        ? actual.results.length === 0
        : wasInterrupted(actual) && !mustTell;
      // Effect puts a cleanup's failure beside one that the interruption has overtaken.
      const failure = /^(?:throws|gives \[\]) (.+)/s.exec(expected.endings[0]!)?.[1];
      const isAmong = failure !== undefined && actual.endings[0]!.includes(`: ${failure},`);
      // So it does with a helper's, which was on its way out of that helper's `finally`.
      const around = actual.probe.events.slice(Math.max(actual.leftAt! - 1, 0), actual.leftAt! + 1);
      const isOvertaken = actual.results.length === 0 && around.some((e) => e.startsWith("helper"));
      const anyEnding = this.monad.isStream || fits || isAmong || isOvertaken;
      const found = difference(expected, actual, anyEnding);
      if (!found || (this.monad.isStream && stopsAtAnEnd(expected, actual))) return undefined;
      fault ??= found;
      if (chances <= passed) break;
    }
    return fault;
  }
}

import { cannotRunTwice, isShared, takesTurnsFreely } from "./allowances.ts";
import type { LateCall, Line } from "./branches.ts";
import { ticking, turns } from "./clock.ts";
import type { Body } from "./generate/bodies.ts";
import { type Consumer, modelOf, type Monad, type Outcome } from "./monads/monad.ts";
import { Probe } from "./probe.ts";
import { installReference, type Leaving } from "./reference.ts";
import { Regions } from "./regions.ts";
import { peek, peekSettled, show } from "./show.ts";

export type Program = (this: unknown, t: Probe, d: object) => unknown;

export interface Run {
  probe: Probe;
  /** Set in a run of the reference whose branches may take turns in any order. */
  lines?: Line[];
  /** The result or the exception. */
  ending: string;
  error?: unknown;
  /** Each result, as the consumer got it. */
  results: string[];
  /** How many events came before the end, after which the kept closures are called. */
  during: number;
  lateCalls: LateCall[];
  /** How many events had been logged when the consumer left, if it did. */
  leftAt?: number;
  turns: number;
}

/** When the consumer of compiled code leaves: after so many results, events or turns. */
export type EarlyExit = { results?: number; events?: number; turns?: number };

export const threw = ({ ending }: { ending?: string }): boolean => !!ending?.startsWith("throws");

/** A stream cleans up when it ends, after its values have gone on. */
export const postponesCleanups = ({ text }: Body, monad: Monad): boolean =>
  !!monad.isStream && /\b(finally|using)\b/.test(text);

const SELF = { self: true };

/** A closure that a body returns is called when all the branches are over. */
const described = (value: unknown) => (typeof value === "function" ? peek(value) : show(value));

function describe({ values, reason }: Outcome, { name }: Monad): string {
  const hasReasons = /^(result|effect)/.test(name);
  return `gives [${values.map(described).join(", ")}] ${hasReasons ? show(reason) : ""}`;
}

function newRun(monad: Monad, { salt, pure, branching }: Body): Run {
  const probe = new Probe(monad, salt, pure, branching);
  return { probe, ending: "", results: [], during: 0, lateCalls: [], turns: 0 };
}

/**
 * Runs a lazy value twice more. Each time it must end as it did, and do the same, though perhaps not
 * what came before its first bind. Says how it does not.
 */
async function rerun({ probe, ending }: Run, m: unknown, consumer: Consumer) {
  const { monad, events, moments, kept } = probe;
  const [count, keptCount] = [events.length, kept.length];
  const own = (all: string[]) => all.filter((event) => event !== "built" && !isShared(event));
  const first = own(events);
  let fault = "";
  for (let times = 0; times < 2 && !fault; times++) {
    probe.restart();
    let again;
    try {
      again = describe(await monad.open(m, consumer), monad);
    } catch (error) {
      again = `throws ${show(error)}`;
    }
    const odd = own(events.splice(count)).findLast(
      (event, at, all) => event !== first.at(at - all.length),
    );
    if (again !== ending || odd) fault = `, then ${again}${odd ? `, after "${odd}"` : ""}`;
  }
  moments.length = count;
  kept.length = keptCount;
  return fault;
}

async function finish(run: Run, program: Program, body: Body, consumer: Consumer, twice: boolean) {
  const { probe } = run;
  const { monad } = probe;
  let m;
  let runsAgain = false;
  try {
    m = program.call(SELF, probe, monad.d);
    const isDeferred = (monad.timing === "lazy" && !monad.startsAtOnce) || monad.name === "promise";
    if (isDeferred && body.form === "dialect") probe.note("built");
    runsAgain = twice && monad.timing === "lazy" && !cannotRunTwice(body, probe.events.at(-1));
    const outcome = await monad.open(m, consumer);
    run.results = outcome.values.map(described);
    run.ending = monad.name === "nullable" && m === null ? "gives null" : describe(outcome, monad);
  } catch (error) {
    run.ending = `throws ${show((run.error = error))}`;
  }
  if (runsAgain && !probe.inconclusive) run.ending += await rerun(run, m, consumer);
  // Nothing waits for the cleanups of an observable that was left.
  for (let seen = -1; run.leftAt !== undefined && monad.isAsync && seen < probe.events.length;) {
    seen = probe.events.length;
    await turns(100);
  }
  run.during = probe.events.length;
  probe.onEvent = undefined;
  probe.restart();
  if (!probe.inconclusive) probe.end();
  run.lateCalls.push(...probe.kept.map(({ key, thunk }) => ({ key, thunks: [thunk] })));
  for (const late of run.lateCalls) {
    late.values = new Set();
    for (const thunk of late.thunks) late.values.add(await peekSettled(thunk));
  }
  return run;
}

const timed = <T>(monad: Monad, work: () => Promise<T>, onTurn?: (turns: number) => void) =>
  monad.isAsync ? ticking(work, onTurn) : work();

/** With `inPlace`, a stream runs each cleanup where a generator does. `depth` is an earlier run's. */
export function runReference(
  program: Program,
  monad: Monad,
  body: Body,
  { inPlace, depth = 0, ...leaving }: Leaving & { inPlace?: boolean; depth?: number } = {},
): Promise<Run> {
  const run = newRun(modelOf(monad), body);
  if (postponesCleanups(body, monad) && !inPlace) run.probe.regions = new Regions(run.probe, body);
  else if (monad.branches && takesTurnsFreely(body, monad, depth)) run.lines = [];
  installReference(run, leaving);
  return timed(monad, () => finish(run, program, body, { style: 0 }, false));
}

/** Runs a compiled program once for each body, all at the same time. They differ in their salts. */
export async function runTogether(program: Program, monad: Monad, bodies: Body[]): Promise<Run[]> {
  const runs = bodies.map((body) => newRun(monad, body));
  const start = (body: Body, n: number) =>
    finish(runs[n], program, body, { style: body.salt }, body.pure);
  const count = (passed: number) => {
    if (!runs[0].ending) runs[0].turns = passed;
  };
  return timed(monad, () => Promise.all(bodies.map(start)), count);
}

export function runAndLeave(program: Program, monad: Monad, body: Body, when: EarlyExit) {
  const run = newRun(monad, body);
  const { events } = run.probe;
  const leaves = (isTime: boolean) => {
    if (!isTime || run.leftAt !== undefined || run.ending) return false;
    run.leftAt = events.length;
    return true;
  };
  const consumer: Consumer = {
    style: body.salt,
    leavesAt: (results) => leaves(results === when.results),
  };
  const cancelIf = (isTime: boolean) => consumer.cancel && leaves(isTime) && consumer.cancel();
  run.probe.onEvent = () => cancelIf(events.length === when.events);
  const onTurn = (passed: number) => cancelIf(passed === when.turns);
  return timed(monad, () => finish(run, program, body, consumer, false), onTurn);
}

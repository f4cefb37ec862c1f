// The ways in which a run of compiled code can depart from what is expected of it.
import * as allowed from "./allowances.ts";
import type { LateCall, Line } from "./branches.ts";
import { type Run, threw } from "./runs.ts";

/** The events of a run, without those that `expected` leaves open. */
function fixedEvents({ probe, during }: Run, expected: Run): string[] {
  let end = during;
  while (allowed.mayStayOpen(expected, probe.events[end - 1])) end--;
  const events = probe.events.toSpliced(end, during - end);
  return events.filter((event) => !allowed.mayComeAnyTime(expected, event));
}

/** Compares the events and the ending. */
export function difference(expected: Run, actual: Run, anyEnding = false): string | undefined {
  const [wanted, got] = [fixedEvents(expected, expected), fixedEvents(actual, expected)];
  return mismatch(wanted, got, [anyEnding ? actual.ending : expected.ending], actual);
}

/** Two compiled forms of one body must agree even where the reference leaves them a choice. */
export const disagreement = (first: Run, second: Run): string | undefined =>
  mismatch(first.probe.events, second.probe.events, [first.ending], second);

/** The events of `line` that `events` has in its order, and those from the first that it lacks. */
function follow(line: Line, events: string[]) {
  const own = line.events.filter((event) => !allowed.isShared(event));
  const count = events.reduce((at, event) => at + Number(event === own[at]), 0);
  return { ending: line.ending, done: own.slice(0, count), rest: own.slice(count) };
}

/**
 * Where branches take turns freely: each event comes as often as in the reference, and those of one
 * branch in their order. An exception may cut every branch short but the one that threw it.
 */
export function interleavingDifference(expected: Run, actual: Run): string | undefined {
  const lines = expected.lines!;
  const throwing = lines.filter(threw);
  const got = fixedEvents(actual, expected).sort();
  let wanted = fixedEvents(expected, expected).sort();
  let matched = 0;
  if (throwing.length > 0) wanted = wanted.filter((event) => event === got[matched] && ++matched);
  const endings = (throwing.length > 0 ? throwing : [expected]).map(({ ending }) => ending!);
  const fault = mismatch(wanted, got, endings, actual);
  if (fault) return fault;

  const branches = lines.map((line) => follow(line, actual.probe.events));
  const inTurn = new Set(branches.flatMap(({ done }) => done));
  const rests = branches.flatMap(({ rest }) => rest);
  const early = rests.find(
    (event) => !threw(actual) || (!inTurn.has(event) && got.includes(event)),
  );
  if (early) return `a branch is out of order: at "${early}"`;
  const culprits = branches.filter(({ ending }) => ending === actual.ending);
  if (!threw(actual) || culprits.some(({ rest }) => rest.length === 0)) return undefined;
  return `a branch throws too soon: before "${culprits[0].rest[0]}"`;
}

function mismatch(wanted: string[], got: string[], endings: string[], actual: Run) {
  const at = [...wanted, undefined].findIndex((event, index) => event !== got[index]);
  if (at < 0 && endings.includes(actual.ending)) return undefined;
  const from = Math.max(at - 2, 0);
  const around = (events: string[]) =>
    at < 0 ? "" : `; from event ${from}: ${events.slice(from, at + 4).join(" | ")}`;
  return `it differs:
  expected: ${[...new Set(endings)].join(" or ")}${around(wanted)}
  actual:   ${actual.ending}${around(got)}`;
}

/** Two runs have the same events. Where nothing could come between two, nothing may have. */
export function gap(expected: Run, actual: Run): string | undefined {
  const together = ({ probe }: Run, at: number) => probe.moments[at] === probe.moments[at - 1];
  const { events } = actual.probe;
  for (let at = 1; at < Math.min(expected.during, actual.during); at++) {
    if (allowed.mayPauseBetween(actual.probe.monad, events[at - 1], events[at])) continue;
    if (together(expected, at) && !together(actual, at)) {
      return `it has a gap: between "${events[at - 1]}" and "${events[at]}"`;
    }
  }
  return undefined;
}

export function leak({ probe }: Run): string | undefined {
  const [what, excess] = [...probe.open].find(([, count]) => count !== 0) ?? [];
  if (!excess) return undefined;
  return `a cleanup is ${excess > 0 ? "missing" : "repeated"}: of ${what}`;
}

/** Compares what the kept closures give when all the branches are over. */
export function lateDifference(expected: Run, actual: Run): string | undefined {
  if (allowed.mayLackClosures(expected)) return undefined;
  const open = new Set(expected.lateCalls.filter(allowed.seesAnyBranch).map((l) => l.key));
  const lines = (lateCalls: LateCall[]) =>
    lateCalls
      .flatMap(({ key, values }) => (open.has(key) ? [] : `${key}, gives ${[...values]}`))
      .sort();
  const [wanted, got] = [lines(expected.lateCalls), lines(actual.lateCalls)];
  const at = [...wanted, undefined].findIndex((line, index) => line !== got[index]);
  if (at < 0) return undefined;
  return `a closure that is called late differs:\n  expected: ${wanted[at]}\n  actual:   ${got[at]}`;
}

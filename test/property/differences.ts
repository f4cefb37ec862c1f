// The ways in which a run of compiled code can depart from what is expected of it.
import * as allowed from "./allowances.ts";
import type { LateCall } from "./reference.ts";
import { type Run, threw } from "./runs.ts";

const ownEvents = (events: string[]) => events.filter((event) => !allowed.isShared(event));

/** The events of a run, without those that `expected` leaves open. */
function fixedEvents({ probe, during }: Run, expected: Run): string[] {
  let end = during;
  while (allowed.mayStayOpen(expected, probe.events[end - 1])) end--;
  return probe.events.toSpliced(end, during - end);
}

/** Compares the events and the ending. */
export function difference(expected: Run, actual: Run, anyEnding = false): string | undefined {
  const [wanted, got] = [fixedEvents(expected, expected), fixedEvents(actual, expected)];
  return mismatch(wanted, got, anyEnding ? actual.endings : expected.endings, actual);
}

/** The same beside a replay, which has run every branch, even after one of them threw. */
export function replayDifference(expected: Run, actual: Run, inAnyOrder: boolean) {
  const { events } = expected.probe;
  const got = ownEvents(actual.probe.events);
  if (!inAnyOrder) {
    const cut = expected.firstErrorAt ?? expected.during;
    const wanted = ownEvents(events.toSpliced(cut, expected.during - cut));
    return mismatch(wanted, got, expected.endings.slice(0, 1), actual);
  }
  got.sort();
  let wanted = ownEvents(events).sort();
  // An exception cuts other branches short, but none does anything that it would not have done.
  let matched = 0;
  if (threw(expected)) wanted = wanted.filter((event) => event === got[matched] && ++matched);
  return mismatch(wanted, got, expected.endings, actual);
}

function mismatch(wanted: string[], got: string[], endings: string[], actual: Run) {
  const at = [...wanted, undefined].findIndex((event, index) => event !== got[index]);
  if (at < 0 && endings.includes(actual.endings[0]!)) return undefined;
  const from = Math.max(at - 2, 0);
  const around = (events: string[]) =>
    at < 0 ? "" : `; from event ${from}: ${events.slice(from, at + 4).join(" | ")}`;
  return `it differs:
  expected: ${[...new Set(endings)].join(" or ")}${around(wanted)}
  actual:   ${actual.endings[0]}${around(got)}`;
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

// The ways in which a run of compiled code can depart from what is expected of it.
import { SHARED } from "./log.ts";
import type { Late } from "./reference.ts";
import type { Run } from "./runs.ts";

export const threw = ({ endings }: Run): boolean => endings[0]!.startsWith("throws");

/** The events of `actual` that the contract fixes, given how `expected` went. */
function fixedEvents({ probe, during }: Run, expected: Run): string[] {
  const { events } = probe;
  if (expected.isReplay) {
    return threw(expected) ? [] : events.filter((event) => !event.startsWith(SHARED)).sort();
  }
  let end = during;
  while (expected.probe.abandoned && events[end - 1]?.startsWith("close")) end--;
  return events.toSpliced(end, during - end);
}

/** Compares the events and the ending. */
export function difference(expected: Run, actual: Run, anyEnding = false): string | undefined {
  const [wanted, got] = [fixedEvents(expected, expected), fixedEvents(actual, expected)];
  const at = [...wanted, undefined].findIndex((event, index) => event !== got[index]);
  if (at < 0 && (anyEnding || expected.endings.includes(actual.endings[0]!))) return undefined;
  const from = Math.max(at - 2, 0);
  const around = (events: string[]) =>
    at < 0 ? "" : `; from event ${from}: ${events.slice(from, at + 4).join(" | ")}`;
  return `it differs:
  expected: ${[...new Set(expected.endings)].join(" or ")}${around(wanted)}
  actual:   ${actual.endings[0]}${around(got)}`;
}

/** Two runs have the same events. Where nothing could come between two, nothing may have. */
export function gap(expected: Run, actual: Run): string | undefined {
  const together = ({ probe }: Run, at: number) => probe.moments[at] === probe.moments[at - 1];
  const { events } = actual.probe;
  for (let at = 1; at < Math.min(expected.during, actual.during); at++) {
    // Between two iterators that it closes, a stream must first finish the sources bound in between.
    const closes = [events[at - 1], events[at]].every((event) => event.startsWith("close"));
    if (closes && actual.probe.monad.isStream) continue;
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

/** A closure that several branches share, and that they disagree on, may give anything. */
export function lateDifference(expected: Run, actual: Run): string | undefined {
  if (expected.isReplay && threw(expected)) return undefined;
  const open = new Set(expected.lates.filter(({ values }) => values.size > 1).map((l) => l.key));
  const lines = (lates: Late[]) =>
    lates
      .flatMap(({ key, values }) => (open.has(key) ? [] : `${key}, gives ${[...values]}`))
      .sort();
  const [wanted, got] = [lines(expected.lates), lines(actual.lates)];
  const at = [...wanted, undefined].findIndex((line, index) => line !== got[index]);
  if (at < 0) return undefined;
  return `a closure that is called late differs:\n  expected: ${wanted[at]}\n  actual:   ${got[at]}`;
}

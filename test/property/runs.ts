import type { Body } from "./generate/bodies.ts";
import type { Monad } from "./monads.ts";
import { Probe, SHARED, show } from "./probe.ts";
import { AnyOf, referenceFor } from "./reference.ts";

export type Program = (this: unknown, t: Probe, d: object) => unknown;

export interface Run {
  probe: Probe;
  isReplay: boolean;
  /** The result or the exception. Only a replay allows more than one. */
  endings: string[];
  /** How many events came before the end, after which the kept closures are called. */
  during: number;
}

const SELF = { self: true };

export async function run(
  program: Program,
  monad: Monad,
  body: Body,
  isReference: boolean,
): Promise<Run> {
  const probe = new Probe(monad, body.salt, body.pure);
  if (isReference) Object.assign(probe, { For: referenceFor(probe) });
  let endings;
  try {
    const m = program.call(SELF, probe, monad.d);
    if (monad.timing === "lazy" && body.form === "dialect") probe.note("built");
    const outcome = await monad.open(m);
    endings = [`gives ${show(outcome.values)} ${show(outcome.reason)}`];
    if (monad.name === "nullable" && m === null) endings = ["gives null"];
    // Running a lazy value again is a second branch, which must start from the same variables.
    // What is inside its first bound value runs before any branch does, so it may not read them.
    const readsEarly = body.form !== "dialect" && /For\([^]*For\(function/.test(body.text);
    if (monad.name === "IO" && body.pure && !readsEarly) {
      probe.muted = true;
      probe.restart();
      endings[0] += `, then ${show(isReference ? outcome.values : monad.open(m)["values"])}`;
      probe.muted = false;
    }
  } catch (error) {
    endings = (error instanceof AnyOf ? error.errors : [error]).map(
      (each) => `throws ${show(each)}`,
    );
  }
  const during = probe.events.length;
  probe.restart();
  if (!probe.inconclusive) probe.end();
  return { probe, isReplay: isReference && !!monad.branches, endings, during };
}

/** The events of `actual` that the contract fixes, given how `expected` went. */
function fixedEvents({ probe, during }: Run, expected: Run): string[] {
  const { events } = probe;
  if (expected.isReplay) {
    const threw = expected.endings[0]!.startsWith("throws");
    return threw ? [] : events.filter((event) => !event.startsWith(SHARED)).sort();
  }
  let end = during;
  while (expected.probe.abandoned && events[end - 1]?.startsWith("close")) end--;
  return events.toSpliced(end, during - end);
}

export function difference(expected: Run, actual: Run): string | undefined {
  const [wanted, got] = [fixedEvents(expected, expected), fixedEvents(actual, expected)];
  const at = [...wanted, undefined].findIndex((event, index) => event !== got[index]);
  if (at < 0 && expected.endings.includes(actual.endings[0]!)) return undefined;
  const around = (events: string[]) =>
    at < 0
      ? ""
      : `; from event ${Math.max(at - 2, 0)}: ${events.slice(Math.max(at - 2, 0), at + 4).join(" | ")}`;
  return `
  expected: ${[...new Set(expected.endings)].join(" or ")}${around(wanted)}
  actual:   ${actual.endings[0]}${around(got)}`;
}

import type { Verdict } from "./compare.ts";
import { type GeneratedBody, isAsync } from "./generate/bodies.ts";

/** Counts the bodies that really got somewhere, since one that stops at its first line proves little. */
export class Coverage {
  bodies = 0;
  runs = 0;
  /** The trials on a type that branches, and those of them that had a reference. */
  manyShot = 0;
  referenced = 0;
  readonly counts = new Map<string, number>();

  add(
    body: GeneratedBody,
    { runs, need, earlyExits, isUnusable, unspecified, manyShot, uncompiled }: Verdict,
  ): void {
    if (isUnusable) return;
    this.bodies++;
    this.runs += runs.length;
    this.manyShot += manyShot.length;
    this.referenced += manyShot.filter(Boolean).length;
    const facts = new Set(need ? [`unit ${need}`] : []);
    if (earlyExits > 0) facts.add("is left early");
    if (uncompiled > 0) facts.add("runs uncompiled");
    if (unspecified) facts.add(`has no time for its cleanups on a stream: ${unspecified}`);
    for (const { probe, ending, results, lateCalls, lines } of runs) {
      const isReplay = probe.monad.branches;
      if (probe.regions?.postponed) facts.add("postpones a cleanup");
      if (probe.regions?.postponed && results.length > 1) facts.add("shares a postponed cleanup");
      if (isAsync(body)) facts.add("is async");
      if (probe.events.some((event) => event.startsWith("helper"))) facts.add("binds a helper");
      if (results.length > 1 && (lateCalls.length > 1 || /return \(\) =>/.test(body.text)))
        facts.add("keeps closures of several branches");
      if (results.length > 1 && lateCalls.length > 1 && /t\.late(Task|Steps)/.test(body.text))
        facts.add("pauses closures of several branches");
      if (body.hasState && probe.monad.timing === "lazy" && probe.binds.size > 0) {
        const isDeferred = body.form === "dialect" && !probe.monad.startsAtOnce;
        if (!isDeferred) facts.add("has state, and is run again with no defer");
      }
      if (probe.monad.merges && results.length > 1)
        facts.add("gives several results that may merge");
      if (isReplay)
        facts.add(lines ? "has branches in any order" : "has branches in a fixed order");
      facts.add(ending.startsWith("throws") ? "throws" : "finishes");
      if (results.length > 1) facts.add("gives several results");
      let total = 0;
      for (const [label, times] of probe.binds) {
        total += isReplay ? 1 : times;
        facts.add("binds");
        for (const place of body.places.get(label)!) facts.add(`binds in ${place}`);
        if (times > 1 && !isReplay) facts.add("repeats a bind");
      }
      if (total >= 10) facts.add("binds ten times");
    }
    for (const fact of facts) this.counts.set(fact, (this.counts.get(fact) ?? 0) + 1);
  }

  /** For each fact, the percentage of the bodies that it was true of. */
  shares(): Record<string, number> {
    const sorted = [...this.counts].sort(([a], [b]) => a.localeCompare(b));
    return Object.fromEntries(
      sorted.map(([fact, count]) => [fact, Math.round((count / this.bodies) * 1000) / 10]),
    );
  }
}

// The steps that control may reach with no bind behind it.
import type TS from "typescript";
import type { Step } from "./model.js";
import { childrenOf, isLoopStep } from "./walk.js";

export interface Site {
  step: Step;
  /** The list that holds the step, and its place there. */
  list: Step[];
  index: number;
  /** It is in no branch, and comes after none. */
  isSure: boolean;
}

/** In their order, with a step after those inside it. Nothing in or after a loop is among them. */
export function prefixOf(steps: Step[]): Site[] {
  const sites: Site[] = [];
  const jumpedTo = new Set<TS.Node>();

  /** Says whether control may get to the end of the list. */
  function walk(list: Step[], isSure: boolean): boolean {
    return list.every((step, index) => {
      const isPassed = !isLoopStep(step) && passes(step, isSure);
      sites.push({ step, list, index, isSure });
      isSure &&= childrenOf(step).length === 0;
      return isPassed;
    });
  }

  function passes(step: Step, isSure: boolean): boolean {
    if (step.kind === "plain") {
      for (const exit of step.exits) if ("target" in exit) jumpedTo.add(exit.target.node);
      return !step.ends;
    }
    if ("target" in step) jumpedTo.add(step.target);
    if (!("node" in step)) return step.kind === "track" || step.kind === "guard";
    const ends = childrenOf(step).map((list) => walk(list, isSure && step.kind === "block"));
    if (step.kind === "finally") return ends.every(Boolean);
    if (step.kind === "switch" && step.clauses.every(({ test }) => test)) return true;
    return jumpedTo.has(step.node) || (step.kind === "switch" ? ends.at(-1)! : ends.some(Boolean));
  }

  walk(steps, true);
  return sites;
}

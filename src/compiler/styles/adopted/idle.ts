// A compiled loop pays a call for each iteration, and wins that back at a bind. So one that may go
// round with no bind could be slower than the generator's own.
import type TS from "typescript";
import type { Step } from "../../steps/model.js";
import { listsIn } from "./lists.js";

/** Where control may go from some steps before it meets a bind. */
interface Ways {
  breaks: Set<TS.Node>;
  continues: Set<TS.Node>;
}

export function findIdleLoop(steps: Step[]): TS.Node | undefined {
  for (const step of steps) {
    if (step.kind === "loop" || step.kind === "each") {
      const ways: Ways = { breaks: new Set(), continues: new Set() };
      if (passes(step.body, ways) || ways.continues.has(step.node)) return step.node;
    }
    for (const inner of listsIn(step)) {
      const found = findIdleLoop(inner);
      if (found) return found;
    }
  }
  return undefined;
}

/** Whether control may reach the end of `steps` with no bind. Its other ways go into `ways`. */
function passes(steps: Step[], ways: Ways): boolean {
  const jump = (kind: string, target: TS.Node): void =>
    void (kind === "continue" ? ways.continues : ways.breaks).add(target);
  return steps.every((step) => {
    switch (step.kind) {
      case "plain":
        for (const exit of step.exits) if ("target" in exit) jump(exit.kind, exit.target.node);
        return !step.ends;
      case "break":
      case "continue":
      case "give":
        jump(step.kind, step.target);
        return false;
      case "if":
      case "block":
      case "switch": {
        const arms = listsIn(step).map((inner) => passes(inner, ways));
        if (ways.breaks.has(step.node)) return true;
        if (step.kind !== "switch") return arms.includes(true);
        return arms.at(-1)! || step.clauses.every(({ test }) => test);
      }
      case "catch":
      case "finally":
      case "using":
        return passes(step.body, ways);
      default:
        // An inner loop is asked about by itself.
        return step.kind === "track" || step.kind === "open" || step.kind === "close";
    }
  });
}

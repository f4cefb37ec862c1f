// A compiled loop pays a call for each iteration, and wins that back at a bind. So one that may go
// round with no bind could be slower than the generator's own.
import type TS from "typescript";
import type { Each, Loop, Step } from "../../steps/model.js";
import { childrenOf, findStep, isLoopStep } from "../../steps/walk.js";

/** Where control may go from some steps before it meets a bind. */
interface JumpTargets {
  breaks: Set<TS.Node>;
  continues: Set<TS.Node>;
}

export function findIdleLoop(steps: Step[]): TS.Node | undefined {
  return findStep(steps, isIdleLoop)?.node;
}

function isIdleLoop(step: Step): step is Loop | Each {
  if (!isLoopStep(step)) return false;
  const targets: JumpTargets = { breaks: new Set(), continues: new Set() };
  return passes(step.body, targets) || targets.continues.has(step.node);
}

/** Whether control may reach the end of `steps` with no bind. Its other ways go into `targets`. */
function passes(steps: Step[], targets: JumpTargets): boolean {
  const jump = (kind: string, target: TS.Node): void =>
    void (kind === "continue" ? targets.continues : targets.breaks).add(target);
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
        const arms = childrenOf(step).map((inner) => passes(inner, targets));
        if (targets.breaks.has(step.node)) return true;
        if (step.kind !== "switch") return arms.includes(true);
        return arms.at(-1)! || step.clauses.every(({ test }) => test);
      }
      case "catch":
      case "finally":
      case "using":
        return passes(step.body, targets);
      default:
        // An inner loop is asked about by itself.
        return step.kind === "track" || step.kind === "open" || step.kind === "close";
    }
  });
}

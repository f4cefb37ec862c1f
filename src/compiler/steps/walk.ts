import type { Catch, Each, Finally, Loop, Step, Using } from "./model.js";

/** The lists of steps that stand directly in a step. */
export function childrenOf(step: Step): Step[][] {
  switch (step.kind) {
    case "if":
      return [step.yes, step.no];
    case "shell":
      return step.parts.map(({ body }) => body);
    case "switch":
      return step.clauses.map(({ body }) => body);
    case "catch":
      return [step.body, step.handler];
    case "finally":
      return [step.body, step.cleanup];
    default:
      return "body" in step ? [step.body] : [];
  }
}

/** The first step that passes `test`, at any depth. A step is tried before those inside it. */
export function findStep<Found extends Step>(
  steps: Step[],
  test: (step: Step) => step is Found,
): Found | undefined {
  for (const step of steps) {
    if (test(step)) return step;
    for (const children of childrenOf(step)) {
      const found = findStep(children, test);
      if (found) return found;
    }
  }
  return undefined;
}

export function isLoopStep(step: Step): step is Loop | Each {
  return step.kind === "loop" || step.kind === "each";
}

export function isTryStep(step: Step): step is Catch | Finally | Using {
  return step.kind === "catch" || step.kind === "finally" || step.kind === "using";
}

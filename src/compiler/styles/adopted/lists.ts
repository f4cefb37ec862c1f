import type { Step } from "../../steps/model.js";

/** The lists of steps that stand directly in a step. */
export function listsIn(step: Step): Step[][] {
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

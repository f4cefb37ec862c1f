// Which style writes a body that is cut into callbacks. The direct ones are in direct/binds.ts.
import type { Step } from "../steps/model.js";
import { childrenOf, isLoopStep, isTryStep } from "../steps/walk.js";
import { adoptedEffect } from "./adopted/index.js";
import type { Style } from "./callbacks/model.js";
import { awaiting } from "./chain/awaiting.js";
import { chain } from "./chain/index.js";
import { driven } from "./driven/index.js";
import { nestedLoops } from "./nested-loops/index.js";
import type { Lowering } from "./lowering.js";
import { recursive } from "./recursive/index.js";

export function callbackStyle({ body, names }: Lowering, steps: Step[], hasStore: boolean): Style {
  if (body.adopted) return adoptedEffect(hasRegion(steps, true));
  if (!body.dialect) return hasRegion(steps, false) ? recursive(names.fresh("run")) : chain;
  const { shipped } = body;
  if (hasRegion(steps, true) || shipped?.hasOwnDriver) return driven;
  if (body.isAsync) return shipped?.name === "asyncIterable" ? awaiting : driven;
  return shipped?.name === "array" && !hasStore ? nestedLoops : chain;
}

/** Whether a bind stands in a loop, a `try` or a `using`, or with `patterns`, in an array pattern. */
function hasRegion(steps: Step[], patterns: boolean): boolean {
  return steps.some((step) => {
    if (step.kind === "open") return patterns;
    if (step.kind === "using") return !step.native;
    if (isLoopStep(step) || isTryStep(step)) return true;
    return childrenOf(step).some((children) => hasRegion(children, patterns));
  });
}

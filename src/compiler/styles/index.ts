import type TS from "typescript";
import type { Comprehension } from "../analyze/model.js";
import { bodyAround } from "../analyze/refusals.js";
import { Builder } from "../steps/builder.js";
import { commentsBefore } from "../steps/comments.js";
import { redirectReferences } from "../steps/links.js";
import type { Step } from "../steps/model.js";
import { lowerBody } from "../steps/statements.js";
import { hoistVars } from "../steps/vars.js";
import type { Stmt } from "../tree/model.js";
import { Names } from "../tree/names.js";
import type { Output } from "../tree/output.js";
import { attempt, isBetterLeft, iterated, placeAdopted } from "./adopted/index.js";
import { lowerSafeTry } from "./adopted/safe-try.js";
import { Refused } from "./callbacks/frames.js";
import { checkMembers, lowerToCallbacks } from "./callbacks/index.js";
import { storeFor } from "./callbacks/variables.js";
import { awaiting } from "./chain/awaiting.js";
import { chain } from "./chain/index.js";
import { lowerToAwaits } from "./direct/await.js";
import { nullable, result, resultAsync } from "./direct/binds.js";
import { lowerDirectly } from "./direct/index.js";
import { driven } from "./driven/index.js";
import { loops } from "./loops/index.js";
import type { Lowering } from "./lowering.js";
import { Operations } from "./operations.js";
import { place } from "./place.js";

/** Lowers the comprehensions of a statement: first to steps, then to the style that its form has. */
export function lower(comprehensions: Comprehension[], output: Output): void {
  const bodies = new Map<TS.Node, Comprehension>(comprehensions.map((body) => [body.fn, body]));
  /** Those with a bind of the body around them in their arguments, which that body takes out first. */
  const waiting = new Map<TS.Node, () => void>();
  /** How deep the functions of the comprehensions inside each body nest. */
  const depths = new Map<Comprehension | undefined, number>();
  const isTaken = (name: string): boolean => output.names.has(name);

  function write(cx: Lowering): Stmt[] | undefined {
    const { body, names } = cx;
    const builder = new Builder(body, output, names, (call) => waiting.get(call));
    if (body.isAsync) builder.needs.set("fromPromise", "async");
    const steps = builder.collect(() => {
      if (!body.adopted) {
        commentsBefore(builder, body.call.node.arguments);
        commentsBefore(builder, body.fn);
      }
      if (body.binds.length > 0) hoistVars(builder);
      lowerBody(builder, body.fn.body);
    });
    if (body.isBroken) return undefined;

    if (body.adopted === "safeTry") return lowerSafeTry(cx, steps);
    if (body.adopted && isBetterLeft(cx, steps)) return undefined;
    const way = body.shipped?.style;
    if (way === "nullable" || way === "result" || way === "resultAsync") {
      return lowerDirectly(cx, steps, { nullable, result, resultAsync }[way]);
    }
    const awaits = body.isAsync && way === "awaiting";
    const isDriven =
      way === "effect" || (body.isAsync && !awaits) || hasRegion(steps, !!body.dialect);
    const variables = storeFor(cx, isDriven);
    const own = isDriven
      ? driven
      : awaits
        ? awaiting
        : way === "loops" && !variables
          ? loops
          : chain;
    const style = body.adopted ? iterated(hasRegion(steps, true)) : own;
    const cut = lowerToCallbacks(cx, steps, { style, variables }, depths.get(body) ?? 0);
    const outer = bodyAround(body.call.scope.owner, bodies);
    depths.set(outer, Math.max(depths.get(outer) ?? 0, cut.depth));
    return [...checkMembers(cx, builder.needs), ...cut.statements];
  }

  /** Does what must come before nested comprehensions are lowered, and gives the rest to do. */
  function prepare(body: Comprehension): () => void {
    const viewer = redirectReferences(body, output);
    const awaits = body.shipped?.style === "await" ? lowerToAwaits(body, output) : undefined;
    return () => {
      viewer?.declareViews();
      const names = new Names(isTaken, output.generated);
      const cx: Lowering = { body, output, names, operations: new Operations(body, output, names) };
      try {
        const statements = awaits ? awaits() : write(cx);
        if (statements) (body.adopted ? placeAdopted : place)(cx, statements);
      } catch (error) {
        if (!(error instanceof Refused)) throw error;
      }
    };
  }

  for (const [body, finish] of comprehensions
    .map((each) => [each, prepare(each)] as const)
    .reverse()) {
    output.bodies.push(body.fn.body);
    if (body.adopted) {
      attempt(body, output, finish);
      continue;
    }
    output.hasDialect ||= body.dialect !== undefined;
    if (body.isBroken) continue;
    const waits = bodies.get(body.call.scope.owner.node)?.holders.has(body.call.node);
    if (waits) waiting.set(body.call.node, finish);
    else finish();
  }
}

/** Whether a bind stands in a loop, a `try` or a `using`, or with `patterns`, in an array pattern. */
function hasRegion(steps: Step[], patterns: boolean): boolean {
  return steps.some((step) => {
    switch (step.kind) {
      case "if":
        return hasRegion(step.yes, patterns) || hasRegion(step.no, patterns);
      case "block":
        return hasRegion(step.body, patterns);
      case "switch":
        return step.clauses.some(({ body }) => hasRegion(body, patterns));
      case "using":
        return !step.native;
      case "open":
        return patterns;
      default:
        return (
          step.kind === "loop" ||
          step.kind === "each" ||
          step.kind === "catch" ||
          step.kind === "finally"
        );
    }
  });
}

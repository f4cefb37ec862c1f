import type TS from "typescript";
import type { Comprehension } from "../analyze/model.js";
import { bodyAround } from "../analyze/refusals.js";
import { Refused } from "./callbacks/frames.js";
import { lowerToChain } from "./callbacks/index.js";
import { lowerDirectly } from "./direct/index.js";
import { redirectEarlyUses } from "../steps/links.js";
import type { Lowering } from "./lowering.js";
import { Names } from "../tree/names.js";
import { Operations } from "./operations.js";
import type { Output } from "../tree/output.js";
import { place } from "./place.js";
import { Builder } from "../steps/builder.js";
import { commentsBefore } from "../steps/comments.js";
import { lowerBody } from "../steps/statements.js";
import { hoistVars } from "../steps/vars.js";

/** Lowers the comprehensions of a statement: first to steps, then to the style that its form has. */
export function lower(comprehensions: Comprehension[], output: Output): void {
  const bodies = new Map<TS.Node, Comprehension>(comprehensions.map((body) => [body.fn, body]));
  /** Those with a bind of the body around them in their arguments, which that body takes out first. */
  const waiting = new Map<TS.Node, () => void>();
  /** How deep the functions of the comprehensions inside each body nest. */
  const depths = new Map<Comprehension | undefined, number>();
  const isTaken = (name: string): boolean => output.names.has(name);

  function lowerOne(body: Comprehension): void {
    const names = new Names(isTaken, output.generated);
    const builder = new Builder(body, output, names, (call) => waiting.get(call));
    const steps = builder.collect(() => {
      commentsBefore(builder, body.call.node.arguments);
      commentsBefore(builder, body.fn);
      if (body.operands.size > 0) hoistVars(builder);
      lowerBody(builder, body.fn.body);
    });
    if (body.isBroken) return;
    const cx: Lowering = { body, output, names, operations: new Operations(body, output, names) };
    if (builder.isDirect) return place(cx, lowerDirectly(cx, steps));
    try {
      const { statements, depth } = lowerToChain(cx, steps, builder.needs, depths.get(body) ?? 0);
      const outer = bodyAround(body.call.scope.owner, bodies);
      depths.set(outer, Math.max(depths.get(outer) ?? 0, depth));
      place(cx, statements);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
    }
  }

  for (const body of comprehensions) redirectEarlyUses(body, output);
  for (const body of comprehensions.toReversed()) {
    output.bodies.push(body.fn.body);
    if (body.isBroken) continue;
    const waits = bodies.get(body.call.scope.owner.node)?.holders.has(body.call.node);
    if (waits) waiting.set(body.call.node, () => lowerOne(body));
    else lowerOne(body);
  }
}

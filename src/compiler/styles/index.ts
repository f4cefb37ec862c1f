import type TS from "typescript";
import type { Comprehension } from "../analyze/model.js";
import { bodyAround } from "../analyze/refusals.js";
import { Builder } from "../steps/builder.js";
import { enterClosures } from "../steps/closures/index.js";
import { commentsFrom } from "../steps/comments.js";
import { redirectReferences } from "../steps/links.js";
import { lowerBody } from "../steps/statements.js";
import { hoistVars } from "../steps/vars.js";
import type { Stmt } from "../tree/model.js";
import { Names } from "../tree/names.js";
import type { Output } from "../tree/output.js";
import { tryAdopting, leaveIfSlower, placeAdopted } from "./adopted/index.js";
import { lowerSafeTry } from "./adopted/safe-try.js";
import { Refused } from "./callbacks/lambdas.js";
import { checkMembers, lowerToCallbacks } from "./callbacks/index.js";
import { restartOnEachRun } from "./callbacks/reruns.js";
import { storeFor } from "./callbacks/variables.js";
import { callbackStyle } from "./choose.js";
import { lowerCombinators } from "./combinators.js";
import { lowerToAwaits } from "./direct/await.js";
import { directStyles } from "./direct/binds.js";
import { lowerDirectly } from "./direct/index.js";
import { lowerTagged } from "./direct/tagged.js";
import type { Lowering } from "./lowering.js";
import { MonadReference } from "./monad.js";
import { place } from "./place.js";

/** Lowers the comprehensions of a statement: first to steps, then to the style that its form has. */
export function lower(comprehensions: Comprehension[], output: Output): void {
  const bodies = new Map<TS.Node, Comprehension>(comprehensions.map((body) => [body.fn, body]));
  /** Nested comprehensions whose arguments hold a bind of the outer body, which is lowered first. */
  const waiting = new Map<TS.Node, () => void>();
  /** How deep the functions of the comprehensions inside each body nest. */
  const depths = new Map<Comprehension | undefined, number>();
  const isTaken = (name: string): boolean => output.names.has(name);

  function write(cx: Lowering): Stmt[] | undefined {
    const { body, names } = cx;
    const builder = new Builder(body, output, names, (call) => waiting.get(call));
    if (body.isAsync && !body.isOneShot) builder.needs.set("fromPromise", "async");
    const steps = builder.collect(() => {
      if (!body.adopted) {
        commentsFrom(builder, body.call.node.arguments.pos);
        commentsFrom(builder, body.fn.pos);
      }
      if (body.binds.length > 0) hoistVars(builder);
      lowerBody(builder, body.fn.body);
    });
    if (body.isBroken) return undefined;

    if (body.isOneShot) return lowerTagged(cx, steps, builder.needs);
    if (body.adopted === "safeTry") return lowerSafeTry(cx, steps);
    if (body.adopted && leaveIfSlower(cx, steps)) return undefined;
    const direct = body.shipped && directStyles[body.shipped.name];
    if (direct) return lowerDirectly(cx, steps, direct);
    const restart = restartOnEachRun(cx, steps);
    const variables = storeFor(cx);
    const style = callbackStyle(cx, steps, variables !== undefined);
    const cut = lowerToCallbacks(cx, steps, { style, variables }, depths.get(body) ?? 0);
    const outer = bodyAround(body.call.scope.owner, bodies);
    depths.set(outer, Math.max(depths.get(outer) ?? 0, cut.depth));
    return [...checkMembers(cx, builder.needs), ...restart(cut.statements)];
  }

  /** Does what must come before nested comprehensions are lowered, and gives the rest to do. */
  function prepare(body: Comprehension): () => void {
    const hasViews = redirectReferences(body, output);
    const finishClosures = hasViews ? enterClosures(body, bodies, output) : undefined;
    const finishCombinators = lowerCombinators(body, output);
    const awaits = body.shipped?.awaitsInPlace ? lowerToAwaits(body, output) : undefined;
    return () => {
      finishClosures?.();
      const names = new Names(isTaken, output.generated);
      const cx: Lowering = { body, output, names, monad: new MonadReference(body, output, names) };
      try {
        const statements = awaits ? awaits() : write(cx);
        finishCombinators(cx);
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
      tryAdopting(body, output, finish);
      continue;
    }
    output.hasDialect ||= body.dialect !== undefined;
    if (body.isBroken) continue;
    const waits = bodies.get(body.call.scope.owner.node)?.bindAncestors.has(body.call.node);
    if (waits) waiting.set(body.call.node, finish);
    else finish();
  }
}

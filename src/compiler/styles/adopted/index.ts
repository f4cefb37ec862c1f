// A library's own body keeps its function, with its name, parameters and `this`, and loses the star:
//   Effect.gen(function* () { … })   becomes   Effect.gen(function () { return _iterate((_flow) => …) })
//   safeTry(function* () { … })      becomes   (function () { … })()
import type TS from "typescript";
import { type Comprehension, followsOpenStatement } from "../../analyze/model.js";
import { Report } from "../../report.js";
import type { Step } from "../../steps/model.js";
import { opensStrict } from "../../syntax/nodes.js";
import { arrow, call, literal, name, param, ret, run } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Output } from "../../tree/output.js";
import type { Style } from "../callbacks/model.js";
import { driven } from "../driven/index.js";
import type { Lowering } from "../lowering.js";
import { findIdleLoop } from "./idle.js";
import { listsIn } from "./lists.js";

/** The style of Effect's bodies. The library has no tail calls, so neither has this. */
export function iterated(hasRegions: boolean): Style {
  return {
    ...driven,
    returnsAtOnce: () => false,
    whole(cx, build) {
      const flow = (cx.flow = name(cx.names.fresh("flow")));
      const helper = hasRegions ? "_iterateRegions" : "_iterate";
      return [ret(cx.output.callHelper(helper, [arrow([param(flow)], build())], cx.body.fn))];
    },
  };
}

/** Leaves a body of Effect's as it is written, if compiling could make it slower. */
export function isBetterLeft({ body, output }: Lowering, steps: Step[]): boolean {
  const { node, scope } = body.call;
  const loop = findIdleLoop(steps);
  // Making a generator function for each call costs far more than a region does.
  const region = body.adopted === "gen" && scope.owner.parent ? undefined : findTry(steps);
  const reason = loop
    ? "This loop may go round without a bind, and the generator does that faster."
    : "A generator function that is made once runs this `try` or `using` faster.";
  const at = loop ?? region;
  if (at) output.file.adoption!.leave(node, at, reason);
  return at !== undefined;
}

function findTry(steps: Step[]): TS.Node | undefined {
  for (const step of steps) {
    if (step.kind === "catch" || step.kind === "finally" || step.kind === "using") return step.node;
    const found = findTry(listsIn(step).flat());
    if (found) return found;
  }
  return undefined;
}

export function placeAdopted({ body, output }: Lowering, statements: Stmt[]): void {
  const { fn: node, adopted } = body;
  const directives = opensStrict(node.body.statements) ? [run(literal("use strict"))] : [];
  const fn: Expr = { kind: "function", node, body: [...directives, ...statements] };
  if (adopted === "safeTry" && !body.isAsync) {
    output.replace(body.call.node, call(fn, []));
    if (followsOpenStatement(body.call, output.file.source.text))
      output.openers.add(body.call.node);
  } else if (adopted === "safeTry" || adopted === "fn") {
    output.replace(
      node,
      output.callHelper(adopted === "fn" ? "_asGenerator" : "_oneStep", [fn], node),
    );
  } else {
    output.replace(node, fn);
  }
}

/** Runs `lower`. If that meets an error, the file must be lowered again, without this body. */
export function attempt(
  { call: { node } }: Comprehension,
  output: Output,
  lower: () => void,
): void {
  const { report, file } = output;
  const adoption = file.adoption!;
  output.report = new Report(file.source);
  try {
    lower();
    if (adoption.left.has(node) || adoption.leaveFor(node, output.report)) adoption.isSpoilt = true;
    else adoption.compiled++;
  } finally {
    output.report = report;
  }
}

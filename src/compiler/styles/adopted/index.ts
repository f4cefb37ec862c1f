// A library's own body keeps its function, with its name, parameters and `this`, and loses the star:
//   Effect.gen(function* () { … })   becomes   Effect.gen(function () { return _iterate((_flow) => …) })
//   safeTry(function* () { … })      becomes   (function () { … })()
import { boundBody } from "../../analyze/adopted.js";
import { type Comprehension, followsOpenStatement } from "../../analyze/model.js";
import { Report } from "../../report.js";
import type { Step } from "../../steps/model.js";
import { findStep, isTryStep } from "../../steps/walk.js";
import { opensStrict, unwrap } from "../../syntax/nodes.js";
import { arrow, call, exprStmt, literal, method, name, param, ret } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Output } from "../../tree/output.js";
import type { Style } from "../callbacks/model.js";
import { driven } from "../driven/index.js";
import type { Lowering } from "../lowering.js";
import { findIdleLoop } from "./idle.js";

/** The style of Effect's bodies. The library has no tail calls, so neither has this. */
export function adoptedEffect(hasRegions: boolean): Style {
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
export function leaveIfSlower({ body, output }: Lowering, steps: Step[]): boolean {
  const { node, scope } = body.call;
  const loop = findIdleLoop(steps);
  // Making a generator function for each call costs far more than a region does.
  const region =
    body.adopted === "gen" && scope.owner.parent ? undefined : findStep(steps, isTryStep)?.node;
  const reason = loop
    ? "This loop may go round without a bind, and the generator does that faster."
    : "A generator function that is made once runs this `try` or `using` faster.";
  const at = loop ?? region;
  if (at) output.file.adoption!.leave(node, at, reason);
  return at !== undefined;
}

export function placeAdopted({ body, output }: Lowering, statements: Stmt[]): void {
  const { fn: node, adopted } = body;
  const directives = opensStrict(node.body.statements) ? [exprStmt(literal("use strict"))] : [];
  const fn: Expr = { kind: "function", node, body: [...directives, ...statements] };
  const given = body.call.node.arguments.map(unwrap).find((each) => boundBody(each)?.fn === node);
  const self = given && boundBody(given)?.self;
  if (adopted === "safeTry" && !body.isAsync) {
    output.replace(body.call.node, self ? method(fn, "call", [output.read(self)]) : call(fn, []));
    if (followsOpenStatement(body.call, output.file.source.text))
      output.openers.add(body.call.node);
    return;
  }
  output.replace(node, fn);
  if (adopted !== "safeTry" && adopted !== "fn") return;
  // What the library is given, with any `.bind(this)`.
  const whole = given ?? node;
  const helper = adopted === "fn" ? "_asGenerator" : "_oneStep";
  output.replace(whole, output.callHelper(helper, [output.read(whole)], node));
}

/** Runs `lower`. If that meets an error, the file must be lowered again, without this body. */
export function tryAdopting(
  { call: { node } }: Comprehension,
  output: Output,
  lower: () => void,
): void {
  const { report, file } = output;
  const adoption = file.adoption!;
  output.report = new Report(file.source);
  try {
    lower();
    if (adoption.left.has(node) || adoption.leaveFor(node, output.report))
      adoption.hasAbandonedBody = true;
    else adoption.compiled++;
  } finally {
    output.report = report;
  }
}

// The styles that cut a body into functions. They share all but what a bind and an ending become.
import { spelled } from "../../analyze/combinators.js";
import { errors } from "../../diagnostics.js";
import type { Step } from "../../steps/model.js";
import { exprStmt, literal } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Lowering } from "../lowering.js";
import { Lambdas } from "./lambdas.js";
import type { Context, Env, Style } from "./model.js";
import { sequence } from "./sequence.js";
import { reasons, unitFor } from "./unit.js";
import { declareStore, declareView, inOuterBranches } from "./variables.js";

export interface Cut {
  statements: Stmt[];
  /** How deep its functions nest. */
  depth: number;
}

/** `depth` is that of the comprehensions nested in this one. Throws `Refused`. */
export function lowerToCallbacks(
  lowering: Lowering,
  steps: Step[],
  { style, variables }: { style: Style; variables: Expr | undefined },
  depth: number,
): Cut {
  const { body, output, names, monad } = lowering;
  const lambdas = new Lambdas();
  const cx: Context = {
    body,
    output,
    monad,
    names,
    style,
    lambdas,
    end: { regions: 0, go: (env, value) => style.finish(cx, value, env) },
    breaks: new Map(),
    continues: new Map(),
    reaches: new Map(),
    deepest: depth,
    results: undefined,
    flow: undefined,
    hasRegions: false,
    traits: {
      cleans: false,
      tries: false,
      catches: false,
      jumps: body.leavesFinally,
      patterns: false,
      tails: false,
    },
    variables,
    missingUnit: undefined,
  };
  const lambda = lambdas.begin(Lambdas.create("root"));
  const env: Env = {
    lambda,
    tracked: undefined,
    patterns: undefined,
    regions: 0,
    deferred: undefined,
    at: body.fn.body.statements.at(-1) ?? body.fn.body,
    inLoop: false,
    binds: 0,
    depth,
  };
  const statements = style.whole(cx, () => {
    const code = [...declareStore(cx), ...declareView(cx), ...sequence(cx, steps, env, cx.end)];
    return inOuterBranches(cx, code, true);
  });
  lambdas.resolve(body.dialect !== undefined || body.unit !== undefined);
  if (lambda.gateAt) unitFor(cx, lambda.gateAt, reasons.gate);
  if (cx.missingUnit) output.report.at(cx.missingUnit.at, errors.needsUnit(cx.missingUnit.reason));
  return { statements, depth: cx.deepest };
}

/** Checks a dialect for the members that the body needs. Our own are checked at compile time. */
export function checkMembers(lowering: Lowering, needs: Map<string, string>): Stmt[] {
  const { body, output, monad } = lowering;
  const { dialect, shipped, exits } = body;
  if (shipped || !dialect) return [];
  for (const { name } of body.combinators.values()) {
    // Under `For.direct`, the helpers of the other three check for themselves.
    if (name === "all" || (body.isOneShot && name !== "validate")) continue;
    needs.set("fail", spelled(name)).set("orElse", spelled(name));
  }
  if (exits.some(({ kind }) => kind === "guard")) needs.set("empty", "guard");
  if (needs.size === 0) return [];
  const { source } = output.file;
  const written = dialect.pos < 0 ? "dialect" : dialect.getText(source).replace(/\s+/g, " ");
  const label = literal(written.length > 60 ? `${written.slice(0, 59)}…` : written);
  return [...needs].map(([member, construct]) => {
    const args = [monad.dialect, label, literal(member), literal(construct)];
    return exprStmt(output.callHelper("_need", args, dialect));
  });
}

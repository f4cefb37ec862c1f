// The styles that cut a body into functions. They share all but what a bind and an ending become.
import type { Step } from "../../steps/model.js";
import { literal, run } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Lowering } from "../lowering.js";
import { Frames } from "./frames.js";
import type { Chain, Env, Style } from "./model.js";
import { functionBody } from "./sequence.js";
import { reasons, unitFor } from "./unit.js";
import { declareStore } from "./variables.js";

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
  const { body, output, names, operations } = lowering;
  const frames = new Frames();
  const cx: Chain = {
    body,
    output,
    operations,
    names,
    style,
    frames,
    end: { regions: 0, go: (env, value) => style.finish(cx, value, env) },
    breaks: new Map(),
    continues: new Map(),
    reaches: new Map(),
    deepest: depth,
    results: undefined,
    flow: undefined,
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
  const frame = frames.begin(Frames.create("root"));
  const env: Env = {
    frame,
    tracked: undefined,
    patterns: undefined,
    regions: 0,
    shield: undefined,
    at: body.fn.body.statements.at(-1) ?? body.fn.body,
    inLoop: false,
    binds: 0,
    depth,
  };
  const statements = style.whole(cx, () =>
    declareStore(cx).concat(functionBody(cx, steps, env, cx.end)),
  );
  frames.resolve(body.dialect !== undefined || body.unit !== undefined);
  if (frame.gateAt) unitFor(cx, frame.gateAt, reasons.gate);
  if (cx.missingUnit) output.report.at(cx.missingUnit.at, "FC2001", cx.missingUnit.reason);
  return { statements, depth: cx.deepest };
}

/** Checks a dialect for the members that the body needs. Our own are checked at compile time. */
export function checkMembers(lowering: Lowering, needs: Map<string, string>): Stmt[] {
  const { body, output, operations } = lowering;
  const { dialect, shipped, exits } = body;
  if (shipped || !dialect) return [];
  if (exits.some(({ kind }) => kind === "guard")) needs.set("empty", "guard");
  if (needs.size === 0) return [];
  const { source } = output.file;
  const written = dialect.pos < 0 ? "dialect" : dialect.getText(source).replace(/\s+/g, " ");
  const label = literal(written.length > 60 ? `${written.slice(0, 59)}…` : written);
  return [...needs].map(([member, construct]) => {
    const args = [operations.dialect, label, literal(member), literal(construct)];
    return run(output.callHelper("_need", args, dialect));
  });
}

import { arrow, literal, method, ret, run } from "../../tree/build.js";
import type { Lowering } from "../lowering.js";
import type { Step } from "../../steps/model.js";
import type { Stmt } from "../../tree/model.js";
import { calls, reasons, unitFor } from "../chain/index.js";
import { Frames } from "./frames.js";
import type { Chain, Env } from "./model.js";
import { pushes, startPushing } from "../loops/index.js";
import { sequence } from "./sequence.js";
import { startTrail } from "./snapshots.js";

export interface Chained {
  statements: Stmt[];
  /** How deep its functions nest. */
  depth: number;
}

/** `depth` is that of the comprehensions nested in this one. Throws `Refused`. */
export function lowerToChain(
  lowering: Lowering,
  steps: Step[],
  needs: Map<string, string>,
  depth: number,
): Chained {
  const { body, output, operations } = lowering;
  const loops = body.shipped === "array" && !hasRegion(steps);
  const style = loops ? pushes : calls;
  const frames = new Frames();
  const cx: Chain = {
    body,
    output,
    operations,
    names: lowering.names,
    style,
    frames,
    end: { region: undefined, go: (env, value) => style.finish(cx, value, env) },
    breaks: new Map(),
    continues: new Map(),
    reaches: new Map(),
    deepest: depth,
    results: loops ? lowering.names.fresh("results") : "",
    trail: undefined,
    missingUnit: undefined,
  };
  const frame = frames.begin(Frames.create("root"));
  const at = body.fn.body.statements.at(-1) ?? body.fn.body;
  const start: Stmt[] = [];
  const env: Env = {
    frame,
    tracked: startTrail(cx, start),
    region: undefined,
    shield: undefined,
    at,
    inLoop: false,
    binds: 0,
    depth,
  };
  let statements = start.concat(sequence(cx, steps, env, cx.end));
  frames.resolve(body.dialect !== undefined || body.unit !== undefined);
  if (frame.gateAt) unitFor(cx, frame.gateAt, reasons.gate);
  if (cx.missingUnit) output.report.at(cx.missingUnit.at, "FC2001", cx.missingUnit.reason);

  if (loops) statements = [startPushing(cx), ...statements];
  else if (body.dialect) {
    const deferred = method(operations.dialect, "defer", [arrow([], statements)], body.call.node);
    statements = [...checkMembers(lowering, needs), ret(deferred)];
  }
  return { statements, depth: cx.deepest };
}

/** The members of our own dialects are checked at compile time. */
function checkMembers({ body, output, operations }: Lowering, needs: Map<string, string>): Stmt[] {
  const { dialect, shipped, exits } = body;
  if (shipped || !dialect) return [];
  if (exits.some(({ kind }) => kind === "guard")) needs.set("empty", "guard");
  if (needs.size === 0) return [];
  const { source } = output.file;
  const written = dialect.pos < 0 ? "dialect" : dialect.getText(source).replace(/\s+/g, " ");
  const label = literal(written.length > 60 ? `${written.slice(0, 59)}…` : written);
  return [...needs].map(([member, construct]) =>
    run(
      output.callHelper(
        "_need",
        [operations.dialect, label, literal(member), literal(construct)],
        dialect,
      ),
    ),
  );
}

function hasRegion(steps: Step[]): boolean {
  return steps.some((step) => {
    switch (step.kind) {
      case "if":
        return hasRegion(step.yes) || hasRegion(step.no);
      case "block":
        return hasRegion(step.body);
      case "switch":
        return step.clauses.some(({ body }) => hasRegion(body));
      case "using":
        return !step.native;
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

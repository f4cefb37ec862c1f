import type TS from "typescript";
import { name } from "../../tree/build.js";
import type { Helper } from "../../tree/output.js";
import type { Expr, Stmt } from "../../tree/model.js";
import { reasons, returnMonadic, unitFor } from "../chain/index.js";
import { enterMonadic } from "../callbacks/frames.js";
import type { Chain, Env, Region } from "../callbacks/model.js";
import { saverAt } from "../callbacks/snapshots.js";

/** The place at the start of a new region's body. */
export function enterRegion(cx: Chain, env: Env, scope?: Expr): Env & { region: Region } {
  const region = { outer: env.region, scope: scope ?? name(cx.names.fresh("scope")) };
  return { ...enterMonadic(cx, env, region), region };
}

/** The call of a region's helper: what is around it, `args`, the save function, then `more`. */
export function callRegion(
  cx: Chain,
  env: Env,
  helper: Helper,
  node: TS.Node,
  args: Expr[],
  more: Expr[] = [],
): Stmt[] {
  const { body, operations, output } = cx;
  const methods = (): Expr => output.callHelper("_methods", [unitFor(cx, node, reasons.loop)]);
  const outer = env.region?.scope ?? (body.dialect ? operations.dialect : methods());
  const save = saverAt(cx, env, body.details.paths.get(node)!.start);
  const last = save || more.length > 0 ? [save ?? output.undefined, ...more] : [];
  return [returnMonadic(output.callHelper(helper, [outer, ...args, ...last], node), env, node)];
}

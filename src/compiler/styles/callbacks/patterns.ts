// An array pattern with a bind in it closes its iterator on every way out. A driver sees to that
// itself. In a plain chain, each function that runs while the pattern is open catches for it.
import type { Open } from "../../steps/model.js";
import { constant } from "../../tree/build.js";
import type { Stmt } from "../../tree/model.js";
import { closing } from "../patterns.js";
import type { Context, Env } from "./model.js";

export function openPattern(cx: Context, step: Open, env: Env, rest: (env: Env) => Stmt[]): Stmt[] {
  const { flow, output } = cx;
  const { items, source, node } = step;
  const opened = output.callHelper("_elements", flow ? [source, flow] : [source], node);
  const declared = constant(items, opened, node);
  cx.hasRegions = cx.traits.cleans = cx.traits.patterns = true;
  if (flow) return [declared, ...rest(env)];
  return [declared, closing(cx, items, rest({ ...env, patterns: { items, outer: env.patterns } }))];
}

export function insidePatterns(cx: Context, env: Env, body: Stmt[]): Stmt[] {
  for (let at = env.patterns; at; at = at.outer) body = [closing(cx, at.items, body)];
  return body;
}

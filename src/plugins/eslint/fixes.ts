// The fix of each error that has just one.
import type { Node } from "estree";
import type { Diagnostic } from "../../compiler/index.js";
import { bindAt, callsDollar, dollarOf, inParentheses } from "./binds.js";
import { type Edit, isFunction, outwards, rangeOf, type SourceCode } from "./linter.js";

export interface Site {
  code: SourceCode;
  error: Diagnostic;
  /** Whether the compiler accepts the edit: it ends errors of this code, and brings no others. */
  resolvesError(edit: Edit): boolean;
}

/** `around` is the node at the start of the error's span, and those around it. */
type Fix = (around: Node[], site: Site) => Edit | undefined;

const fixes: Record<string, Fix> = {
  // yield m  →  yield* m
  FC1001([node]) {
    if (node?.type !== "YieldExpression" || !node.argument) return undefined;
    const end = rangeOf(node)[0] + "yield".length;
    return { range: [end, end], text: "*" };
  },

  // async function*  →  function*, where nothing is awaited
  FC1002([node], { code, resolvesError }) {
    if (node?.type !== "FunctionExpression") return undefined;
    const [start] = rangeOf(node);
    const keyword = /^async[ \t]*/.exec(code.text.slice(start))?.[0];
    const edit: Edit = { range: [start, start + (keyword?.length ?? 0)], text: "" };
    return keyword && resolvesError(edit) ? edit : undefined;
  },

  // $(m)  →  yield* $(m), and the same for $.all(…)
  FC1007(around, { code, error }) {
    const at = around.findIndex((node) => node.type === "CallExpression");
    const [call, parent] = around.slice(at);
    const home = around.find((node) => isFunction(node) || node.type === "ClassBody");
    const dollar = home && isFunction(home) ? dollarOf(home) : undefined;
    if (!call || !callsDollar(call, dollar) || rangeOf(call)[0] !== error.start) return undefined;
    // Of `await $(m)`, either word may be the mistake.
    if (parent?.type === "AwaitExpression") return undefined;
    return bindAt(code, call, code.text.slice(...rangeOf(call)));
  },

  // yield* guard(test);  →  guard(test);
  FC1008(around, { error }) {
    const at = around.findIndex((node) => rangeOf(node)[1] === error.start + error.length);
    const [call, bind, statement] = around.slice(at);
    if (!call || bind?.type !== "YieldExpression" || statement?.type !== "ExpressionStatement")
      return undefined;
    const isBare = rangeOf(bind)[1] === rangeOf(call)[1];
    return isBare ? { range: [rangeOf(bind)[0], error.start], text: "" } : undefined;
  },

  // function*  →  async function*, in a dialect that can wait
  FC1011(around, { resolvesError }) {
    const body = around.find(isFunction);
    if (!body || body.async) return undefined;
    const [start] = rangeOf(body);
    const edit: Edit = { range: [start, start], text: "async " };
    return resolvesError(edit) ? edit : undefined;
  },

  // yield* $(m).name  →  (yield* $(m)).name
  FC1013(around, { code, error }) {
    const bind = around.find((node) => node.type === "YieldExpression");
    if (!bind) return undefined;
    const range: Edit["range"] = [rangeOf(bind)[0], error.start + error.length];
    return inParentheses(code, bind, range, code.text.slice(...range));
  },
};

export function fixOf(site: Site): Edit | undefined {
  const node = site.code.getNodeByRangeIndex(site.error.start);
  return node ? fixes[site.error.code]?.(outwards(site.code, node), site) : undefined;
}

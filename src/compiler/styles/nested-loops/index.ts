// The style of `array`: each bind is a loop, and each result is pushed onto one array.
//   for (const a of xs) { if (!test) continue; for (const b of ys) _results.push(a + b); }
import type TS from "typescript";
import {
  array,
  constant,
  declare,
  exprStmt,
  labelled,
  method,
  name,
  param,
  ret,
} from "../../tree/build.js";
import type { Declare, Expr, Stmt } from "../../tree/model.js";
import type { Context, Env, Style } from "../callbacks/model.js";

export const nestedLoops: Style = {
  exitsPlainly: () => false,

  whole(cx, build) {
    cx.results = name(cx.names.fresh("results"));
    return [constant(cx.results, array([])), ...build()];
  },

  bind(cx, bind, operand, { params: [target], body }, lambda, env) {
    const head = declare(bind.keyword, target ?? param(name(cx.names.fresh("each"))));
    const loop = each(head, operand, body, bind.path.node);
    return [labelled(lambda.label ? [lambda.label] : [], loop), leave(cx, env)];
  },

  tail(cx, { operand, path }, env) {
    if (env.lambda.role === "root") return [ret(operand, env.at)];
    const item = name(cx.names.fresh("item"));
    const head = declare("const", param(item));
    return [each(head, operand, [push(cx, item, env.at)], path.node), leave(cx, env)];
  },

  finish: (cx, value, env) => [push(cx, value ?? cx.output.undefined, env.at), leave(cx, env)],
  fail: (cx, env) => [leave(cx, env)],
  join: (cx, joined, _callee, env) => [exprStmt(joined), leave(cx, env)],
};

function push(cx: Context, value: Expr, at: TS.Node): Stmt {
  return exprStmt(method({ ...cx.results!, at }, "push", [value], at));
}

/** Ends the branch at hand. */
function leave(cx: Context, { lambda, inLoop }: Env): Stmt {
  if (lambda.role !== "callback") return ret(lambda.role === "root" ? cx.results : undefined);
  if (inLoop) lambda.label ??= cx.names.fresh("next");
  return { kind: "continue", label: inLoop ? lambda.label : undefined };
}

function each(head: Declare, source: Expr, body: Stmt[], at: TS.Node): Stmt {
  return { kind: "each", head, word: "of", source, body, at };
}

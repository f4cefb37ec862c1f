// Puts a body's statements where its `For` call stood, with no wrapper where none is needed.
import type TS from "typescript";
import { followsOpenStatement, is, type Path, usesAround } from "../analyze/model.js";
import { commentsAt, opensStrict } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import {
  arrow,
  binary,
  block,
  call,
  constant,
  exprStmt,
  literal,
  param,
  unnamed,
} from "../tree/build.js";
import type { Lowering } from "./lowering.js";
import { flatten } from "../tree/shape.js";
import type { Expr, Stmt } from "../tree/model.js";

export function place(cx: Lowering, statements: Stmt[]): void {
  const { body, output } = cx;
  const { before } = cx.monad;
  const isStrict = !body.shipped?.awaitsInPlace && opensStrict(body.fn.body.statements);
  const flat = flatten(isStrict ? [exprStmt(literal("use strict")), ...statements] : statements);
  const [first] = flat;
  const only = flat.length === 1 && first?.kind === "return" ? first.value : undefined;
  const own = before?.alias ? [constant(before.alias, unnamed(before.value)), ...flat] : flat;
  if ((before ? before.alias : !only) && splice(cx, own)) return;

  let value: Expr;
  if (before?.alias) {
    value = call(arrow([param(before.alias)], flat), [before.value]);
  } else {
    // The user's own expression could become a receiver, or take a name, in its new place.
    const standsAlone = only && (only.kind !== "source" || isValue(only.node));
    value = standsAlone ? only : call(arrow([], flat), []);
    if (before) value = binary(before.value, ",", value);
  }
  output.replace(body.call.node, value);
  if (followsOpenStatement(body.call, output.file.source.text)) output.openers.add(body.call.node);
}

function isValue(node: TS.Expression): boolean {
  return ts.isCallExpression(node) || ts.isArrayLiteralExpression(node) || ts.isIdentifier(node);
}

/** Where the call is all that a function returns, the statements become the function's own. */
function splice(cx: Lowering, statements: Stmt[]): boolean {
  const { node, parent, scope } = cx.body.call;
  // In another body, a `return` means something else.
  if (scope.owner.details) return false;
  if (is(parent, ts.isArrowFunction) && parent.node.body === node) {
    if (clashes(cx, parent)) return false;
    const ranges = commentsAt(cx.output.file.source.text, node.pos);
    const above = ranges.map((range): Stmt => ({ kind: "comment", range }));
    cx.output.replaceStatement(node, block([...above, ...statements]));
    return true;
  }
  const fn = parent?.parent?.parent;
  if (!is(parent, ts.isReturnStatement) || fn?.node !== scope.owner.node) return false;
  // The names of a second `return`, which never runs, would collide with those of the first.
  const list = parent.parent;
  const isFirst =
    is(list, ts.isBlock) && list.node.statements.find(ts.isReturnStatement) === parent.node;
  if (!isFirst || clashes(cx, fn)) return false;
  cx.output.expand(parent, statements);
  return true;
}

/** Whether the function around the call uses or declares a name that the body would bring to it. */
function clashes({ body, output }: Lowering, fn: Path): boolean {
  const { details, call: at } = body;
  if (body.fn.body.statements.some(needsOwnFunction)) return true;
  // In sloppy mode a function leaks out of its block.
  const leaks = output.file.isSloppy && body.bindings.some(({ kind }) => kind === "function");
  const own = details.scopes[1]?.bindings;
  if (leaks || (own && body.hasUnseenUses)) return true;
  if (!own) return false;
  for (let { scope } = at; scope.owner.node === fn.node; scope = scope.parent!) {
    for (const name of own.keys()) if (scope.bindings?.has(name)) return true;
  }
  return usesAround(body, fn, details.scopes[0]!.span, details.scopes[1]!);
}

/** The names of types are not on record, and a string could become a directive. */
function needsOwnFunction(node: TS.Statement): boolean {
  if (ts.isExpressionStatement(node)) return ts.isStringLiteral(node.expression);
  return ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);
}

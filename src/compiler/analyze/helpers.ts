// A bare `yield*` on a helper generator passes the checker in every form, and only some dialects can
// run one. Where the file itself declares the generator, the compiler can tell.
import type TS from "typescript";
import { unwrap } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { type Comprehension, initializerOf, lookUp, type Path } from "./model.js";

/** The name of the helper generator that `bind` calls, if it plainly does. */
export function helperCalledBy(
  { node, scope }: Path<TS.YieldExpression>,
  body: Comprehension,
): string | undefined {
  const call = node.expression && unwrap(node.expression);
  if (!call || body.operands.get(node) !== node.expression) return undefined;
  const callee = ts.isCallExpression(call) ? unwrap(call.expression) : undefined;
  const binding = callee && ts.isIdentifier(callee) ? lookUp(scope, callee.text) : undefined;
  if (binding?.writes.length !== 0) return undefined;
  const value = initializerOf(binding);
  const fn = value ? unwrap(value) : binding.path.parent!.node;
  const isFunction = ts.isFunctionDeclaration(fn) || ts.isFunctionExpression(fn);
  // One that yields elements of its own is a sequence, which some types do bind.
  return isFunction && fn.asteriskToken && fn.body && !yieldsElements(fn.body)
    ? binding.name
    : undefined;
}

function yieldsElements(node: TS.Node): boolean {
  if (ts.isYieldExpression(node) && !node.asteriskToken) return true;
  return !ts.isFunctionLike(node) && !!ts.forEachChild(node, yieldsElements);
}

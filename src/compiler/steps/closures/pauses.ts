// Other branches run while a closure waits, so it takes its own again wherever it may go on:
//   await x   becomes   _view.resume(await _view.pause(x))
import type TS from "typescript";
import { isAnonymous, isUsing, keywordOf } from "../../syntax/nodes.js";
import { ts } from "../../syntax/typescript.js";
import { binary, block, exprStmt, finallyDo, method } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Output } from "../../tree/output.js";
import { inFocus, statementsOf } from "./entry.js";
import { disposeIn } from "./resources.js";

/** An async function, a generator, or a comprehension that becomes an async function. */
export interface Pausing {
  view: Expr;
  /** It may be called from another branch, which must get its focus back at the first pause. */
  isCall: boolean;
  /** It is an async generator, which waits at a `return`. */
  awaitsResult?: boolean;
  output: Output;
  later: (() => void)[];
}

export function keepAcrossPause(cx: Pausing, node: TS.Node, parent: TS.Node | undefined): void {
  const { view, isCall, output } = cx;
  const resume = exprStmt(method(view, "resume", []));
  const pauseAfter = (operand: TS.Expression): void => {
    if (isCall) output.wrap(operand, (value) => method(view, "pause", [value]));
  };
  // The engine calls a source's methods by itself, between pauses that no code of ours surrounds.
  const iterate = (source: TS.Expression): void =>
    output.wrap(source, (value) => method(view, "over", [value]));
  const rewrite = (statement: TS.Statement, make: (own: Stmt[]) => Stmt[]): void => {
    cx.later.push(() => {
      output.replaceStatement(statement, block(make(statementsOf(statement, output))));
    });
  };
  const resumeAfter = (statement: TS.Statement): void =>
    rewrite(statement, (own) => [finallyDo(own, [resume])]);

  if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) {
    const paused = (value: Expr): Expr =>
      node.expression ? value : binary(method(view, "pause", []), ",", value);
    if (isCall && "asteriskToken" in node && node.asteriskToken) iterate(node.expression!);
    if (node.expression) pauseAfter(node.expression);
    output.wrap(node, (value) => method(view, "resume", [paused(value)]));
  } else if (ts.isReturnStatement(node)) {
    if (cx.awaitsResult && node.expression) pauseAfter(node.expression);
  } else if (ts.isTryStatement(node)) {
    // A rejection, or a generator's `throw` or `return`, goes on in a `catch` or a `finally`.
    resumeAfter(node.tryBlock);
    if (node.catchClause && node.finallyBlock) resumeAfter(node.catchClause.block);
  } else if (isForAwait(node)) {
    iterate(node.expression);
    pauseAfter(node.expression);
    for (const part of partsOf(node.initializer)) {
      output.wrap(part, (value) => binary(method(view, "resume", []), ",", value));
    }
    rewrite(node.statement, (own) => (isCall ? inFocus(view, own) : [resume, ...own]));
  } else if (ts.isVariableStatement(node) && isUsing(node)) {
    cx.later.push(() => disposeIn(view, node, output));
  }
  // A rejection may also go on in the `return` of a loop's iterator, and in what its head disposes of.
  if (cleansUpAfterBody(node)) resumeAfter(node.statement);
  // A label must stay on its loop.
  const isWhole = parent && !ts.isLabeledStatement(parent);
  if (isWhole && waitsAtItsEnd(node)) resumeAfter(node);
}

function isForAwait(node: TS.Node): node is TS.ForOfStatement {
  return ts.isForOfStatement(node) && node.awaitModifier !== undefined;
}

function cleansUpAfterBody(node: TS.Node): node is TS.ForOfStatement | TS.ForStatement {
  if (ts.isForOfStatement(node)) return !node.awaitModifier;
  return ts.isForStatement(node) && !!node.initializer && isUsing(node.initializer);
}

/** The defaults and computed keys of a pattern. A function stays as it is, to keep its name. */
function partsOf(node: TS.Node): TS.Expression[] {
  const parts: TS.Expression[] = [];
  const visit = (each: TS.Node, parent?: TS.Node): void => {
    const isPart =
      parent &&
      (ts.isComputedPropertyName(parent) ||
        (ts.isBindingElement(parent) && parent.initializer === each) ||
        (ts.isShorthandPropertyAssignment(parent) && parent.name !== each) ||
        (ts.isBinaryExpression(parent) && parent.right === each));
    if (!isPart) ts.forEachChild(each, (child) => visit(child, each));
    else if (ts.isExpression(each) && !isAnonymous(each)) parts.push(each);
  };
  visit(node);
  return parts;
}

function waitsAtItsEnd(node: TS.Node): node is TS.Statement {
  const disposes = (list: TS.Node | undefined): boolean =>
    !!list && ts.isVariableDeclarationList(list) && keywordOf(list) === "await using";
  if (ts.isLabeledStatement(node)) return waitsAtItsEnd(node.statement);
  if (ts.isForStatement(node) || ts.isForOfStatement(node)) {
    return isForAwait(node) || disposes(node.initializer);
  }
  return (
    ts.isBlock(node) &&
    node.statements.some((each) => ts.isVariableStatement(each) && disposes(each.declarationList))
  );
}

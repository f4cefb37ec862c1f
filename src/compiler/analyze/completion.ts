import type TS from "typescript";
import { isLoop, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { type Comprehension, isTargetOf } from "./model.js";

/** Whether control may reach the end of a statement. "Yes" is always safe. */
export function completes(node: TS.Statement, body: Comprehension): boolean {
  switch (node.kind) {
    case Kind.VariableStatement:
    case Kind.ExpressionStatement:
      return true;
    case Kind.ReturnStatement:
    case Kind.ThrowStatement:
    case Kind.BreakStatement:
    case Kind.ContinueStatement:
      return false;
  }
  const answers = (body.completions ??= new Map());
  let answer = answers.get(node);
  if (answer === undefined) answers.set(node, (answer = compoundCompletes(node, body)));
  return answer;
}

function compoundCompletes(node: TS.Statement, body: Comprehension): boolean {
  const ends = (statement: TS.Statement): boolean => completes(statement, body);

  if (ts.isBlock(node)) return node.statements.every(ends);
  if (ts.isIfStatement(node)) {
    return !node.elseStatement || ends(node.thenStatement) || ends(node.elseStatement);
  }
  if (ts.isLabeledStatement(node)) return ends(node.statement) || isTargetOf("break", node, body);
  if (ts.isTryStatement(node)) {
    const { tryBlock, catchClause, finallyBlock } = node;
    const passes = ends(tryBlock) || (!!catchClause && ends(catchClause.block));
    return passes && (!finallyBlock || ends(finallyBlock));
  }
  if (ts.isSwitchStatement(node)) {
    const { clauses } = node.caseBlock;
    if (!clauses.some(ts.isDefaultClause) || isTargetOf("break", node, body)) return true;
    return clauses.at(-1)!.statements.every(ends);
  }
  if (!isLoop(node) || isTargetOf("break", node, body)) return true;
  if (ts.isDoStatement(node) && !ends(node.statement) && !isTargetOf("continue", node, body))
    return false;
  if (ts.isForStatement(node)) return !isAlwaysTrue(node.condition);
  return !((ts.isWhileStatement(node) || ts.isDoStatement(node)) && isAlwaysTrue(node.expression));
}

export function isAlwaysTrue(test: TS.Expression | undefined): boolean {
  return !test || unwrap(test).kind === Kind.TrueKeyword;
}

import type TS from "typescript";
import { isTargetOf } from "../analyze/model.js";
import { ts } from "../syntax/typescript.js";
import { binary, literal } from "../tree/build.js";
import type { Expr } from "../tree/model.js";
import { choose, type Sink } from "./branches.js";
import type { Builder } from "./builder.js";
import { commentsAbove, commentsBeside } from "./comments.js";
import { openScope } from "./declarations.js";
import { lower } from "./expressions.js";
import { store } from "./operands.js";
import { keep, lowerList, lowerStatement } from "./statements.js";

export function lowerSwitch(b: Builder, node: TS.SwitchStatement): void {
  const { expression, caseBlock } = node;
  lower(b, expression);
  if (!b.holds(caseBlock)) return keep(b, node);

  const functions = b.body.hoisted.get(caseBlock);
  const testsBind = caseBlock.clauses.some(
    (clause) => ts.isCaseClause(clause) && b.holds(clause.expression),
  );
  const subject = functions || testsBind ? store(b, expression) : b.read(expression);
  const build = (): void => {
    openScope(b, b.pathOf(caseBlock.clauses[0]!).scope);
    for (const declaration of functions ?? []) lowerStatement(b, declaration);
    const value = testsBind
      ? choose(b, caseBlock, (sink) => match(b, caseBlock, subject, sink), b.names.fresh("match"))
      : subject;
    commentsBeside(b, caseBlock.clauses.pos);
    const clauses = caseBlock.clauses.map((clause, position) => {
      const body = b.collect(() => {
        commentsAbove(b, clause.pos);
        commentsBeside(b, clause.statements.pos);
        lowerList(
          b,
          clause.statements,
          clause === caseBlock.clauses.at(-1) ? clause.end : undefined,
        );
      });
      if (!ts.isCaseClause(clause)) return { test: undefined, body };
      return { test: testsBind ? literal(position) : b.read(clause.expression), body };
    });
    b.add({ kind: "switch", node, value, clauses, targeted: isTargetOf("break", node, b.body) });
  };
  if (functions) b.block(caseBlock, true, build);
  else build();
}

/** Runs the tests in order, and gives the position of the first clause that matches. */
function match(b: Builder, cases: TS.CaseBlock, subject: Expr, sink: Sink): void {
  cases.clauses.forEach((clause, position) => {
    if (!ts.isCaseClause(clause)) return;
    lower(b, clause.expression);
    b.branch(binary(subject, "===", b.read(clause.expression)), () => sink(b, literal(position)));
  });
  sink(b, literal(-1));
}

// Generated statements as nodes.
import type TS from "typescript";
import { flatten, leftmost, trimmed } from "../../tree/shape.js";
import type { Clause, Declare, Expr, Stmt } from "../../tree/model.js";
import type { Keyword } from "../../syntax/nodes.js";
import { Kind, ts } from "../../syntax/typescript.js";
import { anchored, expression } from "./expressions.js";
import { bindingName } from "./patterns.js";
import type { Rewriter } from "./rewriter.js";

export function statements(r: Rewriter, list: Stmt[]): TS.Statement[] {
  return r.comments.placed(flatten(list)).flatMap((stmt) => {
    if (stmt.kind !== "comment") return statement(r, stmt);
    if (!r.comments.claimAlone(stmt)) return [];
    return r.addComment(r.f.createNotEmittedStatement(r.f.createEmptyStatement()), stmt.range);
  });
}

export function block(r: Rewriter, body: Stmt[]): TS.Block {
  return r.f.createBlock(statements(r, body), true);
}

export function statement(r: Rewriter, stmt: Stmt): TS.Statement {
  const node = make(r, stmt);
  if (stmt.kind === "if" && stmt.isUnmapped) ts.setEmitFlags(node, ts.EmitFlags.NoNestedSourceMaps);
  return anchored(node, "at" in stmt ? stmt.at : undefined);
}

function make(r: Rewriter, stmt: Stmt): TS.Statement {
  const { f } = r;
  switch (stmt.kind) {
    case "statement": {
      const node = r.inside(stmt.node);
      if (stmt.bare) return ts.setEmitFlags(node, ts.EmitFlags.NoComments);
      // tsc writes these with the statement, so the next one must not.
      for (const range of r.comments.beside(stmt.node.end)) r.comments.claim(range);
      return node;
    }
    case "expression":
      return f.createExpressionStatement(leading(r, stmt.value));
    case "declare":
      return f.createVariableStatement(undefined, declarationList(r, stmt));
    case "return":
      return f.createReturnStatement(stmt.value && returned(r, stmt.value));
    case "if":
      return f.createIfStatement(
        expression(r, stmt.test),
        block(r, stmt.yes),
        otherwise(r, flatten(stmt.no)),
      );
    case "comment":
      return block(r, [stmt]);
    case "block":
    case "group":
      return block(r, stmt.body);
    case "label":
      return f.createLabeledStatement(stmt.label, statement(r, stmt.body));
    case "break":
      return f.createBreakStatement(stmt.label);
    case "continue":
      return f.createContinueStatement(stmt.label);
    case "switch":
      return f.createSwitchStatement(
        expression(r, stmt.value),
        f.createCaseBlock(stmt.clauses.map((each) => clause(r, each))),
      );
    case "for": {
      const head = stmt.head && declarationList(r, stmt.head);
      const update = stmt.update && expression(r, stmt.update);
      return f.createForStatement(
        head,
        undefined,
        update,
        block(r, trimmed(stmt.body, "continue")),
      );
    }
    case "each": {
      const head = declarationList(r, stmt.head);
      const source = expression(r, stmt.source);
      const body = block(r, trimmed(stmt.body, "continue"));
      if (stmt.word === "in") return f.createForInStatement(head, source, body);
      const modifier = stmt.word === "await" ? f.createToken(Kind.AwaitKeyword) : undefined;
      return f.createForOfStatement(modifier, head, source, body);
    }
    case "try":
      return f.createTryStatement(
        block(r, stmt.body),
        stmt.error && f.createCatchClause(bindingName(r, stmt.error), block(r, stmt.handler)),
        stmt.cleanup.length > 0 ? block(r, stmt.cleanup) : undefined,
      );
  }
}

/** The factory wraps a function or an object that starts a statement, but not a class. */
function leading(r: Rewriter, value: Expr): TS.Expression {
  const node = expression(r, value);
  const first = leftmost(value);
  const { source } = r.output.file;
  const isParsed = first.kind === "source" && first.node.pos >= 0;
  const wraps = isParsed && /^(class\b|@)/.test(first.node.getText(source));
  return wraps ? r.f.createParenthesizedExpression(node) : node;
}

function returned(r: Rewriter, value: Expr): TS.Expression {
  const wraps = r.comments.startsWithBreak(value);
  const node = expression(r, value);
  return wraps ? r.f.createParenthesizedExpression(node) : node;
}

function otherwise(r: Rewriter, no: Stmt[]): TS.Statement | undefined {
  const [first] = no;
  return first && (no.length === 1 && first.kind === "if" ? statement(r, first) : block(r, no));
}

function clause(r: Rewriter, { test, body }: Clause): TS.CaseOrDefaultClause {
  const value = test && expression(r, test);
  const inner = flatten(body).length > 0 ? [block(r, body)] : [];
  return value ? r.f.createCaseClause(value, inner) : r.f.createDefaultClause(inner);
}

export function declarationList(
  r: Rewriter,
  { keyword, items }: Declare,
): TS.VariableDeclarationList {
  const { None, Let, Const, Using, AwaitUsing } = ts.NodeFlags;
  const flags: Record<Keyword, TS.NodeFlags> = {
    var: None,
    let: Let,
    const: Const,
    using: Using,
    "await using": AwaitUsing,
  };
  const declarations = items.map(({ name, value }) =>
    r.f.createVariableDeclaration(
      bindingName(r, name),
      undefined,
      undefined,
      value && expression(r, value),
    ),
  );
  return r.f.createVariableDeclarationList(declarations, flags[keyword]);
}

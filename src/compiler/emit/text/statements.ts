// Generated statements as text.
import type TS from "typescript";
import { flatten, trimmed } from "../../tree/shape.js";
import type { Clause, Declare, Stmt } from "../../tree/model.js";
import { lacksSemicolon, lastStatement } from "../../syntax/nodes.js";
import { expression, opensLikeStatement, parameter } from "./expressions.js";
import { Level } from "./precedence.js";
import type { Printer } from "./printer.js";
import { comment, commentsFirst, copyNode } from "./source.js";
import { fits } from "./width.js";

export function braced(p: Printer, body: Stmt[], indent: string): void {
  const flat = flatten(body);
  if (flat.length === 0) return p.write("{}");
  p.write("{");
  statements(p, flat, indent + p.step, true);
  p.line(indent);
  p.write("}");
}

/** Writes a list with no groups in it, a statement to a line. */
export function statements(p: Printer, list: Stmt[], indent: string, startsLine: boolean): void {
  let isFirst = true;
  let endsInComment = false;
  for (const stmt of p.comments.placed(list)) {
    if (stmt.kind === "comment" && !p.comments.claimAlone(stmt)) continue;
    if (followsBlankLine(p, stmt) && !isFirst) p.line("");
    if (startsLine || !isFirst) p.line(indent);
    isFirst = false;
    statement(p, stmt, indent);
    endsInComment =
      stmt.kind === "comment" ||
      (stmt.kind === "statement" && !stmt.bare && commentsAfter(p, stmt.node));
  }
  // The user's text goes on in this line.
  if (endsInComment && !startsLine) p.line(indent);
}

function commentsAfter(p: Printer, node: TS.Node): boolean {
  const ranges = p.comments.beside(node.end).filter((range) => p.comments.claim(range));
  for (const range of ranges) {
    p.write(" ");
    comment(p, range);
  }
  return ranges.length > 0;
}

function followsBlankLine(p: Printer, stmt: Stmt): boolean {
  const start = sourceStart(p, stmt);
  if (start <= p.spaced) return false;
  p.spaced = start;
  let breaks = 0;
  for (let at = start - 1; p.text.charCodeAt(at) <= 0x20; at--) if (p.text[at] === "\n") breaks++;
  return breaks > 1;
}

function sourceStart(p: Printer, stmt: Stmt): number {
  if (stmt.kind === "comment") return stmt.range.pos;
  if (stmt.kind !== "statement") return "at" in stmt && stmt.at ? p.startOf(stmt.at) : -1;
  const first = stmt.bare ? undefined : p.comments.above(stmt.node.pos)[0];
  return first?.pos ?? p.startOf(stmt.node);
}

function statement(p: Printer, stmt: Stmt, indent: string): void {
  if ("at" in stmt) p.mark(stmt.at);
  switch (stmt.kind) {
    case "statement":
      if (!stmt.bare) commentsFirst(p, p.comments.above(stmt.node.pos));
      copyNode(p, stmt.node);
      return endsOpen(p, stmt.node) ? p.write(";") : undefined;
    case "comment":
      return comment(p, stmt.range);
    case "expression":
      expression(p, stmt.value, Level.Comma, opensLikeStatement(p, stmt.value));
      return p.write(";");
    case "declare":
      declaration(p, stmt);
      return p.write(";");
    case "return":
      if (!stmt.value) return p.write("return;");
      p.write("return ");
      expression(p, stmt.value, Level.Comma, p.comments.startsWithBreak(stmt.value));
      return p.write(";");
    case "if":
      if (!stmt.isUnmapped) return conditional(p, stmt, indent);
      p.mappings.isPaused = true;
      conditional(p, stmt, indent);
      return void (p.mappings.isPaused = false);
    case "block":
    case "group":
      return braced(p, stmt.body, indent);
    case "label":
      p.write(`${stmt.label}: `);
      return statement(p, stmt.body, indent);
    case "break":
    case "continue":
      return p.write(stmt.label ? `${stmt.kind} ${stmt.label};` : `${stmt.kind};`);
    case "switch":
      p.write("switch (");
      expression(p, stmt.value, Level.Comma);
      p.write(") {");
      for (const each of stmt.clauses) clause(p, each, indent + p.step);
      p.line(indent);
      return p.write("}");
    case "for":
      p.write("for (");
      if (stmt.head) declaration(p, stmt.head);
      p.write(stmt.update ? "; ; " : ";;");
      if (stmt.update) expression(p, stmt.update, Level.Comma);
      return loopBody(p, stmt.body, indent);
    case "try":
      p.write("try ");
      braced(p, stmt.body, indent);
      if (stmt.error) {
        p.write(" catch (");
        expression(p, stmt.error, Level.Assignment);
        p.write(") ");
        braced(p, stmt.handler, indent);
      }
      if (stmt.cleanup.length === 0) return;
      p.write(" finally ");
      return braced(p, stmt.cleanup, indent);
    case "each":
      p.write(stmt.word === "await" ? "for await (" : "for (");
      declaration(p, untyped(stmt.head));
      p.write(stmt.word === "in" ? " in " : " of ");
      expression(p, stmt.source, Level.Assignment);
      return loopBody(p, stmt.body, indent);
  }
}

/** The head of a `for…of` may not have a type annotation. */
function untyped(head: Declare): Declare {
  return { ...head, items: head.items.map((item) => ({ ...item, type: undefined })) };
}

function endsOpen(p: Printer, node: TS.Statement): boolean {
  const last = lastStatement(node);
  return lacksSemicolon(last, p.text) && !p.output.replacements.has(last);
}

export function declaration(p: Printer, { keyword, items, isJoin }: Declare): void {
  items.forEach((item, position) => {
    p.write(position === 0 ? `${keyword} ` : ", ");
    parameter(p, item);
    if (isJoin && p.keepsTypes) p.write(": (...values: any[]) => any");
    if (!item.value) return;
    p.write(" = ");
    expression(p, item.value, Level.Assignment);
  });
}

function conditional(p: Printer, stmt: Stmt & { kind: "if" }, indent: string): void {
  const yes = flatten(stmt.yes);
  const no = flatten(stmt.no);
  p.write("if (");
  expression(p, stmt.test, Level.Comma);
  p.write(") ");
  if (no.length === 0 && yes.length === 1 && isShort(p, yes[0]!))
    return statement(p, yes[0]!, indent);
  braced(p, yes, indent);
  if (no.length === 0) return;
  p.write(" else ");
  if (no.length === 1 && no[0]!.kind === "if") statement(p, no[0]!, indent);
  else braced(p, no, indent);
}

function isShort(p: Printer, stmt: Stmt): boolean {
  if (stmt.kind === "return" || stmt.kind === "expression")
    return !stmt.value || fits(p, stmt.value, 7);
  return stmt.kind === "break" || stmt.kind === "continue";
}

function clause(p: Printer, { test, body }: Clause, indent: string): void {
  p.line(indent);
  p.write(test ? "case " : "default");
  if (test) expression(p, test, Level.Assignment);
  const isEmpty = flatten(body).length === 0;
  p.write(isEmpty ? ":" : ": ");
  if (!isEmpty) braced(p, body, indent);
}

function loopBody(p: Printer, body: Stmt[], indent: string): void {
  p.write(") ");
  braced(p, trimmed(body, "continue"), indent);
}

// Generated expressions as text, laid out much as Prettier would.
import { bodyOf, forwardedBy, leftmost, isPlainKey } from "../../tree/shape.js";
import type { Arrow, Call, Expr, Member, Param } from "../../tree/model.js";
import { Kind } from "../../syntax/typescript.js";
import { opensAngle } from "./comparisons.js";
import { Level, levelOf, levelOfOperator } from "./precedence.js";
import type { Printer } from "./printer.js";
import { commentsFirst, copyHead, copyNode } from "./source.js";
import { braced } from "./statements.js";
import { fits } from "./width.js";

/** Writes `value` where an expression of level `least` may stand. */
export function expression(p: Printer, value: Expr, least: Level, mustWrap = false): void {
  const wraps = mustWrap || levelOf(value) < least;
  if (wraps) p.write("(");
  bare(p, value);
  if (wraps) p.write(")");
}

const statementStart = /\{|(?:function|class|let|async)(?![\w$])/y;

/** Whether a statement or an arrow's body that starts with `value` would be read as something else. */
export function opensLikeStatement(p: Printer, value: Expr): boolean {
  const first = leftmost(value);
  if (first.kind !== "source" && first.kind !== "pattern") return first.kind === "object";
  statementStart.lastIndex = p.startOf(first.node);
  return first.node.kind !== Kind.ArrowFunction && statementStart.test(p.text);
}

function bare(p: Printer, value: Expr): void {
  switch (value.kind) {
    case "source":
    case "pattern":
      commentsFirst(p, p.comments.before(value.node));
      return copyNode(p, value.node);
    case "name":
      p.mark(value.at);
      return p.write(value.text);
    case "literal":
      return p.write(JSON.stringify(value.value).replace(/[\u2028\u2029]/g, escaped));
    case "member":
      return member(p, value);
    case "index":
      expression(p, value.object, Level.Receiver);
      p.mark(value.at);
      return enclosed(p, "[", [value.key], "]");
    case "call":
      return call(p, value);
    case "arrow":
      return void arrow(p, value);
    case "function":
      copyHead(p, value.node);
      return braced(p, value.body, p.indent);
    case "binary":
      return binary(p, value.left, value.operator, value.right);
    case "prefix":
      p.write(value.operator === "!" ? "!" : `${value.operator} `);
      return expression(p, value.operand, Level.Unary);
    case "conditional":
      expression(p, value.test, Level.Binary);
      enclosed(p, " ? ", [value.yes], " : ");
      return expression(p, value.no, Level.Assignment);
    case "array":
      return enclosed(p, "[", value.items, "]");
    case "object":
      return object(p, value);
    case "spread":
      p.write("...");
      return expression(p, value.value, Level.Assignment);
    case "template":
      return enclosed(p, "`${", [value.value], "}`");
    case "jsx":
      return enclosed(p, "{", [value.value], "}");
  }
}

function escaped(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16)}`;
}

function enclosed(p: Printer, open: string, items: Expr[], close: string): void {
  p.write(open);
  for (let i = 0; i < items.length; i++) {
    if (i > 0) p.write(", ");
    expression(p, items[i]!, Level.Assignment, i < items.length - 1 && opensAngle(items[i]!));
  }
  p.write(close);
}

function binary(p: Printer, left: Expr, operator: string, right: Expr): void {
  const level = levelOfOperator(operator);
  const isOperator = level === Level.Binary;
  expression(
    p,
    left,
    operator === "**" ? Level.Operand : level === Level.Comma ? level : Level.Unary,
    level === Level.Comma && opensAngle(left),
  );
  p.write(operator === "," ? ", " : ` ${operator} `);
  expression(p, right, isOperator ? Level.Unary : Level.Assignment);
}

function object(p: Printer, { entries }: Expr & { kind: "object" }): void {
  if (entries.length === 0) return p.write("{}");
  entries.forEach(({ key, value }, position) => {
    p.write(position === 0 ? "{ " : ", ");
    if (typeof key === "string") p.write(`${key}: `);
    else if (isPlainKey(key)) enclosed(p, "", [key], ": ");
    else if (key) enclosed(p, "[", [key], "]: ");
    else p.write("...");
    expression(p, value, Level.Assignment);
  });
  p.write(" }");
}

function member(p: Printer, value: Member): void {
  const { indent } = p;
  if (value.optional && p.keepsTypes) enclosed(p, "(", [value.object], " as any)");
  else expression(p, value.object, Level.Receiver);
  if (breaks(value)) p.line(indent + p.step);
  p.write(value.optional ? "?." : ".");
  p.mark(value.at);
  p.write(value.name);
}

function breaks({ breaks: own, object: before }: Member): boolean {
  return (
    own || (before.kind === "call" && before.callee.kind === "member" && breaks(before.callee))
  );
}

function call(p: Printer, value: Call): void {
  const { callee, args } = value;
  const last = args.at(-1);
  const firstFunction = args.findIndex(isArrow);
  const isListed = firstFunction >= 0 && firstFunction < args.length - 1 && !fits(p, value);
  expression(p, callee, Level.Receiver);
  if (last?.kind !== "arrow" && !isListed) return enclosed(p, "(", args, ")");

  let { indent } = p;
  p.write("(");
  for (const argument of args) {
    if (isListed) p.line(indent + p.step);
    else if (argument === last) break;
    expression(p, argument, Level.Assignment, argument !== last && opensAngle(argument));
    p.write(isListed ? "," : ", ");
  }
  if (!isListed && last?.kind === "arrow") {
    indent = p.indent;
    if (!arrow(p, last)) return p.write(")");
    p.write(",");
  }
  p.line(indent);
  p.write(")");
}

function isArrow(value: Expr): boolean {
  return value.kind === "arrow";
}

/** Says whether the body went on a line of its own. */
function arrow(p: Printer, fn: Arrow): boolean {
  const body = bodyOf(fn);
  const target = forwardedBy(fn, body);
  if (target) return (bare(p, target), false);

  const { indent } = p;
  p.write(fn.isAsync ? "async (" : "(");
  for (let i = 0; i < fn.params.length; i++) {
    if (i > 0) p.write(", ");
    parameter(p, fn.params[i]!);
  }
  if (Array.isArray(body)) {
    p.write(") => ");
    if (fn.block) copyNode(p, fn.block);
    else braced(p, body, indent);
    return false;
  }
  const moves = p.comments.startsWithBreak(body) || !(hugs(p, body) || fits(p, body, 5));
  p.write(moves ? ") =>" : ") => ");
  if (moves) p.line(indent + p.step);
  expression(p, body, Level.Assignment, opensLikeStatement(p, body));
  return moves;
}

/** The user's literal that has lines of its own keeps its first on the arrow's line. */
function hugs(p: Printer, body: Expr): boolean {
  if (body.kind !== "source") return false;
  const start = p.startOf(body.node);
  return "{[`(".includes(p.text[start]!) && p.lines.rowAt(start) !== p.lines.rowAt(body.node.end);
}

export function parameter(p: Printer, { name, type }: Param): void {
  bare(p, name);
  if (!type) return;
  p.write(": ");
  copyNode(p, type);
}

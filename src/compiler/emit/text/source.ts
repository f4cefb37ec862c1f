// The user's own text, with the replacements that lie inside it.
import type TS from "typescript";
import { flatten } from "../../tree/shape.js";
import type { Replacement } from "../../tree/model.js";
import { countBelow } from "../../syntax/search.js";
import { Kind, ts } from "../../syntax/typescript.js";
import { expression, opensLikeStatement } from "./expressions.js";
import { Level } from "./precedence.js";
import type { Edit, Printer } from "./printer.js";
import { declaration, statements } from "./statements.js";
import type { Shift } from "./writer.js";

/** Writes `node`, but not what replaces `node` itself: that may well be what holds it. */
export function copyNode(p: Printer, node: TS.Node): void {
  const start = p.startOf(node);
  const isOneLine = p.lines.rowAt(start) === p.lines.rowAt(node.end);
  copyEdited(p, node, start, node.end, isOneLine ? undefined : p.shiftFrom(start));
}

/** Writes a generator up to its body, less the star and the return type. */
export function copyHead(p: Printer, node: TS.FunctionExpression): void {
  const start = node.asteriskToken!.end;
  p.mark(node);
  p.write(node.modifiers ? "async function" : "function");
  if (p.isWordAt(start)) p.write(" ");
  copyEdited(p, node, start, node.parameters.end, p.shiftFrom(start));
  p.write(") ");
}

export function copyEdited(
  p: Printer,
  root: TS.Node,
  start: number,
  end: number,
  shift?: Shift,
): void {
  const { edits } = p;
  let at = start;
  for (let i = countBelow(edits, at, startOf); i < edits.length;) {
    const edit = edits[i]!;
    if (edit.start >= end) break;
    const isWhole = edit.start === start && edit.end === end;
    // With no semicolon, a statement is no longer than its expression.
    const isInside = isWhole
      ? root.kind === Kind.ExpressionStatement || root.kind === Kind.SourceFile
      : edit.end <= end;
    if (!isInside || edit.node === root) {
      i++;
      continue;
    }
    if (edit.node.pos >= at && dropsTrivia(p, edit)) {
      p.copy(at, edit.node.pos, shift);
      p.write(" ");
    } else {
      p.copy(at, edit.start, shift);
      if (edit.start > at && p.isWordAt(edit.start - 1) && typeof edit.replacement !== "string")
        p.write(" ");
    }
    if (typeof edit.replacement !== "string")
      replace(p, edit.node, edit.replacement, edit.start > start);
    else if (edit.replacement) writeLines(p, edit.replacement);
    at = edit.end;
    // In `typeof(yield* m)in o` the brackets were all that kept the words apart.
    if (at < end && isExpression(edit) && p.isWordAt(at)) p.write(" ");
    i = edits[i + 1] && edits[i + 1]!.start < at ? countBelow(edits, at, startOf) : i + 1;
  }
  p.copy(at, end, shift);
}

function writeLines(p: Printer, text: string): void {
  text.split("\n").forEach((line, position) => {
    if (position > 0) p.line("");
    if (line) p.write(line);
  });
}

function isExpression({ replacement }: Edit): boolean {
  return typeof replacement !== "string" && replacement.role === "expression";
}

function startOf(edit: Edit): number {
  return edit.start;
}

/** An operand's comments have gone ahead with it, and an arrow's block starts on the arrow's line. */
function dropsTrivia(p: Printer, edit: Edit): boolean {
  const { node, replacement } = edit;
  if (isExpression(edit)) {
    if (p.comments.isPinned(node)) return false;
    return p.comments.before(node).some((range) => p.comments.isWritten(range));
  }
  return typeof replacement !== "string" && isArrowBody(node, replacement);
}

function isArrowBody(node: TS.Node, { role }: Replacement): boolean {
  return role === "statement" && !ts.isStatement(node) && !ts.isBlock(node);
}

function replace(p: Printer, node: TS.Node, replacement: Replacement, isAfterText: boolean): void {
  const { openers, shorthands } = p.output;
  // What comes before the node has been copied, comments and all, unless it is an arrow's block.
  if (!isArrowBody(node, replacement))
    for (const range of p.comments.before(node)) p.comments.claim(range);
  if (replacement.role === "head") {
    if (replacement.value) declaration(p, replacement.value);
  } else if (replacement.role === "statement") {
    const all = flatten([replacement.value]);
    p.mayRunOn = !";{".includes(p.text[node.pos - 1]!);
    if (all.length === 0) p.write(";");
    else statements(p, all, p.indent, false);
  } else if (ts.isVariableDeclarationList(node)) {
    expression(p, replacement.value, Level.Comma);
  } else {
    const { value } = replacement;
    if (shorthands.has(node) && ts.isIdentifier(node)) {
      // `__proto__: value` would set the prototype, which the shorthand does not.
      p.write(node.text === "__proto__" ? '["__proto__"]: ' : `${node.text}: `);
    }
    if (isAfterText && openers.has(node)) p.mayRunOn = true;
    const isFragile = opensLikeStatement(p, value) || p.comments.startsWithBreak(value);
    // A `yield`, like a body, stands only where an assignment could.
    const isLoose = ts.isYieldExpression(node) || value.kind === "function";
    expression(p, value, isLoose ? Level.Assignment : Level.Receiver, isFragile);
  }
}

export function comment(p: Printer, { pos, end }: TS.CommentRange): void {
  const { mayRunOn } = p;
  p.mayRunOn = false;
  p.copy(pos, end, p.shiftFrom(pos));
  p.mayRunOn = mayRunOn;
}

/** Writes those of `ranges` that have not been written, each followed by a space or a new line. */
export function commentsFirst(p: Printer, ranges: readonly TS.CommentRange[]): void {
  for (const range of ranges) {
    if (!p.comments.claim(range)) continue;
    const { indent, mayRunOn } = p;
    comment(p, range);
    p.mayRunOn = false;
    if (p.comments.breaksLine(range)) p.line(indent);
    else p.write(" ");
    p.mayRunOn = mayRunOn;
  }
}

// The comments around syntax that is taken apart become steps of their own.
import type TS from "typescript";
import { ignoresArm, ignoresNext, isAnnotation, isDirective } from "../syntax/directives.js";
import { commentsAt } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import type { Builder } from "./builder.js";

/** The comments on the lines above the token that follows `position`. */
export function commentsAbove(b: Builder, position: number): void {
  if (b.hasComments) keep(b, ts.getLeadingCommentRanges(textOf(b), position));
}

/** The comments on the rest of the line at `position`. */
export function commentsBeside(b: Builder, position: number): void {
  if (b.hasComments) keep(b, ts.getTrailingCommentRanges(textOf(b), position));
}

/** All between `position` and the next token, which is not written, or not in the same place. */
export function commentsFrom(b: Builder, position: number): void {
  if (b.hasComments) keep(b, commentsAt(textOf(b), position));
}

/** Those above a statement, then those beside it. A directive to a tool stays next to its line. */
export function commentsAround(b: Builder, node: TS.Node): void {
  if (!b.hasComments) return;
  const above = ts.getLeadingCommentRanges(textOf(b), node.pos) ?? [];
  const last = above.at(-1);
  const directive = last && isDirective(textOf(b), last) ? above.pop() : undefined;
  keep(b, above);
  commentsBeside(b, node.end);
  if (!directive) return;
  const covers = ignoresNext(textOf(b), directive) ? node : undefined;
  if (covers) b.emit({ kind: "comment", range: directive, covers });
  else keep(b, [directive]);
}

/** A hint about an arm of an `if` waits for the binds in its test, and so stays with the `if`. */
export function armHints(b: Builder, node: TS.IfStatement): void {
  for (const range of rangesBefore(b, node)) {
    if (ignoresArm(textOf(b), range)) b.emit({ kind: "comment", range });
  }
}

/**
 * Keeps a bundler's annotations with `call`, when its callee or an argument is evaluated ahead of it.
 * Says whether it has any.
 */
export function pinAnnotations(b: Builder, call: TS.CallExpression | TS.NewExpression): boolean {
  if (!b.hasComments) return false;
  const found = [call, ...(call.arguments ?? [])].flatMap((node) =>
    rangesBefore(b, node).filter((range) => {
      // Before an argument, `@__PURE__` is that argument's own.
      const isPure = textOf(b).slice(range.pos, range.end).includes("__");
      return isAnnotation(textOf(b), range) && isPure === (node === call);
    }),
  );
  for (const { pos } of found) if (!b.output.pinned.has(pos)) b.output.pinned.set(pos, call);
  return found.length > 0;
}

function rangesBefore(b: Builder, { pos }: TS.Node): TS.CommentRange[] {
  return b.hasComments ? commentsAt(textOf(b), pos) : [];
}

function textOf(b: Builder): string {
  return b.output.file.source.text;
}

function keep(b: Builder, ranges: TS.CommentRange[] | undefined): void {
  for (const range of ranges ?? []) {
    const waits = b.output.pinned.has(range.pos) || precedesIf(b, range);
    if (!waits) b.emit({ kind: "comment", range });
  }
}

/** Whether `range` is a hint that `armHints` will write. */
function precedesIf(b: Builder, range: TS.CommentRange): boolean {
  if (!ignoresArm(textOf(b), range)) return false;
  return [...b.body.bindAncestors].some(
    (node) => ts.isIfStatement(node) && rangesBefore(b, node).some(({ pos }) => pos === range.pos),
  );
}

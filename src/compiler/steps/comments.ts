// The comments around syntax that is taken apart become steps of their own.
import type TS from "typescript";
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

export function commentsBefore(b: Builder, node: TS.ReadonlyTextRange): void {
  commentsBeside(b, node.pos);
  commentsAbove(b, node.pos);
}

const aboutNextLine = /@ts-|next-line|ignore/;

/** Those above a statement, then those beside it. A directive to a tool stays next to its line. */
export function commentsAround(b: Builder, node: TS.Node): void {
  if (!b.hasComments) return;
  const above = ts.getLeadingCommentRanges(textOf(b), node.pos) ?? [];
  const last = above.at(-1);
  const isDirective = last && aboutNextLine.test(textOf(b).slice(last.pos, last.end));
  const directive = isDirective ? above.splice(-1) : undefined;
  keep(b, above);
  commentsBeside(b, node.end);
  keep(b, directive);
}

function textOf(b: Builder): string {
  return b.output.file.source.text;
}

function keep(b: Builder, ranges: TS.CommentRange[] | undefined): void {
  for (const range of ranges ?? []) b.emit({ kind: "comment", range });
}

/** Those between `node` and the next token, which is not written, or not in the same place. */
export function commentsBehind(b: Builder, node: TS.Node): void {
  commentsBeside(b, node.end);
  commentsAbove(b, node.end);
}

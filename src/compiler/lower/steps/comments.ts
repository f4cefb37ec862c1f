// The comments around syntax that is taken apart become steps of their own.
import type TS from "typescript";
import { ts } from "../../typescript.js";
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

/** Those beside a statement come first, since one above it may be about the very next line. */
export function commentsAround(b: Builder, node: TS.Node): void {
  commentsBeside(b, node.end);
  commentsAbove(b, node.pos);
}

function textOf(b: Builder): string {
  return b.output.analysis.source.text;
}

function keep(b: Builder, ranges: TS.CommentRange[] | undefined): void {
  for (const range of ranges ?? []) b.emit({ kind: "comment", range });
}

import type TS from "typescript";
import { leftmost } from "../tree/shape.js";
import type { Expr } from "../tree/model.js";
import { Kind, ts } from "../syntax/typescript.js";

const none: readonly never[] = [];

/** A file's comments. One may border on several pieces of the output, and is written once. */
export class Comments {
  private readonly written = new Set<number>();

  constructor(private readonly text: string) {}

  /** Whether the comment is still to be written. From now on it is not. */
  claim({ pos }: TS.CommentRange): boolean {
    return !this.written.has(pos) && Boolean(this.written.add(pos));
  }

  isWritten({ pos }: TS.CommentRange): boolean {
    return this.written.has(pos);
  }

  /** Those on the lines above the token after `position`. */
  above(position: number): readonly TS.CommentRange[] {
    return (this.follow(position) && ts.getLeadingCommentRanges(this.text, position)) || none;
  }

  /** Those on the rest of the line at `position`. */
  beside(position: number): readonly TS.CommentRange[] {
    return (this.follow(position) && ts.getTrailingCommentRanges(this.text, position)) || none;
  }

  /** All between `node` and the token before it. */
  before({ pos }: TS.Node): readonly TS.CommentRange[] {
    return this.follow(pos) ? [...this.beside(pos), ...this.above(pos)] : none;
  }

  /** Whether `value` starts with a comment that ends a line, which would end a `return` too. */
  startsWithBreak(value: Expr): boolean {
    const first = leftmost(value);
    if (first.kind !== "source") return false;
    return this.before(first.node).some(
      (range) => !this.isWritten(range) && this.breaksLine(range),
    );
  }

  breaksLine({ kind, pos, end, hasTrailingNewLine }: TS.CommentRange): boolean {
    if (hasTrailingNewLine || kind === Kind.SingleLineCommentTrivia) return true;
    return /[\n\r\u2028\u2029]/.test(this.text.slice(pos, end));
  }

  /** A quick test that rules out most places. */
  private follow(position: number): boolean {
    if (position < 0) return false;
    let code = this.text.charCodeAt(position);
    while (code <= 0x20) code = this.text.charCodeAt(++position);
    return code === 0x2f || code > 0x7f;
  }
}

import type TS from "typescript";
import { leftmost } from "../tree/shape.js";
import type { Expr, Stmt } from "../tree/model.js";
import { isDirective } from "../syntax/directives.js";
import { commentsAt } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";

const none: readonly never[] = [];

/** A file's comments. One may border on several pieces of the output, and is written once. */
export class Comments {
  private readonly written = new Set<number>();

  constructor(
    private readonly text: string,
    private readonly pinned: ReadonlyMap<number, TS.Node>,
  ) {}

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

  /** Those between `node` and the token before it, but for those of a call that `node` is part of. */
  before(node: TS.Node): readonly TS.CommentRange[] {
    const all = this.allBefore(node);
    if (all.length === 0) return all;
    return all.filter(({ pos }) => node.end >= (this.pinned.get(pos)?.end ?? 0));
  }

  allBefore({ pos }: TS.Node): readonly TS.CommentRange[] {
    return this.follow(pos) ? commentsAt(this.text, pos) : none;
  }

  /** Whether a comment before `node` belongs to the call that `node` is part of. */
  isPinned(node: TS.Node): boolean {
    return this.pinned.size > 0 && this.before(node).length < this.allBefore(node).length;
  }

  /** Whether to write a comment that is a statement of its own. */
  claimAlone({ range, covers }: Stmt & { kind: "comment" }): boolean {
    return this.claim(range) || covers !== undefined;
  }

  /** A flat list, with each directive next to the statements that stand for the one it was above. */
  placed(list: Stmt[]): Stmt[] {
    const isOne = (stmt: Stmt): boolean =>
      stmt.kind === "comment" && isDirective(this.text, stmt.range);
    if (!list.some(isOne)) return list;
    const placed: Stmt[] = [];
    let waiting: Stmt[] = [];
    let hint: (Stmt & { kind: "comment" }) | undefined;
    for (const stmt of list) {
      if (stmt.kind === "comment") {
        (isOne(stmt) || waiting.length > 0 ? waiting : placed).push(stmt);
        if (stmt.covers) hint = stmt;
      } else if (isJoinPoint(stmt)) {
        placed.push(stmt);
      } else {
        const repeats = hint && !waiting.includes(hint) && isPartOf(stmt, hint.covers!);
        placed.push(...(repeats ? [hint!] : []), ...waiting, stmt);
        waiting = [];
      }
    }
    return [...placed, ...waiting];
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

/** `const _after = () => …` holds the code that follows a statement, yet is written before it. */
function isJoinPoint(stmt: Stmt): boolean {
  return stmt.kind === "declare" && stmt.items[0]?.value?.kind === "arrow";
}

function isPartOf(stmt: Stmt, { pos, end }: TS.Node): boolean {
  let value: Stmt | Expr = stmt.kind === "expression" ? stmt.value : stmt;
  if (value.kind === "call") value = value.callee;
  else if (value.kind === "binary") value = value.left;
  const at = "node" in value ? value.node : "at" in value ? value.at : undefined;
  return at !== undefined && pos <= at.pos && at.end <= end;
}

import type TS from "typescript";
import type { Replacement } from "../../tree/model.js";
import type { Output } from "../../tree/output.js";
import { Comments } from "../comments.js";
import { Writer } from "./writer.js";

/** A stretch of the source and what stands in its place: a lowered tree, or text. */
export interface Edit {
  node: TS.Node;
  start: number;
  end: number;
  replacement: Replacement | string;
}

/** What the functions of this folder share while they write one file. */
export class Printer extends Writer {
  readonly comments: Comments;
  /** In the order of the source, with outer ones first. */
  readonly edits: Edit[] = [];
  /** One level of indent, as the file has it. */
  readonly step: string;
  /** The source position whose blank line was the last to be kept. */
  spaced = -1;

  constructor(
    readonly output: Output,
    readonly keepsTypes: boolean,
  ) {
    super(output.file);
    this.comments = new Comments(this.text, output.pinned);
    this.step = this.findStep();
  }

  private findStep(): string {
    for (const body of this.output.bodies) {
      const [first] = body.statements;
      if (!first) continue;
      const outer = this.lines.indentAt(body.statements.pos - 1);
      const inner = this.lines.indentAt(this.startOf(first));
      if (inner !== outer && inner.startsWith(outer)) return inner.slice(outer.length);
    }
    return "  ";
  }
}

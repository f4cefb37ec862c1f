import type TS from "typescript";
import { type Diagnostic, type DiagnosticMessage, diagnose, type Place } from "./diagnostics.js";

/** Gathers the errors of one file. */
export class Report {
  private readonly found = new Map<string, Diagnostic>();

  constructor(private readonly source: TS.SourceFile) {}

  at(node: TS.Node, error: DiagnosticMessage): void {
    const { start, length } = placeOf(node, this.source);
    this.span(start, length, error);
  }

  /** Points at the keyword that opens a statement. */
  keyword(node: TS.Node, keyword: string, error: DiagnosticMessage): void {
    this.span(placeOf(node, this.source).start, keyword.length, error);
  }

  span(start: number, length: number, error: DiagnosticMessage): void {
    const { fileName: file, text } = this.source;
    const key = `${start} ${error.code}`;
    if (!this.found.has(key)) this.found.set(key, diagnose(error, { file, text, start, length }));
  }

  get isEmpty(): boolean {
    return this.found.size === 0;
  }

  list(): Diagnostic[] {
    return [...this.found.values()].sort((a, b) => a.start - b.start);
  }
}

export function placeOf(node: TS.Node, source: TS.SourceFile): Place {
  // A node that an earlier transformer made has no place in the text.
  const start = node.pos < 0 ? 0 : node.getStart(source);
  return { file: source.fileName, text: source.text, start, length: Math.max(0, node.end - start) };
}

import type TS from "typescript";
import { type Code, type Diagnostic, diagnose } from "./diagnostics.js";

/** Gathers the errors of one file. */
export class Report {
  private readonly found = new Map<string, Diagnostic>();

  constructor(private readonly source: TS.SourceFile) {}

  at(node: TS.Node, code: Code, ...details: string[]): void {
    const start = this.startOf(node);
    this.span(start, Math.max(0, node.end - start), code, ...details);
  }

  /** Points at the keyword that opens a statement, and gives it as the detail. */
  keyword(node: TS.Node, keyword: string, code: Code): void {
    this.span(this.startOf(node), keyword.length, code, keyword);
  }

  span(start: number, length: number, code: Code, ...details: string[]): void {
    const { fileName: file, text } = this.source;
    const key = `${start} ${code}`;
    if (this.found.has(key)) return;
    this.found.set(key, diagnose(code, { file, text, start, length }, ...details));
  }

  private startOf(node: TS.Node): number {
    // A node that an earlier transformer made has no place in the text.
    return node.pos < 0 ? 0 : node.getStart(this.source);
  }

  get isEmpty(): boolean {
    return this.found.size === 0;
  }

  list(): Diagnostic[] {
    return [...this.found.values()].sort((a, b) => a.start - b.start);
  }
}

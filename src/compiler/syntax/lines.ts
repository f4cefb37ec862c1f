import { countBelow } from "./search.js";

const breaks = /\r\n?|[\n\u2028\u2029]/g;

/** Without their breaks. */
export const splitLines = (text: string): string[] => text.split(breaks);

/** The lines of a text, counted from 0. */
export class Lines {
  private readonly starts = [0];
  private last = 0;

  constructor(readonly text: string) {
    breaks.lastIndex = 0;
    while (breaks.test(text)) this.starts.push(breaks.lastIndex);
  }

  rowAt(position: number): number {
    const { starts, last } = this;
    // Most questions are about the same line as the one before.
    if (starts[last]! <= position && position < (starts[last + 1] ?? Infinity)) return last;
    return (this.last = Math.max(0, countBelow(starts, position + 1, (start) => start) - 1));
  }

  startOf(row: number): number {
    return this.starts[row] ?? Infinity;
  }

  /** The spaces and tabs that start the line at `position`. */
  indentAt(position: number): string {
    const { text } = this;
    const start = this.startOf(this.rowAt(position));
    let end = start;
    while (text[end] === " " || text[end] === "\t") end++;
    return text.slice(start, end);
  }
}

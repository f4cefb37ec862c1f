import type TS from "typescript";
import type { File } from "../../analyze/file.js";
import { Lines } from "../../syntax/lines.js";
import { countBelow } from "../../syntax/search.js";
import { Mappings } from "../source-map.js";

/** How the lines of a copied stretch move: an indent of `from` becomes `to`. */
export interface Shift {
  from: string;
  to: string;
}

const enum Char {
  Mark,
  Word,
  Space,
  Break,
}

const ascii = Uint8Array.from({ length: 128 }, (_, code) => {
  const char = String.fromCharCode(code);
  if (/[\n\r]/.test(char)) return Char.Break;
  return /\s/.test(char) ? Char.Space : /[\w$]/.test(char) ? Char.Word : Char.Mark;
});

function classOf(code: number): Char {
  if (code < 128) return ascii[code]!;
  return code === 0x2028 || code === 0x2029 ? Char.Break : Char.Word;
}

/** The output text and its source map, written from start to end. */
export class Writer {
  column = 0;
  /** The indent of the line at hand. */
  indent = "";
  /** The last statement may have no semicolon, so the next must not look like more of it. */
  mayRunOn = false;
  readonly text: string;
  readonly lines: Lines;
  readonly mappings: Mappings;
  readonly newline: string;
  /** The text so far. Small pieces are joined early, or the collector would copy each of them. */
  private readonly chunks: string[] = [];
  private pieces: string[] = [];
  private literals: TS.ReadonlyTextRange[] | undefined;

  constructor(private readonly file: File) {
    const text = (this.text = file.source.text);
    this.lines = new Lines(text);
    this.mappings = new Mappings(text.length * 2);
    this.newline = text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
  }

  /** Where the node's first token is. */
  startOf(node: TS.Node): number {
    const { text } = this;
    let start = node.pos;
    let code = text.charCodeAt(start);
    while (code <= 0x20) code = text.charCodeAt(++start);
    const isPlain = code !== 0x2f && code < 0x80 && start > 0 && start < node.end;
    return isPlain ? start : node.getStart(this.file.source);
  }

  isWordAt(position: number): boolean {
    return classOf(this.text.charCodeAt(position)) === Char.Word;
  }

  get code(): string {
    return this.chunks.concat(this.pieces).join("");
  }

  /** Adds text, and leaves the column and the map to the caller. */
  append(piece: string): void {
    if (this.pieces.push(piece) < 1000) return;
    this.chunks.push(this.pieces.join(""));
    this.pieces = [];
  }

  /** Adds generated text with no line break in it. */
  write(piece: string): void {
    if (this.mayRunOn) this.separate(piece[0]!);
    this.append(piece);
    this.column += piece.length;
  }

  /** Says that what is written next stands for `node`. */
  mark(node: TS.Node | undefined): void {
    if (!node) return;
    const start = this.startOf(node);
    const row = this.lines.rowAt(start);
    this.mappings.add(this.column, row, start - this.lines.startOf(row));
  }

  line(indent: string): void {
    this.append(this.newline);
    this.append(indent);
    this.indent = indent;
    this.column = indent.length;
    this.mappings.endLine();
  }

  /** What moves the lines of the stretch at `start` to the line at hand. */
  shiftFrom(start: number): Shift | undefined {
    const from = this.lines.indentAt(start);
    return from === this.indent ? undefined : { from, to: this.indent };
  }

  /** Adds a stretch of the source, with a mapping for each token. */
  copy(start: number, end: number, shift?: Shift): void {
    if (start >= end) return;
    const { text, mappings } = this;
    if (this.mayRunOn) this.separate(text[start]!);
    let row = this.lines.rowAt(start);
    let rowStart = this.lines.startOf(row);
    let copied = start;
    /** What to add to a position to get its column in the output. */
    let offset = this.column - start;
    let before = Char.Space;
    for (let at = start; at < end; at++) {
      const char = classOf(text.charCodeAt(at));
      if (char === Char.Mark || (char === Char.Word && before !== Char.Word)) {
        mappings.add(at + offset, row, at - rowStart);
      } else if (char === Char.Break) {
        rowStart = this.lines.startOf(++row);
        at = rowStart - 1;
        offset = -rowStart;
        mappings.endLine();
        this.indent = this.lines.indentAt(rowStart);
        if (shift && this.canShift(rowStart, end, shift)) {
          this.append(text.slice(copied, rowStart) + shift.to);
          this.indent = shift.to + this.indent.slice(shift.from.length);
          copied = rowStart + shift.from.length;
          offset = shift.to.length - copied;
        }
      }
      before = char;
    }
    this.append(text.slice(copied, end));
    this.column = end + offset;
  }

  private canShift(rowStart: number, end: number, { from }: Shift): boolean {
    const isBlank = classOf(this.text.charCodeAt(rowStart)) === Char.Break;
    if (isBlank || rowStart + from.length > end || !this.indent.startsWith(from)) return false;
    const literals = (this.literals ??= this.multilineLiterals());
    const last = literals[countBelow(literals, rowStart, ({ pos }) => pos) - 1];
    return !last || last.end <= rowStart;
  }

  private multilineLiterals(): TS.ReadonlyTextRange[] {
    const { lines } = this;
    return this.file.literals
      .filter(({ pos, end }) => lines.rowAt(pos) !== lines.rowAt(end))
      .map((node) => ({ pos: this.startOf(node), end: node.end }))
      .sort((a, b) => a.pos - b.pos);
  }

  private separate(first: string): void {
    this.mayRunOn = false;
    if ("([`+-/<".includes(first)) this.write(";");
  }
}

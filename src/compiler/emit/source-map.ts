export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

const digits = new TextEncoder().encode(
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
);
const comma = 0x2c;
const semicolon = 0x3b;

/**
 * The `mappings` of a map with one source, encoded as they come. A library's encoder takes an array
 * for each token, and making those costs about as much as parsing the file.
 */
export class Mappings {
  /** While this is set, nothing is added. */
  isPaused = false;
  private bytes: Uint8Array;
  private size = 0;
  /** The last segment's place in the output's current line, or -1, and its place in the source. */
  private column = -1;
  private sourceRow = 0;
  private sourceColumn = 0;

  constructor(expectedSize: number) {
    this.bytes = new Uint8Array(expectedSize + 64);
  }

  /** Of several mappings for one place in the output, the first stands. */
  add(column: number, sourceRow: number, sourceColumn: number): void {
    if (column === this.column || this.isPaused) return;
    this.start(column);
    this.bytes[this.size++] = 0x41;
    this.number(sourceRow - this.sourceRow);
    this.number(sourceColumn - this.sourceColumn);
    this.sourceRow = sourceRow;
    this.sourceColumn = sourceColumn;
  }

  /** Starts a segment. With nothing added to it, it says that the code here has no source. */
  start(column: number): void {
    this.reserve();
    if (this.column >= 0) this.bytes[this.size++] = comma;
    this.number(column - Math.max(this.column, 0));
    this.column = column;
  }

  endLine(): void {
    this.reserve();
    this.bytes[this.size++] = semicolon;
    this.column = -1;
  }

  toString(): string {
    return new TextDecoder().decode(this.bytes.subarray(0, this.size));
  }

  private number(value: number): void {
    let rest = value < 0 ? (-value << 1) | 1 : value << 1;
    for (; rest > 31; rest >>>= 5) this.bytes[this.size++] = digits[(rest & 31) | 32]!;
    this.bytes[this.size++] = digits[rest]!;
  }

  /** Makes room for one segment. */
  private reserve(): void {
    if (this.size + 32 <= this.bytes.length) return;
    const larger = new Uint8Array(this.bytes.length * 2);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

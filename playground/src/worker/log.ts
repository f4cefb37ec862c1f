// The entries of a run, and the limits on them: the page has to draw all that it is sent.
import type { Entry, Show } from "../protocol.js";
import { describe, withPromises, workOf } from "./values.js";

/** A row is a line of text, or `rowLength` characters of a long one. */
const panel = { entries: 500, rows: 4000 };
const rowLength = 100;
/** What one entry may hold, before the panel is full and after. */
const roomy = { characters: 10_000, lines: 1000 };
const tight = { characters: 300, lines: 3 };
/** Errors are shown in a full panel too, since they say why the program ended. */
const lateErrors = 20;

export class Log implements Show {
  /** The results that have not settled. The program has not finished while there is one. */
  pending = 0;
  private entries = 0;
  private rows = 0;
  /** The number of entries when the panel became full. */
  private fullAt: number | undefined;

  constructor(private readonly send: (entry: Entry) => void) {}

  value(line: number, value: unknown): void {
    const work = workOf(value);
    if (!work) return void this.add("result", line, () => describe(value));
    const [noun, end] = work;
    const index = this.add("result", line, () => `${noun} that is still pending`);
    this.pending++;
    end
      .then(
        (settled) => this.add("result", line, () => `${noun} of ${describe(settled)}`, index),
        (error) => this.add("error", line, () => `Rejected with ${describe(error)}`, index),
      )
      .finally(() => this.pending--);
  }

  threw(line: number, error: unknown): void {
    this.add("result", line, () => `throws ${describe(error)}`);
  }

  error(label: string, error: unknown, line: number | undefined): void {
    this.add("error", line, () => `${label} ${describe(error)}`);
  }

  /** Replaces the entry at `index`, or adds one if there is room. Gives its index. */
  add(
    kind: Entry["kind"],
    line: number | undefined,
    write: () => string,
    index?: number,
  ): number | undefined {
    const most = (this.fullAt ?? Infinity) + (kind === "error" ? lateErrors : 0);
    if (index === undefined && this.entries >= most) return undefined;
    withPromises(write, (text) => {
      index ??= this.entries++;
      this.send({ index, kind, line, text: this.clip(text) });
    });
    if (!this.fullAt && (this.entries >= panel.entries || this.rows >= panel.rows)) {
      const text = `Only the first ${this.entries} entries are shown.`;
      this.send({ index: this.entries++, kind: "warning", text });
      this.fullAt = this.entries;
    }
    return index;
  }

  private clip(text: string): string {
    const most = this.rows < panel.rows ? roomy : tight;
    const lines = text.slice(0, most.characters).split("\n", most.lines);
    const kept = lines.join("\n");
    this.rows += lines.length + Math.floor(kept.length / rowLength);
    return kept.length < text.length ? `${kept}…` : kept;
  }
}

// The entries of a run, and the limits on them: the page has to draw all that it is sent.
import type { Entry, Show } from "../protocol.js";
import { describe, withPromises, workOf } from "./values.js";

/** What the log may hold. A row is a line of text, or `rowLength` characters of a long one. */
const room = { entries: 500, rows: 4000 };
const rowLength = 100;
/** What one entry may hold, before its kind has used up those rows and after. */
const roomy = { characters: 10_000, lines: 1000 };
const tight = { characters: 300, lines: 3 };
/** Errors are shown in a full log too, since they say why the program ended. */
const lateErrors = 20;

export class Log implements Show {
  /** The results that have not settled. The program has not finished while there is one. */
  pending = 0;
  private entries = 0;
  /** The entries that are not results. No result is left out: a statement has at most one. */
  private logged = 0;
  private readonly rows = { log: 0, results: 0 };
  private errorsLeft = lateErrors;
  private isCut = false;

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
    if (index === undefined && !this.admit(kind)) return undefined;
    withPromises(write, (text) => {
      index ??= this.entries++;
      this.send({ index, kind, line, text: this.clip(kind, text) });
    });
    return index;
  }

  /** Whether there is room for a new entry. The first that is left out leaves a notice. */
  private admit(kind: Entry["kind"]): boolean {
    if (kind === "result") return true;
    const isFull = this.logged >= room.entries || this.rows.log >= room.rows;
    if (!isFull || (kind === "error" && this.errorsLeft-- > 0)) {
      this.logged++;
      return true;
    }
    if (!this.isCut) {
      const text = `The log is cut here, after ${this.logged} entries.`;
      this.send({ index: this.entries++, kind: "warning", text });
      this.isCut = true;
    }
    return false;
  }

  private clip(kind: Entry["kind"], text: string): string {
    const part = kind === "result" ? "results" : "log";
    const most = this.rows[part] < room.rows ? roomy : tight;
    const lines = text.slice(0, most.characters).split("\n", most.lines);
    const kept = lines.join("\n");
    this.rows[part] += lines.length + Math.floor(kept.length / rowLength);
    return kept.length < text.length ? `${kept}…` : kept;
  }
}

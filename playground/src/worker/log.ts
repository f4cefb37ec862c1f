// Values as text, as Node would print them.
import { formatWithOptions, inspect } from "node-inspect-extracted";
import type { Entry } from "../protocol.js";

/** More would freeze the page, which has to draw it. */
const limits = { entries: 500, characters: 10_000 };
const options = { depth: 6 };

/** An error's stack is of the worker's insides, and its place is shown apart. */
const describe = (value: unknown): string =>
  value instanceof Error ? `${value.name}: ${value.message}` : inspect(value, options);

const stackless = (value: unknown): unknown => (value instanceof Error ? describe(value) : value);

export class Log {
  private count = 0;

  constructor(private readonly send: (entry: Entry) => void) {}

  result(line: number, value: unknown): void {
    if (value instanceof Promise) {
      value.then(
        (settled) => this.add("result", line, () => `a promise of ${describe(settled)}`),
        (error) => this.error("Rejected with", error, line),
      );
    } else {
      this.add("result", line, () => describe(value));
    }
  }

  /** For a statement that is marked as one that throws. */
  threw(line: number, error: unknown): void {
    this.add("result", line, () => `throws ${describe(error)}`);
  }

  /** Past the limit too, since it says why the program ended. */
  error(label: string, error: unknown, line: number | undefined): void {
    this.add("error", line, () => `${label} ${describe(error)}`, 2 * limits.entries);
  }

  replaceConsole(): void {
    const print =
      (kind: Entry["kind"]) =>
      (...values: unknown[]): void => {
        this.add(kind, undefined, () => formatWithOptions(options, ...values.map(stackless)));
      };
    for (const name of ["log", "info", "debug", "dir", "table", "trace"] as const) {
      console[name] = print("log");
    }
    console.warn = console.error = print("warning");
  }

  private add(
    kind: Entry["kind"],
    line: number | undefined,
    write: () => string,
    most = limits.entries,
  ): void {
    if (this.count < most) {
      const text = write();
      const isLong = text.length > limits.characters;
      this.send({ kind, line, text: isLong ? `${text.slice(0, limits.characters)}…` : text });
      if (++this.count === limits.entries) {
        this.send({ kind: "warning", text: `Only the first ${limits.entries} entries are shown.` });
      }
    }
  }
}

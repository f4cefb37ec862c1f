import type { Unlisted } from "../compiler/inspect.js";
import { type Adopt, entriesOf, type Library } from "../compiler/settings.js";
import type { Lowered } from "../host/compile.js";
import { InputError, type Paint } from "../host/report.js";

const { stderr } = process;
const colours = { red: 31, yellow: 33, cyan: 36, dim: 2 };
export const colour: Paint = (style, text) => `\x1b[${colours[style]}m${text}\x1b[0m`;
const paint: Paint = (style, text) =>
  stderr.isTTY && stderr.hasColors() ? colour(style, text) : text;

export const plural = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Errors, progress and the last line, all on standard error. */
export class Reporter {
  readonly #total: number;
  readonly #reported = new Set<InputError>();
  #errors = 0;
  #warnings = 0;
  #bodies: { compiled: number; left: number } | undefined;
  /** How many bodies come from each module that the option does not list. */
  readonly #unlisted = new Map<string, number>();
  /** The option as it would be with those modules. */
  readonly #wanted = new Map<Library, Set<string>>();

  constructor(total: number) {
    this.#total = total;
  }

  get failed(): boolean {
    return this.#errors + this.#warnings > 0;
  }

  /** Runs `work`, and reports the faults that it finds in the user's files. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.#status("");
      if (!(error instanceof InputError)) throw error;
      // A broken tsconfig fails each of its files with one and the same error.
      if (this.#reported.has(error)) return undefined;
      this.#reported.add(error);
      const warnings = error.problems.filter(({ isWarning }) => isWarning).length;
      this.#warnings += warnings;
      this.#errors += error.problems.length - warnings;
      stderr.write(`${error.painted(paint)}\n\n`);
      return undefined;
    }
  }

  /** Counts a file's adopted bodies, and names each that is left as written. That is no error. */
  adopted({ compiled, left }: Lowered["adopted"] = { compiled: 0, left: [] }): void {
    this.#bodies ??= { compiled: 0, left: 0 };
    this.#bodies.compiled += compiled;
    this.#bodies.left += left.length;
    this.#status("");
    for (const { file, line, column, message } of left) {
      stderr.write(`${paint("cyan", file)}:${line}:${column} - left as written: ${message}\n`);
    }
  }

  /** Counts the bodies that `adopt` would reach if it listed their modules. */
  unlisted(bodies: Unlisted[], adopt: Adopt): void {
    for (const [library, modules] of entriesOf(adopt)) {
      this.#wanted.set(library, new Set([...(this.#wanted.get(library) ?? []), ...modules]));
    }
    for (const { library, module } of bodies) {
      this.#unlisted.set(module, (this.#unlisted.get(module) ?? 0) + 1);
      this.#wanted.get(library)?.add(module);
    }
  }

  progress(done: number): void {
    this.#status(`${done}/${this.#total} files`);
  }

  summarize(written?: number, copied = 0): void {
    this.#status("");
    if (this.#bodies) {
      const { compiled, left } = this.#bodies;
      stderr.write(`Adopted bodies: ${compiled} compiled, ${left} left as written.\n`);
    }
    if (this.#unlisted.size > 0) this.#adviseOnModules();
    const errors = this.#errors > 0 ? paint("red", plural(this.#errors, "error")) : "no errors";
    const warnings =
      this.#warnings > 0 ? `, ${paint("yellow", plural(this.#warnings, "warning"))}` : "";
    const outputs = written === undefined ? "" : `, ${written} written`;
    const copies = copied === 0 ? "" : `, ${plural(copied, "JSON file")} copied`;
    stderr.write(`${plural(this.#total, "file")}${outputs}${copies}, ${errors}${warnings}.\n`);
  }

  #adviseOnModules(): void {
    for (const [module, count] of this.#unlisted) {
      const bodies = count === 1 ? "1 more looks" : `${count} more look`;
      stderr.write(`${bodies} adoptable, from ${JSON.stringify(module)}, which is not listed.\n`);
    }
    const wanted = [...this.#wanted].map(([library, modules]) => [library, [...modules]] as const);
    const option = wanted.map(([library, modules]) => `"${library}": ${JSON.stringify(modules)}`);
    const flag = wanted
      .flatMap(([library, modules]) =>
        modules.length > 0 ? modules.map((module) => `${library}=${module}`) : library,
      )
      .join(",");
    // A shell would expand the `$` of `$lib/core`.
    const quoted = /^[\w@#=,./:-]+$/.test(flag) ? flag : `'${flag.replaceAll("'", "'\\''")}'`;
    stderr.write(
      "List each module that re-exports the library's own functions:\n" +
        `  "adopt": { ${option.join(", ")} }\n  --adopt ${quoted}\n`,
    );
  }

  #status(text: string): void {
    const canRedraw = stderr.isTTY && process.env["TERM"] !== "dumb";
    if (canRedraw && this.#total > 1) stderr.write(`\r\x1b[K${text}`);
  }
}

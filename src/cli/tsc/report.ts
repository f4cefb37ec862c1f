// tsc's report, line by line, with forcomp's errors and advice in it.
import { readFileSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { InputError, Problem } from "../../host/report.js";
import { colour, plural } from "../reporter.js";
import { later } from "./later.js";

export interface Style {
  isPretty: boolean;
  /** The user has asked for `--listEmittedFiles` too. */
  listsFiles: boolean;
  sources: readonly string[];
}

const syntaxError = "FC0001";

const emittedFile = /^TSFILE: +(.*)/;
const typeError = /^(.+?)[(:](\d+)[,:](\d+)(?:\):| -) error TS(\d+):/;
const summary = /^Found (\d+) errors?\b/;
/** What follows a summary: blank lines, and a table of the files. */
const restOfSummary = /^(?:\s*$|Errors +Files|\s*\d+ {2}\S)/;
const endOfRound = /^[^/]*Found (\d+) errors?\. Watching for file changes\.\s*$/;

const write = (text: string): unknown => process.stdout.write(text);

export class Report {
  readonly #style: Style;
  #emitted: string[] = [];
  /** tsc's last lines, which wait for forcomp's errors. */
  #held = "";
  #count = 0;
  #isInSummary = false;
  /** The files in which tsc has found an error. */
  readonly #faulty = new Set<string>();

  constructor(style: Style) {
    this.#style = style;
  }

  /** Takes one line of tsc's, with its line break. Says whether it ends a round of `--watch`. */
  take(line: string): boolean {
    const text = stripVTControlCharacters(line);
    const found = summary.exec(text) ?? endOfRound.exec(text);
    this.#isInSummary = !!found || (this.#isInSummary && restOfSummary.test(text));
    if (this.#isInSummary) {
      this.#held += line;
      this.#count += Number(found?.[1] ?? 0);
      return endOfRound.test(text);
    }
    const [, file] = emittedFile.exec(text) ?? [];
    if (file) this.#emitted.push(file);
    if (!file || this.#style.listsFiles) write(line);
    const [, faulty, row, column, code] = typeError.exec(text) ?? [];
    if (faulty) {
      this.#faulty.add(resolve(faulty));
      this.#advise(Number(code), { file: faulty, line: Number(row), column: Number(column) });
    }
    return false;
  }

  /** The files that tsc has written since the last call. */
  takeEmitted(): string[] {
    return this.#emitted.splice(0);
  }

  /** Writes forcomp's errors, and then tsc's count with them added. */
  close(errors: readonly InputError[]): void {
    const repeatsTsc = ({ code, file }: Problem): boolean =>
      code === syntaxError && this.#faulty.has(resolve(file));
    const own = errors.filter(({ problems }) => !problems.every(repeatsTsc));
    // A file can be in two projects.
    const texts = new Map(own.map((error) => [this.#format(error), error.problems.length]));
    const total = plural(
      [...texts.values()].reduce((sum, count) => sum + count, this.#count),
      "error",
    );
    write([...texts.keys()].join(""));
    if (texts.size === 0) write(this.#held);
    else if (this.#held.includes("Watching")) write(this.#held.replace(/\d+ errors?/, total));
    else if (this.#style.isPretty) write(`\nFound ${total}.\n\n`);
    this.#held = "";
    this.#count = 0;
    this.#faulty.clear();
    this.#isInSummary = false;
  }

  /** The plain form is the one that `tspc` prints, which editors' and CI's patterns for tsc match. */
  #format(error: InputError): string {
    const shown = error.withFiles((file) => relative(".", file).replaceAll(sep, "/"));
    if (this.#style.isPretty) return `${shown.painted(colour)}\n\n`;
    return shown.problems
      .map(({ file, line, column, code = "forcomp", message, hint }) => {
        return `${file}(${line},${column}): error TS0: ${code}: ${message} ${hint.replaceAll("\n", "\n  ")}\n`;
      })
      .join("");
  }

  #advise(code: number, place: Pick<Problem, "file" | "line" | "column">): void {
    const { adviceAt, notIterable } = later.transform();
    if (!notIterable.has(code)) return;
    const text = new TextDecoder().decode(readFileSync(place.file));
    const advice = adviceAt(text, place, this.#style.sources);
    if (advice) write(`  ${advice}\n`);
  }
}

import type { Diagnostic } from "../compiler/index.js";

/** A diagnostic, or a fault in a file that never reached the compiler and so has no code. */
export type Problem = Omit<Diagnostic, "code"> & { code?: string; isWarning?: boolean };

/** Applies a terminal style to a piece of text, or leaves it plain. */
export type Paint = (style: "red" | "yellow" | "cyan" | "dim", text: string) => string;

const plain: Paint = (_style, text) => text;

/** Faults in one of the user's files, whose `text` is there if it could be read. */
export class InputError extends Error {
  readonly #problems: readonly Problem[];
  readonly #text: string | undefined;

  constructor(problems: readonly Problem[], text?: string) {
    super(formatProblems(problems, text));
    this.#problems = problems;
    this.#text = text;
    // The fault is in the user's file, so our own frames would only be noise.
    this.stack = `Error: ${this.message}`;
  }

  get problems(): readonly Problem[] {
    return this.#problems;
  }

  /** The same faults, in files that go by other names. */
  withFiles(rename: (file: string) => string): InputError {
    const problems = this.problems.map((problem) => ({ ...problem, file: rename(problem.file) }));
    return new InputError(problems, this.#text);
  }

  painted(paint: Paint): string {
    return formatProblems(this.problems, this.#text, paint);
  }
}

/** How much of a line a frame shows, so that a minified file does not flood the terminal. */
const frameWidth = 120;

/** The place, the reason and the fix of each; with the file's `text`, the line itself too. */
export function formatProblems(problems: readonly Problem[], text?: string, paint = plain): string {
  return problems.map((problem) => formatProblem(problem, text, paint)).join("\n\n");
}

function formatProblem(problem: Problem, text: string | undefined, paint: Paint): string {
  const place = paint("cyan", `${problem.file}:${problem.line}:${problem.column}`);
  const [style, level] = problem.isWarning
    ? (["yellow", "warning"] as const)
    : (["red", "error"] as const);
  const label = paint(style, problem.code ? `${level} ${problem.code}` : level);
  return [
    `${place} - ${label}: ${problem.message}`,
    ...(text === undefined ? [] : frame(problem, text, paint)),
    `  ${paint("cyan", "fix:")} ${problem.hint.replaceAll("\n", "\n       ")}`,
  ].join("\n");
}

function frame({ start, length, line, column }: Problem, text: string, paint: Paint): string[] {
  const lead = Math.min(column - 1, frameWidth - 40);
  const before = (lead < column - 1 ? "…" : "") + text.slice(start - lead, start);
  const [rest = ""] = text.slice(start, start + frameWidth).split(/[\r\n\u2028\u2029]/, 1);
  const shown = rest.slice(0, frameWidth - lead);
  const marks = "^".repeat(Math.max(1, widthOf(shown.slice(0, length))));
  const gutter = " ".repeat(String(line).length);
  const cut = shown.length < rest.length ? "…" : "";
  return [
    `  ${paint("dim", `${line} |`)} ${printable(before + shown + cut)}`,
    `  ${paint("dim", `${gutter} |`)} ${" ".repeat(widthOf(before))}${paint("red", marks)}`,
  ];
}

/** Control characters in a user's file must not act on the terminal. */
function printable(text: string): string {
  return text
    .replaceAll("\t", "  ")
    .replaceAll("\ufeff", "")
    .replace(/\p{Cc}/gu, "\ufffd");
}

const wide = /\p{Emoji_Presentation}|\ufe0f|[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/u;

/** The terminal cells that `text` fills: emoji and East Asian characters take two. */
function widthOf(text: string): number {
  let cells = 0;
  for (const { segment } of new Intl.Segmenter().segment(printable(text))) {
    cells += wide.test(segment) ? 2 : 1;
  }
  return cells;
}

// JavaScript that TypeScript 7 and Node accept, and that the parser of TypeScript 6 calls broken.
import { type Diagnostic, diagnose, errors } from "./diagnostics.js";

/** The cause of the parser's error at `offset`, if it is such syntax. The errors after it mislead. */
export function newerSyntaxAt(
  source: { file: string; text: string },
  offset: number,
): Diagnostic | undefined {
  const before = source.text.slice(Math.max(0, offset - 80), offset);
  const [words] = /\bimport\s+source\s+$/.exec(before) ?? [];
  if (!words) return undefined;
  const error = errors.syntaxError("`import source` is newer than forcomp's parser.");
  const hint = 'Write `const name = await import.source("…")`.';
  return diagnose(
    { ...error, hint },
    { ...source, start: offset - words.length, length: words.trimEnd().length },
  );
}

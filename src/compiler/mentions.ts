// Whether a file is worth parsing. This module loads nothing, so that plugins can ask before they load
// the compiler.
import type { Library, Settings } from "./settings.js";

/** The specifiers through which each library's functions are imported, and their names. */
export const adoptedModules: Record<Library, [specifiers: string[], names: RegExp]> = {
  neverthrow: [["neverthrow"], /\bsafeTry\b/],
  effect: [["effect", "effect/Effect"], /\b(?:gen|fn|fnUntraced)\b/],
};

export function mayHaveBodies(code: string, { sources, adopt }: Settings): boolean {
  return mentionsTag(code, sources) || mentionsAdopted(code, adopt);
}

/** Whether `code` quotes one of the libraries, names a function of it, and may hold a generator. */
export function mentionsAdopted(code: string, adopt: readonly Library[]): boolean {
  return adopt.some((library) => {
    const [specifiers, names] = adoptedModules[library];
    const isImported = specifiers.some((specifier) => quotes(code, specifier));
    return isImported && names.test(code) && /function\s*[*/]/.test(code);
  });
}

/** Whether `code` quotes a module that exports the tag. */
export function mentionsTag(code: string, sources: readonly string[] = []): boolean {
  return quotes(code, "forcomp") || sources.some((source) => quotes(code, source));
}

function quotes(code: string, specifier: string): boolean {
  if (specifier === "") return false;
  for (let at = code.indexOf(specifier); at >= 0; at = code.indexOf(specifier, at + 1)) {
    const mark = code[at - 1];
    const isQuote = mark === '"' || mark === "'" || mark === "`";
    if (isQuote && code[at + specifier.length] === mark) return true;
  }
  return false;
}

// Whether a file is worth parsing. This module loads no more than the settings, so that
// plugins can ask before they load the compiler.
import { type Adopt, entriesOf, type Library, type Settings } from "./settings.js";

/** The specifiers through which each library's functions are imported, and their names. */
const adoptedModules: Record<Library, [specifiers: string[], names: RegExp]> = {
  neverthrow: [["neverthrow"], /\bsafeTry\b/],
  effect: [["effect", "effect/Effect"], /\b(?:gen|fn|fnUntraced)\b/],
};

export function mayHaveBodies(code: string, { sources, adopt }: Settings): boolean {
  return mentionsTag(code, sources) || mentionsAdopted(code, adopt);
}

/** All the specifiers through which an adopted function may be imported. */
export function adoptedSpecifiers(adopt: Adopt): string[] {
  return entriesOf(adopt).flatMap(([library, own]) => [...adoptedModules[library][0], ...own]);
}

/** Whether `code` quotes a library's module, names a function of it, and may hold a generator. */
export function mentionsAdopted(code: string, adopt: Adopt): boolean {
  return entriesOf(adopt).some(([library, own]) => {
    const isImported = [...adoptedModules[library][0], ...own].some((name) => quotes(code, name));
    return isImported && mentionsFunction(code, library);
  });
}

export function mentionsFunction(code: string, library: Library): boolean {
  return adoptedModules[library][1].test(code) && /function\s*[*/]/.test(code);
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

/**
 * Whether `code` quotes a module that exports the tag. A file that does not is never parsed.
 * This module imports nothing, so that plugins can ask before they load the compiler.
 */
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

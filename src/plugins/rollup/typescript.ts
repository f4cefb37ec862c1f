// Rollup's TypeScript plugin loads a file as JavaScript, so it comes before any `transform`. Most
// bodies survive that. An async one is rewritten for ES2017, and a `using` for any target but ESNext.
import type TS from "typescript";
import type { SourceMap } from "../../compiler/index.js";
import { typescript } from "../../compiler/load.js";
import { type Source, toJavaScript } from "../../host/compile.js";
import { withoutMapLink } from "../../host/input-map.js";
import { projectOf } from "../../host/project.js";
import type { Settings } from "../../compiler/settings.js";
import { transformText } from "../../compiler/transform.js";

/**
 * What that plugin would have made of `source` with its comprehensions compiled first. Its settings
 * are private to it, so a guess at them counts only if it gives the very text that it has `loaded`.
 */
export function compileFirst(
  source: Source,
  loaded: string,
  options: Settings,
): { code: string; map: SourceMap | null } | undefined {
  const lowered = transformText(source.text, source.file, options);
  if (!lowered.map) return undefined;
  const { ModuleKind, ScriptTarget } = typescript();
  const forced = { importHelpers: true, noEmitHelpers: true, sourceMap: true };
  const own = { ...projectOf(source.file).options, ...forced, module: ModuleKind.ESNext };
  const emit = (input: typeof lowered | undefined, guess: TS.CompilerOptions) =>
    toJavaScript(source, input ?? { code: source.text, map: null }, guess, ModuleKind.ESNext);
  const settings = [own, { ...own, target: ScriptTarget.ES2017 }].find(
    (guess) => emit(undefined, guess).code.trim() === withoutMapLink(loaded).trim(),
  );
  return settings && emit(lowered, settings);
}

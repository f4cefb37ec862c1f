// The build bundles this module with all that it imports, and binds `ts` to a slim parser in place of
// the whole TypeScript (scripts/bundle-transform.js). An entry point that reads text should import
// the compiler through here alone: any other way loads a second copy, module by module.
import type TS from "typescript";
import { adviceOnBinds, notIterable } from "./advice.js";
import type { Adopted } from "./analyze/adoption.js";
import { compile, refuseUnread } from "./compile.js";
import { type Diagnostic, limits } from "./diagnostics.js";
import type { HelperForm } from "./emit/helpers.js";
import type { SourceMap } from "./emit/source-map.js";
import { emitText } from "./emit/text/index.js";
import { type Unlisted, unlistedIn } from "./inspect.js";
import { typescript } from "./load.js";
import { mayHaveBodies, mentionsFunction } from "./mentions.js";
import { unlessTooDeep } from "./overflow.js";
import { type Adopt, entriesOf, type Settings } from "./settings.js";
import { ts, useTypeScript } from "./syntax/typescript.js";

export interface TransformResult {
  code: string;
  /** Null where `code` is the input, unchanged: it has no comprehension, or it has errors. */
  map: SourceMap | null;
  diagnostics: Diagnostic[];
  /** With the option `adopt`, in a file that may have such bodies. */
  adopted?: Adopted;
}

/**
 * `transform`, for the entry points that read text. A plugin takes plain helpers: whatever its name,
 * a module may have lost its types already, as Rollup's plugin loads it.
 */
export function transformText(
  code: string,
  filename: string,
  settings: Settings,
  helpers: HelperForm = "plain",
): TransformResult {
  const unchanged = { code, map: null, diagnostics: [] };
  if (!mayHaveBodies(code, settings)) return unchanged;
  const source = parse(code, filename);
  if (!source) return { ...unchanged, ...refuseUnread(code, filename, settings) };
  const { emitted, ...found } = compile(source, settings, (output) =>
    emitText(output, filename, helpers),
  );
  return { ...unchanged, ...emitted, ...found };
}

/** For `--check`. A build never asks, since it would have to parse files that it can pass over. */
export function unlistedBodies(code: string, filename: string, adopt: Adopt): Unlisted[] {
  const mayHave = entriesOf(adopt).some(([library]) => mentionsFunction(code, library));
  const source = mayHave && parse(code, filename);
  return source ? unlistedIn(source, adopt) : [];
}

export { notIterable };

/** The fix for such an error of tsc's, if a bare `yield*` has caused it. Lines and columns count from 1. */
export function adviceAt(
  text: string,
  { file, line, column }: Pick<Diagnostic, "file" | "line" | "column">,
  sources: readonly string[],
): string | undefined {
  const source = parse(text, file);
  const lineStart = source?.getLineStarts()[line - 1];
  if (!source || lineStart === undefined) return undefined;
  return adviceOnBinds(source, sources).get(lineStart + column - 1);
}

/** Undefined for a file that is too large or too deep. */
function parse(code: string, filename: string): TS.SourceFile | undefined {
  if (code.length > limits.fileSize) return undefined;
  useTypeScript(typescript());
  const how = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  return unlessTooDeep(() => ts.createSourceFile(filename, code, how));
}

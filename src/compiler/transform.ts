// The build bundles this module with all that it imports, and binds `ts` to a slim parser in place of
// the whole TypeScript (scripts/bundle-transform.js). An entry point that reads text should import
// the compiler through here alone: any other way loads a second copy, module by module.
import type TS from "typescript";
import { compile } from "./compile.js";
import { type Diagnostic, diagnose, limits } from "./diagnostics.js";
import type { HelperForm } from "./emit/helpers.js";
import type { SourceMap } from "./emit/source-map.js";
import { emitText } from "./emit/text/index.js";
import { typescript } from "./load.js";
import { mentionsTag } from "./mentions.js";
import { isStackOverflow } from "./overflow.js";
import { ts, useTypeScript } from "./syntax/typescript.js";

export interface TransformResult {
  code: string;
  /** Null where `code` is the input, unchanged: it has no comprehension, or it has errors. */
  map: SourceMap | null;
  diagnostics: Diagnostic[];
}

/** `transform`, for the entry points that read text. */
export function transformText(
  code: string,
  filename: string,
  sources: readonly string[],
  helpers: HelperForm,
): TransformResult {
  const unchanged = (diagnostics: Diagnostic[]): TransformResult => ({
    code,
    map: null,
    diagnostics,
  });
  const start = { file: filename, text: "", start: 0, length: 0 };
  if (!mentionsTag(code, sources)) return unchanged([]);
  if (code.length > limits.fileSize) return unchanged([diagnose("FC0002", start)]);

  useTypeScript(typescript());
  const source = parse(code, filename);
  if (!source) return unchanged([diagnose("FC0003", start)]);
  const { emitted, diagnostics } = compile(source, sources, (output) =>
    emitText(output, filename, helpers),
  );
  return emitted ? { ...emitted, diagnostics } : unchanged(diagnostics);
}

function parse(code: string, filename: string): TS.SourceFile | undefined {
  const how = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  try {
    return ts.createSourceFile(filename, code, how);
  } catch (error) {
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
}

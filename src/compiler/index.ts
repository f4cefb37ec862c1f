import { createRequire } from "node:module";
import type TS from "typescript";
import { compile, isStackOverflow } from "./compile.js";
import { type Diagnostic, diagnose, limits } from "./diagnostics.js";
import type { SourceMap } from "./emit/source-map.js";
import { emitText } from "./emit/text/index.js";
import { mentionsTag } from "./mentions.js";
import { ts, useTypeScript } from "./typescript.js";

export type { Diagnostic, SourceMap };

export interface TransformOptions {
  /** Its extension says whether the code is TypeScript or JavaScript, and whether it has JSX. */
  filename: string;
  /** Further module specifiers that re-export `For` and `guard`. */
  sources?: readonly string[] | undefined;
}

export interface TransformResult {
  code: string;
  /** Null where `code` is the input, unchanged: it has no comprehension, or it has errors. */
  map: SourceMap | null;
  diagnostics: Diagnostic[];
}

// `import` would load it even for files with no tag, and first scan its 9 MB for exported names.
const load = createRequire(import.meta.url);

/** Compiles the comprehensions in `code`. All other text stays as it is, types included. */
export function transform(code: string, options: TransformOptions): TransformResult {
  checkArguments(code, options);
  const { filename, sources = [] } = options;
  const unchanged = (diagnostics: Diagnostic[]): TransformResult => ({
    code,
    map: null,
    diagnostics,
  });
  const start = { file: filename, text: "", start: 0, length: 0 };
  if (!mentionsTag(code, sources)) return unchanged([]);
  if (code.length > limits.fileSize) return unchanged([diagnose("FC0002", start)]);

  useTypeScript(load("typescript"));
  const source = parse(code, filename);
  if (!source) return unchanged([diagnose("FC0003", start)]);
  const { emitted, diagnostics } = compile(source, sources, (output) => emitText(output, filename));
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

function checkArguments(code: unknown, options: Partial<TransformOptions> | undefined): void {
  const usage = 'Call `transform(code, { filename: "app.ts" })`.';
  const refuse = (reason: string): never => {
    throw new TypeError(`forcomp: ${reason} ${usage}`);
  };
  if (typeof code !== "string") refuse("the code must be a string.");
  if (typeof options?.filename !== "string") refuse("`filename` is missing.");
  const unknown = Object.keys(options ?? {}).find((key) => key !== "filename" && key !== "sources");
  if (unknown) refuse(`\`${unknown}\` is not an option; there are \`filename\` and \`sources\`.`);
  const sources: unknown = options?.sources ?? [];
  const isList = Array.isArray(sources) && sources.every((source) => typeof source === "string");
  if (!isList) refuse("`sources` must be an array of module specifiers.");
}

import type TS from "typescript";
import { compile } from "../compiler/compile.js";
import { type Diagnostic, diagnose, limits } from "../compiler/diagnostics.js";
import { emitNodes } from "../compiler/emit/nodes/index.js";
import { mentionsTag } from "../compiler/mentions.js";
import { useTypeScript } from "../compiler/typescript.js";
import { checkOptions } from "./options.js";

/** The plugin's entry in tsconfig.json. */
export interface TransformerOptions {
  /** Further module specifiers that re-export `For` and `guard`, as your imports spell them. */
  sources?: readonly string[];
}

/** What ts-patch hands to a plugin. */
export interface TransformerExtras {
  ts: typeof TS;
  addDiagnostic(diagnostic: TS.Diagnostic): unknown;
}

/** The keys of a plugin's entry that are ts-patch's own. */
const patchKeys = new Set([
  "transform",
  "name",
  "import",
  "type",
  "tsConfig",
  "resolvePathAliases",
  "isEsm",
  "before",
]);

/** The plugin for ts-patch: `"plugins": [{ "transform": "forcomp/transformer" }]`. */
export default function transformer(
  _program: TS.Program | undefined,
  options: TransformerOptions,
  extras: TransformerExtras,
): TS.TransformerFactory<TS.SourceFile> {
  const sources = sourcesOf(options);
  if (typeof extras?.addDiagnostic !== "function") {
    throw new TypeError(
      "forcomp: this transformer needs ts-patch. Build with `tspc`, and leave out the plugin's `type`.",
    );
  }
  const { ts, addDiagnostic } = extras;

  return (context) => (source) => {
    if (!ts.isSourceFile(source) || !mentionsTag(source.text, sources)) return source;
    const report = ({ code, message, hint, start, length }: Diagnostic): void => {
      const file = ts.getOriginalNode(source, ts.isSourceFile);
      const messageText = `${code}: ${message} ${hint}`;
      // tsc puts `TS` before a number of its own. None of its errors has this one.
      addDiagnostic({
        file,
        start,
        length,
        messageText,
        category: ts.DiagnosticCategory.Error,
        code: 0,
        source: "forcomp",
      });
    };
    if (source.text.length > limits.fileSize) {
      report(diagnose("FC0002", { file: source.fileName, text: "", start: 0, length: 0 }));
      return source;
    }
    useTypeScript(ts);
    const { emitted, diagnostics } = compile(source, sources, (output) =>
      emitNodes(output, context),
    );
    diagnostics.forEach(report);
    return emitted ?? source;
  };
}

function sourcesOf(options: TransformerOptions = {}): readonly string[] {
  const unknown = Object.keys(options).find((key) => key !== "sources" && !patchKeys.has(key));
  if (unknown) {
    throw new TypeError(
      `forcomp: the plugin's entry in tsconfig.json has "${unknown}", which it cannot take. Its one option is "sources".`,
    );
  }
  return checkOptions({ sources: options.sources ?? [] }).sources;
}

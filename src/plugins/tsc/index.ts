import type TS from "typescript";
import { compile, parseErrorsOf, refuseUnread } from "../../compiler/compile.js";
import { type Diagnostic, limits } from "../../compiler/diagnostics.js";
import { nodeEmitter } from "../../compiler/emit/nodes/index.js";
import { mayHaveBodies, mentionsTag } from "../../compiler/mentions.js";
import type { Settings } from "../../compiler/settings.js";
import { useTypeScript } from "../../compiler/syntax/typescript.js";
import { adviseOnBinds } from "../../host/declare/advice.js";
import { entryIn, settingsOf } from "../../host/entry.js";
import { keepFailedFilesDirty } from "./build-info.js";

/** The plugin's entry in tsconfig.json. */
export interface TransformerOptions extends Partial<Settings> {}

/** What ts-patch hands to a plugin. */
export interface TransformerExtras {
  ts: typeof TS;
  addDiagnostic(diagnostic: TS.Diagnostic): unknown;
  removeDiagnostic?(index: number): unknown;
  diagnostics?: readonly TS.Diagnostic[];
}

/** The plugin for ts-patch: `"plugins": [{ "transform": "forcomp/transformer" }]`. */
export default function transformer(
  program: TS.Program | undefined,
  options: TransformerOptions,
  extras: TransformerExtras,
): TS.TransformerFactory<TS.SourceFile> {
  if (typeof extras?.addDiagnostic !== "function") {
    throw new TypeError(
      'forcomp: this transformer needs ts-patch. Build with `tspc`, and leave out the plugin\'s "type".',
    );
  }
  const { ts, addDiagnostic } = extras;
  // ts-patch keeps some keys from `options`, such as `after`, that would break the plugin.
  const entry = { ...entryIn(program?.getCompilerOptions() ?? {}), ...options };
  const settings = settingsOf(
    entry,
    (_key, message) => new TypeError(`forcomp: its entry in tsconfig.json is wrong. ${message}`),
  );
  dropEarlierErrors(extras);
  useTypeScript(ts);
  adviseOnBinds(extras.diagnostics ?? [], settings.sources);
  if (program) keepFailedFilesDirty(program);

  return (context) => {
    const emit = nodeEmitter(context);
    return (source) => {
      if (!ts.isSourceFile(source) || !mayHaveBodies(source.text, settings)) return source;
      const file = ts.getOriginalNode(source, ts.isSourceFile);
      const report = ({ code, message, hint, start, length }: Diagnostic): void => {
        // tsc always reports its parser's errors, but leaves a stray `break` to its checker, if that runs.
        if (code === "FC0001" && parseErrorsOf(source).some((error) => error.start === start))
          return;
        const messageText = `${code}: ${message} ${hint}`;
        const category = ts.DiagnosticCategory.Error;
        // tsc puts `TS` before a number of its own. None of its errors has this one.
        addDiagnostic({ file, start, length, messageText, category, code: 0, source: "forcomp" });
      };
      if (source.text.length > limits.fileSize) {
        refuseUnread(source.text, source.fileName, settings).diagnostics.forEach(report);
        return source;
      }
      useTypeScript(ts);
      // An incremental build has checked the file by now, and keeps its errors from ts-patch.
      if (program && "getBuildInfo" in program && mentionsTag(source.text, settings.sources))
        adviseOnBinds(program.getSemanticDiagnostics(file), settings.sources);
      const { emitted, diagnostics } = compile(source, settings, emit);
      diagnostics.forEach(report);
      return emitted ?? source;
    };
  };
}

/**
 * An incremental build emits file by file, and makes the plugin anew for each. ts-patch would charge
 * each file with the errors of those before it, and tsc would keep them there once they are mended.
 */
function dropEarlierErrors({ diagnostics = [], removeDiagnostic }: TransformerExtras): void {
  for (let index = diagnostics.length - 1; index >= 0; index--) {
    if (diagnostics[index]?.source === "forcomp") removeDiagnostic?.(index);
  }
}

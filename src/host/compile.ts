// One file, from its text to its output, for the command and the loader.
import remapping from "@jridgewell/remapping";
import type TS from "typescript";
import { unlessTooDeep } from "../compiler/overflow.js";
import { diagnose, errors } from "../compiler/diagnostics.js";
import { type SourceMap, transform, type TransformResult } from "../compiler/index.js";
import { newerSyntaxAt } from "../compiler/newer-syntax.js";
import type { Settings } from "../compiler/settings.js";
import { withoutMapLink } from "./input-map.js";
import { InputError } from "./report.js";
import { typescript } from "../compiler/load.js";

/** `map` is null where the code is the file's own text, or where no map was asked for. */
export interface Output {
  code: string;
  map: SourceMap | null;
}

export interface Lowered extends Output {
  adopted: TransformResult["adopted"];
}

export interface Source {
  file: string;
  text: string;
}

/** Compiles the comprehensions and nothing else. Throws an `InputError`. */
export function lower({ file, text }: Source, settings: Settings): Lowered {
  const options = { filename: file, ...settings };
  const { code, map, diagnostics, adopted } = transform(withoutMapLink(text), options);
  if (diagnostics.length > 0) throw new InputError(diagnostics, text);
  return { code: map ? code : text, map: map && { ...map, sourcesContent: [text] }, adopted };
}

/** One file on its own, with no type check: as `isolatedModules` promises is possible. */
const isolated: TS.CompilerOptions = {
  allowJs: true,
  composite: false,
  declaration: false,
  declarationMap: false,
  emitBOM: false,
  emitDeclarationOnly: false,
  incremental: false,
  inlineSourceMap: false,
  inlineSources: false,
  isolatedDeclarations: false,
  isolatedModules: true,
  mapRoot: undefined,
  noCheck: true,
  noEmit: false,
  noEmitOnError: false,
  noLib: true,
  noResolve: true,
  outFile: undefined,
  sourceRoot: undefined,
  suppressOutputPathCheck: true,
  types: [],
};

/**
 * Has TypeScript write the `lowered` text of `source` as JavaScript. Throws an `InputError`.
 * A `format` overrules what the file's extension and package.json imply.
 */
export function toJavaScript(
  source: Source,
  lowered: Output,
  options: TS.CompilerOptions,
  format?: TS.ResolutionMode,
): Output {
  const { file, text } = source;
  // A file without comprehensions reaches TypeScript with its depth unchecked.
  const output = unlessTooDeep(() =>
    emit(source, withoutMapLink(lowered.code), { ...options, ...isolated }, format),
  );
  if (!output) {
    throw new InputError([diagnose(errors.nestedTooDeeply(), { file, text, start: 0, length: 0 })]);
  }
  const { code, map } = output;
  if (map === null || lowered.map === null) return { code, map };
  // Both maps have one source and encoded mappings, so their composition has too.
  const { names, mappings } = remapping([map, lowered.map], () => null) as SourceMap;
  return { code, map: { ...lowered.map, names, mappings } };
}

// `ts.transpileModule` cannot see package.json, which decides between ESM and CommonJS.
function emit(
  { file, text }: Source,
  code: string,
  options: TS.CompilerOptions,
  format: TS.ResolutionMode,
): Output {
  const ts = typescript();
  const program = ts.createProgram([file], options, {
    ...ts.createCompilerHost(options),
    resolveModuleNameLiterals: (names) => names.map(() => ({ resolvedModule: undefined })),
    getSourceFile(name, how) {
      const given = typeof how === "object" ? how : { languageVersion: how };
      const impliedNodeFormat = format ?? given.impliedNodeFormat;
      return ts.createSourceFile(name, code, { ...given, impliedNodeFormat });
    },
  });

  const found = program.getSyntacticDiagnostics().map(({ start, length, messageText }) => {
    const reason = ts.flattenDiagnosticMessageText(messageText, " ");
    return diagnose(errors.syntaxError(reason), { file, text: code, start, length });
  });
  if (found.length > 0) {
    // Some, such as types in a JavaScript file, survive lowering. The user's text has their places.
    if (code !== text) emit({ file, text }, text, options, format);
    const newer = newerSyntaxAt({ file, text: code }, found[0]!.start);
    throw new InputError(newer ? [newer] : found, code);
  }

  const output: Output = { code: "", map: null };
  program.emit(undefined, (name, written) => {
    if (name.endsWith(".map")) output.map = { ...JSON.parse(written), sourcesContent: [text] };
    else
      output.code = options.sourceMap ? written.replace(/\/\/# sourceMappingURL=.*$/, "") : written;
  });
  return output;
}

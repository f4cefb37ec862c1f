import type TS from "typescript";
import { type Adopted, Adoption, wholeFile } from "./analyze/adoption.js";
import type { File } from "./analyze/file.js";
import { analyze, declareTopLevel, reassignsConstants } from "./analyze/index.js";
import { type Diagnostic, diagnose, errors, limits } from "./diagnostics.js";
import { mentionsAdopted, mentionsTag } from "./mentions.js";
import { newerSyntaxAt } from "./newer-syntax.js";
import type { Settings } from "./settings.js";
import { lower } from "./styles/index.js";
import { Output } from "./tree/output.js";
import { isTooDeep, TooDeep } from "./overflow.js";
import { Report } from "./report.js";
import { ts } from "./syntax/typescript.js";

export interface Compiled<Emitted> {
  /** Undefined where there are errors, or nothing to change. */
  emitted: Emitted | undefined;
  diagnostics: Diagnostic[];
  adopted?: Adopted;
}

/** The one analysis and lowering behind every entry point. `emit` writes the result. */
export function compile<Emitted>(
  source: TS.SourceFile,
  settings: Settings,
  emit: (output: Output) => Emitted,
): Compiled<Emitted> {
  const { sources, adopt } = settings;
  if (!mentionsAdopted(source.text, adopt)) return compileWith(source, settings, undefined, emit);
  const adoption = new Adoption(source, adopt);
  const all = compileWith(source, settings, adoption, emit);
  if (all.diagnostics.length === 0) return { ...all, adopted: adoption.outcome };
  // Adoption adds no error: the file has those that it has without the option, which may be none.
  const own = mentionsTag(source.text, sources) && compileWith(source, settings, undefined, emit);
  const adopted = { compiled: 0, left: [wholeFile(all.diagnostics[0]!)] };
  return { ...(own || { emitted: undefined, diagnostics: [] }), adopted };
}

/** What becomes of a file that is too large to be read, or else too deep. */
export function refuseUnread(
  code: string,
  file: string,
  { sources }: Settings,
): Omit<Compiled<never>, "emitted"> {
  const reason = code.length > limits.fileSize ? errors.fileTooLarge() : errors.nestedTooDeeply();
  const error = diagnose(reason, { file, text: "", start: 0, length: 0 });
  return mentionsTag(code, sources)
    ? { diagnostics: [error] }
    : { diagnostics: [], adopted: { compiled: 0, left: [wholeFile(error)] } };
}

/** With `adoption`, the bodies of `safeTry` and Effect are compiled beside those of `For`. */
function compileWith<Emitted>(
  source: TS.SourceFile,
  { sources, inlineHelpers }: Settings,
  adoption: Adoption | undefined,
  emit: (output: Output) => Emitted,
): Compiled<Emitted> {
  let report = new Report(source);
  try {
    reportSyntaxErrors(source, report);
    if (report.isEmpty) {
      const file = declareTopLevel(source, sources);
      file.adoption = adoption;
      file.inlinesHelpers = inlineHelpers;
      let output: Output;
      let passes = 0;
      do output = lowerFile(file, sources, (report = new Report(source)));
      while (isOutdated(file, ++passes));
      const hasWork = output.bodies.length > 0;
      if (report.isEmpty && hasWork) return { emitted: emit(output), diagnostics: [] };
    }
  } catch (error) {
    if (error instanceof TooDeep) report.at(error.node, errors.nestedTooDeeply());
    else if (isTooDeep(error)) report.span(0, 0, errors.nestedTooDeeply());
    else throw error;
  }
  return { emitted: undefined, diagnostics: report.list() };
}

function lowerFile(file: File, sources: readonly string[], report: Report): Output {
  const output = new Output(file, report);
  file.adoption?.beginPass();
  for (const comprehensions of analyze(file, sources, report)) lower(comprehensions, output);
  return output;
}

/**
 * Whether a pass has learnt something too late. This is rare, so it is cheaper to repeat the pass
 * than to hold the analysis of every whole file in memory before lowering any of it.
 */
function isOutdated(file: File, pass: number): boolean {
  // Only lowering shows that an adopted body cannot be compiled. The next pass leaves it as written.
  if (file.adoption?.hasAbandonedBody) return true;
  // A later statement may assign what passed for a constant. One pass finds all such assignments.
  return pass === 1 && reassignsConstants(file);
}

export function parseErrorsOf(source: TS.SourceFile): readonly TS.DiagnosticWithLocation[] {
  // They are public only through a whole Program, which costs far more.
  return (source as { parseDiagnostics?: TS.DiagnosticWithLocation[] }).parseDiagnostics ?? [];
}

/** `a?.#b` is legal JavaScript, and its tree is whole, though the parser objects to it. */
const privateNameInChain = 18030;
/** So are `0755` and `"\033"`, in sloppy mode. */
const legacyOctals = new Set([1121, 1487, 1488, 1489]);

function reportSyntaxErrors(source: TS.SourceFile, report: Report): void {
  const isScript = /\.c?js$/.test(source.fileName) && !ts.isExternalModule(source);
  for (const { code, start, length, messageText } of parseErrorsOf(source)) {
    if (code === privateNameInChain || (isScript && legacyOctals.has(code))) continue;
    const newer = newerSyntaxAt({ file: source.fileName, text: source.text }, start);
    if (newer) return report.span(newer.start, newer.length, newer);
    const reason = typeof messageText === "string" ? messageText : messageText.messageText;
    report.span(start, length, errors.syntaxError(reason));
  }
}

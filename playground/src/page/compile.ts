// All that the page finds out about a source.
import { type Diagnostic, transform } from "forcomp/compiler";
import {
  createSourceFile,
  type DiagnosticWithLocation,
  ScriptTarget,
  type SourceFile,
} from "typescript";
import type { Modules } from "../modules.js";
import type { Program } from "../protocol.js";
import { importProblems } from "./imports.js";
import { instrument } from "./instrument.js";
import { options } from "./options.js";
import type { Problem } from "./problems.js";

export interface Compiled {
  /** Undefined where the source is refused. A wrong import does not refuse it: it may be unused. */
  output?: Program;
  problems: Problem[];
  /** What to say above the output. */
  note: string;
}

export function compile(source: string, modules: Modules): Compiled {
  const { code, map, diagnostics, adopted } = transform(source, options);
  const file = parse(source);
  const errors = map || diagnostics.length > 0 ? diagnostics.map(asError) : syntaxErrors(file);
  const imports = file ? importProblems(file, modules) : [];
  if (errors.length > 0) {
    return { problems: [...errors, ...imports], note: "Not up to date: the source has errors" };
  }
  const left = (adopted?.left ?? []).map((body): Problem => ({
    ...body,
    severity: "warning",
    label: "Left as written.",
  }));
  const reason = imports.length > 0 ? "correct the imports" : "there is nothing to compile";
  const note = map ? "" : `Unchanged: ${reason}`;
  return { output: { code, map }, problems: [...imports, ...left], note };
}

/** The output of a source that is not refused, with the calls that show its results. */
export function programOf(source: string): Program {
  const file = parse(source);
  const { code, map } = transform(file ? instrument(file) : source, options);
  return { code, map };
}

/** Undefined where the source is nested too deeply for the parser. */
function parse(source: string): SourceFile | undefined {
  try {
    return createSourceFile(options.filename, source, ScriptTarget.Latest, true);
  } catch {
    return undefined;
  }
}

const asError = (diagnostic: Diagnostic): Problem => ({
  ...diagnostic,
  severity: "error",
  label: diagnostic.code,
});

/** The compiler reports these only for a file that imports it. */
function syntaxErrors(file: SourceFile | undefined): Problem[] {
  const error = { severity: "error", label: "Syntax error:" } as const;
  if (!file) return [{ ...error, message: "This is nested too deeply.", start: 0, length: 0 }];
  // They are public only through a whole Program, which this parser cannot make.
  const { parseDiagnostics = [] } = file as { parseDiagnostics?: DiagnosticWithLocation[] };
  return parseDiagnostics.map(({ messageText: text, start, length }) => {
    const message = typeof text === "string" ? text : text.messageText;
    return { ...error, message, start, length };
  });
}

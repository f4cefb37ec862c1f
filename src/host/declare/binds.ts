import type TS from "typescript";
import { analyze, outline } from "../../compiler/analyze/index.js";
import { TooDeep } from "../../compiler/analyze/walk.js";
import { mentionsTag } from "../../compiler/mentions.js";
import { isStackOverflow } from "../../compiler/overflow.js";
import { Report } from "../../compiler/report.js";

export interface Bind {
  /** What is bound, less any `$(…)`. */
  operand: TS.Expression;
  hasDialect: boolean;
}

/** The binds of a file's comprehensions. Its errors are left for compiling it to report. */
export function bindsIn(source: TS.SourceFile, sources: readonly string[]): Bind[] {
  if (source.isDeclarationFile || !mentionsTag(source.text, sources)) return [];
  try {
    return [...analyze(outline(source, sources), sources, new Report(source))]
      .flat()
      .flatMap(({ operands, dialect }) =>
        Array.from(operands.values(), (operand) => ({ operand, hasDialect: !!dialect })),
      );
  } catch (error) {
    if (error instanceof TooDeep || isStackOverflow(error)) return [];
    throw error;
  }
}

// The analysis alone, for tools that advise and compile nothing.
import type TS from "typescript";
import { findUnlisted } from "./analyze/adopted.js";
import { analyze, declareTopLevel } from "./analyze/index.js";
import type { Comprehension } from "./analyze/model.js";
import { resolve } from "./analyze/scopes.js";
import { TooDeep, walker } from "./analyze/walk.js";
import { mentionsTag } from "./mentions.js";
import { isStackOverflow } from "./overflow.js";
import { Report } from "./report.js";
import type { Adopt, Library } from "./settings.js";

/** A body that looks adoptable, but whose function comes from a module that the option does not list. */
export interface Unlisted {
  library: Library;
  module: string;
}

/** The comprehensions of a file. Its errors are left for compiling it to report. */
export function comprehensionsIn(
  source: TS.SourceFile,
  sources: readonly string[],
): Comprehension[] {
  if (source.isDeclarationFile || !mentionsTag(source.text, sources)) return [];
  return unlessTooDeep(() =>
    [...analyze(declareTopLevel(source, sources), sources, new Report(source))].flat(),
  );
}

export function unlistedIn(source: TS.SourceFile, adopt: Adopt): Unlisted[] {
  return unlessTooDeep(() => {
    const walk = walker(declareTopLevel(source, []), false);
    return source.statements.flatMap((statement) => {
      const found = walk(statement);
      resolve(found.references);
      return findUnlisted(found, adopt).map(({ library, module }) => ({ library, module }));
    });
  });
}

/** A file that is nested too deeply to compile has nothing to advise on. */
function unlessTooDeep<T>(find: () => T[]): T[] {
  try {
    return find();
  } catch (error) {
    if (error instanceof TooDeep || isStackOverflow(error)) return [];
    throw error;
  }
}

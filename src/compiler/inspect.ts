// The analysis alone, for tools that advise and compile nothing. A file that is nested too deeply
// has nothing to advise on.
import type TS from "typescript";
import { findUnlisted } from "./analyze/adopted.js";
import { analyze, declareTopLevel, factsOf } from "./analyze/index.js";
import type { Comprehension } from "./analyze/model.js";
import { mentionsTag } from "./mentions.js";
import { unlessTooDeep } from "./overflow.js";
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
  const find = () => [...analyze(declareTopLevel(source, sources), sources, new Report(source))];
  return unlessTooDeep(find)?.flat() ?? [];
}

export function unlistedIn(source: TS.SourceFile, adopt: Adopt): Unlisted[] {
  const find = () => [...factsOf(declareTopLevel(source, []))];
  return unlessTooDeep(find)?.flatMap((found) => findUnlisted(found, adopt)) ?? [];
}

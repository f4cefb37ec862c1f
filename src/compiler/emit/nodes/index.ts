import type TS from "typescript";
import type { Output } from "../../lower/output.js";
import { ts } from "../../typescript.js";
import { helperDeclarations } from "../helpers.js";
import { type SpentImport, spentImports } from "../imports.js";
import { Rewriter } from "./rewriter.js";

/** The file's tree with its comprehensions replaced, for tsc to go on with. */
export function emitNodes(output: Output, context: TS.TransformationContext): TS.SourceFile {
  const r = new Rewriter(output, context);
  for (const spent of spentImports(output.analysis)) dropImport(r, spent);
  const file = r.inside(output.analysis.source);
  const text = helperDeclarations(output, "plain").join("");
  // A scoped helper is written whatever `importHelpers` and `noEmitHelpers` say.
  return text ? ts.addEmitHelper(file, { name: "forcomp:helpers", scoped: true, text }) : file;
}

/** An import goes whole or not at all, since tsc takes no types out of one that has been changed. */
function dropImport(r: Rewriter, { statement, kept, isForeign }: SpentImport): void {
  const { f } = r;
  const { needed } = r.output.analysis.tags;
  if (isForeign ? kept.length > 0 : kept.some((name) => needed.has(name))) return;
  if (isForeign && ts.isImportDeclaration(statement)) {
    const bare = f.createImportDeclaration(
      undefined,
      undefined,
      statement.moduleSpecifier,
      statement.attributes,
    );
    r.imports.set(statement, [ts.setTextRange(bare, statement)]);
  } else {
    r.imports.set(statement, [f.createNotEmittedStatement(statement)]);
  }
}

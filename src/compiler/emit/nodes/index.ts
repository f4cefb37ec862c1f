import type TS from "typescript";
import type { Output } from "../../tree/output.js";
import { identifiersOf } from "../../syntax/nodes.js";
import { Kind, ts } from "../../syntax/typescript.js";
import { helperDeclarations, helperImports } from "../helpers.js";
import { relocateClasses } from "./classes.js";
import { dropImports, importHelpers, narrow, type Narrowed } from "./imports.js";
import { Rewriter } from "./rewriter.js";

/**
 * Gives a function from a lowered file to its tree, for tsc to go on with. Call it as the
 * transformer is made: tsc takes no hooks once it has begun on a file.
 */
export function nodeEmitter(context: TS.TransformationContext): (output: Output) => TS.SourceFile {
  const narrowed: Narrowed = new Map();
  const { onSubstituteNode } = context;
  context.onSubstituteNode = (hint, node) => narrow(onSubstituteNode(hint, node), narrowed);

  return (output) => {
    const r = new Rewriter(output, context);
    dropImports(r, narrowed);
    if (narrowed.size > 0) context.enableSubstitution(Kind.ImportDeclaration);
    const imported = helperImports(output);
    for (const wanted of imported.toReversed()) importHelpers(r, wanted);
    const file = r.inside(output.file.source);
    relocateClasses(file, output.bodies, context);
    reserve(file, [...output.generated, ...output.helpers.values()]);
    const text = imported.length > 0 ? "" : helperDeclarations(output, "plain").join("");
    // A scoped helper is written whatever `importHelpers` and `noEmitHelpers` say.
    return text ? ts.addEmitHelper(file, { name: "forcomp:helpers", scoped: true, text }) : file;
  };
}

/** tsc names its own temporaries `_a`, `_b` and so on, and avoids only the names that it parsed. */
function reserve(file: TS.SourceFile, names: string[]): void {
  const identifiers = new Map(identifiersOf(file));
  for (const name of names) identifiers.set(name, name);
  // `file` is a new node, so the parsed file's own table stays as it is.
  Object.assign(file, { identifiers });
}

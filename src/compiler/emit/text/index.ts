import type { Output } from "../../tree/output.js";
import { Kind } from "../../syntax/typescript.js";
import { helperDeclarations, type HelperForm, helperImports } from "../helpers.js";
import type { SourceMap } from "../source-map.js";
import { comparisonEdits } from "./comparisons.js";
import { importEdits, importHelpers } from "./imports.js";
import { parameterEdit } from "./parameters.js";
import { type Edit, Printer } from "./printer.js";
import { copyEdited } from "./source.js";

/** The file's text with its comprehensions replaced, and its helpers at the end. */
export function emitText(
  output: Output,
  filename: string,
  helpers: HelperForm,
): { code: string; map: SourceMap } {
  const p = new Printer(output, helpers === "typed");
  const { edits, text } = p;
  output.replacements.forEach((replacement, node) => {
    edits.push({ node, start: p.startOf(node), end: node.end, replacement });
  });
  output.parameters.forEach((added) => edits.push(parameterEdit(p, added)));
  const imported = helperImports(output);
  const ofImports = importEdits(p);
  for (const wanted of imported.toReversed()) importHelpers(p, ofImports, wanted);
  edits.push(...ofImports);
  // With no semicolon, a statement has the same span as the expression inside it.
  const rank = ({ node }: Edit): number => (node.kind === Kind.ExpressionStatement ? 0 : 1);
  const order = (a: Edit, b: Edit): number =>
    a.start - b.start || b.end - a.end || rank(a) - rank(b);
  edits.sort(order);
  const fences = comparisonEdits(p);
  for (const fence of fences) edits.push(fence);
  if (fences.length > 0) edits.sort(order);
  copyEdited(p, output.file.source, 0, text.length);
  if (imported.length === 0) appendHelpers(p, helpers);

  const mappings = p.mappings.toString();
  const map: SourceMap = {
    version: 3,
    sources: [filename],
    sourcesContent: [text],
    names: [],
    mappings,
  };
  return { code: p.code, map };
}

/** Function declarations are hoisted, so they can stand where they are in nobody's way. */
function appendHelpers(p: Printer, form: HelperForm): void {
  const declarations = helperDeclarations(p.output, form);
  if (declarations.length === 0) return;
  if (p.column > 0) p.line("");
  p.line("");
  // Stack traces would otherwise put the helpers on the user's last line.
  p.mappings.start(0);
  // Node reads a segment with no source only if a separator follows it.
  p.mappings.endLine();
  const text = `// Helpers written by forcomp.\n${declarations.join("\n")}`;
  const isAsWritten = p.newline === "\n" && p.step === "  ";
  const restyle = (_: string, spaces: string): string =>
    p.newline + p.step.repeat(spaces.length / 2);
  p.append(isAsWritten ? text : text.replace(/\n( *)/g, restyle));
}

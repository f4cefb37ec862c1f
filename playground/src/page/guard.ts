// Lets a statement of the top level throw. Its names must stay in scope after the `try`:
//   const n = parse("");   ->  try { var n = parse(""); } catch (error) { $show.threw(8, error); }
//   class A extends b {}   ->  try { var A = class A extends b {} } catch (error) { … }
import {
  canHaveModifiers,
  isClassDeclaration,
  isVariableStatement,
  NodeFlags,
  type Statement,
  SyntaxKind,
} from "typescript";

/** Puts `text` at `position`, in place of as many characters as `removed`. */
export interface Edit {
  position: number;
  text: string;
  removed?: number;
}

/** These mean something else in a block, or are not allowed there. */
const staysOutside = new Set([
  SyntaxKind.EnumDeclaration,
  SyntaxKind.ExportAssignment,
  SyntaxKind.ExportDeclaration,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.ImportDeclaration,
  SyntaxKind.ImportEqualsDeclaration,
  SyntaxKind.ModuleDeclaration,
]);
const needlessModifiers = new Set([
  SyntaxKind.AbstractKeyword,
  SyntaxKind.DefaultKeyword,
  SyntaxKind.ExportKeyword,
]);

/** The edits that guard `statement`, around `inside`. All are in the order of the text. */
export function guard(statement: Statement, line: number, inside: Edit[]): Edit[] {
  const modifiers = (canHaveModifiers(statement) && statement.modifiers) || [];
  const isAmbient = modifiers.some(({ kind }) => kind === SyntaxKind.DeclareKeyword);
  if (isAmbient || staysOutside.has(statement.kind)) return inside;

  const binding = isClassDeclaration(statement) ? `var ${statement.name?.text ?? "$class"} = ` : "";
  const edits: Edit[] = [{ position: statement.getStart(), text: `try { ${binding}` }];
  for (const modifier of modifiers.filter(({ kind }) => needlessModifiers.has(kind))) {
    edits.push({ position: modifier.getStart(), text: "", removed: modifier.getWidth() });
  }
  let ending = ` } catch (error) { $show.threw(${line}, error); }`;
  if (isVariableStatement(statement)) {
    const list = statement.declarationList;
    const position = list.getStart();
    const keyword = list.getText().slice(0, list.declarations.pos - position);
    edits.push({ position, text: "var", removed: keyword.length });
    // A resource is still disposed of when the program ends.
    if (list.flags & NodeFlags.Using) {
      const names = list.declarations.map(({ name }) => name.getText());
      ending += ` ${keyword} ${names.map((name) => `$used_${name} = ${name}`).join(", ")};`;
    }
  }
  return [...edits, ...inside, { position: statement.end, text: ending }];
}

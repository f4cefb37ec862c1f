// tsc takes no types out of an import that has been changed. So in the tree an import goes whole or
// not at all, and one that stays loses its tags only as it is printed.
import type TS from "typescript";
import { ts } from "../../syntax/typescript.js";
import type { HelperImport } from "../helpers.js";
import { type SpentImport, spentImports } from "../imports.js";
import type { Rewriter } from "./rewriter.js";

/** The imports that stay, each with the names that it keeps. */
export type Narrowed = Map<TS.Node, readonly TS.Node[]>;

export function dropImports(r: Rewriter, narrowed: Narrowed): void {
  const { file } = r.output;
  for (const spent of spentImports(file)) {
    const { statement, kept, isForeign } = spent;
    const stays = isForeign ? kept.length > 0 : kept.some((name) => file.usedImports.has(name));
    if (stays) narrowed.set(ts.getOriginalNode(statement), kept.map(original));
    else r.imports.set(statement, remainsOf(r, spent));
  }
}

/** Puts an import of helpers before the statement that it names, or what remains of that. */
export function importHelpers(r: Rewriter, wanted: HelperImport): void {
  const { before } = wanted;
  r.imports.set(before, [
    declarationOf(r, wanted),
    ...(r.imports.get(before) ?? [r.inside(before)]),
  ]);
}

function declarationOf(r: Rewriter, { form, module, names }: HelperImport): TS.Statement {
  const { f } = r;
  const from = f.createStringLiteral(module);
  const pairs = names.map(([exported, local]) => {
    const key = exported === local ? undefined : f.createIdentifier(exported);
    return [key, f.createIdentifier(local)] as const;
  });
  if (form === "require") {
    const elements = pairs.map(([key, local]) => f.createBindingElement(undefined, key, local));
    const loaded = f.createCallExpression(f.createIdentifier("require"), undefined, [from]);
    const target = f.createObjectBindingPattern(elements);
    const declaration = f.createVariableDeclaration(target, undefined, undefined, loaded);
    const list = f.createVariableDeclarationList([declaration], ts.NodeFlags.Const);
    return f.createVariableStatement(undefined, list);
  }
  const specifiers = pairs.map(([key, local]) => f.createImportSpecifier(false, key, local));
  const list = f.createNamedImports(specifiers);
  const clause = f.createImportClause(undefined, undefined, list);
  const statement = f.createImportDeclaration(undefined, clause, from);
  // tsc finds the statement from a specifier by its parents.
  const link = (parent: TS.Node): void =>
    ts.forEachChild(parent, (child) => link(Object.assign(child, { parent })));
  link(statement);
  for (const specifier of specifiers) r.specifiers.set(specifier.name.text, specifier);
  return statement;
}

function remainsOf(r: Rewriter, { statement, isForeign }: SpentImport): TS.Statement[] {
  const { f } = r;
  if (!isForeign || !ts.isImportDeclaration(statement)) return commentsOf(r, statement);
  const { moduleSpecifier, attributes } = statement;
  const bare = f.createImportDeclaration(undefined, undefined, moduleSpecifier, attributes);
  return [ts.setTextRange(bare, statement)];
}

function commentsOf(r: Rewriter, { pos, end }: TS.Statement): TS.Statement[] {
  const { text } = r.output.file.source;
  const above = ts.getLeadingCommentRanges(text, pos) ?? [];
  const blankLine = /[ \t]*(?:\r?\n[ \t]*[\r\n]|\r[ \t]*\r)/y;
  const endsHeader = (range: TS.CommentRange): boolean => {
    blankLine.lastIndex = range.end;
    return blankLine.test(text);
  };
  // tsc itself writes those that open the file, up to the first blank line.
  const header = pos === 0 ? above.findIndex(endsHeader) + 1 : 0;
  return r.commentsAlone([...above.slice(header), ...r.comments.beside(end)]);
}

/** What is printed for `node`, after all of tsc's own transformers. */
export function narrow(node: TS.Node, narrowed: Narrowed): TS.Node {
  const kept = narrowed.size > 0 ? narrowed.get(original(node)) : undefined;
  if (!kept || !ts.isImportDeclaration(node)) return node;
  const { importClause: clause, modifiers, moduleSpecifier, attributes } = node;
  const list = clause?.namedBindings;
  if (!clause || !list || !ts.isNamedImports(list)) return node;
  const f = ts.factory;
  const left = list.elements.filter(({ name }) => kept.includes(original(name)));
  const names = f.updateNamedImports(list, left);
  const rest = f.updateImportClause(clause, clause.phaseModifier, clause.name, names);
  return f.updateImportDeclaration(node, modifiers, rest, moduleSpecifier, attributes);
}

function original(node: TS.Node): TS.Node {
  return ts.getOriginalNode(node);
}

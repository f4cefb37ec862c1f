import type TS from "typescript";
import { Kind } from "../syntax/typescript.js";

/** What the walk does at a node. A table look-up is quicker than a row of kind tests. */
export const enum Role {
  Other,
  Leaf,
  Identifier,
  Type,
  TypeDeclaration,
  Literal,
  Function,
  Member,
  Class,
  Block,
  EachLoop,
  Declarator,
  Element,
  DeclarationList,
  Statement,
  Jump,
  Yield,
  Await,
  Restricted,
  Try,
  Property,
  Call,
  Jsx,
  Comparison,
}

const tables = new WeakMap<object, Uint8Array>();

export function roleTable(): Uint8Array {
  let table = tables.get(Kind);
  if (!table) tables.set(Kind, (table = build()));
  return table;
}

function build(): Uint8Array {
  const table = new Uint8Array(Kind.Count);
  const give = (role: Role, ...kinds: TS.SyntaxKind[]): void => {
    for (const kind of kinds) table[kind] = role;
  };
  table.fill(Role.Leaf, Kind.FirstToken, Kind.LastToken + 1);
  table.fill(Role.Type, Kind.FirstTypeNode, Kind.LastTypeNode + 1);
  table.fill(Role.Statement, Kind.FirstStatement, Kind.LastStatement + 1);
  give(Role.Leaf, Kind.JsxNamespacedName, Kind.ImportAttributes);
  give(Role.Identifier, Kind.Identifier);
  give(Role.Type, Kind.TypeParameter, Kind.IndexSignature);
  give(Role.TypeDeclaration, Kind.InterfaceDeclaration, Kind.TypeAliasDeclaration);
  give(Role.Literal, Kind.StringLiteral, Kind.NoSubstitutionTemplateLiteral);
  give(Role.Literal, Kind.TemplateHead, Kind.TemplateMiddle, Kind.TemplateTail);
  give(Role.Function, Kind.FunctionDeclaration, Kind.FunctionExpression, Kind.ArrowFunction);
  give(Role.Member, Kind.MethodDeclaration, Kind.GetAccessor, Kind.SetAccessor, Kind.Constructor);
  give(Role.Member, Kind.PropertyDeclaration, Kind.ClassStaticBlockDeclaration);
  give(Role.Class, Kind.ClassDeclaration, Kind.ClassExpression, Kind.EnumDeclaration);
  give(Role.Class, Kind.ModuleDeclaration);
  give(Role.Block, Kind.Block, Kind.ModuleBlock, Kind.CaseBlock, Kind.CatchClause);
  give(Role.Block, Kind.ForStatement);
  give(Role.EachLoop, Kind.ForOfStatement, Kind.ForInStatement);
  give(Role.Declarator, Kind.VariableDeclaration);
  give(Role.Element, Kind.BindingElement);
  give(Role.DeclarationList, Kind.VariableDeclarationList);
  // The parser accepts these anywhere, and leaves it to the checker to object.
  give(Role.Statement, Kind.ImportDeclaration, Kind.ImportEqualsDeclaration, Kind.ExportAssignment);
  give(Role.Statement, Kind.ExportDeclaration, Kind.NamespaceExportDeclaration);
  give(Role.Statement, Kind.EmptyStatement, Kind.CaseClause, Kind.DefaultClause);
  give(Role.Jump, Kind.ReturnStatement, Kind.BreakStatement, Kind.ContinueStatement);
  give(Role.Yield, Kind.YieldExpression);
  give(Role.Restricted, Kind.WithStatement, Kind.MetaProperty, Kind.SuperKeyword);
  give(Role.Await, Kind.AwaitExpression);
  give(Role.Jsx, Kind.JsxElement, Kind.JsxSelfClosingElement, Kind.JsxFragment);
  give(Role.Try, Kind.TryStatement);
  give(Role.Comparison, Kind.LessThanToken, Kind.GreaterThanToken);
  give(Role.Property, Kind.PropertyAccessExpression);
  give(Role.Call, Kind.CallExpression);
  return table;
}

import type TS from "typescript";
import { limits } from "../diagnostics.js";
import { TooDeep } from "../overflow.js";
import { keywordOf } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import type { File, StatementFacts } from "./file.js";
import { type GeneratorDetails, is, maxTick, type Owner, type Path } from "./model.js";
import { noteIdentifier } from "./scopes.js";

/**
 * Gives a function that walks the file's statements, in their order. A `declaresOnly` walk skips
 * functions, and declares the top-level names. Its ticks come after those of the full walk, so a
 * name counts as declared later until that walk reaches it.
 */
export function walker(
  file: File,
  declaresOnly: boolean,
): (statement: TS.Statement) => StatementFacts {
  const { forEachChild } = ts;
  const hasQueries = file.source.text.includes("typeof");
  // The parser has not seen the names that an earlier transformer brought, so the walk must.
  const skipsFunctions = declaresOnly && ts.getOriginalNode(file.source) === file.source;
  let found: StatementFacts;
  let parent = file.root;
  let { scope } = parent;
  let tick = declaresOnly ? maxTick >> 1 : 0;
  let depth = 0;

  function open(path: Path, owner: Owner = scope.owner): void {
    scope = { parent: scope, span: path, node: path.node, bindings: undefined, owner };
    owner.details?.scopes.push(scope);
  }

  function visitType(node: TS.Node): void {
    if (ts.isTypeQueryNode(node)) {
      let name = node.exprName;
      while (ts.isQualifiedName(name)) name = name.left;
      file.typeofNames.add(name.text);
    }
    forEachChild(node, visitType);
  }

  function visitToken(node: TS.Node, kind: TS.SyntaxKind): void {
    if (kind === Kind.LessThanToken || kind === Kind.GreaterThanToken) {
      if (is(parent, ts.isBinaryExpression)) found.comparisons.push(parent);
    } else if (kind === Kind.StringLiteral || ts.isTemplateLiteralToken(node)) {
      if (!declaresOnly) file.literals.push(node);
    }
  }

  function visit(node: TS.Node | undefined): void {
    if (node === undefined) return;
    const { kind } = node;
    const isName = kind === Kind.Identifier || kind === Kind.SuperKeyword;
    if (kind <= Kind.LastToken && !isName) return visitToken(node, kind);
    if (isType(kind)) return hasQueries ? visitType(node) : undefined;

    const outer = parent;
    const path: Path = { node, parent: outer, scope, start: ++tick, end: tick };
    // The kind tells the node's type, here and in `enter`, which the checker cannot see.
    if (kind === Kind.Identifier) return noteIdentifier(path as Path<TS.Identifier>, found);
    if (++depth > limits.nesting) throw new TooDeep(node);
    parent = path;
    if (kind === Kind.PropertyAccessExpression)
      visit((node as TS.PropertyAccessExpression).expression);
    else if (kind === Kind.CallExpression) visitCall(node as TS.CallExpression);
    else enter(kind, path);
    path.end = tick;
    parent = outer;
    scope = path.scope;
    depth--;
  }

  /** The commonest nodes name their children, as `forEachChild` costs three calls for each. */
  function visitCall(node: TS.CallExpression): void {
    visit(node.expression);
    if (node.typeArguments) visitAll(node.typeArguments);
    visitAll(node.arguments);
  }

  function visitAll(nodes: readonly TS.Node[]): void {
    for (let i = 0; i < nodes.length; i++) visit(nodes[i]);
  }

  function enter(kind: TS.SyntaxKind, path: Path): void {
    const { node } = path;
    const { details } = scope.owner;
    if (details && keepsPath(kind)) details.paths.set(node, path);
    switch (kind) {
      case Kind.VariableDeclarationList: {
        const list = path as Path<TS.VariableDeclarationList>;
        const keyword = keywordOf(list.node);
        if (keyword === "var") details?.varLists.push(list);
        if (keyword === "using") details?.cleanups.push(path);
        if (keyword === "await using") details?.awaits.push(path);
        return visitAll(list.node.declarations);
      }
      case Kind.VariableDeclaration:
      case Kind.BindingElement: {
        const declaration = node as TS.VariableDeclaration | TS.BindingElement;
        visit(ts.isBindingElement(declaration) ? declaration.propertyName : declaration.type);
        visit(declaration.initializer);
        return visit(declaration.name);
      }
      case Kind.Block:
        open(path);
        return visitAll((node as TS.Block).statements);
      case Kind.ModuleBlock:
      case Kind.CaseBlock:
      case Kind.CatchClause:
      case Kind.ForStatement:
        open(path);
        break;
      case Kind.ForOfStatement:
      case Kind.ForInStatement: {
        const loop = node as TS.ForInOrOfStatement;
        if (ts.isForOfStatement(loop) && loop.awaitModifier) details?.awaits.push(path);
        open(path);
        return visitAll([loop.expression, loop.initializer, loop.statement]);
      }
      case Kind.FunctionDeclaration:
      case Kind.FunctionExpression:
      case Kind.ArrowFunction:
        return enterFunction(path as Path<TS.NamedDeclaration>, false);
      case Kind.MethodDeclaration:
      case Kind.GetAccessor:
      case Kind.SetAccessor:
      case Kind.Constructor:
      case Kind.PropertyDeclaration:
      case Kind.ClassStaticBlockDeclaration:
        return enterFunction(path as Path<TS.NamedDeclaration>, true);
      case Kind.ClassDeclaration:
      case Kind.ClassExpression:
      case Kind.EnumDeclaration:
      case Kind.ModuleDeclaration: {
        const { name } = node as TS.NamedDeclaration;
        if (kind === Kind.ClassExpression) open(path);
        visit(name);
        if (kind === Kind.EnumDeclaration) open(path);
        return void forEachChild(node, (child) => (child === name ? undefined : visit(child)));
      }
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration:
        file.takenNames.add((node as TS.TypeAliasDeclaration).name.text);
        return hasQueries ? visitType(node) : undefined;
      case Kind.ReturnStatement:
      case Kind.BreakStatement:
      case Kind.ContinueStatement:
        details?.jumps.push(path as GeneratorDetails["jumps"][number]);
        break;
      case Kind.YieldExpression:
        if (details) details.yields.push(path as Path<TS.YieldExpression>);
        else found.restrictedSyntax.push(path);
        break;
      case Kind.AwaitExpression:
        details?.awaits.push(path);
        break;
      case Kind.TryStatement:
        details?.cleanups.push(path);
        break;
      case Kind.WithStatement:
      case Kind.MetaProperty:
      case Kind.SuperKeyword:
        found.restrictedSyntax.push(path);
        break;
      case Kind.JsxElement:
      case Kind.JsxSelfClosingElement:
      case Kind.JsxFragment:
        found.hasUnseenUses = true;
        break;
      case Kind.JsxNamespacedName:
      case Kind.ImportAttributes:
        return;
    }
    forEachChild(node, visit);
  }

  function enterFunction(path: Path<TS.NamedDeclaration>, isMember: boolean): void {
    const { node } = path;
    const isExpression = ts.isFunctionExpression(node);
    // A member's decorators and computed name, like a declaration's name, belong to the code around.
    const isOutside = (child: TS.Node): boolean =>
      child === node.name || (isMember && ts.isDecorator(child));
    if (isExpression && node.name) open(path);
    if (!isMember) visit(node.name);
    else forEachChild(node, (child) => (isOutside(child) ? visit(child) : undefined));
    if (skipsFunctions) return;

    const details = isExpression && node.asteriskToken ? newDetails() : undefined;
    const owner: Owner = { node, parent: scope.owner, details };
    if (details) found.generators.set(node, owner);
    open(path, owner);
    if (!isMember && !node.name) forEachChild(node, visit);
    else forEachChild(node, (child) => (isOutside(child) ? undefined : visit(child)));
  }

  return (statement) => {
    found = {
      file,
      references: [],
      generators: new Map(),
      restrictedSyntax: [],
      hasUnseenUses: false,
      comparisons: [],
    };
    visit(statement);
    return found;
  };
}

function isType(kind: TS.SyntaxKind): boolean {
  if (kind === Kind.TypeParameter || kind === Kind.IndexSignature) return true;
  return kind >= Kind.FirstTypeNode && kind <= Kind.LastTypeNode;
}

/** The first range has every statement and declaration, even an import, which may parse anywhere. */
function keepsPath(kind: TS.SyntaxKind): boolean {
  if (kind >= Kind.Block && kind <= Kind.ExportDeclaration) return true;
  if (kind >= Kind.CaseClause && kind <= Kind.CatchClause) return true;
  return (
    kind === Kind.YieldExpression || kind === Kind.AwaitExpression || kind === Kind.BindingElement
  );
}

function newDetails(): GeneratorDetails {
  return {
    scopes: [],
    yields: [],
    awaits: [],
    jumps: [],
    varLists: [],
    cleanups: [],
    paths: new Map(),
    declared: new Map(),
    redeclared: [],
  };
}

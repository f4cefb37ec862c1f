import type TS from "typescript";
import { limits } from "../diagnostics.js";
import { keywordOf } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import type { File, StatementFacts } from "./file.js";
import { type GeneratorDetails, is, maxTick, type Owner, type Path } from "./model.js";
import { Role, roleTable } from "./roles.js";
import { noteIdentifier } from "./scopes.js";

export class TooDeep extends Error {
  constructor(readonly node: TS.Node) {
    super("nested too deeply");
  }
}

/**
 * Gives a function that walks the file's statements, in their order. A `declaresOnly` walk skips
 * functions, and declares the top-level names. Its ticks come after those of the full walk, so a
 * name counts as declared later until that walk reaches it.
 */
export function walker(
  file: File,
  declaresOnly: boolean,
): (statement: TS.Statement) => StatementFacts {
  const roles = roleTable();
  const { forEachChild } = ts;
  const hasQueries = file.source.text.includes("typeof");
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

  function visit(node: TS.Node | undefined): void {
    if (node === undefined) return;
    const role: Role = roles[node.kind] ?? Role.Other;
    if (role === Role.Leaf) return;
    if (role === Role.Literal) return void (declaresOnly || file.literals.push(node));
    if (role === Role.Type) return hasQueries ? visitType(node) : undefined;
    if (role === Role.Comparison) {
      return void (is(parent, ts.isBinaryExpression) && found.comparisons.push(parent));
    }

    const outer = parent;
    const path: Path = { node, parent: outer, scope, start: ++tick, end: tick };
    // The role table has told the node's kind, here and in `enter`, which the checker cannot see.
    if (role === Role.Identifier) return noteIdentifier(path as Path<TS.Identifier>, found);
    if (++depth > limits.nesting) throw new TooDeep(node);
    parent = path;
    if (role === Role.Property) visit((node as TS.PropertyAccessExpression).expression);
    else if (role === Role.Call) visitCall(node as TS.CallExpression);
    else if (role === Role.Other) forEachChild(node, visit);
    else enter(role, path);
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

  function enter(role: Role, path: Path): void {
    const { node } = path;
    const { details } = scope.owner;
    details?.paths.set(node, path);
    switch (role) {
      case Role.TypeDeclaration:
        file.takenNames.add((node as TS.TypeAliasDeclaration).name.text);
        return hasQueries ? visitType(node) : undefined;
      case Role.Function:
      case Role.Member:
        return enterFunction(path as Path<TS.NamedDeclaration>, role);
      case Role.Class: {
        const { name } = node as TS.NamedDeclaration;
        if (node.kind === Kind.ClassExpression) open(path);
        visit(name);
        if (node.kind === Kind.EnumDeclaration) open(path);
        return void forEachChild(node, (child) => (child === name ? undefined : visit(child)));
      }
      case Role.EachLoop: {
        const loop = node as TS.ForInOrOfStatement;
        if (ts.isForOfStatement(loop) && loop.awaitModifier) details?.awaits.push(path);
        open(path);
        visit(loop.expression);
        visit(loop.initializer);
        return visit(loop.statement);
      }
      case Role.Declarator:
      case Role.Element: {
        const declaration = node as TS.VariableDeclaration | TS.BindingElement;
        visit("propertyName" in declaration ? declaration.propertyName : undefined);
        visit("type" in declaration ? declaration.type : undefined);
        visit(declaration.initializer);
        return visit(declaration.name);
      }
      case Role.Block:
        open(path);
        if (ts.isBlock(node)) return visitAll(node.statements);
        break;
      case Role.DeclarationList: {
        const list = path as Path<TS.VariableDeclarationList>;
        const keyword = keywordOf(list.node);
        if (keyword === "var") details?.varLists.push(list);
        if (keyword === "using") details?.cleanups.push(path);
        if (keyword === "await using") details?.awaits.push(path);
        return visitAll(list.node.declarations);
      }
      case Role.Jump:
        details?.jumps.push(path as GeneratorDetails["jumps"][number]);
        break;
      case Role.Yield:
        if (details) details.yields.push(path as Path<TS.YieldExpression>);
        else found.restrictedSyntax.push(path);
        break;
      case Role.Await:
        details?.awaits.push(path);
        break;
      case Role.Restricted:
        found.restrictedSyntax.push(path);
        break;
      case Role.Jsx:
        found.hasJsx = true;
        break;
      case Role.Try:
        details?.cleanups.push(path);
        break;
    }
    forEachChild(node, visit);
  }

  function enterFunction(path: Path<TS.NamedDeclaration>, role: Role): void {
    const { node } = path;
    const isExpression = ts.isFunctionExpression(node);
    // A member's decorators and computed name, like a declaration's name, belong to the code around.
    const isOutside = (child: TS.Node): boolean =>
      child === node.name || (role === Role.Member && ts.isDecorator(child));
    if (isExpression && node.name) open(path);
    if (role === Role.Function) visit(node.name);
    else forEachChild(node, (child) => (isOutside(child) ? visit(child) : undefined));
    if (declaresOnly) return;

    const details = isExpression && node.asteriskToken ? newDetails() : undefined;
    const owner: Owner = { node, parent: scope.owner, details };
    if (details) found.generators.set(node, owner);
    open(path, owner);
    if (role === Role.Function && !node.name) forEachChild(node, visit);
    else forEachChild(node, (child) => (isOutside(child) ? undefined : visit(child)));
  }

  return (statement) => {
    found = {
      file,
      references: [],
      specialReferences: [],
      generators: new Map(),
      restrictedSyntax: [],
      hasJsx: false,
      comparisons: [],
    };
    visit(statement);
    return found;
  };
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

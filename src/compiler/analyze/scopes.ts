import type TS from "typescript";
import {
  hasModifier,
  isAssignment,
  isEachLoop,
  isIncrementOrDecrement,
  keywordOf,
} from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import type { StatementFacts } from "./file.js";
import {
  type Binding,
  type BindingKind,
  closest,
  lookUp,
  type Path,
  type Reference,
  type Scope,
  withWrappers,
} from "./model.js";

/** The places where a node may hold an identifier that is no reference. */
interface Named extends TS.Node {
  name?: TS.Node;
  propertyName?: TS.Node;
  label?: TS.Node;
  tagName?: TS.Node;
}

const restrictedNames = new Set(["arguments", "eval", "yield", "await"]);

/** Records an identifier as a declaration, as a reference, or not at all. */
export function noteIdentifier(path: Path<TS.Identifier>, found: StatementFacts): void {
  const { node } = path;
  const name = node.text;
  if (name.charCodeAt(0) === 0x5f) found.file.takenNames.add(name);
  const parent: Named = path.parent!.node;
  if (parent.name === node && parent.kind !== Kind.ShorthandPropertyAssignment) {
    if (ts.isExportSpecifier(parent)) {
      if (parent.propertyName || isReexport(path)) return;
    } else if (!declare(path, found)) return;
  } else if (parent.propertyName === node) {
    if (!ts.isExportSpecifier(parent) || isReexport(path)) return;
  } else if (parent.label === node || (parent.tagName === node && isIntrinsicTag(name))) {
    return;
  }
  found.references.push({ path, name, binding: undefined, write: undefined });
  if (!restrictedNames.has(name)) return;
  found.restrictedSyntax.push(path);
  found.hasUnseenUses ||= name === "eval";
}

export function isIntrinsicTag(name: string): boolean {
  return /^[a-z]|-/.test(name);
}

function isReexport(path: Path): boolean {
  const statement = closest(path, ({ node }) => ts.isExportDeclaration(node))?.node;
  return !!statement && ts.isExportDeclaration(statement) && !!statement.moduleSpecifier;
}

/** Declares the name, if it is a variable's. Says whether it is also a write, as `var x = 1` is. */
function declare(path: Path<TS.Identifier>, found: StatementFacts): boolean {
  const kind = bindingKind(path.parent!);
  if (!kind) return false;
  const scope = kind === "var" ? varScope(path.scope) : path.scope;
  const name = path.node.text;
  if (name === "undefined" || name === "Reflect") found.file.takenNames.add(name);
  const { details } = scope.owner;
  let binding = (scope.bindings ??= new Map<string, Binding>()).get(name);
  if (!binding) {
    binding = {
      name,
      kind,
      scope,
      path,
      references: [],
      writes: [],
      captured: false,
      assignedInClosure: false,
      tracked: false,
      shadowed: false,
      watched: false,
      stored: false,
      lastUse: 0,
      lastWrite: 0,
      early: [],
    };
    scope.bindings.set(name, binding);
  } else if (binding.path.node === path.node) {
    binding.path = path;
  } else if (mayRepeat(binding.kind) && mayRepeat(kind)) {
    if (kind === "function") binding.kind = kind;
  } else {
    details?.redeclared.push(path);
  }
  details?.declared.set(path.node, binding);
  return kind === "var";
}

function mayRepeat(kind: BindingKind): boolean {
  return kind === "var" || kind === "function";
}

function bindingKind(path: Path): BindingKind | undefined {
  while (ts.isBindingElement(path.node)) path = path.parent!.parent!;
  const { node } = path;
  if (ts.isVariableDeclaration(node)) {
    const list = path.parent!.node;
    if (!ts.isVariableDeclarationList(list)) return "let";
    const keyword = keywordOf(list);
    return keyword === "var" || keyword === "let" ? keyword : "const";
  }
  // A `const enum` is inlined wherever it is used, so like a function it is there from the start.
  if (ts.isEnumDeclaration(node))
    return hasModifier(node, Kind.ConstKeyword) ? "function" : "class";
  switch (node.kind) {
    case Kind.Parameter:
      return "parameter";
    case Kind.FunctionDeclaration:
    case Kind.FunctionExpression:
      return "function";
    case Kind.ClassDeclaration:
    case Kind.ClassExpression:
    case Kind.ModuleDeclaration:
    case Kind.EnumMember:
      return "class";
    case Kind.ImportClause:
    case Kind.ImportSpecifier:
    case Kind.NamespaceImport:
    case Kind.ImportEqualsDeclaration:
      return "import";
    default:
      return undefined;
  }
}

/** The block of the nearest function or namespace, or the file. */
function varScope(scope: Scope): Scope {
  while (scope.parent && scope.parent.node !== scope.owner.node && !ts.isModuleBlock(scope.node)) {
    scope = scope.parent;
  }
  return scope;
}

/** Ties each reference to its declaration. This waits for the walk's end, because of hoisting. */
export function resolve(references: Reference[]): void {
  for (const reference of references) {
    const { path } = reference;
    const binding = lookUp(path.scope, reference.name);
    if (!binding) continue;
    const isNested = path.scope.owner !== binding.scope.owner;
    reference.binding = binding;
    reference.write = assignmentTo(path);
    // To list those of a top-level name would keep every statement's paths in memory.
    if (binding.scope.parent) binding.references.push(reference);
    binding.captured ||= isNested;
    if (reference.write) {
      binding.writes.push(reference);
      binding.assignedInClosure ||= isNested;
    }
  }
}

/** The construct that assigns to `path`, through any destructuring. */
function assignmentTo(path: Path): Path | undefined {
  for (;;) {
    const { node, parent } = withWrappers(path);
    if (!parent) return undefined;
    const outer = parent.node;
    switch (outer.kind) {
      case Kind.PropertyAccessExpression:
      case Kind.CallExpression:
        return undefined;
      case Kind.ArrayLiteralExpression:
      case Kind.ObjectLiteralExpression:
      case Kind.SpreadElement:
      case Kind.SpreadAssignment:
      case Kind.PropertyAssignment:
      case Kind.ObjectBindingPattern:
      case Kind.ArrayBindingPattern:
        break;
      default:
        if (ts.isShorthandPropertyAssignment(outer) || ts.isBindingElement(outer)) {
          if (outer.name !== node) return undefined;
        } else if (isAssignment(outer) && outer.left === node) {
          // In `[x = 1] = xs` the write ends with the outer assignment.
          return assignmentTo(parent) ?? parent;
        } else {
          return writesOperand(outer, node) ? parent : undefined;
        }
    }
    path = parent;
  }
}

function writesOperand(outer: TS.Node, node: TS.Node): boolean {
  if (ts.isVariableDeclaration(outer)) return outer.name === node;
  if (isEachLoop(outer)) return outer.initializer === node;
  return isIncrementOrDecrement(outer);
}

import type TS from "typescript";
import { completes } from "../analyze/completion.js";
import {
  type Binding,
  type Exit,
  isTargetOf,
  type Path,
  type Scope,
  usesAround,
} from "../analyze/model.js";
import { isLoop, isUseStrict, isUsing, keywordOf } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { labelled } from "../tree/build.js";
import type { Stmt } from "../tree/model.js";
import { discard, lowerInto, returned } from "./branches.js";
import { type Builder, none } from "./builder.js";
import {
  armHints,
  commentsAbove,
  commentsAround,
  commentsFrom,
  commentsBeside,
} from "./comments.js";
import { bindingsOf, declaring, lowerDeclarations, openScope } from "./declarations.js";
import { lower } from "./expressions.js";
import { lowerLoop } from "./loops.js";
import type { Plain } from "./model.js";
import { lowerSwitch } from "./switch.js";
import { lowerTry } from "./try.js";

/** Lowers a branch or a body into the list at hand, which stands for its braces. */
export function lowerBody(b: Builder, node: TS.Statement): void {
  if (!ts.isBlock(node) || !(b.holds(node) || isSimple(b, node))) return lowerStatement(b, node);
  openScope(b, scopeOf(b, node));
  commentsBeside(b, node.statements.pos);
  lowerList(b, node.statements, node.statements.end);
}

/** Only blocks with a bind are analyzed for what crosses a cut. These others have no cut. */
function isSimple(b: Builder, { statements }: TS.Block): boolean {
  return statements.every(
    (node, position) =>
      !isUsing(node) && (position === statements.length - 1 || completes(node, b.body)),
  );
}

/** Lowers the body of a loop or a `catch`, in braces of its own if it hides a name of the head's. */
export function lowerInnerBody(b: Builder, outer: Path, node: TS.Statement): void {
  const scope = ts.isBlock(node) ? scopeOf(b, node) : undefined;
  const hides =
    scope?.bindings &&
    ([...scope.bindings.keys()].some((name) => scope.parent?.bindings?.has(name)) ||
      usesAround(b.body, outer, b.pathOf(node), scope));
  if (hides) b.block(node, true, () => lowerBody(b, node));
  else lowerBody(b, node);
}

function scopeOf(b: Builder, { statements: [first] }: TS.Block): Scope | undefined {
  return first && b.pathOf(first).scope;
}

/** `closing` is where the comments after the last statement start, if they are this list's. */
export function lowerList(b: Builder, statements: readonly TS.Statement[], closing?: number): void {
  const { hoisted, moved } = b.body;
  let follows = false;
  for (const node of statements) {
    if (hoisted.size > 0) {
      for (const declaration of hoisted.get(node) ?? none) lowerStatement(b, declaration);
      if (moved.has(node)) continue;
    }
    // It would apply to whichever function it came to open. The body's own is put back on top.
    if (isUseStrict(node)) continue;
    const goesOn = completes(node, b.body);
    if (!goesOn && closing !== undefined) commentsAbove(b, closing);
    follows ||= b.holds(node);
    lowerStatement(b, node, follows);
    if (!goesOn) return;
  }
  if (closing !== undefined) commentsAbove(b, closing);
}

/** `follows` says whether the statement's list has had a bind. */
export function lowerStatement(b: Builder, node: TS.Statement, follows = b.holds(node)): void {
  const outer = b.statement;
  const path = (b.statement = b.pathOf(node));
  const exit = b.body.exitAt.get(node);
  if (exit || b.holds(node) || (isUsing(node) && (!b.isDirect || b.output.takesView(b.body)))) {
    commentsAround(b, node);
    if (exit) lowerExit(b, exit, follows);
    else takeApart(b, node, none);
  } else {
    lowerPlain(b, node, path);
  }
  b.statement = outer;
}

function lowerExit(b: Builder, exit: Exit, follows: boolean): void {
  const { path } = exit;
  if (exit.kind === "guard") {
    commentsFrom(b, exit.test.end);
    lower(b, exit.test);
    b.add({ kind: "guard", test: b.read(exit.test), path, follows });
  } else if (exit.kind !== "return") {
    b.add({ kind: exit.kind, target: exit.target.node, written: rewritten(exit.path.node) });
  } else if (exit.value) {
    lowerInto(b, exit.value, returned);
  } else {
    b.add({ kind: "return", value: undefined, at: path.node });
  }
}

function takeApart(b: Builder, node: TS.Statement, labels: readonly string[]): void {
  if (ts.isVariableStatement(node)) {
    lowerDeclarations(b, node.declarationList);
  } else if (ts.isExpressionStatement(node)) {
    lowerInto(b, node.expression, discard);
  } else if (ts.isIfStatement(node)) {
    lowerIf(b, node);
  } else if (isLoop(node)) {
    lowerLoop(b, node, labels);
  } else if (ts.isLabeledStatement(node)) {
    lowerLabelled(b, node, labels);
  } else if (ts.isBlock(node)) {
    b.block(node, scopeOf(b, node)?.bindings !== undefined, () => lowerBody(b, node));
  } else if (ts.isSwitchStatement(node)) {
    lowerSwitch(b, node);
  } else if (ts.isTryStatement(node)) {
    lowerTry(b, node);
  } else if (ts.isThrowStatement(node)) {
    lower(b, node.expression);
    keep(b, node);
  } else if (ts.isClassDeclaration(node)) {
    b.refuse(node, "the head or member names of a class");
  } else if (node.kind !== ts.SyntaxKind.WithStatement) {
    b.refuse(node, "this place");
  }
}

function lowerIf(b: Builder, node: TS.IfStatement): void {
  const { expression, thenStatement, elseStatement } = node;
  lower(b, expression);
  const isKept = !b.holds(thenStatement) && !b.holds(elseStatement);
  if (!isKept) commentsFrom(b, expression.end);
  armHints(b, node);
  if (isKept) return keep(b, node);
  const arm = (statement: TS.Statement): void => {
    if (ts.isBlock(statement)) commentsFrom(b, statement.pos);
    else commentsBeside(b, statement.pos);
    lowerBody(b, statement);
  };
  const otherwise = (): void => {
    if (!elseStatement) return;
    if (ts.isBlock(thenStatement)) commentsBeside(b, thenStatement.end);
    commentsAbove(b, thenStatement.end);
    arm(elseStatement);
  };
  b.branch(b.read(expression), () => arm(thenStatement), otherwise);
}

function lowerLabelled(b: Builder, node: TS.LabeledStatement, labels: readonly string[]): void {
  let inner = node.statement;
  while (ts.isLabeledStatement(inner)) inner = inner.statement;
  // A loop takes its labels along, since `continue` needs them right before it.
  if (isLoop(inner)) return takeApart(b, node.statement, [...labels, node.label.text]);
  const step = b.block(node, true, () => lowerBody(b, node.statement));
  step.label = node.label.text;
  step.targeted = isTargetOf("break", node, b.body);
}

/** The user's statement, after its comments and binds have been taken out. */
export function rewritten(node: TS.Node): Stmt {
  // Callers pass statements, some of which they know only by their paths.
  return { kind: "statement", node: node as TS.Statement, bare: true };
}

/** Adds a statement whose binds were all in its head, and have been taken out. */
export function keep(b: Builder, node: TS.Statement, labels: readonly string[] = none): void {
  addWritten(b, node, b.pathOf(node), labelled(labels, rewritten(node)));
}

function addWritten(b: Builder, node: TS.Statement, path: Path, stmt: Stmt): Plain {
  const step = b.emit(stmt);
  step.node = node;
  step.exits = b.exitsFrom(path);
  step.ends = !completes(node, b.body);
  return step;
}

function lowerPlain(b: Builder, node: TS.Statement, path: Path): void {
  const replacement = b.output.replacements.get(node);
  if (replacement?.role === "statement") {
    commentsAround(b, node);
    return void b.emit(replacement.value);
  }
  declaring(b, declaredBy(b, node), () => {
    const step = addWritten(b, node, path, { kind: "statement", node, bare: false });
    // Functions are hoisted, and classes and types have names in types as well.
    step.fixed = "name" in node;
    return step;
  });
}

function declaredBy(b: Builder, node: TS.Statement): Binding[] {
  if (ts.isVariableStatement(node)) {
    const list = node.declarationList;
    if (keywordOf(list) === "var") return [];
    const { declarations } = list;
    // `flatMap` is slow, and nearly every statement has one declaration.
    if (declarations.length === 1) return bindingsOf(b, declarations[0]!.name);
    return declarations.flatMap(({ name }) => bindingsOf(b, name));
  }
  const { name } = node as TS.DeclarationStatement; // Other statements have no `name`.
  const binding = name && b.body.details.declared.get(name);
  return binding ? [binding] : [];
}

// Puts a closure's code between taking its branch and giving the caller's back.
import type TS from "typescript";
import { boundNames, hasModifier, isUseStrict, keywordOf } from "../../syntax/nodes.js";
import { Kind, ts } from "../../syntax/typescript.js";
import {
  arrow,
  block,
  constant,
  declare,
  exprStmt,
  finallyDo,
  member,
  method,
  name,
  param,
  pattern,
  ret,
} from "../../tree/build.js";
import type { Expr, Name, Stmt } from "../../tree/model.js";
import type { Output } from "../../tree/output.js";

export type Closure = TS.SignatureDeclaration | TS.ClassStaticBlockDeclaration;

function isGenerator(node: Closure): node is TS.FunctionLikeDeclaration {
  return "asteriskToken" in node && node.asteriskToken !== undefined;
}

function isAsync(node: Closure): boolean {
  return ts.canHaveModifiers(node) && hasModifier(node, Kind.AsyncKeyword);
}

export function mayPause(node: Closure): boolean {
  return isGenerator(node) || isAsync(node);
}

export function isAsyncGenerator(node: Closure): boolean {
  return isGenerator(node) && isAsync(node);
}

/** `outer` is the view of the place where the closure is made, and `view` names that of one call. */
export function enterCode(
  node: Closure,
  code: TS.ConciseBody,
  outer: Expr,
  view: Name,
  output: Output,
): void {
  const statements = statementsOf(code, output);
  const head: Stmt[] = [];
  while (statements[0] && isDirective(statements[0])) head.push(statements.shift()!);
  const others = head.filter((stmt) => stmt.kind !== "statement" || !isUseStrict(stmt.node));

  const enter = staysAtTop(node, code) ? inFocusUntilEnd : inFocus;
  let all: Stmt[];
  // A function with a pattern among its parameters may not say "use strict".
  if (isGenerator(node) && (others.length === head.length || !output.file.isSloppy)) {
    all = [...others, ...enter(view, [...takeAtCall(node, outer, view, output), ...statements])];
  } else if (mayPause(node) || !fitsArrow(node, code)) {
    all = [...head, constant(view, method(outer, "call", [])), ...enter(view, statements)];
  } else {
    all = [...head, ret(method(outer, "run", [arrow([param(view)], statements)]))];
  }
  const [only] = all;
  if (!ts.isBlock(code) && only?.kind === "return") output.replace(code, only.value!);
  else output.replaceStatement(code, block(all));
}

export function inFocus(view: Expr, statements: Stmt[]): Stmt[] {
  return [
    exprStmt(method(view, "resume", [])),
    finallyDo(statements, [exprStmt(method(view, "pause", []))]),
  ];
}

function inFocusUntilEnd(view: Expr, statements: Stmt[]): Stmt[] {
  return [exprStmt(method(view, "resume", [])), ...statements, exprStmt(method(view, "pause", []))];
}

/**
 * Whether the code may not go into a `try`. A block lets no function be declared twice, and tools put
 * parameter properties after a `super(…)` only where that is the constructor's own statement.
 */
function staysAtTop(node: Closure, code: TS.ConciseBody): boolean {
  const statements = ts.isBlock(code) ? [...code.statements] : [];
  if (ts.isConstructorDeclaration(node) && node.parameters.some(({ modifiers }) => modifiers)) {
    if (statements.some(callsSuper)) return true;
  }
  const functions = statements.flatMap((each) =>
    ts.isFunctionDeclaration(each) && each.body && each.name ? each.name.text : [],
  );
  return new Set(functions).size < functions.length || declaresVar(code, functions);
}

function callsSuper(node: TS.Statement): boolean {
  const call = ts.isExpressionStatement(node) && node.expression;
  return !!call && ts.isCallExpression(call) && call.expression.kind === Kind.SuperKeyword;
}

/**
 * A generator's code starts at its first `next`, but its parameters at the call. So it gets a rest
 * parameter whose default no caller can override: `function* (a, ...{ _view2 = _view.call() })`.
 */
function takeAtCall(
  node: TS.FunctionLikeDeclaration,
  outer: Expr,
  view: Name,
  output: Output,
): Stmt[] {
  const views = [{ name: view.text, outer }];
  // Each body around the generator has a view of its own to take.
  const known = output.parameters.get(node);
  if (known) return (known.views.push(...views), []);
  const last = node.parameters.at(-1);
  const rest = last?.dotDotDotToken && output.names.fresh("rest");
  output.parameters.set(node, { fn: node, views, rest });
  if (!rest) return [];
  const values = method(member(name("globalThis"), "Object"), "values", [name(rest)]);
  return [declare("var", param(pattern(last.name)), values)];
}

/** An arrow may not hold a constructor's `super(…)`, nor a `var` that is also a parameter. */
function fitsArrow(node: Closure, code: TS.Node): boolean {
  if (ts.isConstructorDeclaration(node) || ts.isClassStaticBlockDeclaration(node)) return false;
  return !declaresVar(code, namesOf(node.parameters));
}

function namesOf(all: readonly { name: TS.BindingName }[]): string[] {
  return all.flatMap((each) => boundNames(each.name)).map(({ text }) => text);
}

function declaresVar(node: TS.Node, names: string[]): boolean {
  if (ts.isVariableDeclarationList(node)) {
    return (
      keywordOf(node) === "var" && namesOf(node.declarations).some((each) => names.includes(each))
    );
  }
  return !ts.isFunctionLike(node) && !!ts.forEachChild(node, (inner) => declaresVar(inner, names));
}

/** What `node` has become so far, without its braces. */
export function statementsOf(node: TS.ConciseBody | TS.Statement, output: Output): Stmt[] {
  const replacement = output.replacements.get(node);
  if (replacement?.role === "statement") {
    const { value } = replacement;
    return value.kind === "block" ? [...value.body] : [value];
  }
  if (ts.isBlock(node)) {
    return node.statements.map((each) => {
      const own = output.replacements.get(each);
      return own?.role === "statement" ? own.value : { kind: "statement", node: each, bare: false };
    });
  }
  return [ts.isStatement(node) ? { kind: "statement", node, bare: true } : ret(output.read(node))];
}

function isDirective(stmt: Stmt): boolean {
  const node = stmt.kind === "statement" ? stmt.node : undefined;
  return !!node && ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}

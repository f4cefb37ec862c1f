// Other branches run while a closure waits, so it takes its own again wherever it may go on:
//   await x   becomes   _view.resume(await _view.pause(x))
import type TS from "typescript";
import { isUsing, keywordOf } from "../../syntax/nodes.js";
import { Kind, ts } from "../../syntax/typescript.js";
import {
  assign,
  binary,
  block,
  declare,
  exprStmt,
  finallyDo,
  group,
  literal,
  method,
  name,
  param,
  pattern,
} from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Output } from "../../tree/output.js";
import { describe } from "../calls.js";
import { inFocus, statementsOf } from "./entry.js";
import { declareResources } from "./resources.js";

/** An async function, a generator, or a comprehension that becomes an async function. */
export interface Pausing {
  view: Expr;
  /** It may be called from another branch, which must get its focus back at the first pause. */
  isCall: boolean;
  /** It is an async generator, which waits at a `return`. */
  awaitsResult?: boolean;
  /** In a comprehension, the nodes that its own lowering takes apart. */
  bindAncestors?: ReadonlySet<TS.Node>;
  /** Whether `source` makes a generator that takes its branch by itself. */
  keepsBranch(source: TS.Expression): boolean;
  output: Output;
  later: (() => void)[];
}

/** Rewrites `node` if the function at hand may pause there, or go on there after a pause. */
export function keepAcrossPause(cx: Pausing, node: TS.Node, parent: TS.Node | undefined): void {
  if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) surroundPause(cx, node, parent);
  else if (ts.isReturnStatement(node)) pauseAtReturn(cx, node);
  else if (ts.isTryStatement(node)) resumeBeforeHandlers(cx, node);
  else if (ts.isForOfStatement(node)) keepInForOf(cx, node);
  else if (ts.isForStatement(node)) resumeBeforeDisposal(cx, node);
  else if (ts.isVariableStatement(node) && isUsing(node)) replaceUsing(cx, node);
  else if (ts.isVariableDeclarationList(node) && isUsing(node)) noteDisposer(cx, node);
  else keepInPattern(cx, node);
  // A label must stay on its loop.
  const isWhole = parent && !ts.isLabeledStatement(parent);
  if (isWhole && waitsAtItsEnd(node)) resumeAfter(cx, node);
}

function surroundPause(
  cx: Pausing,
  node: TS.AwaitExpression | TS.YieldExpression,
  parent: TS.Node | undefined,
): void {
  const { view, isCall, output } = cx;
  const delegates = isCall && "asteriskToken" in node && node.asteriskToken;
  if (delegates) iterateInView(cx, node, node.expression!);
  if (node.expression) pauseAfter(cx, node.expression);
  if (delegates && parent && ts.isExpressionStatement(parent)) return resumeAfterDropped(cx, node);
  output.wrap(node, (value) => {
    const paused = node.expression ? value : binary(method(view, "pause", []), ",", value);
    return method(view, "resume", [paused]);
  });
}

/**
 * A generator saves each pending operand whenever it pauses, and a `yield*` pauses at every element.
 * So one whose value is dropped does not become an argument:
 *   yield* xs;   becomes   void (yield* xs, _view.resume());
 * With `void` first, the statement cannot run on from a line that has no semicolon.
 */
function resumeAfterDropped({ view, output }: Pausing, node: TS.Expression): void {
  output.wrap(node, (value) => ({
    kind: "prefix",
    operator: "void",
    operand: binary(value, ",", method(view, "resume", [])),
  }));
}

function pauseAtReturn(cx: Pausing, { expression }: TS.ReturnStatement): void {
  if (cx.awaitsResult && expression) pauseAfter(cx, expression);
}

/** A rejection, or a generator's `throw` or `return`, goes on in a `catch` or a `finally`. */
function resumeBeforeHandlers(cx: Pausing, node: TS.TryStatement): void {
  resumeAfter(cx, node.tryBlock);
  if (node.catchClause && node.finallyBlock) resumeAfter(cx, node.catchClause.block);
}

/** A `for await` pauses before each iteration, and so may a loop with `await using` in its head. */
function keepInForOf(cx: Pausing, loop: TS.ForOfStatement): void {
  const { awaitModifier: awaits } = loop;
  iterateInView(cx, loop, loop.expression, awaits && "async ");
  if (awaits) pauseAfter(cx, loop.expression);
  if (!awaits && !isUsing(loop.initializer)) return;
  rewriteLater(cx, loop.statement, (own) => {
    const all = withHead(cx, loop, own);
    return cx.isCall && awaits ? inFocus(cx.view, all) : [resume(cx), ...all];
  });
}

/** A rejection in the body of a `for (using …; ; )` goes on in the disposer. */
function resumeBeforeDisposal(cx: Pausing, { initializer, statement }: TS.ForStatement): void {
  if (initializer && isUsing(initializer)) resumeAfter(cx, statement);
}

function replaceUsing({ output, later }: Pausing, node: TS.VariableStatement): void {
  const list = node.declarationList;
  later.push(() => output.replaceStatement(node, group(declareResources(output, list))));
}

/** Notes a view for the resources of `list` to be disposed of in. See resources.ts. */
function noteDisposer({ view, isCall, output }: Pausing, list: TS.VariableDeclarationList): void {
  output.disposers.set(list, [...(output.disposers.get(list) ?? []), { view, isCall }]);
}

/** A default in an array pattern may pause while the pattern's iterator is open. */
function keepInPattern(cx: Pausing, node: TS.Node): void {
  const source = destructuredIn(node);
  if (source) iterateInView(cx, node, source);
}

/** The engine calls a source's methods by itself, between pauses that no code of ours surrounds. */
function iterateInView(cx: Pausing, node: TS.Node, source: TS.Expression, how = ""): void {
  if (cx.keepsBranch(source) || !pausesIn(node, source)) return;
  const message = literal(`${describe(source)} is not ${how}iterable`);
  cx.output.wrap(source, (value) => method(cx.view, "over", [value, message]));
}

function pauseAfter({ view, isCall, output }: Pausing, operand: TS.Expression): void {
  if (isCall) output.wrap(operand, (value) => method(view, "pause", [value]));
}

/** Takes the branch again, however `statement` ends. */
function resumeAfter(cx: Pausing, statement: TS.Statement): void {
  rewriteLater(cx, statement, (own) => [finallyDo(own, [resume(cx)])]);
}

function resume({ view }: Pausing): Stmt {
  return exprStmt(method(view, "resume", []));
}

function rewriteLater(
  { output, later }: Pausing,
  statement: TS.Statement,
  make: (own: Stmt[]) => Stmt[],
): void {
  later.push(() => {
    output.replaceStatement(statement, block(make(statementsOf(statement, output))));
  });
}

/** Whether the function at hand may pause in `node`, once that has its `source`. */
function pausesIn(node: TS.Node, source: TS.Node): boolean {
  if (node === source) return false;
  if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return true;
  if (ts.isForOfStatement(node) && node.awaitModifier) return true;
  if (ts.isVariableDeclarationList(node) && keywordOf(node) === "await using") return true;
  const code = ts.isFunctionLike(node) && "body" in node && node.body;
  return !!ts.forEachChild(node, (child) => child !== code && pausesIn(child, source));
}

/** The source of an array pattern, unless the value of the whole is used. */
function destructuredIn(node: TS.Node): TS.Expression | undefined {
  if (ts.isVariableDeclaration(node)) {
    return ts.isArrayBindingPattern(node.name) ? node.initializer : undefined;
  }
  const whole = ts.isExpressionStatement(node) && node.expression;
  const assigns =
    whole && ts.isBinaryExpression(whole) && whole.operatorToken.kind === Kind.EqualsToken;
  return assigns && ts.isArrayLiteralExpression(whole.left) ? whole.right : undefined;
}

/**
 * A loop's body after its head, which may run code and so must come after the branch is taken:
 *   for await (const { id } of rows) …   becomes   for await (const _item of rows) { const { id } = _item; … }
 */
function withHead(
  { output, bindAncestors }: Pausing,
  loop: TS.ForOfStatement,
  body: Stmt[],
): Stmt[] {
  const head = loop.initializer;
  const target = ts.isVariableDeclarationList(head) ? head.declarations[0]?.name : head;
  const moved = output.replacements.get(head);
  const runsNothing = !target || (ts.isIdentifier(target) && !isUsing(head) && !moved);
  if (runsNothing || moved?.role === "head" || bindAncestors?.has(head)) return body;

  const item = name(output.names.fresh("item"));
  let start: Stmt[];
  // A `var` of a comprehension's has become a plain target.
  if (moved?.role === "expression") start = [assign(moved.value, item)];
  else if (!ts.isVariableDeclarationList(head)) start = [assign(output.read(head), item)];
  else if (isUsing(head)) start = declareResources(output, head, item);
  else start = [declare(keywordOf(head), param(pattern(head.declarations[0]!.name)), item)];
  output.replacements.set(head, { role: "head", value: declare("const", param(item)) });
  return [...start, block(body)];
}

function waitsAtItsEnd(node: TS.Node): node is TS.Statement {
  const disposes = (list: TS.Node | undefined): boolean =>
    !!list && ts.isVariableDeclarationList(list) && keywordOf(list) === "await using";
  if (ts.isLabeledStatement(node)) return waitsAtItsEnd(node.statement);
  if (ts.isForStatement(node) || ts.isForOfStatement(node)) {
    return ("awaitModifier" in node && !!node.awaitModifier) || disposes(node.initializer);
  }
  return (
    ts.isBlock(node) &&
    node.statements.some((each) => ts.isVariableStatement(each) && disposes(each.declarationList))
  );
}

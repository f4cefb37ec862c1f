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

export function keepAcrossPause(cx: Pausing, node: TS.Node, parent: TS.Node | undefined): void {
  const { view, isCall, output } = cx;
  const resume = exprStmt(method(view, "resume", []));
  const pauseAfter = (operand: TS.Expression): void => {
    if (isCall) output.wrap(operand, (value) => method(view, "pause", [value]));
  };
  // The engine calls a source's methods by itself, between pauses that no code of ours surrounds.
  const iterate = (source: TS.Expression, how = ""): void => {
    if (cx.keepsBranch(source) || !pausesIn(node, source)) return;
    const message = literal(`${describe(source)} is not ${how}iterable`);
    output.wrap(source, (value) => method(view, "over", [value, message]));
  };
  const rewrite = (statement: TS.Statement, make: (own: Stmt[]) => Stmt[]): void => {
    cx.later.push(() => {
      output.replaceStatement(statement, block(make(statementsOf(statement, output))));
    });
  };
  const resumeAfter = (statement: TS.Statement): void =>
    rewrite(statement, (own) => [finallyDo(own, [resume])]);

  if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) {
    const paused = (value: Expr): Expr =>
      node.expression ? value : binary(method(view, "pause", []), ",", value);
    const delegates = isCall && "asteriskToken" in node && node.asteriskToken;
    if (delegates) iterate(node.expression!);
    if (node.expression) pauseAfter(node.expression);
    // A generator saves each pending operand whenever it pauses, and a `yield*` pauses at every element.
    // With `void` first, the statement cannot run on from a line that has no semicolon.
    const isDropped = delegates && parent && ts.isExpressionStatement(parent);
    output.wrap(node, (value) =>
      isDropped
        ? {
            kind: "prefix",
            operator: "void",
            operand: binary(value, ",", method(view, "resume", [])),
          }
        : method(view, "resume", [paused(value)]),
    );
  } else if (ts.isReturnStatement(node)) {
    if (cx.awaitsResult && node.expression) pauseAfter(node.expression);
  } else if (ts.isTryStatement(node)) {
    // A rejection, or a generator's `throw` or `return`, goes on in a `catch` or a `finally`.
    resumeAfter(node.tryBlock);
    if (node.catchClause && node.finallyBlock) resumeAfter(node.catchClause.block);
  } else if (ts.isForOfStatement(node)) {
    iterate(node.expression, node.awaitModifier && "async ");
    if (node.awaitModifier) pauseAfter(node.expression);
    if (node.awaitModifier || isUsing(node.initializer)) {
      rewrite(node.statement, (own) => {
        const all = withHead(cx, node, own);
        return isCall && node.awaitModifier ? inFocus(view, all) : [resume, ...all];
      });
    }
  } else if (ts.isForStatement(node)) {
    if (node.initializer && isUsing(node.initializer)) resumeAfter(node.statement);
  } else if (ts.isVariableStatement(node) && isUsing(node)) {
    const list = node.declarationList;
    cx.later.push(() => output.replaceStatement(node, group(declareResources(output, list))));
  } else if (ts.isVariableDeclarationList(node) && isUsing(node)) {
    output.disposers.set(node, [...(output.disposers.get(node) ?? []), { view, isCall }]);
  } else {
    const source = destructuredIn(node);
    if (source) iterate(source);
  }
  // A label must stay on its loop.
  const isWhole = parent && !ts.isLabeledStatement(parent);
  if (isWhole && waitsAtItsEnd(node)) resumeAfter(node);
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

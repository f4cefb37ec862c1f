// A body's text as code that the engine runs by itself. A real delegation is spelled `yield *source`.
import ts from "typescript";
import { parse } from "./parse.ts";
import { withPostponedFinally } from "./postponed.ts";

type Edit = [at: number, removed: number, added: string];

export function edited(text: string, filename: string, editsAt: (node, file) => Edit[]): string {
  const file = parse(text, filename);
  const edits: Edit[] = [];
  const visit = (node: ts.Node) => {
    edits.push(...editsAt(node, file));
    ts.forEachChild(node, visit);
  };
  visit(file);
  let [out, from] = ["", 0];
  for (const [at, removed, added] of edits.sort(([a], [b]) => a - b)) {
    out += text.slice(from, at) + added;
    from = at + removed;
  }
  return out + text.slice(from);
}

/** An interruption waits for a `finally`, so the driver must know of one, and of a `catch`. */
function markFinally(node: ts.Node): Edit[] {
  if (ts.isCatchClause(node)) {
    // The mark comes before the clause, whose pattern may bind.
    const { tryBlock } = node.parent;
    return [
      [tryBlock.getStart(), 0, "{ try "],
      [tryBlock.end, 0, " catch (caught) { t.catches(); throw caught; } }"],
    ];
  }
  const block = ts.isTryStatement(node) && node.finallyBlock;
  if (!block) return [];
  return [
    [block.getStart(), 0, "{ t.finallyDepth++; try "],
    [block.end, 0, " finally { t.finallyDepth--; } }"],
  ];
}

/** A long loop may be cut at any bind in it, however few of its iterations bind. */
function countIterations(node: ts.Node): Edit[] {
  if (!ts.isIterationStatement(node, false) || !node.getText().includes("yield*")) return [];
  return [[node.statement.getStart(), 0, "if (!++t.iterations); else "]];
}

const marks = (node: ts.Node): Edit[] => [...markFinally(node), ...countIterations(node)];

/** Each bind and guard becomes a plain `yield`. */
export function asGenerator(text: string, filename = "input.ts"): string {
  return (
    (/finally|catch|for|while/.test(text) ? edited(text, filename, marks) : text)
      // A line may end after `yield*`, but not after `yield`.
      .replace(/yield\*(\s|\/\/.*|\/\*[^]*?\*\/)*/g, "yield ")
      .replace(/\bguard\(/g, "yield t.guard(")
      .replace(/\bFor\(/g, "t.For(this, ")
  );
}

/** For a stream that postpones cleanups. */
export function asStream(text: string, filename = "input.ts"): string {
  return asGenerator(withPostponedFinally(text, filename), filename);
}

const isAsyncBody = (node: ts.Node | undefined): node is ts.FunctionExpression =>
  !!node &&
  ts.isFunctionExpression(node) &&
  !!node.modifiers &&
  ts.isCallExpression(node.parent) &&
  node.parent.expression.getText() === "For";

function awaitBinds(node: ts.Node): Edit[] {
  if (isAsyncBody(node)) return [[node.asteriskToken!.getStart(), 1, ""]];
  if (!ts.isYieldExpression(node) || !isAsyncBody(ts.findAncestor(node, ts.isFunctionLike)))
    return [];
  return [
    [node.getStart(), "yield*".length, "await t.bound("],
    [node.end, 0, ")"],
  ];
}

function bindAwaits(node: ts.Node): Edit[] {
  if (!ts.isAwaitExpression(node)) return [];
  const part = ts.findAncestor(node, (n) => ts.isFunctionLike(n.parent) && n.parent.name !== n);
  if (!isAsyncBody(part?.parent)) return [];
  return [
    [node.getStart(), "await".length, "await (yield* t.awaiting("],
    [node.end, 0, ")).promise"],
  ];
}

/** For a type that can be cancelled: a generator can be stopped only at a bind, so each `await` has one. */
export function asInterruptible(text: string, filename = "input.ts"): string {
  return asGenerator(edited(text, filename, bindAwaits), filename);
}

/** For a type with no short circuit: each `async function*` becomes an `async function`. */
export function asAsyncFunction(text: string, filename = "input.ts"): string {
  return asGenerator(edited(text, filename, awaitBinds), filename);
}

// A method is looked up before its arguments run, and keeps its receiver:
//   a.f(yield* m)   becomes   const _f = a.f; m.map((_value) => Reflect.apply(_f, a, [_value]))
// `_f.call` would not do: a proxy or a function with properties may have a `call` of its own.
// Where `_f` is no function, `_callable` has the error name `a.f`.
import type TS from "typescript";
import { type Access, accessedName, isAccess, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { array, isNullish, literal, method } from "../tree/build.js";
import type { Expr } from "../tree/model.js";
import type { Sink } from "./branches.js";
import type { Builder } from "./builder.js";
import { pinAnnotations } from "./comments.js";
import { lower } from "./expressions.js";
import { isBuiltIn, isFixedName, isFromPackage, isPackageExport, mayAssign } from "./methods.js";
import { listed, lowerInOrder, spill, store } from "./operands.js";

interface Callee {
  fn: Expr;
  receiver: Expr | undefined;
}

export function lowerCall(b: Builder, node: TS.CallExpression): void {
  const comprehension = b.waiting(node);
  if (comprehension) {
    for (const argument of node.arguments) lower(b, argument);
    return comprehension();
  }
  pinAnnotations(b, node);
  lowerCallee(
    b,
    node.expression,
    node.arguments.some((argument) => b.holds(argument)),
  );
  lowerArguments(b, node, undefined);
}

export function lowerTagged(b: Builder, node: TS.TaggedTemplateExpression): void {
  const { tag, template } = node;
  lowerCallee(b, tag, b.holds(template));
  if (!ts.isTemplateExpression(template) || !b.holds(template)) return;
  const { fn, receiver } = takeCallee(b, tag, node);
  lowerInOrder(
    b,
    template.templateSpans.map(({ expression }) => ({ node: expression })),
  );
  if (receiver) keepCall(b, tag, fn, receiver);
}

/** The key of `a[yield* m]`, once `a` is lowered. */
export function lowerAccess(b: Builder, node: Access): void {
  if (!ts.isElementAccessExpression(node) || !b.holds(node.argumentExpression)) return;
  spill(b, node.expression);
  lower(b, node.argumentExpression);
}

function lowerCallee(b: Builder, callee: TS.Expression, isTakenLater: boolean): void {
  checkCallee(b, callee, isTakenLater);
  lower(b, callee);
}

/** In `(a?.b)()` the chain has ended, yet the call has a receiver. */
function checkCallee(b: Builder, callee: TS.Expression, isTakenLater: boolean): void {
  const inner = unwrap(callee);
  const hasEnded = !ts.isOptionalChain(callee) && ts.isOptionalChain(inner) && isAccess(inner);
  if (hasEnded && (isTakenLater || skipsBind(b, inner))) {
    b.refuse(b.statement.node, "a call of an optional chain in parentheses");
  }
}

function takeCallee(
  b: Builder,
  callee: TS.Expression,
  { typeArguments }: TS.CallExpression | TS.TaggedTemplateExpression,
): Callee {
  if (isPackageExport(b, callee)) return { fn: b.read(callee), receiver: undefined };
  const inner = unwrap(callee);
  if (!isAccess(inner)) return { fn: spill(b, callee), receiver: undefined };
  const owner = inner.expression;
  const key = accessedName(inner);
  // A plugin that runs later, as typia's does, finds its calls by their signatures.
  const isKnown = isBuiltIn(b, owner) || (typeArguments && isFromPackage(b, owner));
  if (key !== undefined && isKnown && !mayAssign(b.output.file.source, key)) {
    if (!isFixedName(b, owner)) spill(b, owner);
    return { fn: b.read(callee), receiver: undefined };
  }
  const receiver = spill(b, owner);
  return { fn: store(b, callee), receiver };
}

function lowerArguments(b: Builder, node: TS.CallExpression, taken: Callee | undefined): void {
  if (!taken && !node.arguments.some((argument) => b.holds(argument))) return;
  const callee = node.expression;
  const { fn, receiver } = taken ?? takeCallee(b, callee, node);
  lowerInOrder(b, listed(b, node.arguments));
  if (!receiver) return;
  // Other tools may be looking for such a call. The rest take the faster way.
  const isSought = node.typeArguments || isFromPackage(b, callee) || pinAnnotations(b, node);
  if (isSought) return keepCall(b, callee, fn, receiver);
  const args = node.arguments.map((argument) => b.read(argument));
  const parts = [callable(b, callee, fn), receiver, array(args)];
  b.output.replace(node, method(b.output.reflect, "apply", parts, placeOf(callee)));
}

/** Replaces the callee alone, so that the call keeps its node and its type arguments. */
function keepCall(b: Builder, callee: TS.Expression, fn: Expr, receiver: Expr): void {
  const parts = [callable(b, callee, fn), receiver];
  b.output.replace(callee, b.output.callHelper("_withReceiver", parts, placeOf(callee)));
}

function callable(b: Builder, callee: TS.Expression, fn: Expr): Expr {
  return b.output.callHelper("_callable", [fn, literal(describe(callee))]);
}

/** Where a stack trace puts a call. */
function placeOf(callee: TS.Expression): TS.Node {
  const inner = unwrap(callee);
  return ts.isPropertyAccessExpression(inner) ? inner.name : callee;
}

/** An operand as V8's errors spell it, but cut short, or a long chain would repeat itself at each link. */
export function describe(callee: TS.Expression, depth = 0): string {
  const node = unwrap(callee);
  if (ts.isIdentifier(node)) return node.text;
  if (node.kind === Kind.ThisKeyword) return "this";
  if (depth > 4 || !(isAccess(node) || ts.isCallExpression(node))) return "(intermediate value)";
  const before = describe(node.expression, depth + 1);
  if (ts.isCallExpression(node)) return `${before}(...)`;
  if (ts.isPropertyAccessExpression(node) || ts.isStringLiteralLike(node.argumentExpression)) {
    return `${before}${node.questionDotToken ? "?." : "."}${accessedName(node)}`;
  }
  const key = node.argumentExpression;
  return `${before}[${ts.isNumericLiteral(key) ? key.text : describe(key, depth + 1)}]`;
}

/** The links of an optional chain, from the first up to the last that has a bind of its own. */
function linksToBind(b: Builder, node: TS.Expression): TS.OptionalChain[] {
  const links: TS.OptionalChain[] = [];
  for (let at = node; ts.isOptionalChain(at); at = at.expression) {
    const own = ts.isCallExpression(at)
      ? at.arguments
      : ts.isElementAccessExpression(at)
        ? [at.argumentExpression]
        : [];
    if (links.length > 0 || own.some((part) => b.holds(part))) links.push(at);
  }
  return links.reverse();
}

export function skipsBind(b: Builder, node: TS.Expression): boolean {
  return ts.isOptionalChain(node) && linksToBind(b, node).length > 0;
}

/**
 * Tests each `?.` that comes before a bind. The chain then stays as written, since a `?.` on a
 * value that is there does nothing. `whole` is the chain, or a `delete` of it.
 */
export function lowerOptionalChain(b: Builder, whole: TS.Expression, sink: Sink): void {
  const deletes = ts.isDeleteExpression(whole);
  const links = linksToBind(b, deletes ? unwrap(whole.expression) : whole);
  const skipped = (): void => sink(b, deletes ? literal(true) : b.output.undefined);

  const from = (position: number): void => {
    const link = links[position];
    if (!link) return sink(b, b.read(whole));
    const isOptional = !ts.isNonNullExpression(link) && link.questionDotToken !== undefined;
    const taken =
      isOptional && ts.isCallExpression(link) ? takeCallee(b, link.expression, link) : undefined;
    const rest = (): void => {
      if (ts.isCallExpression(link)) lowerArguments(b, link, taken);
      else if (isAccess(link)) lowerAccess(b, link);
      from(position + 1);
    };
    if (isOptional) b.branch(isNullish(taken?.fn ?? spill(b, link.expression)), skipped, rest);
    else rest();
  };

  const first = links[0]!;
  if (ts.isCallExpression(first)) checkCallee(b, first.expression, true);
  lower(b, first.expression);
  from(0);
}

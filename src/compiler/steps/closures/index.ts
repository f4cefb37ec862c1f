// Where closures share a variable that differs between branches, each closure takes its branch when it
// is called, and keeps that in focus while its code runs. See runtime/branching/views.ts.
//   () => label   becomes   () => _view.run((_view2) => _labelCell.value)
// One that reads no such variable does the same, since it may call one that does. One that captures
// nothing belongs to no branch, and stays as it is written.
import type TS from "typescript";
import { type Comprehension, contains, initializerOf, type Owner } from "../../analyze/model.js";
import { isDirect, isEager } from "../../analyze/shipped.js";
import { opensStrict } from "../../syntax/nodes.js";
import { Kind, ts } from "../../syntax/typescript.js";
import { arrow, literal, member, method, name, named, param, ret } from "../../tree/build.js";
import type { Expr, Name } from "../../tree/model.js";
import type { Output } from "../../tree/output.js";
import { type Closure, enterCode, isAsyncGenerator, mayPause } from "./entry.js";
import { keepAcrossPause, type Pausing } from "./pauses.js";

/** Some code inside a body. */
interface Surroundings {
  /** The view for the closures that it makes. */
  view: Expr;
  /** Set where its `await`s and `yield`s are left to the engine. */
  pausing?: Pausing | undefined;
}

/**
 * Rewrites the closures of `body`, and gives a function that finishes the job. Statements are replaced
 * only then, once the comprehensions inside them have been lowered.
 */
export function enterClosures(
  body: Comprehension,
  bodies: ReadonlyMap<TS.Node, Comprehension>,
  output: Output,
): () => void {
  const later: (() => void)[] = [];
  const capturing = capturingIn(body);
  const generators = generatorsIn(body, capturing);
  const keepsBranch = (source: TS.Expression): boolean =>
    ts.isCallExpression(source) && generators.has(source.expression);
  const shared = { output, later, keepsBranch };
  const newView = (): Name => name(output.names.fresh("view"));

  function visit(node: TS.Node, context: Surroundings, parent?: TS.Node): void {
    const { view, pausing } = context;
    const nested = bodies.get(node);
    if (nested) return visitNested(nested, view);
    if (ts.isFunctionLike(node) || ts.isClassStaticBlockDeclaration(node)) {
      return visitClosure(node, context);
    }
    if (ts.isPropertyDeclaration(node)) {
      for (const each of [node.name, ...(node.modifiers ?? [])]) visit(each, context);
      return visitInitializer(node, view);
    }
    const operand = body.dialect && ts.isYieldExpression(node) && body.operands.get(node);
    // With another bind in it, an operand is not all made at the place where it is bound.
    const isBound = operand && !body.bindAncestors.has(operand);
    const inner = isBound ? { view: member(view, "bound") } : context;
    ts.forEachChild(node, (child) => visit(child, inner, node));
    if (pausing) keepAcrossPause(pausing, node, parent);
  }

  /** A body that starts where it stands needs no view of its own. Any other is entered by its style. */
  function visitNested(nested: Comprehension, outer: Expr): void {
    const { shipped, isAsync, isOneShot, fn } = nested;
    const own = isDirect(nested) || shipped?.branchesAtOnce ? undefined : newView();
    const waits = isDirect(nested) && (isAsync || !(isOneShot || isEager(shipped)));
    if (own || waits) output.entries.set(nested, [...output.entriesOf(nested), { outer, own }]);
    const { bindAncestors } = nested;
    const pausing = waits ? { view: outer, isCall: false, bindAncestors, ...shared } : undefined;
    for (const each of fn.parameters) visitParameter(each, outer);
    visit(fn.body, { view: own ?? outer, pausing });
  }

  function visitClosure(node: Closure, context: Surroundings): void {
    const isPlain =
      ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node);
    if (isPlain && !capturing.has(node) && !usesThis(node)) return;
    const code = "body" in node ? node.body : undefined;
    ts.forEachChild(node, (child) => {
      if (ts.isParameter(child)) visitParameter(child, context.view);
      else if (child !== code) visit(child, context);
    });
    if (!code) return;
    const view = newView();
    visit(code, {
      view,
      pausing: mayPause(node)
        ? { view, isCall: true, awaitsResult: isAsyncGenerator(node), ...shared }
        : undefined,
    });
    later.push(() => enterCode(node, code, context.view, view, output));
  }

  function visitParameter(node: TS.ParameterDeclaration | TS.BindingElement, view: Expr): void {
    if (ts.isParameter(node)) for (const each of node.modifiers ?? []) visit(each, { view });
    else if (node.propertyName?.kind === Kind.ComputedPropertyName)
      visitPart(node.propertyName.expression, view);
    for (const element of ts.isIdentifier(node.name) ? [] : node.name.elements) {
      if (ts.isBindingElement(element)) visitParameter(element, view);
    }
    visitInitializer(node, view);
  }

  function visitInitializer(node: TS.HasExpressionInitializer, view: Expr): void {
    const key = "text" in node.name ? literal(node.name.text) : undefined;
    if (node.initializer) visitPart(node.initializer, view, key);
  }

  /** A default or a field's initializer runs as part of a call, outside the function's own code. */
  function visitPart(node: TS.Expression, outer: Expr, key?: Expr): void {
    if (ts.isLiteralExpression(node)) return;
    const view = newView();
    visit(node, { view });
    output.wrap(node, (value) =>
      method(outer, "run", [arrow([param(view)], [ret(key ? named(key, value) : value)])]),
    );
  }

  visit(body.fn.body, { view: name(output.views.get(body)!.view) });
  return () => later.forEach((action) => action());
}

/** The functions that name a variable from outside themselves. */
function capturingIn({ references }: Comprehension): Set<TS.Node> {
  const found = new Set<TS.Node>();
  for (const { path, binding } of references) {
    let owner: Owner | undefined = binding && path.scope.owner;
    for (; owner && owner !== binding!.scope.owner; owner = owner.parent) found.add(owner.node);
  }
  return found;
}

/** The names that stand for one of the body's generator functions, which takes a view when it is called. */
function generatorsIn({ references, call }: Comprehension, capturing: Set<TS.Node>): Set<TS.Node> {
  const found = references.filter(({ binding }) => {
    if (!binding || binding.writes.length > 0 || !contains(call, binding.path)) return false;
    const fn = binding.kind === "function" ? binding.path.parent!.node : initializerOf(binding);
    const isPlain = fn && (ts.isFunctionDeclaration(fn) || ts.isFunctionExpression(fn));
    return isPlain && fn.asteriskToken && capturing.has(fn) && !opensStrict(fn.body!.statements);
  });
  return new Set(found.map(({ path }) => path.node));
}

function usesThis(node: TS.Node): boolean {
  const isThis = node.kind === Kind.ThisKeyword || node.kind === Kind.SuperKeyword;
  return isThis || !!ts.forEachChild(node, usesThis);
}

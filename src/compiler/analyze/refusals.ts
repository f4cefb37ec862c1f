import type TS from "typescript";
import { type DiagnosticMessage, errors } from "../diagnostics.js";
import type { Report } from "../report.js";
import { isUsing, soleArgument, valueParameters } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { dollarUseAt, readCombinator, takerOf } from "./combinators.js";
import type { StatementFacts } from "./file.js";
import { helperCalledBy } from "./helpers.js";
import {
  callOf,
  closest,
  type CombinatorName,
  type Comprehension,
  contains,
  type Exit,
  is,
  lookUp,
  type Owner,
  type Path,
  type Reference,
  within,
  withWrappers,
} from "./model.js";

/** The comprehensions of a file, by their `function*` nodes. */
export type Bodies = Map<TS.Node, Comprehension>;

export function bodyAround(owner: Owner | undefined, bodies: Bodies): Comprehension | undefined {
  while (owner && !bodies.has(owner.node)) owner = owner.parent;
  return owner && bodies.get(owner.node);
}

export function checkOwnName({ fn, details }: Comprehension, report: Report): void {
  const self = fn.name && lookUp(details.scopes[0]!.parent, fn.name.text);
  for (const { path } of self?.references ?? [])
    report.at(path.node, errors.bodyNamesItself(path.node.text));
}

/** Erases each `$(…)`, reads each combinator, and refuses other parameters and the body's own name. */
export function checkSignature(body: Comprehension, bodies: Bodies, report: Report): void {
  const { fn, details } = body;
  checkOwnName(body, report);

  valueParameters(fn).forEach((parameter, index) => {
    const { name, initializer, dotDotDotToken } = parameter;
    if (index > 0 || !ts.isIdentifier(name) || initializer || dotDotDotToken) {
      return report.at(parameter, errors.invalidParameter());
    }
    const redeclared = details.scopes[1]?.bindings?.get(name.text);
    const aliases = redeclared?.kind === "var" ? redeclared.references : [];
    const references = [...(details.declared.get(name)?.references ?? []), ...aliases];
    checkDollar(body, references, bodies, report);
  });
}

function checkDollar(body: Comprehension, uses: Reference[], bodies: Bodies, report: Report): void {
  /** The combinators so far, each with the body that binds it. One comes before those in its steps. */
  const takers = new Map<TS.Node | undefined, { name: CombinatorName; home?: Comprehension }>();
  for (const { path } of uses) {
    const use = dollarUseAt(path);
    const { name, label, call } = use;
    const bind = call && withWrappers(call).parent;
    const binder = is(bind, ts.isYieldExpression) ? bodies.get(path.scope.owner.node) : undefined;
    const outer = call && takers.get(takerOf(call, (node) => takers.get(node)?.name));
    const taker = name && outer;
    const home = binder ?? taker?.home;
    if (call && name) takers.set(call.node, home ? { name, home } : { name });
    if (call && name && home) readCombinator(call, name, use, home, report);
    if (call && bind && binder) {
      const operand = name ? call.node : soleArgument(call.node);
      if (operand) binder.operands.set(bind.node, operand);
      else report.at(call.node, errors.needsOneArgument(label, true));
    } else if (taker) {
      // If the taker is not bound, it has the error.
    } else if (call && opensOperand(call)) {
      report.at(call.node, errors.bindNeedsParentheses(label));
    } else if (!call || !isMisreadBind(bind)) {
      body.isBroken = true;
      const usage = `\`yield* ${use.usage}\`${call ? orAsStep(path.node.text, !!name, !!outer) : ""}`;
      report.at(path.node, errors.usedAsValue(label, usage));
    }
  }
}

function orAsStep(dollar: string, isCombinator: boolean, isStep: boolean): string {
  if (isCombinator) return `, or right where \`${dollar}.all\` or the like takes a step`;
  return isStep ? `. Here it is a step already, so leave out the \`${dollar}\`` : "";
}

/** Whether `call` is only the start of what a `yield*` is given, as in `yield* $(m).name`. */
function opensOperand(call: Path): boolean {
  return is(
    closest(call, ({ node }) => node.pos !== call.node.pos),
    ts.isYieldExpression,
  );
}

/** Outside a generator, `yield* m` parses as a product. It has an error of its own. */
function isMisreadBind(path: Path | undefined): boolean {
  if (!is(path, ts.isBinaryExpression)) return false;
  const { left } = path.node;
  return ts.isIdentifier(left) && left.text === "yield";
}

/** Refuses what has no meaning once a body is no longer a generator. */
export function checkRestrictedSyntax(found: StatementFacts, bodies: Bodies, report: Report): void {
  const isOwn = (path: Path): boolean => bodies.has(path.scope.owner.node);
  const isInside = (path: Path): boolean => bodyAround(path.scope.owner, bodies) !== undefined;
  /** The body is not lowered: with this bind missing, it might wrongly be told to pass a unit. */
  const refuseBind = (path: Path, error: DiagnosticMessage): void => {
    bodyAround(path.scope.owner, bodies)!.isBroken = true;
    report.at(path.node, error);
  };
  const isLexicallyOwn = (path: Path): boolean => {
    let { owner } = path.scope;
    while (owner.parent && ts.isArrowFunction(owner.node)) owner = owner.parent;
    return bodies.has(owner.node);
  };

  /** In the async function that such a body becomes, `await` cannot be a name. */
  const awaitsNatively = (path: Path): boolean => {
    const dialect = bodyAround(path.scope.owner, bodies)?.shipped;
    return isLexicallyOwn(path) && !!dialect?.becomesAsync;
  };

  for (const path of found.restrictedSyntax) {
    const { node, scope } = path;
    const name = ts.isIdentifier(node) ? node.text : "";
    const binding = lookUp(scope, name);
    const refuse = (what: string): void => report.at(node, errors.unsupportedConstruct(what));
    if (name === "arguments") {
      if (isLexicallyOwn(path) && !binding?.scope.owner.details) refuse("`arguments`");
    } else if (name === "eval") {
      if (callOf(path) && isInside(path)) refuse("direct `eval`");
    } else if (name === "await") {
      if (binding ? awaitsNatively(path) : isOwn(path))
        refuseBind(path, errors.awaitWithoutAsync());
    } else if (ts.isMetaProperty(node)) {
      if (node.keywordToken === Kind.NewKeyword && isLexicallyOwn(path)) refuse("`new.target`");
    } else if (node.kind === Kind.SuperKeyword) {
      if (isLexicallyOwn(path)) refuse("`super`");
    } else if (ts.isWithStatement(node)) {
      if (isInside(path)) refuse("`with`");
    } else {
      const fn = scope.owner.node;
      const isOwnYield = name !== "yield" && "asteriskToken" in fn && fn.asteriskToken;
      if (!isOwnYield && isInside(path)) refuseBind(path, errors.yieldInNestedFunction());
    }
  }
}

/** Refuses the control flow that the body's form or dialect cannot express. */
export function checkControlFlow(body: Comprehension, report: Report): void {
  const { details, exits, bindAncestors, dialect } = body;
  for (const { node, parent } of details.redeclared) {
    // TypeScript merges an enum's parts only within one function, and a bind may separate them.
    if (is(parent, ts.isEnumDeclaration))
      report.at(node, errors.unsupportedConstruct("an enum in several parts"));
    else report.at(node, errors.syntaxError(`\`${node.text}\` is already declared in this block.`));
  }
  for (const bind of dialect && body.shipped?.bindsGenerators !== false ? [] : details.yields) {
    const helper = helperCalledBy(bind, body);
    if (helper)
      report.at(
        bind.node,
        errors.cannotRunHelper(
          helper,
          body.shipped ? `\`${body.shipped.name}\`` : "the method form",
        ),
      );
  }
  for (const exit of exits) {
    if (exit.kind !== "guard") checkFinally(exit, body, report);
    else if (body.shipped && !body.shipped.hasEmpty) {
      report.at(exit.path.node, errors.guardNeedsEmpty(body.shipped.name));
    }
  }
  if (dialect || body.isOneShot || details.cleanups.length === 0) return;

  const guards = exits.filter(({ kind }) => kind === "guard");
  const steps = [...details.yields, ...guards.map(({ path }) => path)];
  for (const path of details.cleanups) {
    const { node } = path;
    if (ts.isTryStatement(node) && (bindAncestors.has(node) || within(guards, path).length > 0)) {
      body.isBroken = true;
      report.keyword(node, "try", errors.cleanupNeedsDialect("try"));
    } else if (isUsing(node)) {
      const first = details.paths.get(ts.forEachChild(node, (child) => child)!)!;
      const isCovered = (step: Path): boolean =>
        step.start > first.end && contains(path.scope.span, step);
      if (!steps.some(isCovered)) continue;
      body.isBroken = true;
      report.keyword(node, "using", errors.cleanupNeedsDialect("using"));
    }
  }
}

function checkFinally(exit: Exit, body: Comprehension, report: Report): void {
  const target = "target" in exit ? exit.target.node : body.fn;
  const left = closest(exit.path, ({ node, parent }) => {
    const isFinally = is(parent, ts.isTryStatement) && parent.node.finallyBlock === node;
    return node === target || (isFinally && body.bindAncestors.has(parent.node));
  });
  if (left?.node === target) return;
  body.leavesFinally = true;
  if (body.isOneShot || (body.dialect && !body.shipped?.branches)) return;
  body.isBroken = true;
  report.at(exit.path.node, errors.jumpLeavesFinally(exit.kind));
}

/** In sloppy mode a function leaks out of its block, which callbacks cannot imitate. */
export function checkLeakedFunctions(
  body: Comprehension,
  found: StatementFacts,
  report: Report,
): void {
  const bodyScope = body.details.scopes[1];
  for (const { kind, scope, name } of body.bindings) {
    if (kind !== "function" || scope === bodyScope || !ts.isStatement(scope.node)) continue;
    for (const { path, binding } of within(found.references, body.call)) {
      const isOuter = !binding || !contains(body.call, binding.path);
      if (path.node.text === name && isOuter)
        report.at(path.node, errors.functionLeaksFromBlock(name));
    }
  }
}

/** In sloppy mode `let` may name a variable, but not one that the output has to declare with `let`. */
export function checkLetAsName({ bindings, binds }: Comprehension, report: Report): void {
  for (const { name, kind, path, tracked, stored, watched } of bindings) {
    const isRedeclared = kind === "var" ? binds.length > 0 : watched || (tracked && !stored);
    if (name === "let" && isRedeclared) {
      report.at(path.node, errors.unsupportedConstruct("`let` as a variable's name"));
    }
  }
}

import type TS from "typescript";
import type { Code } from "../diagnostics.js";
import type { Report } from "../report.js";
import { isUsing } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { helperCalledBy } from "./helpers.js";
import {
  closest,
  type Comprehension,
  contains,
  type Exit,
  is,
  lookUp,
  type Owner,
  ownBindings,
  type Path,
  within,
  wrapped,
} from "./model.js";
import type { Survey } from "./walk.js";

/** The comprehensions of a file, by their `function*` nodes. */
export type Bodies = Map<TS.Node, Comprehension>;

/** The call that has `path` as its callee. */
export function callOf(path: Path): Path<TS.CallExpression> | undefined {
  const { node, parent } = wrapped(path);
  const isCall = is(parent, ts.isCallExpression) && !parent.node.questionDotToken;
  return isCall && parent.node.expression === node ? parent : undefined;
}

export function soleArgument(call: TS.CallExpression): TS.Expression | undefined {
  const [first, second] = call.arguments;
  return first && !second && !ts.isSpreadElement(first) ? first : undefined;
}

export function bodyAround(owner: Owner | undefined, bodies: Bodies): Comprehension | undefined {
  while (owner && !bodies.has(owner.node)) owner = owner.parent;
  return owner && bodies.get(owner.node);
}

export function checkOwnName({ fn, details }: Comprehension, report: Report): void {
  const self = fn.name && lookUp(details.scopes[0]!.parent, fn.name.text);
  for (const { path } of self?.references ?? []) report.at(path.node, "FC1005", path.node.text);
}

/** Erases each `$(…)`, and refuses other parameters and the body's own name. */
export function checkSignature(body: Comprehension, bodies: Bodies, report: Report): void {
  const { fn, details } = body;
  checkOwnName(body, report);

  const isThis = ({ name }: TS.ParameterDeclaration): boolean =>
    ts.isIdentifier(name) && name.text === "this";
  fn.parameters
    .filter((parameter) => !isThis(parameter))
    .forEach((parameter, index) => {
      const { name, initializer, dotDotDotToken } = parameter;
      if (index > 0 || !ts.isIdentifier(name) || initializer || dotDotDotToken) {
        return report.at(parameter, "FC1004");
      }
      const redeclared = details.scopes[1]?.bindings?.get(name.text);
      const aliases = redeclared?.kind === "var" ? redeclared.references : [];
      for (const { path } of [...(details.declared.get(name)?.references ?? []), ...aliases]) {
        const call = callOf(path);
        const bind = call && wrapped(call).parent;
        const home = bodies.get(path.scope.owner.node);
        if (call && home && is(bind, ts.isYieldExpression)) {
          const operand = soleArgument(call.node);
          if (operand) home.operands.set(bind.node, operand);
          else report.at(call.node, "FC1009", name.text);
        } else if (call && opensOperand(call)) {
          report.at(call.node, "FC1013", name.text);
        } else if (!call || !isMisreadBind(bind)) {
          body.isBroken = true;
          report.at(path.node, "FC1007", name.text, `\`yield* ${name.text}(value)\``);
        }
      }
    });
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
export function checkOddities(found: Survey, bodies: Bodies, report: Report): void {
  const isOwn = (path: Path): boolean => bodies.has(path.scope.owner.node);
  const isInside = (path: Path): boolean => bodyAround(path.scope.owner, bodies) !== undefined;
  /** What was meant as a bind is none, so the body's paths say nothing about its need of a unit. */
  const refuseBind = (path: Path, node: TS.Node, code: Code): void => {
    bodyAround(path.scope.owner, bodies)!.isBroken = true;
    report.at(node, code);
  };
  const isLexicallyOwn = (path: Path): boolean => {
    let { owner } = path.scope;
    while (owner.parent && ts.isArrowFunction(owner.node)) owner = owner.parent;
    return bodies.has(owner.node);
  };

  /** In the async function that such a body becomes, `await` cannot be a name. */
  const awaitsNatively = (path: Path): boolean => {
    const style = bodyAround(path.scope.owner, bodies)?.shipped?.style;
    return isLexicallyOwn(path) && (style === "await" || style === "resultAsync");
  };

  for (const { path, name, binding } of found.magic) {
    const { node } = path;
    if (name === "arguments" && isLexicallyOwn(path) && !binding?.scope.owner.details) {
      report.at(node, "FC1006", "`arguments`");
    } else if (name === "eval" && callOf(path) && isInside(path)) {
      report.at(node, "FC1006", "direct `eval`");
    } else if (name === "await" && (binding ? awaitsNatively(path) : isOwn(path))) {
      refuseBind(path, node, "FC1011");
    } else if (name === "yield" && isInside(path)) {
      refuseBind(path, node, "FC1010");
    }
  }

  for (const path of found.oddities) {
    const { node } = path;
    if (ts.isMetaProperty(node)) {
      const isTarget = node.keywordToken === Kind.NewKeyword;
      if (isTarget && isLexicallyOwn(path)) report.at(node, "FC1006", "`new.target`");
    } else if (node.kind === Kind.SuperKeyword) {
      if (isLexicallyOwn(path)) report.at(node, "FC1006", "`super`");
    } else if (ts.isWithStatement(node)) {
      if (isInside(path)) report.at(node, "FC1006", "`with`");
    } else if (ts.isYieldExpression(node)) {
      const fn = path.scope.owner.node;
      const isGenerator = "asteriskToken" in fn && fn.asteriskToken !== undefined;
      if (!isGenerator && isInside(path)) refuseBind(path, node, "FC1010");
    }
  }
}

/** Refuses the control flow that the body's form or dialect cannot express. */
export function checkControlFlow(body: Comprehension, report: Report): void {
  const { details, exits, holders, dialect } = body;
  for (const { node, parent } of details.redeclared) {
    // Only parts that stand in one function merge, and a bind may come between them.
    if (is(parent, ts.isEnumDeclaration)) report.at(node, "FC1006", "an enum in several parts");
    else report.at(node, "FC0001", `\`${node.text}\` is already declared in this block.`);
  }
  for (const bind of dialect && body.shipped?.bindsGenerators !== false ? [] : details.yields) {
    const helper = helperCalledBy(bind, body);
    if (helper)
      report.at(
        bind.node,
        "FC2007",
        helper,
        body.shipped ? `\`${body.shipped.name}\`` : "the method form",
      );
  }
  for (const exit of exits) {
    if (exit.kind !== "guard") checkFinally(exit, body, report);
    else if (body.shipped && !body.shipped.hasEmpty) {
      report.at(exit.path.node, "FC2006", body.shipped.name);
    }
  }
  if (dialect || details.cleanups.length === 0) return;

  const guards = exits.filter(({ kind }) => kind === "guard");
  const steps = [...details.yields, ...guards.map(({ path }) => path)];
  for (const path of details.cleanups) {
    const { node } = path;
    if (ts.isTryStatement(node) && (holders.has(node) || within(guards, path).length > 0)) {
      body.isBroken = true;
      report.keyword(node, "try", "FC2002");
    } else if (isUsing(node)) {
      const first = details.paths.get(ts.forEachChild(node, (child) => child)!)!;
      const isCovered = (step: Path): boolean =>
        step.start > first.end && contains(path.scope.span, step);
      if (!steps.some(isCovered)) continue;
      body.isBroken = true;
      report.keyword(node, "using", "FC2002");
    }
  }
}

function checkFinally(exit: Exit, body: Comprehension, report: Report): void {
  const target = "target" in exit ? exit.target.node : body.fn;
  const left = closest(exit.path, ({ node, parent }) => {
    const isFinally = is(parent, ts.isTryStatement) && parent.node.finallyBlock === node;
    return node === target || (isFinally && body.holders.has(parent.node));
  });
  if (left?.node === target) return;
  body.leavesFinally = true;
  if (body.dialect && !body.shipped?.branches) return;
  body.isBroken = true;
  report.at(exit.path.node, "FC2003", exit.kind);
}

/** In sloppy mode a function leaks out of its block, which callbacks cannot imitate. */
export function checkLeakedFunctions(body: Comprehension, found: Survey, report: Report): void {
  const bodyScope = body.details.scopes[1];
  for (const { kind, scope, name } of ownBindings(body.details)) {
    if (kind !== "function" || scope === bodyScope || !ts.isStatement(scope.node)) continue;
    for (const { path, binding } of within(found.references, body.call)) {
      const isOuter = !binding || !contains(body.call, binding.path);
      if (path.node.text === name && isOuter) report.at(path.node, "FC1012", name);
    }
  }
}

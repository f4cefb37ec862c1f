import type TS from "typescript";
import { type Binding, maxTick, type Scope } from "../analyze/model.js";
import { boundNames, type Keyword, keywordOf } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { assign, declare, literal, name, param, pattern } from "../tree/build.js";
import { setLink } from "./links.js";
import type { Expr, Param, Stmt } from "../tree/model.js";
import { type Builder, none } from "./builder.js";
import { declareResource, standIn } from "./closures/resources.js";
import { commentsFrom } from "./comments.js";
import { lower, lowerOperand } from "./expressions.js";
import type { Declaring, Using } from "./model.js";
import { declarePattern } from "./patterns.js";

export function bindingsOf(b: Builder, target: TS.BindingName): Binding[] {
  const { declared } = b.body.details;
  if (ts.isIdentifier(target)) return [declared.get(target)!];
  return boundNames(target).map((node) => declared.get(node)!);
}

/** Declares the links of a scope, at its start. */
export function openScope(b: Builder, scope: Scope | undefined): void {
  if (b.body.linked.length === 0) return;
  for (const binding of scope?.bindings?.values() ?? none) {
    const link = b.output.links.get(binding);
    if (link === undefined) continue;
    const unset = b.output.callHelper("_unset", [literal(binding.name)]);
    b.emit(declare("let", param(name(link.name)), unset)).fixed = true;
    if (!link.cell) continue;
    const variable = {
      name: link.name,
      lastUse: maxTick,
      lastWrite: maxTick,
      stored: true,
      writes: none,
    };
    b.add({ kind: "track", variable, cell: link.cell });
  }
}

/** Adds the step that `add` makes, which declares `bindings`, with their links and tracking. */
export function declaring(b: Builder, bindings: Binding[], add: () => Declaring): void {
  for (const link of linksTo(b, bindings)) b.emit(link).fixed = true;
  // A closure in the declaration itself may read a watched variable, so its cell comes first.
  track(b, bindings, ({ watched }) => watched);
  const step = add();
  step.declares = bindings;
  step.fixed ||= bindings.some(({ writes }) => writes.length > 0);
  track(b, bindings, ({ watched }) => !watched);
}

function linksTo(b: Builder, bindings: Binding[]): readonly Stmt[] {
  if (b.body.linked.length === 0) return none;
  return bindings.flatMap((binding) => {
    return b.output.links.has(binding) ? [setLink(binding, b.output)] : [];
  });
}

export function track(b: Builder, bindings: Binding[], test?: (each: Binding) => boolean): void {
  for (const variable of bindings) {
    // A function may be declared several times over.
    const isRepeat = variable.kind === "function" && variable.path.parent !== b.statement;
    if (!variable.tracked || isRepeat || test?.(variable) === false) continue;
    b.add({ kind: "track", variable, cell: b.output.cells.get(variable) });
  }
}

/** Whether a declaration can become a callback's parameter as it stands. */
export function fitsParameter(
  b: Builder,
  { name: target }: TS.VariableDeclaration,
  keyword: Keyword,
): boolean {
  if ((keyword !== "const" && keyword !== "let") || b.holds(target)) return false;
  // A closure among a pattern's defaults needs the view that the callback's body declares.
  if (!ts.isIdentifier(target) && b.output.takesView(b.body)) return false;
  // Assigning to a constant must still throw.
  return bindingsOf(b, target).every(
    ({ early, watched, writes }) =>
      early.length === 0 && !watched && (keyword === "let" || writes.length === 0),
  );
}

export function parameterFor({ name: target, type }: TS.VariableDeclaration): Param {
  return param(pattern(target), type);
}

export function lowerDeclarations(b: Builder, list: TS.VariableDeclarationList): void {
  const keyword = keywordOf(list);
  for (const declaration of list.declarations) {
    const value = declaration.initializer;
    if (value) commentsFrom(b, (declaration.type ?? declaration.name).end);
    if (value && b.isBind(value) && fitsParameter(b, declaration, keyword)) {
      lowerOperand(b, value);
      const bind = b.bindOf(value, parameterFor(declaration));
      bind.keyword = keyword;
      declaring(b, bindingsOf(b, declaration.name), () => (b.add(bind), bind));
    } else {
      if (value) lower(b, value);
      initialize(b, declaration, keyword, value && b.read(value));
    }
  }
}

/** Declares what `declaration` names, with `value` for its initializer. */
export function initialize(
  b: Builder,
  declaration: TS.VariableDeclaration,
  keyword: Keyword,
  value: Expr | undefined,
): void {
  if (keyword === "using" || keyword === "await using") {
    if (!b.isDirect) return openUsing(b, declaration, keyword, value);
    const disposers = b.output.outerViewsOf(b.body).map((view) => ({ view, isCall: false }));
    if (disposers.length > 0) {
      return void b.emit(declareResource(b.output, declaration, keyword, value, disposers));
    }
  }
  const put = (target: TS.BindingName, part: Expr | undefined): void => {
    // Every `var` is declared at the top of the body.
    if (keyword === "var") return void (part && b.emit(assign(pattern(target), part)));
    const type = target === declaration.name ? declaration.type : undefined;
    const stmt = declare(keyword, param(pattern(target), type), part, declaration);
    declaring(b, bindingsOf(b, target), () => b.emit(stmt));
  };
  if (value) declarePattern(b, declaration.name, value, put);
  else put(declaration.name, undefined);
}

/** The steps that follow, to the end of the list at hand, become the body of the `using`. */
function openUsing(
  b: Builder,
  node: TS.VariableDeclaration,
  keyword: Keyword,
  value: Expr | undefined,
): void {
  const awaits = keyword === "await using";
  const { end, scope } = b.pathOf(node);
  const coversBind =
    awaits || b.body.binds.some(({ start }) => start > end && start <= scope.span.end);
  const step: Using = {
    kind: "using",
    node,
    resource: standIn(pattern(node.name), b.output.outerViewsOf(b.body), true),
    awaits,
    native: undefined,
    body: [],
  };
  if (coversBind) {
    b.needs.set("tryFinally", keyword);
    initialize(b, node, "const", value);
  } else {
    const links = linksTo(b, bindingsOf(b, node.name));
    step.native = [...links, declare("using", parameterFor(node), value, node)];
  }
  b.add(step);
  b.steps = step.body;
}

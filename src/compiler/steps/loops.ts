// A loop's update and test become the first steps of its body, where they may bind like any other:
//   for (a; b; c) d   becomes   a; loop { if (not the first time) c; if (!b) break; d }
import type TS from "typescript";
import { isAlwaysTrue } from "../analyze/completion.js";
import { type Binding, isTargetOf, type Scope } from "../analyze/model.js";
import { isEachLoop, keywordOf } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { declare, labelled, name, not, param } from "../tree/build.js";
import type { Declare, Name } from "../tree/model.js";
import { discard, lowerInto } from "./branches.js";
import type { Builder } from "./builder.js";
import { standIn } from "./closures/resources.js";
import {
  bindingsOf,
  fitsParameter,
  initialize,
  lowerDeclarations,
  openScope,
  parameterFor,
  track,
} from "./declarations.js";
import { lower } from "./expressions.js";
import type { Copies, Each, Loop } from "./model.js";
import { assignTo } from "./patterns.js";
import { keep, lowerBody, lowerInnerBody, rewritten } from "./statements.js";

type Labels = readonly string[];

export function lowerLoop(b: Builder, node: TS.IterationStatement, labels: Labels): void {
  const outer = b.statement;
  b.statement = b.pathOf(node);
  if (isEachLoop(node)) lowerEach(b, node, labels);
  else if (ts.isForStatement(node)) lowerFor(b, node, labels);
  else if (ts.isWhileStatement(node) || ts.isDoStatement(node)) {
    if (staysNative(b, node, [node.expression])) keepLoop(b, node, labels);
    else repeat(b, node, labels, node.expression, undefined, { copies: [], carriers: [] });
  }
  b.statement = outer;
}

/** Whether the loop can stay as written, once the binds that run before it are taken out. */
function staysNative(
  b: Builder,
  node: TS.IterationStatement,
  repeated: (TS.Node | undefined)[],
): boolean {
  return !repeated.some((part) => b.holds(part)) && (b.isDirect || !b.holds(node.statement));
}

function keepLoop(b: Builder, node: TS.IterationStatement, labels: Labels): void {
  if (!b.holds(node.statement)) return keep(b, node, labels);
  const body = b.collect(() => lowerBody(b, node.statement));
  b.add({
    kind: "shell",
    stmt: labelled(labels, rewritten(node)),
    parts: [{ node: node.statement, body }],
  });
}

/** The scope of the variables in a loop's head. */
function headScope(b: Builder, node: TS.IterationStatement): Scope {
  return b.pathOf(node.statement).scope;
}

function lowerFor(b: Builder, node: TS.ForStatement, labels: Labels): void {
  const { initializer, condition, incrementor } = node;
  const isNative = staysNative(b, node, [condition, incrementor]);
  if (isNative && !b.holds(initializer)) return keepLoop(b, node, labels);

  const scope = headScope(b, node);
  const build = (): void => {
    openScope(b, scope);
    if (initializer && ts.isVariableDeclarationList(initializer)) lowerDeclarations(b, initializer);
    else if (initializer) lowerInto(b, initializer, discard);
    const all = [...(scope.bindings?.values() ?? [])];
    const copies = all.filter(({ kind, captured }) => kind === "let" && captured);
    // In the method form they are the loop's parameters.
    const carriers = isNative || b.isDirect || b.body.dialect ? carry(b, copies) : [];
    if (!isNative) return repeat(b, node, labels, condition, incrementor, { copies, carriers });
    const head = copies.length > 0 ? declareCopies({ copies, carriers }) : undefined;
    b.output.replacements.set(initializer!, { role: "head", value: head });
    keepLoop(b, node, labels);
  };
  if (scope.bindings) b.block(scope.node, true, build);
  else build();
}

/** Declares what takes the value of each copy from one iteration to the next. */
function carry(b: Builder, copies: Binding[]): Name[] {
  return copies.map((variable) => {
    const carrier = b.fresh(variable.name);
    b.emit(declare("let", param(carrier), name(variable.name))).fixed = true;
    return carrier;
  });
}

export function declareCopies({ copies, carriers }: Copies): Declare {
  const items = copies.map((variable, position) => ({
    ...param(name(variable.name)),
    value: carriers[position],
  }));
  return { kind: "declare", keyword: "let", items, at: undefined };
}

function repeat(
  b: Builder,
  node: TS.IterationStatement,
  labels: Labels,
  test: TS.Expression | undefined,
  update: TS.Expression | undefined,
  { copies, carriers }: Copies,
): void {
  const isEndless = isAlwaysTrue(test);
  const testsLast = ts.isDoStatement(node) && !isEndless;
  const counter = update || testsLast ? b.fresh("again") : undefined;
  const check = (): void => {
    if (!test || isEndless) return;
    lower(b, test);
    b.branch(not(b.read(test)), () => b.add({ kind: "break", target: node, written: undefined }));
  };
  const body = b.collect(() => {
    track(b, copies);
    if (counter) b.branch(counter, update ? () => lowerInto(b, update, discard) : check);
    if (!testsLast) check();
    lowerInnerBody(b, b.statement, node.statement);
  });
  const targeted = !isEndless || isTargetOf("break", node, b.body);
  const step: Loop = { kind: "loop", node, labels, counter, copies, carriers, body, targeted };
  b.add(step);
}

function lowerEach(b: Builder, node: TS.ForInOrOfStatement, labels: Labels): void {
  const { initializer: head, expression } = node;
  const scope = headScope(b, node);
  // The source is evaluated where the loop's variables exist, but are never set.
  openScope(b, scope);
  lower(b, expression);
  const awaits = ts.isForOfStatement(node) && node.awaitModifier !== undefined;
  const isCut = awaits && !b.isDirect;
  if (!isCut && staysNative(b, node, [head])) return keepLoop(b, node, labels);

  const list = ts.isVariableDeclarationList(head) ? head : undefined;
  const declaration = list?.declarations[0];
  const keyword = list ? keywordOf(list) : "const";
  const fits = declaration !== undefined && fitsParameter(b, declaration, keyword);
  const item = fits ? parameterFor(declaration) : param(b.fresh("item", head));
  const views = b.isDirect || ts.isForInStatement(node) ? [] : b.output.outerViewsOf(b.body);
  const source = standIn(b.read(expression), views);
  const body = b.collect(() => {
    if (fits) track(b, bindingsOf(b, declaration.name));
    else openScope(b, scope);
    if (!ts.isVariableDeclarationList(head)) assignTo(b, head, item.name);
    else if (declaration && !fits) initialize(b, declaration, keyword, item.name);
    lowerInnerBody(b, b.statement, node.statement);
  });
  const word = awaits ? "await" : ts.isForOfStatement(node) ? "of" : "in";
  const step: Each = {
    kind: "each",
    node,
    labels,
    word,
    source,
    keyword: fits ? keyword : "const",
    param: item,
    body,
  };
  b.add(step);
}

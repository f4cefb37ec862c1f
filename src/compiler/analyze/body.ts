import type TS from "typescript";
import { errors } from "../diagnostics.js";
import type { Report } from "../report.js";
import { hasModifier, isLoop, opensStrict, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import type { StatementFacts } from "./file.js";
import { findEarlyUses } from "./hoisting.js";
import { originOfValue } from "./imports.js";
import {
  type Binding,
  closest,
  type Comprehension,
  type GeneratorDetails,
  type Exit,
  is,
  type Path,
} from "./model.js";
import { checkControlFlow, checkLeakedFunctions, checkLetAsName } from "./refusals.js";
import { isDirect, isEager, shippedAs } from "./shipped.js";
import { findTracked } from "./variables.js";

/** What the call around a body says about it. */
type Form = Pick<Comprehension, "dialect" | "shipped" | "unit" | "adopted" | "isOneShot">;

/** Reads a `For` call: which form it has, where it binds and where it jumps. */
export function readComprehension(
  call: Path<TS.CallExpression>,
  isOneShot: boolean,
  found: StatementFacts,
  report: Report,
): Comprehension | undefined {
  const given = call.node.arguments;
  // It gives the body its `this` where that runs uncompiled. Compiled code has it already.
  const self = isOneShot ? given[2] : undefined;
  const args = self ? given.toSpliced(2, 1) : given;
  const index = args.findIndex((arg) => found.generators.has(unwrap(arg)));
  const fn = args[index] && unwrap(args[index]);
  const details = fn && found.generators.get(fn)?.details;
  const isWellFormed = args.length <= 2 && !args.some(ts.isSpreadElement);
  if (!fn || !details || !ts.isFunctionExpression(fn) || !isWellFormed) {
    const culprit = fn ? (args[2] ?? args.find(ts.isSpreadElement)) : likelyBody(args);
    report.at(culprit ?? call.node, errors.missingBody());
    return undefined;
  }
  if (self && unwrap(self).kind !== Kind.ThisKeyword) report.at(self, errors.takesOnlyThis());
  const isAsync = hasModifier(fn, Kind.AsyncKeyword);

  const dialect = index === 1 ? args[0] : undefined;
  const shipped = dialect && shippedAs(originOfValue(dialect, call.scope));
  const unit = index === 0 ? args[1] : undefined;
  const form = { dialect, shipped, unit, adopted: undefined, isOneShot };
  if (isOneShot && (shipped ? !isEager(shipped) : args.length < 2)) {
    if (!shipped) report.at(call.node.expression, errors.directNeedsUnit());
    else
      report.at(
        dialect!,
        errors.directNeedsEagerType(shipped.name, shipped.branches ? "more than once" : "later"),
      );
    return undefined;
  }
  const forAsync = isOneShot ? undefined : dialect ? shipped?.forAsync : "promise";
  if (isAsync && forAsync) {
    report.at(
      fn.modifiers![0]!,
      errors.cannotBeAsync(
        shipped ? `\`${shipped.name}\`` : "The method form",
        forAsync,
        !shipped || isEager(shipped),
      ),
    );
  }
  const body = readBody(call, fn, form, found, report);
  body.isBroken ||= isAsync && !!forAsync;
  return body;
}

export function readBody(
  call: Path<TS.CallExpression>,
  fn: TS.FunctionExpression,
  { dialect, shipped, unit, adopted, isOneShot }: Form,
  found: StatementFacts,
  report: Report,
): Comprehension {
  const details = found.generators.get(fn)!.details!;
  const bindings: Binding[] = [];
  for (const scope of details.scopes) scope.bindings?.forEach((each) => bindings.push(each));
  const comprehension: Comprehension = {
    call,
    fn,
    details,
    bindings,
    references: found.references,
    hasUnseenUses: found.hasUnseenUses,
    dialect,
    shipped,
    adopted,
    isOneShot,
    isAsync: hasModifier(fn, Kind.AsyncKeyword),
    binds: [],
    unit,
    operands: new Map(),
    combinators: new Map(),
    bindAncestors: new Set(),
    exits: [],
    exitAt: new Map(),
    hoisted: new Map(),
    moved: new Set(),
    isBroken: false,
    leavesFinally: false,
    completions: undefined,
    linked: [],
  };
  for (const bind of details.yields) readBind(bind, comprehension, report);
  for (const path of details.awaits) readAwait(path, comprehension, report);
  for (const jump of details.jumps) {
    const exit = readJump(jump);
    if (exit) comprehension.exits.push(exit);
    else refuseStrayJump(comprehension, report, jump.node);
  }
  return comprehension;
}

/** The rest of the analysis, once all the body's exits are known. */
export function checkBody(body: Comprehension, found: StatementFacts, report: Report): void {
  const { source, isSloppy } = found.file;
  // The guards were added last.
  if (body.exits.at(-1)?.kind === "guard") body.exits.sort((a, b) => a.path.start - b.path.start);
  for (const exit of body.exits) body.exitAt.set(exit.path.node, exit);
  checkControlFlow(body, report);
  if (isSloppy && !opensStrict(body.fn.body.statements)) checkLeakedFunctions(body, found, report);
  findTracked(body);
  findEarlyUses(body, source.text);
  if (isSloppy) checkLetAsName(body, report);
}

function refuseStrayJump(body: Comprehension, report: Report, jump: TS.Node): void {
  body.isBroken = true;
  report.at(jump, errors.syntaxError("this jump has no loop or label to go to in the body."));
}

function likelyBody(args: readonly TS.Expression[]): TS.Expression | undefined {
  return args.find((arg) => ts.isFunctionLike(unwrap(arg))) ?? (args[1] ? undefined : args[0]);
}

function readBind(bind: Path<TS.YieldExpression>, into: Comprehension, report: Report): void {
  const { node } = bind;
  if (!node.asteriskToken) report.at(node, errors.yieldWithoutStar());
  if (node.expression) into.operands.set(node, node.expression);
  else into.isBroken = true;
  // An `await` stands where the `yield*` stood, and the body is not cut at all.
  if (!into.shipped?.awaitsInPlace) cutAt(bind, into);
}

function readAwait(path: Path, into: Comprehension, report: Report): void {
  const { node } = path;
  if (!into.isAsync) {
    into.isBroken = true;
    report.at(ts.isForOfStatement(node) ? node.awaitModifier! : node, errors.awaitWithoutAsync());
  } else if (!isDirect(into)) {
    if (ts.isAwaitExpression(node)) into.operands.set(node, node.expression);
    cutAt(path, into);
  }
}

function cutAt(bind: Path, into: Comprehension): void {
  into.binds.push(bind);
  let path = bind;
  for (; path.node !== into.fn && !into.bindAncestors.has(path.node); path = path.parent!) {
    into.bindAncestors.add(path.node);
  }
}

function readJump(path: GeneratorDetails["jumps"][number]): Exit | undefined {
  const { node } = path;
  if (ts.isReturnStatement(node)) return { kind: "return", path, value: node.expression };
  const kind = ts.isBreakStatement(node) ? "break" : "continue";
  const label = node.label?.text;
  const fn = path.scope.owner.node;
  const found = closest(path, ({ node: outer }) => {
    if (outer === fn) return true;
    if (label !== undefined) return ts.isLabeledStatement(outer) && outer.label.text === label;
    return isLoop(outer) || (kind === "break" && ts.isSwitchStatement(outer));
  });
  if (!found || found.node === fn) return undefined;
  if (!is(found, ts.isLabeledStatement)) return { kind, path, target: found };

  // A label on a loop stands for the loop.
  let inner: TS.Statement = found.node;
  while (ts.isLabeledStatement(inner)) inner = inner.statement;
  if (isLoop(inner)) return { kind, path, target: closest(path, (at) => at.node === inner)! };
  return kind === "break" ? { kind, path, target: found } : undefined;
}

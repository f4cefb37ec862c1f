// A combinator is a call of `$` that makes a step: `$.all`, `$.validate`, `$.try`, `$.recover`, and
// `$(m, toError)`. Its call is the operand of a bind, or a step of another combinator.
import type TS from "typescript";
import { errors } from "../diagnostics.js";
import type { Report } from "../report.js";
import { accessedName, isAccess, isWrapper, operatorOf, unwrap } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import {
  accessOf,
  callOf,
  type CombinatorName,
  type Comprehension,
  is,
  type Path,
} from "./model.js";

/** What an argument holds: one step, an array or a record of them, or a function that gives one. */
type Role = "step" | "steps" | "gives" | "other";

interface Signature {
  roles: Role[];
  least: number;
  /** The parameters of its shortest form. */
  usual: string;
  /** Those of all its forms, where it has several. */
  forms?: string;
  example?: string;
}

const signatures: Record<CombinatorName, Signature> = {
  all: {
    roles: ["steps", "gives", "other"],
    least: 1,
    usual: "steps",
    forms: "`(steps, options?)` or `(items, make, options?)`",
    example: "[first, second]",
  },
  validate: {
    roles: ["steps", "other"],
    least: 1,
    usual: "steps",
    forms: "`(steps, toError?)`",
    example: "[first, second]",
  },
  try: {
    roles: ["other", "other"],
    least: 2,
    usual: "run, toError",
    example: "() => parse(text), (cause) => ({ cause })",
  },
  recover: {
    roles: ["step", "gives"],
    least: 2,
    usual: "step, handle",
    example: "step, (error) => ok(0)",
  },
  mapError: { roles: ["step", "other"], least: 2, usual: "step, toError" },
};

export function isMemberOfDollar(key: string | undefined): key is CombinatorName {
  return key !== "mapError" && Object.hasOwn(signatures, key ?? "");
}

export function isGroup(name: CombinatorName): boolean {
  return signatures[name].roles[0] === "steps";
}

/** One use of a body's `$`. */
export interface DollarUse {
  /** With none, it is a plain `$(m)`, or no call at all. */
  name: CombinatorName | undefined;
  /** What is called, as it is written. */
  label: string;
  /** A call of it, to show in an error. */
  usage: string;
  call: Path<TS.CallExpression> | undefined;
}

export function dollarUseAt(dollar: Path<TS.Identifier>): DollarUse {
  const access = accessOf(dollar);
  const key = access && !access.node.questionDotToken ? accessedName(access.node) : undefined;
  const isMember = isMemberOfDollar(key);
  const call = callOf(isMember ? access! : dollar);
  const args: readonly TS.Expression[] = call?.node.arguments ?? [];
  const hasTwo = args.length === 2 && !args.some(ts.isSpreadElement);
  const name = isMember ? key : hasTwo ? "mapError" : undefined;
  const label = isMember ? `${dollar.node.text}.${key}` : dollar.node.text;
  return { name, label, call, usage: `${label}(${name ? signatures[name].usual : "value"})` };
}

/** How an error names a combinator, whatever the body calls its `$`. */
export function spelled(name: CombinatorName, dollar = "$"): string {
  return name === "mapError" ? `${dollar}(step, toError)` : `${dollar}.${name}`;
}

export function readCombinator(
  call: Path<TS.CallExpression>,
  name: CombinatorName,
  { label }: DollarUse,
  body: Comprehension,
  report: Report,
): void {
  const { node, scope } = call;
  body.combinators.set(node, { name, scope });
  const args = node.arguments;
  const { roles, least, usual, example = usual, forms = `\`(${usual})\`` } = signatures[name];
  if (args.length < least || args.length > roles.length || args.some(ts.isSpreadElement)) {
    report.at(node, errors.invalidArguments(label, forms, example));
  } else if (name !== "all") {
    if (body.dialect && body.shipped?.hasFail !== false) return;
    const lacking = body.shipped
      ? `the \`${body.shipped.name}\` dialect`
      : "a body with no dialect";
    const shown = name === "mapError" ? spelled(name, label) : label;
    report.at(node.expression, errors.needsFail(shown, lacking));
  } else if (!body.dialect && !body.unit && mayBeEmpty(args[0]!)) {
    report.at(node, errors.needsUnit("this group may be empty"));
  }
}

/**
 * The call that is given the value of `call` as a step, if `nameOf` knows that for a combinator. On the
 * way a step may be chosen, returned, or put in a literal. Only what holds it may pass through other
 * code, as in `$.all(rows.map((row) => $.try(…)))`.
 */
export function takerOf(
  call: Path,
  nameOf: (node: TS.Node) => CombinatorName | undefined,
): TS.Node | undefined {
  let role: Role = "step";
  for (let path = call; path.parent; path = path.parent!) {
    const { node, parent, scope } = path;
    const outer = parent.node;
    if (passesOn(outer, node)) continue;
    if (ts.isReturnStatement(outer) || (ts.isArrowFunction(outer) && outer.body === node)) {
      const fn = scope.owner.node;
      // What a nested body returns is a value, so there a bind was forgotten.
      if (!ts.isArrowFunction(fn) && (!ts.isFunctionExpression(fn) || fn.asteriskToken)) return;
      while (path.parent!.node !== fn) path = path.parent!;
      role = role === "step" ? "gives" : "steps";
    } else if (ts.isArrayLiteralExpression(outer) || isValueOf(outer, node)) {
      role = "steps";
    } else if (is(parent, ts.isCallExpression) && nameOf(outer)) {
      const index = parent.node.arguments.findIndex((each) => each === node);
      return signatures[nameOf(outer)!].roles[index] === role ? outer : undefined;
    } else if (role !== "step" && mayKeep(outer)) {
      role = "steps";
    } else return;
  }
  return undefined;
}

/** Whether the value of `inner` may become that of `outer`. */
function passesOn(outer: TS.Node, inner: TS.Node): boolean {
  if (ts.isConditionalExpression(outer)) return outer.condition !== inner;
  if (!ts.isBinaryExpression(outer)) return isWrapper(outer);
  return outer.right === inner && ["&&", "||", "??", ","].includes(operatorOf(outer));
}

function isValueOf(outer: TS.Node, inner: TS.Node): boolean {
  return ts.isPropertyAssignment(outer) && outer.initializer === inner;
}

function mayKeep(outer: TS.Node): boolean {
  const isSpread = ts.isSpreadElement(outer) || ts.isSpreadAssignment(outer);
  const isUse = ts.isCallExpression(outer) || isAccess(outer);
  return isSpread || isUse || ts.isObjectLiteralExpression(outer);
}

function mayBeEmpty(steps: TS.Expression): boolean {
  const node = unwrap(steps);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(ts.isSpreadElement);
  return !ts.isObjectLiteralExpression(node) || node.properties.every(ts.isSpreadAssignment);
}

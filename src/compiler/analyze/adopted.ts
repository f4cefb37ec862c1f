// Reads the libraries' own bodies as comprehensions. What would be an error under `For` is here a
// reason to leave the body as it is written.
import type TS from "typescript";
import { Report } from "../report.js";
import type { Adopt } from "../settings.js";
import {
  hasModifier,
  isUsing,
  operatorOf,
  soleArgument,
  unwrap,
  valueParameters,
} from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { type Candidate, findAdoptedCalls } from "./adopted-calls.js";
import type { Adoption } from "./adoption.js";
import { checkBody, readBody } from "./body.js";
import type { StatementFacts } from "./file.js";
import {
  callOf,
  type Comprehension,
  contains,
  initializerOf,
  lookUp,
  type Path,
  type Scope,
} from "./model.js";
import { type Bodies, checkRestrictedSyntax, checkOwnName } from "./refusals.js";
import { adoptedAs, type AdoptedTag } from "./shipped.js";
import { mayBranch } from "./variables.js";

type Call = Path<TS.CallExpression>;
type Reason = [at: TS.Node, message: string];

/** The bodies of a statement that can be compiled. `own` are its comprehensions under `For`. */
export function readAdopted(
  found: StatementFacts,
  adoption: Adoption,
  own: Comprehension[],
): Comprehension[] {
  const branching = own.filter(mayBranch).map(({ details }) => details.scopes[0]!.span);
  const bodies: Comprehension[] = [];
  for (const { tag, call: first, isListed } of findAdoptedCalls(found, adoption.adopt)) {
    const call = callWithBody(first, tag);
    if (!isListed || adoption.left.has(call.node)) continue;
    const fn = bodyOf(call, tag);
    // `Effect.fn` also takes a function that returns an effect.
    if (fn && !found.generators.has(fn)) continue;
    if (!fn || !ts.isFunctionExpression(fn)) {
      adoption.leave(call.node, call.node, "The call has no `function*` literal for its body.");
      continue;
    }
    const report = new Report(found.file.source);
    const body = read(call, fn, tag, found, report);
    if (adoption.leaveFor(call.node, report)) continue;

    let reason = obstacleIn(body);
    const [name] = first.node.arguments;
    if (call !== first && !(name && isNameOrOptions(name, first.scope))) {
      reason = [first.node, "The span's name is not plainly a string."];
    } else if (branching.some((span) => contains(span, call))) {
      reason = [call.node, "The body stands in a comprehension that may branch."];
    }
    if (reason) adoption.leave(call.node, ...reason);
    else bodies.push(body);
  }
  return bodies;
}

/** The bodies of a statement that would be adopted if the option listed their modules. */
export function findUnlisted(found: StatementFacts, adopt: Adopt): Candidate[] {
  return findAdoptedCalls(found, adopt).filter(({ tag, call, isListed }) => {
    const fn = isListed ? undefined : bodyOf(callWithBody(call, tag), tag);
    return fn !== undefined && found.generators.has(fn);
  });
}

/** `Effect.fn("name")` takes its body in a second call. */
function callWithBody(first: Call, tag: AdoptedTag): Call {
  return (tag === "fn" && !bodyOf(first, tag) && callOf(first)) || first;
}

/** The parts of `function* () { … }.bind(this)`, if `node` is that. */
export function boundBody(
  node: TS.Expression,
): { fn: TS.Expression; self: TS.Expression } | undefined {
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return undefined;
  const callee = node.expression;
  const self = soleArgument(node);
  if (!self || !ts.isPropertyAccessExpression(callee) || callee.name.text !== "bind")
    return undefined;
  // Anything else might hold a bind of the body around this one.
  const isPlain = ts.isIdentifier(unwrap(self)) || unwrap(self).kind === Kind.ThisKeyword;
  return isPlain ? { fn: unwrap(callee.expression), self } : undefined;
}

/** The function literal in the place of the body. It may follow a `self`, and pipeables may follow it. */
function bodyOf({ node }: Call, tag: AdoptedTag): TS.Expression | undefined {
  const args = node.arguments.map(unwrap);
  const [first] = args;
  const takesPipeables = tag === "fn" || tag === "fnUntraced";
  if (!first || ts.isSpreadElement(first)) return undefined;
  if (!takesPipeables && args.length > (tag === "gen" ? 2 : 1)) return undefined;
  const hasSelf = takesPipeables ? ts.isObjectLiteralExpression(first) : args.length === 2;
  const given = args[hasSelf ? 1 : 0];
  const body = given && (boundBody(given)?.fn ?? given);
  return body && (ts.isFunctionExpression(body) || ts.isArrowFunction(body)) ? body : undefined;
}

/** In `Effect.fn(x)(function* () { … })`, the generator would be an argument if `x` were a body. */
function isNameOrOptions(given: TS.Expression, scope: Scope, mayLookUp = true): boolean {
  const node = unwrap(given);
  if (ts.isIdentifier(node)) {
    const binding = mayLookUp ? lookUp(scope, node.text) : undefined;
    const value = binding?.kind === "const" && initializerOf(binding);
    return !!value && isNameOrOptions(value, scope, false);
  }
  return (
    ts.isStringLiteralLike(node) ||
    ts.isTemplateExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    (ts.isBinaryExpression(node) && operatorOf(node) === "+")
  );
}

function read(
  call: Call,
  fn: TS.FunctionExpression,
  tag: AdoptedTag,
  found: StatementFacts,
  report: Report,
): Comprehension {
  const shipped = adoptedAs(tag, hasModifier(fn, Kind.AsyncKeyword));
  // The library's function stands for the dialect: it gives the body its unit and its `try`.
  const form = {
    dialect: call.node.expression,
    shipped,
    unit: undefined,
    adopted: tag,
    isOneShot: false,
  };
  const body = readBody(call, fn, form, found, report);
  const alone: Bodies = new Map([[fn, body]]);
  checkRestrictedSyntax(found, alone, report);
  checkOwnName(body, report);
  checkBody(body, found, report);
  return body;
}

/** What `For` would compile, but not to the library's meaning. */
function obstacleIn(body: Comprehension): Reason | undefined {
  const { fn, details, binds } = body;
  const [parameters, locals] = details.scopes;
  for (const [name, { path }] of locals?.bindings ?? []) {
    if (parameters!.bindings?.has(name)) return [path.node, "This redeclares a parameter."];
  }
  if (body.adopted !== "safeTry") {
    return body.isAsync
      ? [fn.modifiers![0]!, "Effect does not run an async generator."]
      : undefined;
  }

  const [parameter] = valueParameters(fn);
  if (parameter) return [parameter, "`safeTry` passes its body no argument."];
  // An early return would dispose of the resource, where `safeTry` does not.
  for (const { node, start, scope } of [...details.cleanups, ...details.awaits]) {
    const covers = (bind: Path): boolean => bind.start > start && contains(scope.span, bind);
    if (isUsing(node) && binds.some(covers)) return [node, "A bind follows this `using`."];
  }
  return undefined;
}

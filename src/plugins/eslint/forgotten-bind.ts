// `authorize();` drops a failure, and `return check(n)` gives a success that holds one. Only types tell.
import type { ExpressionStatement, Node, ReturnStatement, YieldExpression } from "estree";
import type TS from "typescript";
import { bindAt, callsDollar } from "./binds.js";
import { type Body, throughDollar, withBodies } from "./bodies.js";
import { type Context, type Listeners, locationOf, rangeOf, unwrap } from "./linter.js";
import { fit, type BoundType, boundTypeOfDialect, boundTypeOfMethods } from "./bound-types.js";
import { isFlaggedFailure } from "./unbound-failure.js";
import { type Unbound, unboundIn } from "./unbound.js";

/** What is seen of one body before its end. */
interface Seen {
  binds: YieldExpression[];
  unbound: Unbound[];
}

interface Types {
  program: TS.Program;
  checker: TS.TypeChecker;
  nodeOf(node: Node): TS.Expression;
}

const inPlace = /^(?:add|copyWithin|fill|pop|reverse|set|shift|sort|splice)$/;

export const forgottenBind = {
  meta: {
    type: "problem",
    docs: { description: "Require `yield*` on a value of the type that a comprehension binds" },
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped:
        "This `{{type}}` is dropped without a bind. Bind it with `yield*`, or write `void` before it.",
      returned:
        "This returns a success whose value is this `{{type}}`. To give its outcome, write `return yield* …`.",
      untyped:
        "This rule needs type information. Set `parserOptions.projectService`, as in forcomp/docs/lint.md.",
      bind: "Bind it with `yield*`.",
    },
  },

  create(context: Context): Listeners {
    return withBodies(context, (bodies) => {
      const seen = new Map<Node, Seen & Body>();
      const seenAround = (node: Node): Seen | undefined => {
        const body = bodies.around(node);
        if (body && !seen.has(body.fn)) seen.set(body.fn, { ...body, binds: [], unbound: [] });
        return body && seen.get(body.fn);
      };
      const note = (statement: ExpressionStatement | ReturnStatement): void =>
        void seenAround(statement)?.unbound.push(...unboundIn(statement));
      return {
        ExpressionStatement: note,
        ReturnStatement: note,
        YieldExpression: (bind: YieldExpression) => seenAround(bind)?.binds.push(bind),
        "Program:exit": () => checkAll(context, [...seen.values()]),
      };
    });
  },
} as const;

function checkAll(context: Context, bodies: (Seen & Body)[]): void {
  const { sourceCode: code } = context;
  const { program, esTreeNodeToTSNodeMap: nodes } = code.parserServices ?? {};
  if (program && nodes) {
    const nodeOf = (node: Node) => nodes.get(node);
    const types = { program, checker: program.getTypeChecker(), nodeOf };
    for (const body of bodies) check(context, body, types);
  } else if (bodies[0]) {
    const loc = locationOf(code, rangeOf(bodies[0].call.callee));
    context.report({ loc, messageId: "untyped", data: {} });
  }
}

function check(context: Context, body: Seen & Body, types: Types): void {
  const { sourceCode: code } = context;
  const { checker, nodeOf } = types;
  const own = body.dialect
    ? boundTypeOfDialect(nodeOf(body.fn), checker)
    : boundTypeOfBinds(body, types);
  if (!own) return;

  for (const { node, use } of body.unbound) {
    // `$(m)` with no `yield*` is the compiler's to report.
    if (isFlaggedFailure(node) || callsDollar(node, body.dollar)) continue;
    // `yield* Effect.try(…)` is a bind like any other.
    if (node.type === "YieldExpression" && !callsDollar(unwrap(node.argument!), body.dollar))
      continue;
    if (use === "returned" ? own.isList : changesInPlace(node, types)) continue;
    const type = checker.getTypeAtLocation(nodeOf(node));
    // An `async` body of `For.direct` binds promises too. And a promise never holds another.
    const isAwaited =
      type.getSymbol()?.name === "Promise" && (body.dialect ? use === "returned" : body.fn.async);
    const value = isAwaited ? (checker.getAwaitedType(type) ?? type) : type;
    const fits = fit(value, own, checker);
    if (fits === "none") continue;

    const range = rangeOf(node);
    const fix = () => bindAt(code, node, throughDollar(body, code.text.slice(...range)));
    const canBind = fits === "all" && (body.dollar !== undefined || isIterable(type, body));
    context.report({
      loc: locationOf(code, range),
      messageId: use,
      data: { type: checker.typeToString(type) },
      suggest: canBind ? [{ messageId: "bind", fix }] : [],
    });
  }
}

/** The comprehension's own result counts, since its one bind may be the one that was forgotten. */
function boundTypeOfBinds(
  { binds, call, dollar }: Seen & Body,
  { checker, nodeOf }: Types,
): BoundType {
  const operands = binds.flatMap(({ argument }) => argument ?? []);
  const samples = [call, ...operands].flatMap((node) => {
    const type = checker.getTypeAtLocation(nodeOf(node));
    return callsDollar(node, dollar) ? yieldedBy(type, checker) : type;
  });
  const settled = samples.flatMap((type) => checker.getAwaitedType(type) ?? []);
  return boundTypeOfMethods([...samples, ...settled], checker);
}

/** `xs.sort();` and `seen.add(x);` are called for what they do. A user's `repo.add(x);` is not. */
function changesInPlace(node: Node, { program, checker, nodeOf }: Types): boolean {
  const call = node.type === "ChainExpression" ? node.expression : node;
  const method = call.type === "CallExpression" && checker.getSymbolAtLocation(nodeOf(call.callee));
  const home = method && method.declarations?.[0]?.getSourceFile();
  return !!home && inPlace.test(method.name) && program.isSourceFileDefaultLibrary(home);
}

/** The iterator of `$(m)` or of `$.all(…)` is a generator that yields what is bound. */
function yieldedBy(type: TS.Type, checker: TS.TypeChecker): TS.Type[] {
  const method = iteratorOf(type, "iterator");
  const made = method && checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
  // An instance of a generic interface is a reference.
  const isGenerator = made?.getSymbol()?.name === "Generator";
  return isGenerator ? checker.getTypeArguments(made as TS.TypeReference).slice(0, 1) : [];
}

/** Whether a bare `yield*` takes it. */
export function isIterable(type: TS.Type, { fn }: Body): boolean {
  return !!(iteratorOf(type, "iterator") ?? (fn.async && iteratorOf(type, "asyncIterator")));
}

function iteratorOf(type: TS.Type, name: "iterator" | "asyncIterator"): TS.Symbol | undefined {
  return type
    .getApparentProperties()
    .find((each) => `${each.escapedName}`.startsWith(`__@${name}@`));
}

// `forgotten-bind` is quiet on a value whose type the checker could not load. An editor shows the cause
// beside it, but the command would pass in silence. So this flags each such place that the rule depends
// on. An import that fails elsewhere, as that of a style sheet may, does no harm.
import type { ExpressionStatement, Node, ReturnStatement, YieldExpression } from "estree";
import type TS from "typescript";
import { typescript } from "../../compiler/load.js";
import { callsDollar } from "../../plugins/eslint/binds.js";
import { type Bodies, type Body, withBodies } from "../../plugins/eslint/bodies.js";
import { operandTypeOf } from "../../plugins/eslint/bound-types.js";
import { isIterable } from "../../plugins/eslint/forgotten-bind.js";
import {
  type Context,
  type Listeners,
  locationOf,
  rangeOf,
  unwrap,
} from "../../plugins/eslint/linter.js";
import { unboundIn } from "../../plugins/eslint/unbound.js";

type Flag = (node: Node, messageId: keyof typeof missingTypes.meta.messages) => void;

export const missingTypes = {
  meta: {
    messages: {
      outside:
        "No tsconfig.json includes this file, so a forgotten bind would go unnoticed. " +
        'Add it to "include", with "allowJs" if it is JavaScript.',
      unknown:
        "The type of this could not be loaded, so a forgotten bind would go unnoticed. " +
        "Correct its cause, such as an import that is not found or has no types.",
      undeclared:
        "This type is not declared as bindable, so its value has no type, and a forgotten bind would " +
        "go unnoticed. Bind it with `$`, or run `forcomp --declare`.",
    },
  },

  create(context: Context): Listeners {
    const { sourceCode: code } = context;
    const { program, esTreeNodeToTSNodeMap: nodes } = code.parserServices ?? {};
    const flag: Flag = (node, messageId) =>
      context.report({ loc: locationOf(code, rangeOf(node)), messageId, data: {} });
    return withBodies(context, (bodies) =>
      program && nodes
        ? unknownTypes(bodies, program.getTypeChecker(), (node) => nodes.get(node), flag)
        : firstBody(bodies, flag),
    );
  },
} as const;

function firstBody(bodies: Bodies, flag: Flag): Listeners {
  let first: Body | undefined;
  return {
    FunctionExpression: (fn: Node) => (first ??= bodies.around(fn)),
    "Program:exit": () => first && flag(first.call.callee, "outside"),
  };
}

function unknownTypes(
  bodies: Bodies,
  checker: TS.TypeChecker,
  nodeOf: (node: Node) => TS.Expression,
  flag: Flag,
): Listeners {
  const typeOf = (node: Node): TS.Type => checker.getTypeAtLocation(nodeOf(node));
  const isAny = (type: TS.Type): boolean => (type.flags & typescript().TypeFlags.Any) !== 0;
  /** After an error the checker gives an `any` of its own, which is not the one that a user writes. */
  function isUnknown(given: TS.Type | undefined): boolean {
    const type = given && (checker.getAwaitedType(given) ?? given);
    return !!type && isAny(type) && type !== checker.getAnyType();
  }

  /** The bodies whose tag and dialect have types. Of any other, that is all there is to say. */
  const typed = new Set<Node>();
  function typedAround(node: Node): Body | undefined {
    const body = bodies.around(node);
    return body && typed.has(body.fn) ? body : undefined;
  }
  function checkValues(statement: ExpressionStatement | ReturnStatement): void {
    if (!typedAround(statement)) return;
    for (const { node } of unboundIn(statement)) if (isUnknown(typeOf(node))) flag(node, "unknown");
  }

  return {
    FunctionExpression(node: Node): void {
      const body = bodies.around(node);
      if (!body) return;
      const { call, dialect, fn } = body;
      if (isUnknown(typeOf(call.callee))) flag(call.callee, "unknown");
      else if (dialect && [typeOf(dialect), operandTypeOf(nodeOf(fn), checker)].some(isUnknown))
        flag(dialect, "unknown");
      else typed.add(fn);
    },
    ExpressionStatement: checkValues,
    ReturnStatement: checkValues,
    YieldExpression(bind: YieldExpression): void {
      const body = typedAround(bind);
      if (!body || !bind.delegate || !bind.argument) return;
      const given = unwrap(bind.argument);
      const operand = (callsDollar(given, body.dollar) && given.arguments[0]) || bind.argument;
      const type = typeOf(bind.argument);
      // With no dialect, only its binds tell which type a body is of.
      if (!body.dialect && isUnknown(typeOf(operand))) flag(operand, "unknown");
      else if (isAny(typeOf(bind)) && !isAny(type) && !isIterable(type, body))
        flag(operand, "undeclared");
    },
  };
}

// What a body of `For.direct` must do without, to run where no plugin has compiled it.
import type { CallExpression, Node, ThisExpression, YieldExpression } from "estree";
import { callsDollar } from "./binds.js";
import { type Body, withBodies } from "./bodies.js";
import {
  type Context,
  isFunction,
  type Listeners,
  locationOf,
  outwards,
  rangeOf,
  unwrap,
} from "./linter.js";
import { valueOf } from "./origins.js";

export const needsCompiler = {
  meta: {
    type: "suggestion",
    docs: {
      description: "Flag what keeps a body of `For.direct` from running without the compiler",
    },
    schema: [],
    messages: {
      self: "This `this` needs the compiler. Pass it as the last argument of `For.direct`.",
      guard: "`guard` needs the compiler. Write `if (!test) return yield* $(failure)`.",
      bare: "This `yield*` needs the compiler. Give this body the parameter `$`, and write `yield* $(value)`.",
    },
  },

  create(context: Context): Listeners {
    const { sourceCode: code } = context;
    const flag = (node: Node, messageId: string): void =>
      context.report({ loc: locationOf(code, rangeOf(node)), messageId, data: {} });

    return withBodies(context, (bodies) => {
      const directAround = (node: Node | undefined): Body | undefined => {
        const body = node && bodies.around(node);
        return body?.isDirect ? body : undefined;
      };
      return {
        ThisExpression(node: ThisExpression): void {
          const owner = outwards(code, node).find(ownsThis);
          const body = directAround(owner);
          if (body?.fn === owner && body?.call.arguments.length === 2) flag(node, "self");
        },
        CallExpression(node: CallExpression): void {
          if (bodies.tagOf(node.callee) === "guard" && directAround(node)) flag(node, "guard");
        },
        YieldExpression(node: YieldExpression): void {
          const body = directAround(node);
          if (!body || !node.argument || callsDollar(unwrap(node.argument), body.dollar)) return;
          // neverthrow's values have an iterator that was made for this.
          const isResult =
            body.dialect && bodies.exportOf(valueOf(code, body.dialect)) === "result";
          if (!isResult) flag(node, "bare");
        },
      };
    });
  },
} as const;

function ownsThis(node: Node): boolean {
  return isFunction(node) ? node.type !== "ArrowFunctionExpression" : node.type === "ClassBody";
}

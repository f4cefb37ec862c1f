// `return err(e)` gives a success that holds an error, and `err(e);` does nothing. Both type-check.
import type { ExpressionStatement, Function, Node, ReturnStatement } from "estree";
import { shipped } from "../../compiler/analyze/shipped.js";
import { bindAt } from "./binds.js";
import { type Bodies, throughDollar, withBodies } from "./bodies.js";
import { type Context, type Listeners, locationOf, rangeOf, type SourceCode } from "./linter.js";
import { originOf, valueOf } from "./origins.js";
import { outcomes, type Unbound, unboundIn } from "./unbound.js";

/** The origins of what makes a failure. The first group names the type's module. */
const failures = [
  /^(neverthrow)\/(?:err|errAsync|Err)$/,
  /^(effect)\/Effect\/(?:fail|failSync|failCause|failCauseSync|die|dieMessage|dieSync)$/,
  /^(rxjs)\/throwError$/,
  /^(fp-ts\/\w*either)\/(?:left|throwError)$/,
];

const flagged = new WeakSet<Node>();

/** Whether this rule has reported `node`, so that `forgotten-bind` need not say it again. */
export function isFlaggedFailure(node: Node): boolean {
  return flagged.has(node);
}

export const unboundFailure = {
  meta: {
    type: "problem",
    docs: { description: "Require `yield*` on a failure that a comprehension returns or drops" },
    hasSuggestions: true,
    schema: [],
    messages: {
      returned:
        "This returns a success that holds the failure. To fail, bind it: `return yield* {{bound}}`.",
      dropped:
        "This failure is dropped, and the body goes on. To fail, bind it: `return yield* {{bound}}`.",
      foreign:
        "This failure is dropped, and the body goes on. Return it, or fail in the dialect's own type.",
      bind: "Bind the failure with `yield*`.",
    },
  },

  create(context: Context): Listeners {
    return withBodies(context, (bodies) => {
      function listen(statement: ExpressionStatement | ReturnStatement): void {
        for (const { node, use } of unboundIn(statement)) {
          const awaited = node.type === "AwaitExpression" ? node.argument : node;
          for (const each of outcomes(awaited, use)) {
            if (check(context, bodies, each)) flagged.add(node);
          }
        }
      }
      return { ExpressionStatement: listen, ReturnStatement: listen };
    });
  },
} as const;

/** Reports the value if it is a failure, and says whether it was. */
function check(context: Context, bodies: Bodies, { node: call, use }: Unbound): boolean {
  const { sourceCode: code } = context;
  if (call.type !== "CallExpression" && call.type !== "NewExpression") return false;
  const body = bodies.around(call);
  const origin = body && plain(originOf(code, call.callee));
  const type = origin && failures.map((form) => form.exec(origin)?.[1]).find(Boolean);
  if (!type) return false;
  const bound = body.dialect && typeOf(code, body.dialect, bodies);
  // In another dialect it is a value like any other, as in a promise of a `Result`.
  if (use === "returned" && bound !== type) return false;

  const range = rangeOf(call);
  const fix = () => bindAt(code, call, throughDollar(body, code.text.slice(...range)));
  const canBind = bound === type && (body.dollar !== undefined || isIterable(origin, body.fn));
  context.report({
    loc: locationOf(code, range),
    messageId: bound === undefined || bound === type ? use : "foreign",
    data: { bound: throughDollar(body, `${code.text.slice(...rangeOf(call.callee))}(…)`) },
    suggest: canBind ? [{ messageId: "bind", fix }] : [],
  });
  return true;
}

/** The module of the type that `dialect` binds, where this file shows it. */
function typeOf(code: SourceCode, dialect: Node, { exportOf }: Bodies): string | undefined {
  const madeBy = (maker: string, node: Node): Node | undefined => {
    const value = valueOf(code, node);
    const isMade = value.type === "CallExpression" && exportOf(value.callee) === maker;
    return isMade ? value.arguments[0] : undefined;
  };
  const eager = madeBy("eventually", dialect) ?? dialect;
  const monad = madeBy("fromMonad", eager);
  if (monad) return plain(originOf(code, monad))?.replace(/\/Monad$/, "");
  return shipped.get(exportOf(eager) ?? "")?.typeFrom;
}

/** fp-ts has `Either` as `fp-ts/Either`, as `fp-ts/lib/Either.js`, and as `either` in its index. */
function plain(origin: string | undefined): string | undefined {
  return origin?.replace(
    /^fp-ts(?:\/lib|\/es6)?\/(\w+)(?:\.js)?/,
    (_, module: string) => `fp-ts/${module.toLowerCase()}`,
  );
}

/** Whether the failure can be bound without `$`. */
function isIterable(origin: string, body: Function): boolean {
  return origin.endsWith("/errAsync") ? !!body.async : /^(?:neverthrow|effect)\//.test(origin);
}

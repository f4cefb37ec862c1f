// `return err(e)` gives a success that holds an error, and `err(e);` does nothing. Both type-check.
import type { Function, Node } from "estree";
import { isSelected } from "../select.js";
import {
  type Context,
  isFunction,
  isWrapper,
  locationOf,
  optionsOf,
  outwards,
  rangeOf,
  type SourceCode,
  unwrap,
} from "./linter.js";
import { bindAt } from "./binds.js";
import { originOf, valueOf } from "./origins.js";

/** The origins of what makes a failure. The first group names the type's module. */
const failures = [
  /^(neverthrow)\/(?:err|errAsync|Err)$/,
  /^(effect)\/Effect\/(?:fail|failSync|failCause|failCauseSync|die|dieMessage|dieSync)$/,
  /^(rxjs)\/throwError$/,
  /^(fp-ts\/\w*either)\/(?:left|throwError)$/,
];

/** The module of the type that each dialect binds. */
const dialects = new Map([
  ["result", "neverthrow"],
  ["resultAsync", "neverthrow"],
  ["effect", "effect"],
  ["observable", "rxjs"],
  ...["array", "iterable", "nullable", "promise"].map((name) => [name, "built in"] as const),
]);

interface Body {
  fn: Function;
  dialect: Node | undefined;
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

  create(context: Context): object {
    const { sourceCode: code, filename } = context;
    const options = optionsOf(context);
    if (!isSelected(code.text, filename, options)) return {};
    const { sources } = options.compile;

    function check(call: Node & { callee: Node }): void {
      const use = useOf(code, call);
      const body = use && bodyAround(code, call, sources);
      const origin = body && plain(originOf(code, call.callee));
      const type = origin && failures.map((form) => form.exec(origin)?.[1]).find(Boolean);
      if (!type) return;
      const bound = body.dialect && typeOf(code, body.dialect, sources);
      // In another dialect it is a value like any other, as in a promise of a `Result`.
      if (use === "returned" && bound !== type) return;

      const range = rangeOf(call);
      const dollar = dollarOf(body.fn);
      const wrap = (operand: string): string => (dollar ? `${dollar}(${operand})` : operand);
      const fix = () => bindAt(code, call, wrap(code.text.slice(...range)));
      const canBind = bound === type && (dollar !== undefined || isIterable(origin, body.fn));
      context.report({
        loc: locationOf(code, range),
        messageId: bound === undefined || bound === type ? use : "foreign",
        data: { bound: wrap(`${code.text.slice(...rangeOf(call.callee))}(…)`) },
        suggest: canBind ? [{ messageId: "bind", fix }] : [],
      });
    }
    return { CallExpression: check, NewExpression: check };
  },
} as const;

/** What becomes of the value of `call`, if it is returned or dropped as it is. */
function useOf(code: SourceCode, call: Node): "returned" | "dropped" | undefined {
  let inner = call;
  for (const outer of code.getAncestors(call).toReversed()) {
    if (outer.type === "ReturnStatement") return "returned";
    if (outer.type === "ExpressionStatement") return "dropped";
    if (outer.type === "SequenceExpression" && outer.expressions.at(-1) !== inner) return "dropped";
    const passesOn =
      isWrapper(outer) ||
      outer.type === "AwaitExpression" ||
      outer.type === "SequenceExpression" ||
      (outer.type === "ConditionalExpression" && outer.test !== inner) ||
      (outer.type === "LogicalExpression" && outer.right === inner);
    if (!passesOn) break;
    inner = outer;
  }
  return undefined;
}

/** The comprehension whose body is the nearest function around `node`. */
function bodyAround(code: SourceCode, node: Node, sources: readonly string[]): Body | undefined {
  const fn = outwards(code, node).find(isFunction);
  if (!fn?.generator) return undefined;
  const call = code.getAncestors(fn).findLast((outer) => !isWrapper(outer));
  if (call?.type !== "CallExpression") return undefined;
  const tag = originOf(code, call.callee);
  if (!["forcomp", ...sources].some((module) => tag === `${module}/For`)) return undefined;
  const [first] = call.arguments;
  return { fn, dialect: first && unwrap(first) !== fn ? first : undefined };
}

/** The module of the type that `dialect` binds, where this file shows it. */
function typeOf(code: SourceCode, dialect: Node, sources: readonly string[]): string | undefined {
  const nameOf = (node: Node): string | undefined => {
    const [, module = "", name] = /^(.*)\/(\w+)$/.exec(originOf(code, node) ?? "") ?? [];
    return module.startsWith("forcomp/") || sources.includes(module) ? name : undefined;
  };
  const madeBy = (maker: string, node: Node): Node | undefined => {
    const value = valueOf(code, node);
    const isMade = value.type === "CallExpression" && nameOf(value.callee) === maker;
    return isMade ? value.arguments[0] : undefined;
  };
  const eager = madeBy("eventually", dialect) ?? dialect;
  const monad = madeBy("fromMonad", eager);
  if (monad) return plain(originOf(code, monad))?.replace(/\/Monad$/, "");
  return dialects.get(nameOf(eager) ?? "");
}

/** fp-ts has `Either` as `fp-ts/Either`, as `fp-ts/lib/Either.js`, and as `either` in its index. */
function plain(origin: string | undefined): string | undefined {
  return origin?.replace(
    /^fp-ts(?:\/lib|\/es6)?\/(\w+)(?:\.js)?/,
    (_, module: string) => `fp-ts/${module.toLowerCase()}`,
  );
}

function dollarOf({ params }: Function): string | undefined {
  const last = params.at(-1);
  return last?.type === "Identifier" && last.name !== "this" ? last.name : undefined;
}

/** Whether the failure can be bound without `$`. */
function isIterable(origin: string, body: Function): boolean {
  return origin.endsWith("/errAsync") ? !!body.async : /^(?:neverthrow|effect)\//.test(origin);
}

// Objects are not copied. With no unit, all the runs of a lazy type share what is made before the first
// bind. On a list or a stream, all the branches of a bind share what is made before it.
import type { Node, VariableDeclarator, YieldExpression } from "estree";
import { shipped } from "../../compiler/analyze/shipped.js";
import { callsDollar } from "./binds.js";
import { type Body, withBodies } from "./bodies.js";
import { changesOf } from "./changes.js";
import {
  type Context,
  isFunction,
  type Listeners,
  locationOf,
  outwards,
  rangeOf,
  unwrap,
  type Variable,
} from "./linter.js";
import { valueOf } from "./origins.js";

export const sharedCollection = {
  meta: {
    type: "problem",
    docs: {
      description: "Flag state that all the runs or branches of a comprehension would share",
    },
    schema: [],
    messages: {
      shared:
        "`{{name}}` is made once and changed after a bind, so a second run of a lazy type would see " +
        "what the first one left. Pass a unit, as in `For(function* ($) { … }, IO.of)`.",
      branches:
        "`{{name}}` is filled after a bind and returned, but all branches share it, so every result " +
        "is the same object. Assign a changed copy instead, as `list = [...list, item]` does.",
    },
  },

  create(context: Context): Listeners {
    const { sourceCode: code } = context;
    const declarators: VariableDeclarator[] = [];
    const binds = new Map<Node, YieldExpression[]>();
    /** The nodes from `node` outwards, short of `outer`. */
    const upTo = (node: Node, outer: Node): Node[] => {
      const around = outwards(code, node);
      return around.slice(0, around.indexOf(outer));
    };

    function check(declarator: VariableDeclarator, body: Body, dialect: string | undefined): void {
      const all = binds.get(body.fn) ?? [];
      const [, end] = rangeOf(declarator);
      const lists = body.dialect ? [] : all.flatMap((bind) => lengthOf(bind, body) ?? []);
      const branches = shipped.get(dialect ?? "")?.branches || lists.some((length) => length > 1);
      const isSure = (bind: Node): boolean =>
        !upTo(bind, body.fn).some(({ type }) => skips.test(type));
      const isFirst = !all.some((bind) => rangeOf(bind)[0] < end && isSure(bind));
      if (!branches && (body.dialect || body.unit || lists.length > 0 || !isFirst)) return;

      /** Whether a bind may come between the declaration and `use`. A stored closure runs at any time. */
      const followsBind = (use: Node): boolean => {
        const around = upTo(use, body.fn).filter((node) => rangeOf(node)[0] >= end);
        const closure = around.findLastIndex(isFunction);
        const own = around.slice(closure + 1);
        const whole =
          own.findLast(({ type }) => loops.test(type)) ??
          own.find(({ type }) => /(Statement|Declarator)$/.test(type));
        const isStored = closure >= 0 && own[0]?.type !== "CallExpression";
        const last = isStored || !whole ? Infinity : rangeOf(whole)[1];
        return all.some((bind) => end <= rangeOf(bind)[0] && rangeOf(bind)[0] < last);
      };
      for (const variable of code.getDeclaredVariables(declarator)) {
        const isIn = (test: (node: Node) => boolean) => (use: Variable["references"][number]) =>
          upTo(use.identifier, body.fn).some(test);
        const writes = variable.references.filter(
          (use) => use.isWrite() && !use.init && followsBind(use.identifier),
        );
        // A variable that is assigned after a bind no longer holds what it was declared with.
        const isChanged =
          writes.length > 0
            ? !branches && writes.some(isIn(isFunction))
            : changesOf(code, variable, declarator.init).some(followsBind);
        const isReturned = variable.references.some(isIn(({ type }) => type === "ReturnStatement"));
        if (!isChanged || (branches && !isReturned)) continue;
        const { name } = variable.defs[0]!;
        const loc = locationOf(code, [rangeOf(name)[0], rangeOf(name)[0] + name.name.length]);
        context.report({
          loc,
          messageId: branches ? "branches" : "shared",
          data: { name: name.name },
        });
      }
    }

    return withBodies(context, (bodies) => ({
      VariableDeclarator: (node: VariableDeclarator) => declarators.push(node),
      YieldExpression(bind: YieldExpression): void {
        const fn = bodies.around(bind)?.fn;
        if (fn) binds.set(fn, [...(binds.get(fn) ?? []), bind]);
      },
      "Program:exit"(): void {
        for (const declarator of declarators) {
          const body = bodies.around(declarator);
          if (body)
            check(declarator, body, body.dialect && bodies.exportOf(valueOf(code, body.dialect)));
        }
      },
    }));
  },
} as const;

const loops = /^(For|While|DoWhile)/;
const skips = /^(If|Conditional|Logical|Chain|Switch|Labeled|AssignmentPattern)/;

/** How many elements `bind` has, if it is of an array literal. An array is not lazy. */
function lengthOf({ argument }: YieldExpression, { dollar }: Body): number | undefined {
  const given = argument && unwrap(argument);
  const isDollar = given && callsDollar(given, dollar) && given.callee.type === "Identifier";
  const operand = isDollar ? unwrap(given.arguments[0]!) : given;
  return operand?.type === "ArrayExpression" ? operand.elements.length : undefined;
}

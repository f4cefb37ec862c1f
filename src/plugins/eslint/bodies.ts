// The comprehensions of a file, as the linter's own tree and scopes show them.
import type { CallExpression, Function, Node } from "estree";
import { isSelected } from "../shared/select.js";
import { dollarOf } from "./binds.js";
import {
  type Context,
  isFunction,
  isWrapper,
  type Listeners,
  optionsOf,
  outwards,
  type SourceCode,
  unwrap,
} from "./linter.js";
import { originOf } from "./origins.js";

const tags = ["For", "For/direct", "guard"] as const;

export interface Body {
  call: CallExpression;
  fn: Function;
  dialect: Node | undefined;
  unit: Node | undefined;
  /** Its tag is `For.direct`. */
  isDirect: boolean;
  /** The name of its parameter `$`. */
  dollar: string | undefined;
}

export interface Bodies {
  /** The comprehension whose body is the nearest function around `node`. */
  around(node: Node): Body | undefined;
  /** Which tag `node` is, of those that forcomp or one of the `sources` exports. */
  tagOf(node: Node): (typeof tags)[number] | undefined;
  /** The name under which one of forcomp's modules, or one of the `sources`, exports `node`. */
  exportOf(node: Node): string | undefined;
}

/** The listeners that `listen` makes, or none in a file that the options or its imports rule out. */
export function withBodies(context: Context, listen: (bodies: Bodies) => Listeners): Listeners {
  const { sourceCode: code, filename } = context;
  const options = optionsOf(context);
  if (!isSelected(code.text, filename, options)) return {};
  const { sources } = options.compile;
  const tagOf: Bodies["tagOf"] = (node) => {
    const origin = originOf(code, node);
    return tags.find((tag) =>
      ["forcomp", ...sources].some((module) => origin === `${module}/${tag}`),
    );
  };
  return listen({
    around: (node) => bodyAround(code, node, tagOf),
    tagOf,
    exportOf(node) {
      const [, module = "", name] = /^(.*)\/(\w+)$/.exec(originOf(code, node) ?? "") ?? [];
      return module.startsWith("forcomp/") || sources.includes(module) ? name : undefined;
    },
  });
}

function bodyAround(code: SourceCode, node: Node, tagOf: Bodies["tagOf"]): Body | undefined {
  const fn = outwards(code, node).find(isFunction);
  if (!fn?.generator) return undefined;
  const call = code.getAncestors(fn).findLast((outer) => !isWrapper(outer));
  if (call?.type !== "CallExpression") return undefined;
  const tag = tagOf(call.callee);
  const isDirect = tag === "For/direct";
  if (!isDirect && tag !== "For") return undefined;
  const [first, second] = call.arguments;
  const [dialect, unit] = first && unwrap(first) !== fn ? [first] : [undefined, second];
  return { call, fn, dialect, unit, isDirect, dollar: dollarOf(fn) };
}

/** `operand` as this body would bind it: through `$`, if it has that. */
export function throughDollar({ dollar }: Body, operand: string): string {
  return dollar ? `${dollar}(${operand})` : operand;
}

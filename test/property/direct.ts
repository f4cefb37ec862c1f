// A body's text with `For.direct` for its tag, in each of the ways in which that can be written.
import ts from "typescript";
import { type Body, isAsync } from "./generate/bodies.ts";
import type { Monad } from "./monads/monad.ts";
import { edited } from "./native.ts";

const isTag = (node: ts.Node): node is ts.CallExpression =>
  ts.isCallExpression(node) && node.expression.getText() === "For";

/** The text for `monad`, if that type takes `For.direct`. The body's salt picks the form. */
export function withDirectTag(body: Body, monad: Monad, filename = "input.ts"): string | undefined {
  const { eager } = monad;
  // The reference of the method form leaves an iterator open, which `For.direct` closes.
  if (!eager || body.form !== "dialect" || (monad.isAsync && !isAsync(body))) return undefined;
  const type = eager[body.salt % eager.length];
  return edited(body.text, filename, (node) => {
    if (!isTag(node)) return [];
    const [first, fn] = node.arguments;
    const tag: [number, number, string] = [node.expression.end, 0, ".direct"];
    if (first.getText() !== "d") return [tag];
    // A body that is not `async` cannot bind a promise, so it stays with `eventually`.
    if (monad.isAsync && !fn.getText().startsWith("async")) return [];
    const start = first.getStart();
    if (!type.endsWith(".of")) return [tag, [start, 1, type]];
    return [tag, [start, fn.getStart() - start, ""], [fn.end, 0, `, ${type}`]];
  });
}

/**
 * The same text as it is written to run with no compiler: each body binds through a `$` of its own,
 * and is given `this`. A guard becomes an `if` that binds a failure.
 */
export function asUncompiled(tagged: string, filename = "input.ts"): string | undefined {
  // Plain `For` needs the compiler.
  if (/\bFor\(/.test(tagged)) return undefined;
  const isDirect = (node) =>
    ts.isCallExpression(node) && node.expression.getText() === "For.direct";
  const bodyAround = (node) => {
    const fn = ts.findAncestor(
      node,
      (n) => ts.isFunctionLike(n.parent) && n.parent.name !== n,
    )?.parent;
    return fn && isDirect(fn.parent) && ts.isFunctionExpression(fn) ? fn : undefined;
  };
  return edited(tagged, filename, (node) => {
    if (isDirect(node)) {
      const [first, last] = node.arguments;
      const fn = ts.isFunctionExpression(first) ? first : last;
      const { pos, end } = fn.parameters;
      const receiver = fn === first ? `.bind(${last.expression.getText()})` : "";
      return [
        [pos, end - pos, "$own"],
        [last.end, 0, `${receiver}, this`],
      ];
    }
    const fn = bodyAround(node);
    if (fn && ts.isCallExpression(node) && node.expression.getText() === "guard") {
      const [type] = fn.parent.arguments;
      const empty = type.getText() === "nullable" ? "null" : "t.monad.stop(1)";
      return [
        [node.getStart(), "guard".length, "void ("],
        [node.end, 0, ` || (yield* $own(${empty})))`],
      ];
    }
    if (!fn || !ts.isYieldExpression(node)) return [];
    // neverthrow's values have an iterator that was made for binding, so half of them go bare.
    if (fn.parent.arguments[0].getText() === "result" && node.pos % 2) return [];
    return [
      [node.expression.getStart(), 0, "$own("],
      [node.end, 0, ")"],
    ];
  });
}

/** For the module of such texts: a body's former `$` stays where it is used, and does nothing. */
export const FORMER_DOLLARS = "const $ = (m) => m, bind = $;";

// A combinator becomes the call of a helper, whose result every style binds like any other operand.
//   yield* $.all([a, b])   becomes   yield* _all(dialect, [a, b])
import type TS from "typescript";
import { isGroup } from "../analyze/combinators.js";
import type { CombinatorName, Comprehension } from "../analyze/model.js";
import { ts } from "../syntax/typescript.js";
import { call, literal } from "../tree/build.js";
import type { Call } from "../tree/model.js";
import type { Output } from "../tree/output.js";
import type { Lowering } from "./lowering.js";

/**
 * Replaces each combinator, and gives a function that fills in the calls. That has to wait until the
 * binds and comprehensions in their arguments have been lowered.
 */
export function lowerCombinators(body: Comprehension, output: Output): (cx: Lowering) => void {
  const calls = [...body.combinators].map(([node, { name }]) => {
    const value = call(output.undefined, []);
    output.replace(node, value);
    return { node, name, value };
  });
  return (cx) => {
    for (const { node, name, value } of calls) Object.assign(value, helperCall(cx, node, name));
  };
}

function helperCall(cx: Lowering, node: TS.CallExpression, name: CombinatorName): Call {
  const { body, output, monad } = cx;
  const args = node.arguments.map((arg) => output.read(arg));
  const helper = name === "all" && isNamed(node.arguments) ? "_allNamed" : (`_${name}` as const);
  if (body.isOneShot) {
    const given = body.isAsync ? [monad.type, literal(true)] : [monad.type];
    const type = output.callHelper(isGroup(name) ? "_directGroups" : "_directFailures", given);
    return output.callHelper(helper, [type, ...args], node);
  }
  if (body.dialect) return output.callHelper(helper, [monad.dialect, ...args], node);
  const unit = body.unit ? monad.detachedUnit : output.undefined;
  return output.callHelper("_allMethods", [unit, ...args], node);
}

/** Whether the arguments are one object literal with only names for keys. `__proto__` makes no key. */
function isNamed([steps, other]: readonly TS.Expression[]): boolean {
  if (!steps || other || !ts.isObjectLiteralExpression(steps)) return false;
  return steps.properties.every(
    ({ name }) => name && ts.isIdentifier(name) && name.text !== "__proto__",
  );
}

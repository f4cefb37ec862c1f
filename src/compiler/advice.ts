// What to tell a user whose bare `yield*` the type checker has refused.
import type TS from "typescript";
import type { Comprehension } from "./analyze/model.js";
import { comprehensionsIn } from "./inspect.js";

/** tsc's codes for "must have a `[Symbol.iterator]()` method", and for the same in an `async` body. */
export const notIterable: ReadonlySet<number> = new Set([2488, 2504]);

const dollar = "take the parameter `$` and write `yield* $(value)`.";
const advice = {
  method:
    "forcomp: run `forcomp src --declare` on your source folder to make this type bindable, or " +
    `${dollar} For a type without flatMap, see forcomp/docs/libraries.md.`,
  dialect: `forcomp: to bind this type, ${dollar}`,
};

function adviceOn({ dialect, shipped }: Comprehension): string {
  if (shipped?.bindAdvice) return `forcomp: ${shipped.bindAdvice}`;
  return dialect ? advice.dialect : advice.method;
}

/** The advice for each bind of a file, by the start of its operand, where tsc puts the error. */
export function adviceOnBinds(
  source: TS.SourceFile,
  sources: readonly string[],
): Map<number, string> {
  return new Map(
    comprehensionsIn(source, sources).flatMap((body) =>
      Array.from(
        body.operands.values(),
        (operand) => [operand.getStart(source), adviceOn(body)] as const,
      ),
    ),
  );
}

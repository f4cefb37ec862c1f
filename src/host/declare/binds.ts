import type TS from "typescript";
import { comprehensionsIn } from "../../compiler/inspect.js";
import { ts } from "../../compiler/syntax/typescript.js";

export interface Bind {
  /** What is bound, less any `$(…)`. */
  operand: TS.Expression;
  /** It is a call of `$.all` or `$.validate`. */
  isGroup: boolean;
  hasDialect: boolean;
  /** It may be a promise of what is bound, as in an async body of `For.direct`. */
  awaits: boolean;
  /** The name of the dialect, where it is one of ours and imported directly. */
  shipped: string | undefined;
}

export function bindsIn(source: TS.SourceFile, sources: readonly string[]): Bind[] {
  return comprehensionsIn(source, sources).flatMap(
    ({ operands, groups, dialect, shipped, isAsync, isOneShot }) =>
      Array.from(operands.values(), (operand) => ({
        operand,
        isGroup: ts.isCallExpression(operand) && groups.has(operand),
        hasDialect: !!dialect,
        awaits: isAsync && isOneShot,
        shipped: shipped?.name,
      })),
  );
}

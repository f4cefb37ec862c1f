import type TS from "typescript";
import { originOfValue } from "./imports.js";
import type { Scope } from "./model.js";

/** The dialects whose meaning the compiler knows. All of them have `tryCatch` and `tryFinally`. */
export const shipped: Record<string, { module: string; hasEmpty: boolean }> = {
  array: { module: "forcomp/dialects", hasEmpty: true },
  iterable: { module: "forcomp/dialects", hasEmpty: true },
  nullable: { module: "forcomp/dialects", hasEmpty: true },
  promise: { module: "forcomp/dialects", hasEmpty: false },
  result: { module: "forcomp/neverthrow", hasEmpty: false },
  resultAsync: { module: "forcomp/neverthrow", hasEmpty: false },
  effect: { module: "forcomp/effect", hasEmpty: false },
  observable: { module: "forcomp/rxjs", hasEmpty: true },
};

export function shippedName(dialect: TS.Expression, scope: Scope): string | undefined {
  const origin = originOfValue(dialect, scope);
  const name = origin?.name;
  return name !== undefined && shipped[name]?.module === origin?.module ? name : undefined;
}

/** Whether a bind in this dialect is a test and an early return, with no callback. */
export function returnsEarly(name: string | undefined): boolean {
  return name === "result" || name === "nullable";
}

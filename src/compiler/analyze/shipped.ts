import type TS from "typescript";
import { originOfValue } from "./imports.js";
import type { Scope } from "./model.js";

interface Shipped {
  module: string;
  hasEmpty: boolean;
  /** Whether one run of a body may call a callback more than once. */
  branches: boolean;
}

/** The dialects whose meaning the compiler knows. All of them have `tryCatch` and `tryFinally`. */
export const shipped: Record<string, Shipped> = {
  array: { module: "forcomp/dialects", hasEmpty: true, branches: true },
  iterable: { module: "forcomp/dialects", hasEmpty: true, branches: true },
  nullable: { module: "forcomp/dialects", hasEmpty: true, branches: false },
  promise: { module: "forcomp/dialects", hasEmpty: false, branches: false },
  result: { module: "forcomp/neverthrow", hasEmpty: false, branches: false },
  resultAsync: { module: "forcomp/neverthrow", hasEmpty: false, branches: false },
  effect: { module: "forcomp/effect", hasEmpty: false, branches: false },
  observable: { module: "forcomp/rxjs", hasEmpty: true, branches: true },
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

import type { Dialect, DialectDefinition } from "../types/dialect-form.js";
import type { Kind } from "../types/kind.js";
import {
  afterCleanup,
  atOnce,
  checkEager,
  type Eager,
  rethrowUnlessStopped,
} from "./shared/eager.js";

type Given = "of" | "flatMap" | "map" | "empty" | "fail" | "orElse";

/**
 * The dialect of an eager type that calls back at most once, such as a Result or an Option. `try`,
 * `using` and closing loops work as they do for `result`.
 */
export function shortCircuit<K extends Kind>(
  definition: Pick<DialectDefinition<K>, Given> & { orElse?: undefined },
): Dialect<K, "sync", false>;
/** With `fail` and `orElse`, the dialect also has `$.validate`. */
export function shortCircuit<K extends Kind>(
  definition: Pick<DialectDefinition<K>, Given>,
): Dialect<K, "sync">;
export function shortCircuit(definition: Pick<DialectDefinition<Kind>, Given>): Dialect<Kind> {
  for (const name of ["of", "flatMap", "map", "empty", "fail", "orElse"] as const) {
    const member: unknown = definition?.[name];
    const isOptional = name !== "of" && name !== "flatMap";
    if (typeof member === "function" || (isOptional && member === undefined)) continue;
    throw new TypeError(
      `forcomp: shortCircuit needs "${name}" to be a function. ` +
        "For a type with andThen or chain, copy a dialect from forcomp/docs/libraries.md.",
    );
  }
  // Bound, not copied: the definition may be a class's instance, or use `this`.
  const of = definition.of.bind(definition);
  const flatMap = definition.flatMap.bind(definition);
  const type: Eager = {
    of,
    flatMap,
    map:
      definition.map?.bind(definition) ??
      (<A>(m: unknown, f: (value: A) => unknown) => flatMap(m, (value: A) => of(f(value)))),
    defer: atOnce,
    empty: definition.empty?.bind(definition),
    fail: definition.fail?.bind(definition),
    orElse: definition.orElse?.bind(definition),
  };
  checkEager("shortCircuit", type);
  return {
    ...type,
    branches: false,
    tryCatch(run, handle) {
      try {
        return run();
      } catch (error) {
        return handle(error);
      }
    },
    tryFinally(run, cleanup) {
      let outcome;
      try {
        outcome = run();
      } catch (error) {
        return rethrowUnlessStopped(type, error, cleanup());
      }
      return afterCleanup(type, outcome, cleanup());
    },
  };
}

import type { _Settles } from "./runtime/groups/together.js";
import { runDirect } from "./runtime/uncompiled/driver.js";
import { refusal } from "./runtime/uncompiled/refusals.js";
import type {
  AllBound,
  BodyMistake,
  Dialect,
  DialectBody,
  DialectDefinition,
  DialectResult,
  Taken,
  Wanted,
} from "./types/dialect-form.js";
import type { UnlessCases } from "./types/cases.js";
import type { DirectTag } from "./types/direct.js";
import type { Kind, Mistake } from "./types/kind.js";
import type { MethodBody, MethodResult, Sync } from "./types/method-form.js";
import type { Traced } from "./types/trace.js";
import type { UnitFor, UnitResult } from "./types/unit.js";

export type { Cases } from "./types/cases.js";
export type { Chain } from "./types/covers.js";
export type { Dialect, DialectDefinition } from "./types/dialect-form.js";
export type { Kind } from "./types/kind.js";
export type { Bindable, Kinded, Kinds, ValueOf } from "./types/method-form.js";

/** A comprehension over values that have `flatMap` and `map` methods. Each `yield*` is a bind. */
function tag<M, A, Asked, Later = Sync, Sent = never>(
  body: MethodBody<M, A, Later, Sent>,
): MethodResult<M | Traced<Sent>, A, Asked>;
/** A comprehension whose operations come from `dialect`. Each `yield*` is a bind. */
function tag<
  K extends Kind,
  Y,
  Asked,
  Held,
  A = Wanted<K, Asked, Held>,
  Takes extends string = "async",
  Members = unknown,
  Sent = never,
>(
  dialect: Dialect<K, Takes> & Members,
  body: DialectBody<K, Y, A, Taken<Takes, Members>, Sent, Members>,
): DialectResult<K, AllBound<K, Y, Sent>, A, Asked, Held>;
// TypeScript 7 reports only the last overload's error. So this one also takes in a dialect whose body
// was refused above, to say why.
/** A comprehension over `flatMap` and `map` methods, with a `unit` that wraps a plain value. */
function tag<
  M,
  A,
  Unit,
  Asked,
  K extends Kind = never,
  Later = Sync,
  Sent = never,
  Maker = unknown,
  Test = never,
>(
  body:
    | MethodBody<M, A, Later, Sent>
    | UnlessCases<
        Test,
        Dialect<K>,
        Mistake<"Cases are for For.direct. Write For.direct(cases, function* ($) { ... }).">
      >,
  unit: BodyMistake<K, Unit> & ((value: A) => Unit) & Maker & UnitFor<M, Unit, Maker>,
): UnitResult<M | Traced<Sent>, A, Unit, Asked, Maker>;
function tag(): unknown {
  throw notCompiled("For", "For an Option or a Result, For.direct needs no plugin.");
}

// In this form a bundler can drop it from a program that imports only `defineDialect`.
export const For: typeof tag & {
  /**
   * A comprehension over a type that calls back at once and at most once, such as an Option or a
   * Result. Each bind becomes a test and an early return. An `async` body gives a `Promise`.
   * Without the compiler it runs as a generator.
   */
  direct: DirectTag;
} = /* @__PURE__ */ Object.assign(tag, {
  // The driver takes any arguments, and gives what the overloads say.
  direct: runDirect as DirectTag,
});

/** Drops the current branch of a comprehension unless `test` holds. */
export function guard(test: unknown): asserts test;
export function guard(): void {
  throw notCompiled(
    "guard",
    "Under For.direct, `if (!test) return yield* $(failure)` needs no plugin.",
  );
}

function notCompiled(name: string, otherwise: string): Error {
  return refusal(
    `${name}() ran without being compiled. ${otherwise} Otherwise set up one for this file: ` +
      `forcomp() from "forcomp/vite" (or /rollup, /esbuild, /webpack, /bun), ` +
      `forcomp/jest for Jest, forcomp/loader for Next.js, ` +
      `forcomp-tsc in place of TypeScript 7's tsc, ` +
      `{ "transform": "forcomp/transformer" } in tsconfig's plugins with tspc, ` +
      `or node --import forcomp/register. If you import ${name} through a module of your own, ` +
      `list that module in the plugin's "sources". See docs/setup.md in the forcomp package.`,
  );
}

const required = ["of", "flatMap"] as const;
const optional = [
  "map",
  "defer",
  "empty",
  "tryCatch",
  "tryFinally",
  "fromPromise",
  "fail",
  "orElse",
  "all",
] as const;

/** Makes a dialect for the type that `K` names, and fills in `map` and `defer`. */
export function defineDialect<K extends Kind>(
  definition: DialectDefinition<K> & { fromPromise?: undefined; orElse?: undefined },
): Dialect<K, "sync", false>;
/** Makes a dialect for the type that `K` names. With `fail` and `orElse`, it has `$.validate`. */
export function defineDialect<K extends Kind>(
  definition: DialectDefinition<K> & { fromPromise?: undefined },
): Dialect<K, "sync">;
/** Makes a dialect for the type that `K` names. With `fromPromise`, it takes `async` bodies. */
export function defineDialect<K extends Kind>(
  definition: DialectDefinition<K> & { orElse?: undefined },
): Dialect<K, "sync" | "async", false>;
/** Makes a dialect for the type that `K` names, with `async` bodies and `$.validate`. */
export function defineDialect<K extends Kind>(definition: DialectDefinition<K>): Dialect<K>;
export function defineDialect(
  definition: DialectDefinition<Kind> & _Settles,
): Dialect<Kind> & _Settles {
  for (const name of required) checkMember(name, definition?.[name]);
  for (const name of optional) {
    if (definition[name] !== undefined) checkMember(name, definition[name]);
  }
  const map: Dialect<Kind>["map"] = (m, f) =>
    definition.flatMap(m, (value: Parameters<typeof f>[0]) => definition.of(f(value)));
  // Compiled code must know the default, also in a dialect that has been spread into this one.
  const { defer } = definition;
  const atOnce = Object.assign(<M>(run: () => M) => run(), { isDefault: true });
  // Bound, not copied: the definition may be a class's instance, or use `this`.
  return {
    branches: definition.branches,
    of: definition.of.bind(definition),
    flatMap: definition.flatMap.bind(definition),
    map: definition.map?.bind(definition) ?? map,
    defer: defer && !("isDefault" in defer) ? defer.bind(definition) : atOnce,
    empty: definition.empty?.bind(definition),
    tryCatch: definition.tryCatch?.bind(definition),
    tryFinally: definition.tryFinally?.bind(definition),
    fromPromise: definition.fromPromise?.bind(definition),
    fail: definition.fail?.bind(definition),
    orElse: definition.orElse?.bind(definition),
    all: definition.all?.bind(definition),
    settled: definition.settled,
  };
}

function checkMember(name: string, member: unknown): void {
  if (typeof member === "function") return;
  const found = member === null ? "null" : typeof member;
  const hint =
    name === "flatMap"
      ? " For a type with andThen or chain, copy a dialect from forcomp/docs/libraries.md."
      : "";
  throw new TypeError(
    `forcomp: defineDialect needs "${name}" to be a function, but got ${found}.${hint}`,
  );
}

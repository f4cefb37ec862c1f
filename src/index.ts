import type {
  AllBound,
  BodyMistake,
  Dialect,
  DialectBody,
  DialectDefinition,
  DialectResult,
  Taken,
} from "./types/dialect-form.js";
import type { Kind } from "./types/kind.js";
import type { MethodBody, MethodResult, Sync } from "./types/method-form.js";
import type { Traced } from "./types/trace.js";
import type { UnitFor, UnitResult } from "./types/unit.js";

export type { Chain } from "./types/covers.js";
export type { Dialect, DialectDefinition } from "./types/dialect-form.js";
export type { Kind } from "./types/kind.js";
export type { Bindable, Kinded, Kinds, ValueOf } from "./types/method-form.js";

/** A comprehension over values that have `flatMap` and `map` methods. Each `yield*` is a bind. */
export function For<M, A, Asked, Later = Sync, Sent = never>(
  body: MethodBody<M, A, Later, Sent>,
): MethodResult<M | Traced<Sent>, A, Asked>;
/** A comprehension whose operations come from `dialect`. Each `yield*` is a bind. */
export function For<
  K extends Kind,
  Y,
  A,
  Asked,
  Takes extends string = "async",
  Members = unknown,
  Sent = never,
>(
  dialect: Dialect<K, Takes> & Members,
  body: DialectBody<K, Y, A, Asked, Taken<Takes, Members>, Sent>,
): DialectResult<K, AllBound<K, Y, Sent>, A, Asked>;
// TypeScript 7 reports only the last overload's error. So this one also takes in a dialect whose body
// was refused above, to say why.
/** A comprehension over `flatMap` and `map` methods, with a `unit` that wraps a plain value. */
export function For<
  M,
  A,
  Unit,
  Asked,
  K extends Kind = never,
  Later = Sync,
  Sent = never,
  Maker = unknown,
>(
  body: (MethodBody<M, A, Later, Sent> & UnitFor<M, Unit, Maker>) | Dialect<K>,
  unit: BodyMistake<K, Unit> & ((value: A) => Unit) & Maker,
): UnitResult<M | Traced<Sent>, A, Unit, Asked, Maker>;
export function For(): unknown {
  throw notCompiled("For");
}

/** Drops the current branch of a comprehension unless `test` holds. */
export function guard(test: unknown): asserts test;
export function guard(): void {
  throw notCompiled("guard");
}

function notCompiled(name: string): Error {
  return new Error(
    `forcomp: ${name}() ran without being compiled. Set up a plugin for this file: ` +
      `forcomp() from "forcomp/vite" (or /rollup, /esbuild, /webpack, /bun), ` +
      `forcomp/jest for Jest, forcomp/loader for Next.js, ` +
      `{ "transform": "forcomp/transformer" } in tsconfig's plugins with tspc, ` +
      `or node --import forcomp/register. If you import ${name} through a module of your own, ` +
      `list that module in the plugin's "sources". See docs/setup.md in the forcomp package.`,
  );
}

const required = ["of", "flatMap"] as const;
const optional = ["map", "defer", "empty", "tryCatch", "tryFinally", "fromPromise"] as const;

/** Makes a dialect for the type that `K` names, and fills in `map` and `defer`. */
export function defineDialect<K extends Kind>(
  definition: DialectDefinition<K> & { fromPromise?: undefined },
): Dialect<K, "sync">;
/** Makes a dialect for the type that `K` names. With `fromPromise`, it takes `async` bodies. */
export function defineDialect<K extends Kind>(definition: DialectDefinition<K>): Dialect<K>;
export function defineDialect(definition: DialectDefinition<Kind>): Dialect<Kind> {
  for (const name of required) checkMember(name, definition?.[name]);
  for (const name of optional) {
    if (definition[name] !== undefined) checkMember(name, definition[name]);
  }
  const map: Dialect<Kind>["map"] = (m, f) =>
    definition.flatMap(m, (value: Parameters<typeof f>[0]) => definition.of(f(value)));
  // Bound, not copied: the definition may be a class's instance, or use `this`.
  return {
    branches: definition.branches,
    of: definition.of.bind(definition),
    flatMap: definition.flatMap.bind(definition),
    map: definition.map?.bind(definition) ?? map,
    defer: definition.defer?.bind(definition) ?? ((run) => run()),
    empty: definition.empty?.bind(definition),
    tryCatch: definition.tryCatch?.bind(definition),
    tryFinally: definition.tryFinally?.bind(definition),
    fromPromise: definition.fromPromise?.bind(definition),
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

// Source files of projects for `--declare`.

const methods = (map, flatMap = map) => `
  map<B>(f: (value: A) => B): ${map};
  flatMap<B>(f: (value: A) => ${flatMap}): ${flatMap};`;

/** A class that is only declared, and whose methods give itself. */
export const box = (name, modifiers = "export declare") =>
  `${modifiers} class ${name}<A> { value: A; is${name}: true; ${methods(`${name}<B>`)} }\n`;

export const prelude = `import { For } from "forcomp";
import { typeOf } from "./exact.js";
`;

export const exact = `type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [Actual]): void;
};`;

/** A body that binds each of `types`, and whose result must be exactly `result`. */
export function binding(types, result, wrap = "") {
  const binds = types.map((type) => `yield* ${wrap}(null! as ${type})`);
  return `typeOf(For(function* (${wrap}) { return [${binds}]; })).is<${result}>();\n`;
}

export const bindable = {
  "src/box.ts": box("Box") + "export interface BoxKind {}",
  "src/default.ts": `export default class Wrapped<A> {
    constructor(readonly wrapped: A) {}
    map = <B,>(f: (value: A) => B): Wrapped<B> => new Wrapped(f(this.wrapped));
    flatMap = <B,>(f: (value: A) => Wrapped<B>): Wrapped<B> => f(this.wrapped);
  }`,
  "src/other/box.mts": `declare class Box<A> { other: A; ${methods("Box<B>")} }
    export { Box as Crate };
    export declare namespace Deep { ${box("Parser", "")} }`,
  "src/global.d.ts": `interface Signal<A> { signal: A; ${methods("Signal<B>")} }
    declare module "legacy" { ${box("Old", "export")} }`,
  "src/assigned.d.cts": `declare module "assigned" { namespace All { ${box("Stream", "")} } export = All; }`,
  "src/opt.ts": `export type Opt<A> = Some<A> | None<A>;
    export declare class Some<A> { value: A; ${methods("Some<B>", "Opt<B>")} }
    export declare class None<A> { ${methods("None<B>", "Opt<B>")} }`,
  "src/errors.ts": `export interface Either<E, A> {
      left: E;
      map<B>(f: (value: A) => B): Either<E, B>;
      flatMap<F, B>(f: (value: A) => Either<F, B>): Either<E | F, B>;
    }
    export type Outcome<T, E extends Error = Error> = Success<T> | Failure<E>;
    export declare class Success<T> {
      value: T;
      map<B>(f: (value: T) => B): Success<B>;
      flatMap<B, F extends Error>(f: (value: T) => Outcome<B, F>): Outcome<B, F>;
    }
    export declare class Failure<E extends Error> {
      error: E;
      map(f: unknown): Failure<E>;
      flatMap(f: unknown): Failure<E>;
    }`,
  "src/hierarchy.ts": `export declare abstract class Maybe<A> { maybe: true; ${methods("Maybe<B>")} }
    export declare class Just<A> extends Maybe<A> { value: A }
    export interface Lazy<A> { force(): A; ${methods("Lazy<B>")} }
    export declare class Thunk<A> implements Lazy<A> { force(): A; ${methods("Lazy<B>")} }`,
  "src/inner.ts": box("Inner") + box("Unbound"),
  "src/main.ts":
    `${prelude}
    import type { Future } from "@bloodyowl/boxed";
    import type { Stream } from "assigned";
    import type { Old } from "legacy";
    import type * as monet from "monet";
    import type { Box } from "./box.js";
    import type Wrapped from "./default.js";
    import type { Either, Outcome } from "./errors.js";
    import type { Just, Lazy, Maybe, Thunk } from "./hierarchy.js";
    import type { Inner } from "./inner.js";
    import type { Opt, Some } from "./opt.js";
    import type { Crate, Deep } from "./other/box.mjs";
    interface Gone extends Error { gone: true }
    interface Busy extends Error { busy: true }

    // The inner type is found only once the outer one is declared.
    For(function* () {
      const inner = yield* (null! as Box<Inner<1>>);
      typeOf(For(function* () { return yield* inner; })).is<Inner<1>>();
    });
    ` +
    ["Box", "Wrapped", "Crate", "Deep.Parser", "Signal", "Old", "Stream", "Future", "monet.IO"]
      .map((name) => binding([`${name}<1>`, `${name}<2>`], `${name}<(1 | 2)[]>`))
      .join("") +
    binding(["Some<1>", "Opt<2>"], "Opt<(1 | 2)[]>") +
    binding(["Just<1>"], "Maybe<1[]>") +
    binding(["Thunk<1>", "Lazy<1>"], "Lazy<1[]>") +
    binding(["Either<Gone, 1>", "Either<Busy, 2>"], "Either<Gone | Busy, (1 | 2)[]>") +
    binding(["Outcome<1, Gone>", "Outcome<2, Busy>"], "Outcome<(1 | 2)[], Gone | Busy>") +
    binding(["monet.Either<Gone, 1>"], "monet.Either<Gone, 1[]>"),
};

export const needingDollar = {
  "src/own.ts": `export type Literal<A> = { literal: A; ${methods("Literal<B>")} };
    export interface Made<A> { made: A; ${methods("Made<B>")} }
    export const made = <A,>(value: A): Made<A> => ({ made: value, map: (f) => made(f(value)), flatMap: (f) => f(value) });
    export type Option<A> = Some<A> | None;
    export type Remote<A> = Loaded<A> | None;
    export interface Some<A> { some: A; ${methods("Option<B>")} }
    export interface Loaded<A> { loaded: A; ${methods("Remote<B>")} }
    export interface None { none: true; map(f: unknown): None; flatMap(f: unknown): None }`,
  "src/main.ts":
    `${prelude}
    import type { Option as Boxed, Result } from "@bloodyowl/boxed";
    import type { Maybe } from "monet";
    import type { Literal, Made, Option, Remote } from "./own.js";
    ` +
    ["Maybe", "Boxed", "Literal", "Made", "Option", "Remote"]
      .map((name) => binding([`${name}<1>`, `${name}<2>`], `${name}<(1 | 2)[]>`, "$"))
      .join("") +
    binding(['Result<1, "a">', 'Result<2, "b">'], 'Result<(1 | 2)[], "a" | "b">', "$") +
    `export const generic = <A, E>(m: Result<A, E>): Result<A[], E> =>
      For(function* ($) { return [yield* $(m)]; });`,
};

// Whatever a user can export must have a type that their declaration file can name.
import * as Boxed from "@bloodyowl/boxed";
import { defineDialect, For, type Kind } from "forcomp";
import { array, fantasyLand, iterable, nullable, promise } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import { fromMonad } from "forcomp/fp-ts";
import { result, resultAsync } from "forcomp/neverthrow";
import { observable } from "forcomp/rxjs";
import * as E from "fp-ts/lib/Either.js";
import * as O from "fp-ts/lib/Option.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as SRTE from "fp-ts/lib/StateReaderTaskEither.js";
import * as Str from "fp-ts/lib/string.js";
import * as W from "fp-ts/lib/Writer.js";
import { ok, type Result } from "neverthrow";
import { Just, Maybe } from "purify-ts";
import { Box, type Option, some } from "./support.js";

export const shipped = { array, iterable, nullable, promise, result, resultAsync, effect };
export const stream = observable;
export const maybe = fantasyLand(Maybe);
export const option = fromMonad(O.Monad);
export const either = fromMonad(E.Monad);
export const writer = fromMonad(W.getMonad(Str.Monoid));
export const tasks = [fromMonad(RTE.Monad), fromMonad(SRTE.Monad)] as const;
export const extended = defineDialect({ ...option, empty: () => O.none });

interface ThunkKind extends Kind {
  type: () => this["value"];
}
export const thunk = defineDialect<ThunkKind>({
  of: (value) => () => value,
  flatMap: (m, f) => () => f(m())(),
});

export const structural = For(function* ($) {
  return yield* $(Box.of(1));
});
// boxed does not export the cases of its unions.
export const ofHiddenCases = For(function* ($) {
  const n = yield* $(Boxed.Result.Ok<number, "a">(1));
  return n + (yield* $(Boxed.Result.Ok<string, "b">(""))) + (yield* $(Boxed.Result.Ok(1)));
});
export const ofChain = For(function* ($) {
  return (yield* $(ofHiddenCases)) + (yield* $(Boxed.Result.Ok(true)));
});
export const bindable = For(function* () {
  return yield* some(1);
});
export const unnamed = For(maybe, function* ($) {
  return yield* $(Just(1));
});
export const wrap = <A>(m: Option<A>) =>
  For(function* ($) {
    return [yield* $(m)];
  });
export const first = <A, E>(m: Result<A[], E>) =>
  For(result, function* ($) {
    return yield* ok((yield* $(m))[0]);
  });
export const present = <A>(m: A | undefined) =>
  For(nullable, function* ($) {
    return [yield* $(m)];
  });
export const awaited = <A>(m: Promise<A>) =>
  For(promise, function* ($) {
    return yield* $(m);
  });

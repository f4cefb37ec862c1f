// A comment `error: words` expects one error, with those words, on the next line.
import * as EffectOption from "effect/Option";
import { defineDialect, For, type Kind } from "forcomp";
import { array, fantasyLand, iterable, nullable, promise } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import { fromMonad } from "forcomp/fp-ts";
import { result, resultAsync } from "forcomp/neverthrow";
import * as S from "fp-ts/lib/State.js";
import { List } from "immutable";
import monet from "monet";
import { ok, okAsync, type Result } from "neverthrow";
import { Either, Just, Maybe } from "purify-ts";
import {
  Box,
  type Denied,
  type Either as Own,
  type NotFound,
  type Option,
  some,
  typeOf,
} from "./support.js";

declare const box: Box<number>;
declare const option: Option<number>;
declare const own: Own<NotFound, number>;
declare const denied: Result<number, Denied>;
declare const purified: Either<Denied, number>;

// The check of exact equality can fail, on `any` too.
// error: Expected 1 arguments
typeOf(JSON.parse("1")).is<number>();

// Two unrelated types in the method form.
// error: binds two unrelated types. Convert one to the other, or give each a For of its own.
For(function* ($) {
  return (yield* $([1, 2])) + (yield* option);
});
// error: binds two unrelated types
For(function* () {
  return (yield* own) + (yield* option);
});
// error: binds two unrelated types
For(function* ($) {
  return (yield* $(box)) + (yield* $(option));
});
// error: binds two unrelated types
For(function* ($) {
  return (yield* $(List([1]))) + (yield* $(monet.Maybe.Just(1)));
});
// error: binds two unrelated types
For(function* ($) {
  return (yield* $(List([1]))) + (yield* option);
});
// error: binds two unrelated types
For(function* ($) {
  return (yield* $(List([1]))) + (yield* $([1]));
});
// error: binds two unrelated types
For(function* ($) {
  return (yield* $(box)) + (yield* $([1]));
}, Box.of);
// Each is on one line, since TypeScript 7 reports it at the unit, and the others at the call.
// prettier-ignore
// error: This unit makes another type
For(function* ($) { return yield* $(box); }, some);
// prettier-ignore
// error: This unit makes another type
For(function* ($) { return yield* $([1]); }, Box.of);

// A value that the method form cannot bind.
For(function* ($) {
  // error: has no flatMap method. Name its dialect
  yield* $(Promise.resolve(1));
});
For(function* () {
  // error: TS2488
  yield* box;
});
// error: write yield* $(value)
For(function* () {
  yield* [1, 2];
});
// error: or name the dialect
For(function* () {
  return yield* denied;
});

// The context is checked, not believed.
// error: returns another value than the one that is expected
export const wrongValue: Box<string> = For(function* ($) {
  return yield* $(box);
});
// error: binds another type than the one that is expected
export const wrongType: Box<number> = For(function* ($) {
  return yield* $(List([1]));
});
// error: 'Denied' is not assignable to type 'NotFound'
export const lostError: Result<number, NotFound> = For(result, function* () {
  return yield* denied;
});
// error: 'unknown' is not assignable to type 'string'
export const wrongMaybe: Maybe<string> = For(fantasyLand(Maybe), function* ($) {
  return yield* $(Just(1));
});
// error: 'unknown' is not assignable to type 'NotFound'
export const lostLeft: Either<NotFound, number> = For(fantasyLand(Either), function* ($) {
  return yield* $(purified);
});

// A dialect refuses a foreign type on its own line.
For(promise, function* ($) {
  // error: not of the type that the dialect binds. Convert it, or give it a For of its own.
  yield* $([1, 2]);
});
For(array, function* ($) {
  // error: not of the type that the dialect binds
  yield* $(option);
});
For(result, function* ($) {
  // error: not of the type that the dialect binds. For a ResultAsync or a promise, use resultAsync.
  yield* $(okAsync(1));
});
For(resultAsync, function* ($) {
  // error: not of the type that the dialect binds
  yield* $(Promise.resolve(1));
});
For(fantasyLand(Maybe), function* ($) {
  // error: not of the type that the dialect binds
  yield* $(purified);
});

// A bare yield* whose type would differ from its value.
// error: cannot bind bare
For(array, function* () {
  yield* [[1], [2]];
});
// error: cannot bind bare
For(iterable, function* () {
  yield* ["a", "b"];
});
// error: cannot bind bare
For(nullable, function* () {
  return yield* ok(1);
});
// error: cannot bind bare
For(result, function* () {
  return yield* option;
});
// error: cannot bind bare
For(effect, function* () {
  return yield* EffectOption.some(1);
});

// error: disagree on a type parameter
For(fromMonad(S.Monad), function* ($) {
  yield* $(S.put(1));
  yield* $(S.put("a"));
});

// error: After a dialect or cases comes a body
For(promise, async () => 1);

// A dialect's members are checked against its kind.
interface ThunkKind extends Kind {
  type: () => this["value"];
}
defineDialect<ThunkKind>({
  // error: not assignable to type '() => A'
  of: (value) => value,
  flatMap: (m, f) => () => f(m())(),
});

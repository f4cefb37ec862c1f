// No result type hides a failure of a bind.
import { type Chain, For } from "forcomp";
import { fantasyLand } from "forcomp/dialects";
import { result, resultAsync } from "forcomp/neverthrow";
import monet from "monet";
import type { Result, ResultAsync } from "neverthrow";
import { Box, type Either, type Option, right, typeOf } from "./support.js";

// Each case maps to itself, and the empty one has nothing but the two methods.
type Opt<A> = Full<A> | Empty<A>;
declare class Full<A> {
  readonly value: A;
  map<B>(f: (value: A) => B): Full<B>;
  flatMap<B>(f: (value: A) => Opt<B>): Opt<B>;
}
declare class Empty<A> {
  map<B>(f: (value: A) => B): Empty<B>;
  flatMap<B>(f: (value: A) => Opt<B>): Opt<B>;
}
declare const opt: Opt<number>;
declare function full<A>(value: A): Full<A>;

// error: binds another type than the one that is expected
export const onlyFull: Full<number> = For(function* ($) {
  return 1 + (yield* $(opt));
});
// error: binds another type than the one that is expected
export const secondBind: Full<number> = For(function* ($) {
  return (yield* $(full(1))) + (yield* $(opt));
}, full);
export const whole: Opt<string> = For(function* ($) {
  return `${yield* $(opt)}`;
}, full);
export const neverEmpty: Full<string> = For(function* ($) {
  return `${yield* $(full(1))}`;
});
export const narrowUnit = For(function* ($) {
  return 1 + (yield* $(opt));
}, full);
typeOf(narrowUnit).is<Chain<number>>();

// A `Chain` remembers what it was made from.
// error: binds another type than the one that is expected
export const throughChain: Full<string> = For(function* ($) {
  return yield* $(narrowUnit.map(String));
});
export const wholeThroughChain: Opt<number> = For(function* ($) {
  return yield* $(narrowUnit);
});
export const anyChain: Chain<number> = For(function* ($) {
  return yield* $(opt);
});
export const plainAsChain: Chain<number> = Box.of(1);

// Each case maps to the whole. They differ in a member, a tag, a private member or a subclass.
interface Methods<A> {
  map<B>(f: (value: A) => B): Tagged<B>;
  flatMap<B>(f: (value: A) => Tagged<B>): Tagged<B>;
  chain<B>(f: (value: A) => Tagged<B>): Tagged<B>;
}
interface Yes<A> extends Methods<A> {
  tag: "yes";
  value: A;
}
interface No<A> extends Methods<A> {
  tag: "no";
  value: undefined;
}
type Tagged<A> = Yes<A> | No<A>;
declare const tagged: Tagged<number>;
declare function tag(value: unknown): Tagged<unknown>;
// error: binds another type than the one that is expected
export const onlyYes: Yes<number> = For(function* ($) {
  return yield* $(tagged);
});
// error: TS2322
export const onlyYesInFantasyLand: Yes<number> = For(fantasyLand({ of: tag }), function* ($) {
  return yield* $(tagged);
});
export function everyTag<A, B>(m: Tagged<A>, f: (value: A) => B): Tagged<B> {
  return For(function* ($) {
    return f(yield* $(m));
  });
}

declare class Bare<A> {
  map<B>(f: (value: A) => B): Bare<B> | Hiding<B>;
  flatMap<B>(f: (value: A) => Bare<B> | Hiding<B>): Bare<B> | Hiding<B>;
}
declare class Hiding<A> extends Bare<A> {
  protected readonly value: A;
}
declare const bare: Bare<number>;
// error: binds another type than the one that is expected
export const onlyHiding: Hiding<number> = For(function* ($) {
  return yield* $(bare);
});

declare class Labelled<A> extends Box<A> {
  readonly label: string;
}
// error: binds another type than the one that is expected
export const onlyLabelled: Labelled<number> = For(function* ($) {
  return yield* $(Box.of(1));
});

// A type that is invariant in its value, with an error that is a parameter.
declare class Cell<E, A> {
  readonly error: E | undefined;
  set: (value: A) => A;
  map<B>(f: (value: A) => B): Cell<E, B>;
  flatMap<B>(f: (value: A) => Cell<E, B>): Cell<E, B>;
}
export function invariant<E, A>(m: Cell<E, A>): Cell<E, A[]> {
  return For(function* ($) {
    return [yield* $(m)];
  });
}

// A unit with overloads.
{
  const same = For(function* ($) {
    return 1 + (yield* $(monet.Some(1)));
  }, monet.Some);
  typeOf(same).is<monet.Maybe<number>>();
  const asked: monet.Maybe<string> = For(function* ($) {
    return `${yield* $(monet.Some(1))}`;
  }, monet.Maybe.of);
  const other = For(function* ($) {
    return `${yield* $(monet.Some(1))}`;
  }, monet.Some);
  typeOf(other).is<Chain<string>>();
  const either = For(function* ($) {
    return 1 + (yield* $(monet.Right<string, number>(1)));
  }, monet.Right);
  typeOf(either).is<monet.Either<string, number>>();
  const identity = For(function* ($) {
    return 1 + (yield* $(monet.Identity(1)));
  }, monet.Identity);
  typeOf(identity).is<monet.Identity<number>>();
  void asked;
}
// prettier-ignore
// error: This unit makes another type
For(function* ($) { return yield* $(Box.of(1)); }, monet.Some);

// Error classes of one shape. `typeOf` cannot tell them apart, so a test reads the declarations.
class Gone extends Error {}
class Busy extends Error {}
declare const gone: Result<number, Gone>;
declare const busy: Result<number, Busy>;
declare const goneEither: Either<Gone, number>;
declare const busyEither: Either<Busy, number>;
declare const busyLater: ResultAsync<number, Busy>;
export const inResult = For(result, function* ($) {
  return (yield* $(gone)) + (yield* $(busy));
});
export const inAsyncBody = For(resultAsync, async function* ($) {
  return (yield* $(gone)) + (yield* $(busyLater));
});
export const inMethodForm = For(function* ($) {
  return (yield* $(goneEither)) + (yield* $(busyEither));
});
export const withUnit = For(function* ($) {
  return (yield* $(goneEither)) + (yield* $(busyEither));
}, right);

// A body may declare its return type.
declare const option: Option<number>;
export const declared: Option<number> = For(function* ($): Generator<
  Option<number>,
  number,
  unknown
> {
  return yield* $(option);
});

import { For, guard } from "forcomp";
import { fantasyLand, nullable } from "forcomp/dialects";
import { fromMonad } from "forcomp/fp-ts";
import { result } from "forcomp/neverthrow";
import * as E from "fp-ts/lib/Either.js";
import type { Result, ResultAsync } from "neverthrow";
import { Just, Maybe } from "purify-ts";
import { outcome } from "./short-circuit.js";
import { Box, type Denied, type Either, type NotFound, type Option } from "./support.js";
import { right, some, typeOf } from "./support.js";

type Outcome<A, E> = { ok: true; value: A } | { ok: false; error: E };
class Gone extends Error {}
class Busy extends Error {}

declare const found: Outcome<number, NotFound>;
declare const load: () => Promise<Outcome<string, Denied>>;
{
  const now = For.direct(outcome, function* ($) {
    const n = yield* $(found);
    typeOf(n).is<number>();
    if (n < 0) return yield* $({ ok: false, error: "Negative" } as const);
    return n;
  });
  typeOf(now).is<Outcome<number, NotFound | "Negative">>();
  const later = For.direct(outcome, async function* ($) {
    const text = yield* $(load());
    typeOf(text).is<string>();
    return Promise.resolve(text.length > (yield* $(found)));
  });
  typeOf(later).is<Promise<Outcome<boolean, Denied | NotFound>>>();
  const asked: Outcome<[number, "x"], NotFound> = For.direct(outcome, function* ($) {
    return [yield* $(found), "x"];
  });
  const askedLater: Promise<Outcome<[number, "x"], NotFound>> = For.direct(
    outcome,
    async function* ($) {
      return [yield* $(found), "x"];
    },
  );
  const callback: Outcome<(n: number) => number, NotFound> = For.direct(outcome, function* ($) {
    const step = yield* $(found);
    return (n) => n + step;
  });
  void [asked, askedLater, callback];
  const group = For.direct(outcome, async function* ($) {
    return yield* $.all([found, load()]);
  });
  typeOf(group).is<Promise<Outcome<[number, string], Denied | NotFound>>>();
  const noBind = For.direct(outcome, function* () {
    return 1;
  });
  typeOf(noBind).is<Outcome<number, never>>();
}
export function pair<A, E, F>(a: Outcome<A, E>, b: Outcome<A, F>): Outcome<A[], E | F> {
  return For.direct(outcome, function* ($) {
    return [yield* $(a), yield* $(b)];
  });
}
export function pairLater<A, E, F>(
  a: Outcome<A[], E>,
  b: Promise<Outcome<A[], F>>,
): Promise<Outcome<A[][], E | F>> {
  return For.direct(outcome, async function* ($) {
    return [yield* $(a), yield* $(b)];
  });
}

declare const gone: Outcome<1, Gone>;
declare const busy: Promise<Outcome<1, Busy>>;
export const alike = For.direct(outcome, async function* ($) {
  return (yield* $(gone)) + (yield* $(busy));
});

declare const allowed: Result<number, Denied>;
declare const saved: ResultAsync<boolean, "Timeout">;
{
  const now = For.direct(result, function* () {
    return `${yield* allowed}`;
  });
  typeOf(now).is<Result<string, Denied>>();
  const later = For.direct(result, async function* ($) {
    return [yield* allowed, yield* saved, yield* $(saved)] as const;
  });
  typeOf(later).is<Promise<Result<readonly [number, boolean, boolean], Denied | "Timeout">>>();
}

declare const user: Promise<{ name: string | null } | undefined>;
{
  const name = For.direct(nullable, async function* ($) {
    const text = yield* $((yield* $(user)).name);
    typeOf(text).is<string>();
    guard(text !== "");
    return text.length > 9 ? null : text;
  });
  typeOf(name).is<Promise<string | undefined>>();
}
export function present<A>(m: A | undefined): NonNullable<A>[] | undefined {
  return For.direct(nullable, function* ($) {
    return [yield* $(m)];
  });
}

declare const either: E.Either<Denied, number>;
{
  const viaMonad = For.direct(fromMonad(E.Monad), function* ($) {
    return (yield* $(either)) > 0;
  });
  typeOf(viaMonad).is<E.Either<Denied, boolean>>();
  const viaFantasyLand: Promise<Maybe<string>> = For.direct(
    fantasyLand(Maybe),
    async function* ($) {
      return `${yield* $(Just(1))}`;
    },
  );
  void viaFantasyLand;
}

declare const option: Option<number>;
declare const own: Either<NotFound, number>;
declare const ownLater: Promise<Either<Denied, string>>;
{
  const now = For.direct(function* ($) {
    return [yield* option, yield* $(option)];
  }, some);
  typeOf(now).is<Option<number[]>>();
  const later = For.direct(async function* ($) {
    const text = yield* $(ownLater);
    typeOf(text).is<string>();
    return text.length > (yield* own);
  }, right);
  typeOf(later).is<Promise<Either<NotFound | Denied, boolean>>>();
  const bare = For.direct(function* () {
    return yield* own;
  }, right);
  typeOf(bare).is<Either<NotFound, number>>();
  const boxed = For.direct(function* ($) {
    return `${yield* $(Box.of(1))}`;
  }, Box.of);
  typeOf(boxed).is<Box<string>>();
  const boxedLater = For.direct(async function* ($) {
    return `${yield* $(Promise.resolve(Box.of(1)))}`;
  }, Box.of);
  typeOf(boxedLater).is<Promise<Box<string>>>();
  const group = For.direct(async function* ($) {
    return yield* $.all([own, ownLater]);
  }, right);
  typeOf(group).is<Promise<Either<NotFound | Denied, [number, string]>>>();
}
export const wrap = <A>(m: Option<A>): Option<A[]> =>
  For.direct(function* ($) {
    return [yield* $(m)];
  }, some);

declare const ownGone: Either<Gone, 1>;
declare const ownBusy: Either<Busy, 1>;
export const alikeWithUnit = For.direct(function* ($) {
  return (yield* $(ownGone)) + (yield* $(ownBusy));
}, right);

For.direct(outcome, function* ($) {
  // error: not of the type that the dialect binds
  yield* $(option);
});
// error: binds a promise, so it must be an async function*
For.direct(outcome, function* ($) {
  yield* $(load());
});
// error: binds a promise, so it must be an async function*
For.direct(function* ($) {
  yield* $(ownLater);
}, right);
For.direct(function* ($) {
  // error: has no flatMap method
  yield* $(1);
}, some);
// error: cannot bind bare
For.direct(nullable, function* () {
  yield* allowed;
});
// error: binds two unrelated types
For.direct(async function* ($) {
  return (yield* $(ownLater)) + (yield* option);
}, some);
// prettier-ignore
// error: This unit makes another type
For.direct(function* ($) { return yield* $(option); }, Box.of);
// error: Expected 2-3 arguments
For.direct(function* () {});

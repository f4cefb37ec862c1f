import { For, guard } from "forcomp";
import { fantasyLand } from "forcomp/dialects";
import { fromMonad } from "forcomp/fp-ts";
import * as E from "fp-ts/lib/Either.js";
import * as O from "fp-ts/lib/Option.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as S from "fp-ts/lib/State.js";
import * as Str from "fp-ts/lib/string.js";
import * as W from "fp-ts/lib/Writer.js";
import P from "parsimmon";
import { EitherAsync, Just, Left, Maybe, Right } from "purify-ts";
import { describe, expect, test } from "vitest";

describe("fromMonad", () => {
  test("threads State through a loop", () => {
    const labels = For(fromMonad(S.Monad), function* ($) {
      let text = "";
      for (const word of ["a", "b"]) {
        text += word + (yield* $(S.get()));
        yield* $(S.modify((n) => n + 1));
      }
      return text;
    });
    expect([labels(0), labels(5)]).toEqual([
      ["a0b1", 2],
      ["a5b6", 7],
    ]);
  });

  test("keeps a Writer's log in order", () => {
    const logged = For(fromMonad(W.getMonad(Str.Monoid)), function* ($) {
      for (const letter of "abcdefghijklmnopqrstuvwxyz") yield* $(W.tell(letter));
      return 1;
    });
    expect(logged()).toEqual([1, "abcdefghijklmnopqrstuvwxyz"]);
  });

  test("passes a ReaderTaskEither its environment", async () => {
    const port = For(fromMonad(RTE.Monad), function* ($) {
      const { port } = yield* $(RTE.ask());
      return port > 0 ? port : yield* $(RTE.left("no port"));
    });
    expect(await port({ port: 80 })()).toEqual(E.right(80));
    expect(await port({ port: 0 })()).toEqual(E.left("no port"));
  });

  test.for([
    { name: "the module", monad: O },
    { name: "an instance without chain", monad: O.Applicative },
    { name: "undefined", monad: undefined },
  ])("refuses $name", ({ monad }) => {
    expect(() => fromMonad(monad)).toThrow(/needs an fp-ts Monad instance.*Pass O\.Monad/);
  });
});

describe("fantasyLand", () => {
  test("a parser backtracks out of a failed guard", () => {
    const parser = fantasyLand(P);
    const byte = For(parser, function* ($) {
      const n = Number(yield* $(P.regexp(/\d+/)));
      guard(n < 256);
      return n;
    });
    const token = P.alt(byte, P.regexp(/\d+/));
    expect([token.tryParse("255"), token.tryParse("256")]).toEqual([255, "256"]);
  });

  test("a parser's loop depends on what it has read, each time it runs", () => {
    const counted = For(fantasyLand(P), function* ($) {
      let text = "";
      for (let left = Number(yield* $(P.digit)); left > 0; left--) text += yield* $(P.any);
      return text;
    });
    expect(counted.many().tryParse("2ab03cde")).toEqual(["ab", "", "cde"]);
  });

  test("takes a type with no representative, such as EitherAsync, from an object with of", async () => {
    const eitherAsync = fantasyLand({ of: (value) => EitherAsync.liftEither(Right(value)) });
    const doubled = (either) =>
      For(eitherAsync, function* ($) {
        return 2 * (yield* $(EitherAsync.liftEither(either)));
      });
    expect(await doubled(Right(2))).toEqual(Right(4));
    expect(await doubled(Left("no"))).toEqual(Left("no"));
  });

  test("derives map for a value that has only the prefixed chain", () => {
    const identity = (value) => ({ value, "fantasy-land/chain": (f) => f(value) });
    const mapped = For(fantasyLand({ "fantasy-land/of": identity }), function* ($) {
      return 1 + (yield* $(identity(1)));
    });
    expect(mapped.value).toBe(2);
  });

  test("refuses a guard where empty holds a value", () => {
    const monoid = fantasyLand({ of: Just, empty: () => Just("") });
    const dropped = () =>
      For(monoid, function* ($) {
        guard(yield* $(Just(false)));
      });
    expect(dropped).toThrow('guard needs "fantasy-land/zero"');
  });

  test("names the mistake for a wrong representative or a wrong value", () => {
    expect(() => fantasyLand(Just(1))).toThrow("Pass Maybe, for example");
    expect(() => fantasyLand(undefined)).toThrow("Pass Maybe, for example");
    const foreign = () =>
      For(fantasyLand(Maybe), function* ($) {
        return (yield* $(null)) + (yield* $(Just(1)));
      });
    expect(foreign).toThrow('has no "fantasy-land/chain"');
  });
});

// The effect dialect runs the same suite from effect.test.ts, once for each version of Effect.
import { defineDialect } from "forcomp";
import { array, asyncIterable, fantasyLand, iterable, nullable, promise } from "forcomp/dialects";
import { fromMonad } from "forcomp/fp-ts";
import { result, resultAsync } from "forcomp/neverthrow";
import { observable } from "forcomp/rxjs";
import * as O from "fp-ts/lib/Option.js";
import * as RA from "fp-ts/lib/ReadonlyArray.js";
import * as S from "fp-ts/lib/State.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { err, errAsync } from "neverthrow";
import P from "parsimmon";
import { Either, Left, Maybe, Nothing } from "purify-ts";
import { EMPTY, from, lastValueFrom, toArray } from "rxjs";
import { describe } from "vitest";
import { failures } from "./contract/failures.js";
import { describeContract, everyMember, failMembers, tryMembers } from "./contract/index.js";
import { collect } from "./contract/subject.js";

const same = (m) => m;
const ofResult = (m) => (m.isOk() ? [m.value] : []);
const list = { values: same, stop: () => [], many: same };

describeContract("array", { dialect: array, members: everyMember, ...list });
describeContract("iterable", { dialect: iterable, members: everyMember, ...list, lazy: true });
describeContract("asyncIterable", {
  dialect: asyncIterable,
  members: [...everyMember, "fromPromise", "awaited"],
  ...list,
  values: collect,
  lazy: true,
});
describeContract("promise", {
  dialect: promise,
  members: [...tryMembers, "fromPromise"],
  values: (m) => m.then((value) => [value]),
});
describeContract("nullable", {
  dialect: nullable,
  members: everyMember,
  values: (m) => (m === undefined ? [] : [m]),
  stop: () => undefined,
});
describeContract("result", {
  dialect: result,
  members: [...tryMembers, ...failMembers, "from"],
  values: ofResult,
  stop: () => err("stop"),
});
describeContract("resultAsync", {
  dialect: resultAsync,
  members: [...tryMembers, ...failMembers, "fromPromise", "from", "ok", "okAwaited"],
  values: (m) =>
    m.match(
      (value) => [value],
      () => [],
    ),
  stop: () => errAsync("stop"),
});
describeContract("observable", {
  dialect: observable,
  members: [...everyMember, "fromPromise"],
  values: (m) => lastValueFrom(m.pipe(toArray())),
  stop: () => EMPTY,
  many: from,
  lazy: true,
});

describeContract("fp-ts Option", {
  dialect: fromMonad({ ...O.Monad, ...O.Zero }),
  members: ["empty"],
  values: RA.fromOption,
  stop: () => O.none,
});
describeContract("fp-ts ReadonlyArray", { dialect: fromMonad(RA.Monad), members: [], ...list });
describeContract("fp-ts TaskEither", {
  dialect: fromMonad(TE.Monad),
  members: [],
  values: (m) => m().then(RA.fromEither),
  stop: () => TE.left("stop"),
  lazy: true,
});
describeContract("fp-ts State", {
  dialect: fromMonad(S.Monad),
  members: [],
  values: (m) => [S.evaluate(0)(m)],
  lazy: true,
});

describeContract("purify's Maybe", {
  dialect: fantasyLand(Maybe),
  members: ["empty"],
  values: (m) => m.toList(),
  stop: () => Nothing,
});
describeContract("purify's Either", {
  dialect: fantasyLand(Either),
  members: [],
  values: (m) => m.toMaybe().toList(),
  stop: () => Left("stop"),
});
describeContract("Parsimmon", {
  dialect: fantasyLand(P),
  members: ["empty"],
  values: (m) => [m.parse("")].filter(({ status }) => status).map(({ value }) => value),
  stop: () => P.fail("stop"),
  lazy: true,
});

describeContract("a dialect of two members", {
  dialect: defineDialect({ of: (value) => [value], flatMap: (m, f) => m.flatMap((n) => f(n)) }),
  members: [],
  ...list,
});

const lazily = (run) => ({ run });
const lazyResult = {
  dialect: defineDialect({
    of: (value) => lazily(() => ({ value })),
    flatMap: (m, f) =>
      lazily(() => {
        const first = m.run();
        return "error" in first ? first : f(first.value).run();
      }),
    fail: (error) => lazily(() => ({ error })),
    orElse: (m, handle) =>
      lazily(() => {
        const first = m.run();
        return "error" in first ? handle(first.error).run() : first;
      }),
  }),
  members: failMembers,
  values: (m) => [m.run()].filter((end) => "value" in end).map(({ value }) => value),
  stop: () => lazily(() => ({ error: "stop" })),
  lazy: true,
};
describe("a lazy Result with the default `defer`", () => failures(lazyResult));

import type { Effect } from "effect/Effect";
import { defineDialect, type Dialect, For, type Kind } from "forcomp";
import { array, eventually, nullable, promise, shortCircuit } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import { fromMonad } from "forcomp/fp-ts";
import { result, resultAsync } from "forcomp/neverthrow";
import * as E from "fp-ts/lib/Either.js";
import { err, ok, type Result, type ResultAsync } from "neverthrow";
import {
  type Db,
  type Denied,
  type Either,
  type Log,
  type NotFound,
  type Option,
  some,
  typeOf,
} from "./support.js";

type Outcome<A, E> = { ok: true; value: A } | { ok: false; error: E };
interface OutcomeKind extends Kind {
  type: Outcome<this["value"], this["error"]>;
}
export const outcome = shortCircuit<OutcomeKind>({
  of: (value) => ({ ok: true, value }),
  flatMap: (m, f) => (m.ok ? f(m.value) : m),
  fail: (error) => ({ ok: false, error }),
  orElse: (m, handle) => (m.ok ? m : handle(m.error)),
});
export const stopping = shortCircuit<OutcomeKind>({ of: outcome.of, flatMap: outcome.flatMap });
export const defined = defineDialect<OutcomeKind>({ of: outcome.of, flatMap: outcome.flatMap });
export const later = eventually(outcome);
export const either = fromMonad(E.Monad);

class Invalid<Fields> {
  constructor(readonly fields: Fields) {}
}
class Gone extends Error {}
class Busy extends Error {}

declare const age: Result<number, NotFound>;
declare const name: Result<string, Denied>;
declare const slowName: ResultAsync<string, Denied>;
declare const flag: Promise<Result<boolean, "Off">>;

// Each shape, and the union of the errors.
export const shapes = For(result, function* ($) {
  typeOf(yield* $.all([age, name])).is<[number, string]>();
  typeOf(yield* $.all([age, name] as const)).is<[number, string]>();
  typeOf(yield* $.all([name, ...[age].map((each) => each)])).is<[string, ...number[]]>();
  typeOf(yield* $.all([age].map((each) => each))).is<number[]>();
  typeOf(yield* $.all({ age, name })).is<{ age: number; name: string }>();
  typeOf(yield* $.all([])).is<[]>();
  typeOf(yield* $.all({})).is<{}>();
  return yield* $.all(new Set(["a"]), (key, index) =>
    index > 0 ? ok(key) : err("First" as const),
  );
});
typeOf(shapes).is<Result<string[], NotFound | Denied | "First">>();

interface Fields {
  readonly age: typeof age;
  name?: typeof name;
}
declare const fields: Fields;
declare const byKey: Record<string, typeof age>;
typeOf(
  For(result, function* ($) {
    typeOf(yield* $.all(byKey)).is<{ [key: string]: number }>();
    return yield* $.all(fields);
  }),
).is<Result<{ age: number; name?: string }, NotFound | Denied>>();

// A call that is written in line has the types that it has in a `const`.
declare const n: number;
typeOf(
  For(result, function* ($) {
    typeOf(yield* $.all([ok(1), name])).is<[number, string]>();
    typeOf(yield* $.all({ one: ok(1) }, { settle: true })).is<{ one: number }>();
    return yield* $.validate({ age: n > 0 ? ok(n) : err("age" as const), name });
  }),
).is<Result<{ age: number; name: string }, Denied | { age?: "age"; name?: Denied }>>();
typeOf(
  For(outcome, function* ($) {
    return yield* $.all([{ ok: true, value: 1 }]);
  }),
).is<Outcome<[number], never>>();
typeOf(
  For(promise, function* ($) {
    return yield* $.all([Promise.reject(new Error()), Promise.resolve(1)]);
  }),
).is<Promise<[never, number]>>();

// Errors of one shape stay apart.
declare const gone: Result<1, Gone>;
declare const busy: Result<2, Busy>;
export const alike = For(result, function* ($) {
  return yield* $.all({ gone, busy });
});
typeOf(alike).is<Result<{ gone: 1; busy: 2 }, Gone | Busy>>();

typeOf(
  For(result, function* ($) {
    return yield* $.validate({ age, name });
  }),
).is<Result<{ age: number; name: string }, { age?: NotFound; name?: Denied }>>();
typeOf(
  For(result, function* ($) {
    return yield* $.validate([age, name]);
  }),
).is<Result<[number, string], (NotFound | Denied)[]>>();
typeOf(
  For(resultAsync, async function* ($) {
    typeOf(yield* $.all([age, slowName, flag])).is<[number, string, boolean]>();
  }),
).is<ResultAsync<void, NotFound | Denied | "Off">>();
typeOf(
  For(resultAsync, function* ($) {
    return yield* $.validate({ age, slowName, flag }, (errors) => new Invalid(errors));
  }),
).is<
  ResultAsync<
    { age: number; slowName: string; flag: boolean },
    Invalid<{ age?: NotFound; slowName?: Denied; flag?: "Off" }>
  >
>();

declare const query: Effect<number, NotFound, Db>;
declare const write: Effect<string, Denied, Log>;
typeOf(
  For(effect, function* ($) {
    return [yield* $.all({ query }), yield* $.all([1], () => write, { concurrency: 2 })] as const;
  }),
).is<Effect<readonly [{ query: number }, string[]], NotFound | Denied, Db | Log>>();
typeOf(
  For(effect, function* ($) {
    return yield* $.validate({ query, write });
  }),
).is<Effect<{ query: number; write: string }, { query?: NotFound; write?: Denied }, Db | Log>>();

declare const found: Outcome<number, NotFound>;
declare const loaded: Promise<Outcome<string, Denied>>;
typeOf(
  For(later, function* ($) {
    return yield* $.all([found, loaded]);
  }),
).is<Promise<Outcome<[number, string], NotFound | Denied>>>();
typeOf(
  For(later, function* ($) {
    const form = yield* $.validate({ found, loaded });
    return form.loaded;
  }),
).is<Promise<Outcome<string, { found?: NotFound; loaded?: Denied }>>>();

typeOf(
  For(promise, function* ($) {
    typeOf(yield* $.all(["a"], async (key) => key.length)).is<number[]>();
    return yield* $.all({ loaded });
  }),
).is<Promise<{ loaded: Outcome<string, Denied> }>>();
typeOf(
  For(nullable, function* ($) {
    typeOf(yield* $.all([JSON.parse("1"), [1].at(0)])).is<[{}, number]>();
    typeOf(yield* $.all(["1"], (text) => JSON.parse(text))).is<unknown[]>();
    typeOf(yield* $.all(["1"], (text) => text.at(0))).is<string[]>();
    return yield* $.all([["a"].at(0), /a/.exec("a")?.index]);
  }),
).is<[string, number] | undefined>();
typeOf(
  For(array, function* ($) {
    return yield* $.all({ n: [1, 2], text: ["a"] });
  }),
).is<{ n: number; text: string }[]>();

// The method form.
declare const left: Either<NotFound, number>;
declare const right: Either<Denied, string>;
typeOf(
  For(function* ($) {
    return yield* $.all({ left, right });
  }),
).is<Either<NotFound | Denied, { left: number; right: string }>>();
typeOf(
  For(function* ($) {
    return yield* $.all(["a"], (key) => some(key.length));
  }, some),
).is<Option<number[]>>();

// For.direct. Only an async body may have a promise for a step.
typeOf(
  For.direct(outcome, function* ($) {
    typeOf(yield* $.all([found])).is<[number]>();
    return yield* $.validate({ found });
  }),
).is<Outcome<{ found: number }, NotFound | { found?: NotFound }>>();
typeOf(
  For.direct(outcome, async function* ($) {
    typeOf(yield* $.all([1], () => loaded)).is<string[]>();
    return yield* $.validate({ found, loaded }, (errors) => new Invalid(errors));
  }),
).is<
  Promise<
    Outcome<
      { found: number; loaded: string },
      Denied | Invalid<{ found?: NotFound; loaded?: Denied }>
    >
  >
>();
typeOf(
  For.direct(result, function* ($) {
    return yield* $.validate([age, name]);
  }),
).is<Result<[number, string], (NotFound | Denied)[]>>();
typeOf(
  For.direct(function* ($) {
    return yield* $.all({ a: some(1) });
  }, some),
).is<Option<{ a: number }>>();
typeOf(
  For.direct(async function* ($) {
    return yield* $.all([some(1), Promise.resolve(some("a"))]);
  }, some),
).is<Promise<Option<[number, string]>>>();
// error: must be an async function*
For.direct(outcome, function* ($) {
  return yield* $.validate({ found, loaded });
});
// error: must be an async function*
For.direct(outcome, function* ($) {
  return yield* $.all({ found, loaded });
});
// error: must be an async function*
For.direct(function* ($) {
  return yield* $.all([Promise.resolve(some("a"))]);
}, some);
For.direct(stopping, function* ($) {
  // error: needs the members fail and orElse, which this dialect lacks
  yield* $.validate([found]);
});

// In generic code.
export function traverse<T, A, E>(items: T[], f: (item: T) => Result<A, E>): Result<A[], E> {
  return For(result, function* ($) {
    return yield* $.all(items, f);
  });
}
export function both<A, B>(a: A | undefined, b: () => B | null): [A, B[]] | undefined {
  return For(nullable, function* ($) {
    return [(yield* $.all({ a })).a, yield* $.all([1], () => b())];
  });
}
export function gather<A, E>(
  steps: Outcome<A, E>[],
  dialect: Dialect<OutcomeKind>,
): Outcome<A[], E[]> {
  return For(dialect, function* ($) {
    return yield* $.validate(steps);
  });
}

export function gatherDirectly<A, E>(steps: Outcome<A, E>[]): Outcome<A[], E[]> {
  return For.direct(outcome, function* ($) {
    return yield* $.validate(steps);
  });
}
export function gatherLater<A, E>(steps: Promise<Outcome<A, E>>[]): Promise<Outcome<A[], E[]>> {
  return For.direct(outcome, async function* ($) {
    return yield* $.validate(steps);
  });
}

// Mistakes.
For(result, function* ($) {
  // error: Promise<Result<boolean, "Off">>
  yield* $.all({ age, flag });
  // error: Set<
  yield* $.all(new Set([age]));
  // error: 'string' is not assignable to type 'number'
  yield* $.all([1], () => age, { concurrency: "unbounded" });
});
For(promise, function* ($) {
  // error: needs a Result, and this type has no errors
  yield* $.validate([loaded]);
});
For(stopping, function* ($) {
  // error: needs the members fail and orElse, which this dialect lacks
  yield* $.validate([found]);
});
For(eventually(stopping), function* ($) {
  // error: needs the members fail and orElse, which this dialect lacks
  yield* $.validate([found]);
});
For(defined, function* ($) {
  // error: needs the members fail and orElse, which this dialect lacks
  yield* $.validate({ found }, (errors) => new Invalid(errors));
});
For(either, function* ($) {
  // error: needs the members fail and orElse, which this dialect lacks
  yield* $.validate([E.right(1)]);
});
For(function* ($) {
  // error: needs a dialect with the members fail and orElse
  yield* $.validate([left]);
});
// error: binds two unrelated types
For(function* ($) {
  return yield* $.all([left, some(1)]);
});

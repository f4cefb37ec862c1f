// `$(m, toError)`, `$.try`, `$.recover`, and one combinator as the step of another.
import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import { type Cases, defineDialect, For, type Kind } from "forcomp";
import { array, eventually, iterable, nullable, promise, shortCircuit } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import { result, resultAsync } from "forcomp/neverthrow";
import * as neverthrow from "neverthrow";
import type { Result, ResultAsync } from "neverthrow";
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
declare const ok: <A>(value: A) => Outcome<A, never>;
declare const err: <E>(error: E) => Outcome<never, E>;
declare const outcome: Cases<OutcomeKind>;
const dialect = shortCircuit<OutcomeKind>({
  of: ok,
  flatMap: (m, f) => (m.ok ? f(m.value) : m),
  fail: err,
  orElse: (m, handle) => (m.ok ? m : handle(m.error)),
});

type Expired = { tag: "Expired" };
type Unknown = { tag: "Unknown"; code: string };
type Down = { tag: "Down"; cause: unknown };
declare const user: Outcome<string, NotFound>;
declare const slowUser: Promise<Outcome<string, NotFound>>;
declare const discount: Outcome<number, Expired | Unknown>;
declare const charge: () => Promise<boolean>;
declare const n: number;

// The three, with literals that stay literal.
typeOf(
  For.direct(outcome, async function* ($) {
    const name = yield* $(slowUser, (error) => ({ tag: "NoUser", cause: error }));
    const receipt = yield* $.try(charge, (cause) => ({ tag: "Down", cause }));
    const percent = yield* $.recover(discount, (error) =>
      error.tag === "Expired" ? ok(0) : err(error),
    );
    return { name, receipt, percent };
  }),
).is<
  Promise<
    Outcome<
      { name: string; receipt: boolean; percent: number },
      { tag: "NoUser"; cause: NotFound } | Down | Unknown
    >
  >
>();
typeOf(
  For.direct(outcome, function* ($) {
    typeOf(yield* $(user, () => 404)).is<string>();
    typeOf(yield* $.try(Date.now, () => "Clock")).is<number>();
    typeOf(yield* $.recover(user, () => ok(null))).is<string | null>();
    typeOf(yield* $.recover(user, () => err({ tag: "Gone" }))).is<string>();
    yield* $.recover(user, () => err("Lost"));
    yield* $(user, () => ({ fields: ["name"], detail: { status: 400, retry: false } }));
  }),
).is<
  Outcome<
    void,
    | 404
    | "Clock"
    | { tag: "Gone" }
    | "Lost"
    | { fields: "name"[]; detail: { status: 400; retry: false } }
  >
>();
typeOf(
  For.direct(outcome, function* ($) {
    return yield* $.recover(user, () => ok("nobody"));
  }),
).is<Outcome<string, never>>();
typeOf(
  For.direct(outcome, function* ($) {
    const parsed: number[] = yield* $.try(
      () => JSON.parse("[]"),
      (cause) => cause,
    );
    return parsed;
  }),
).is<Outcome<number[], unknown>>();
typeOf(
  For.direct(outcome, async function* ($) {
    const either = () => (n ? "now" : Promise.resolve(1));
    typeOf(yield* $.all([$.try(either, () => "Down")])).is<[number | "now"]>();
    return yield* $.recover(slowUser, async () => discount);
  }),
).is<Promise<Outcome<string | number, "Down" | Expired | Unknown>>>();

// A fallback keeps its literals, and an error may be an effect itself.
declare const status: Outcome<"open" | "closed", NotFound>;
class Tagged extends Data.TaggedError("Tagged") {}
typeOf(
  For.direct(outcome, function* ($) {
    yield* $(user, () => JSON.parse("1") as unknown);
    return yield* $.recover(status, () => ok("closed"));
  }),
).is<Outcome<"open" | "closed", unknown>>();
typeOf(
  For(effect, function* ($) {
    return yield* $.try(Date.now, () => new Tagged());
  }),
).is<Effect.Effect<number, Tagged>>();

// Errors of one shape stay apart.
class Gone extends Error {}
class Busy extends Error {}
typeOf(
  For.direct(outcome, function* ($) {
    yield* $(user, () => new Gone());
    yield* $.all([$.try(Date.now, () => new Busy())]);
  }),
).is<Outcome<void, Gone | Busy>>();

// Dialects.
declare const age: Result<number, Expired | Unknown>;
declare const slowName: ResultAsync<string, Denied>;
typeOf(
  For(result, function* ($) {
    yield* $(age, ({ tag }) => tag.length);
    yield* $.try(Date.now, (cause) => ({ tag: "Down", cause }));
    return yield* $.recover(age, (error) =>
      error.tag === "Expired" ? neverthrow.ok("old") : neverthrow.err(error),
    );
  }),
).is<Result<number | "old", number | Down | Unknown>>();
typeOf(
  For(resultAsync, function* ($) {
    typeOf(yield* $(slowName, (cause) => ({ cause }))).is<string>();
    typeOf(yield* $.recover(age, () => slowName)).is<number | string>();
    return yield* $.try(charge, () => "Down");
  }),
).is<ResultAsync<boolean, { cause: Denied } | Denied | "Down">>();
typeOf(
  For(eventually(dialect), function* ($) {
    yield* $(slowUser, () => "NoUser");
    return yield* $.try(charge, () => "Down");
  }),
).is<Promise<Outcome<boolean, "NoUser" | "Down">>>();
typeOf(
  For.direct(dialect, function* ($) {
    yield* $.try(Date.now, () => "Clock");
    return yield* $.recover(user, () => discount);
  }),
).is<Outcome<string | number, "Clock" | Expired | Unknown>>();
typeOf(
  For.direct(result, async function* ($) {
    yield* $(slowName, () => "NoName");
    return yield* $.try(charge, () => "Down");
  }),
).is<Promise<Result<boolean, "NoName" | "Down">>>();

declare const query: Effect.Effect<number, Expired | Unknown, Db>;
declare const write: Effect.Effect<string, Denied, Log>;
typeOf(
  For(effect, function* ($) {
    return yield* $.try(charge, (cause) => ({ tag: "Down", cause }));
  }),
).is<Effect.Effect<boolean, Down>>();
typeOf(
  For(effect, function* ($) {
    yield* $(write, () => "Unwritten");
    return yield* $.recover(query, (error) =>
      error.tag === "Expired" ? Effect.succeed(0) : Effect.fail(error),
    );
  }),
).is<Effect.Effect<number, "Unwritten" | Unknown, Db | Log>>();

// `$.try` leaves a state and an environment to the other binds.
type Machine<A, E, C, S> = (env: C, state: S) => Outcome<[A, S], E>;
interface MachineKind extends Kind {
  type: Machine<this["value"], this["error"], this["context"], this["state"]>;
}
declare const machine: ReturnType<typeof defineDialect<MachineKind>>;
declare const count: Machine<number, NotFound, Db, number>;
typeOf(
  For(machine, function* ($) {
    yield* $.try(Date.now, () => "Clock");
    return yield* $(count, () => "Lost");
  }),
).is<Machine<number, "Clock" | "Lost", Db, number>>();

// Steps nest.
declare const rows: string[];
typeOf(
  For.direct(outcome, function* ($) {
    return yield* $.validate({
      name: $(user, () => "Missing"),
      address: $.validate({ city: user, zip: $.try(Date.now, () => "Clock") }),
      lines: $.validate(rows.map(() => $.all([user, ok(1)]))),
    });
  }),
).is<
  Outcome<
    { name: string; address: { city: string; zip: number }; lines: [string, number][] },
    { name?: "Missing"; address?: { city?: NotFound; zip?: "Clock" }; lines?: NotFound[] }
  >
>();
typeOf(
  For.direct(outcome, async function* ($) {
    typeOf(yield* $.all(rows, () => $.try(charge, () => "Down"))).is<boolean[]>();
    typeOf(yield* $.all(rows, async (row) => (row ? $(user, () => 1) : ok(0)))).is<
      (string | number)[]
    >();
    typeOf(yield* $($.all({ slowUser }), (error) => [error])).is<{ slowUser: string }>();
    return yield* $.recover(
      $.try(charge, () => "First"),
      (first) => $.try(charge, () => ({ first })),
    );
  }),
).is<Promise<Outcome<boolean, "Down" | 1 | NotFound[] | { first: "First" }>>>();
typeOf(
  For(effect, function* ($) {
    return yield* $.all({ both: $.all([query, write]), paid: $.try(charge, () => "Down") });
  }),
).is<
  Effect.Effect<
    { both: [number, string]; paid: boolean },
    Expired | Unknown | Denied | "Down",
    Db | Log
  >
>();
typeOf(
  For(promise, function* ($) {
    typeOf(yield* $.all(rows, async () => $.all([charge()]))).is<[boolean][]>();
    return yield* $.all({ inner: $.all([charge()], { settle: true }) });
  }),
).is<Promise<{ inner: [boolean] }>>();
typeOf(
  For(nullable, function* ($) {
    return yield* $.all({ inner: $.all([rows.at(0)]), n });
  }),
).is<{ inner: [string]; n: number } | undefined>();
typeOf(
  For(array, function* ($) {
    return yield* $.all(rows, () => $.all({ n: [1] }));
  }),
).is<{ n: number }[][]>();
typeOf(
  For(iterable, function* ($) {
    return yield* $.all([$.all([rows]), [1]]);
  }),
).is<Iterable<[[string], number]>>();
declare const left: Either<NotFound, number>;
declare const right: Either<Denied, string>;
typeOf(
  For(function* ($) {
    return yield* $.all({ left, inner: $.all([right]) });
  }),
).is<Either<NotFound | Denied, { left: number; inner: [string] }>>();
typeOf(
  For.direct(async function* ($) {
    return yield* $.all(rows, async (row) => $.all([some(row)]));
  }, some),
).is<Promise<Option<[string][]>>>();

// In generic code.
export function attempt<A, E>(run: () => A, toError: (cause: unknown) => E): Outcome<A, E> {
  return For.direct(outcome, function* ($) {
    return yield* $.try(run, toError);
  });
}
export function attemptLater<A>(run: () => Promise<A>): Promise<Outcome<A, "Down">> {
  return For.direct(outcome, async function* ($) {
    return yield* $.try(run, () => "Down");
  });
}
export function labelled<A, E>(m: Outcome<A, E>): Outcome<A, { cause: E }> {
  return For.direct(outcome, function* ($) {
    return yield* $(m, (cause) => ({ cause }));
  });
}
export function orElse<A, E, F>(m: Result<A, E>, other: Result<A, F>): Result<A, F> {
  return For(result, function* ($) {
    return yield* $.recover(m, () => other);
  });
}
export function mapAll<T, B>(items: T[], f: (item: T) => Promise<B>): Promise<B[]> {
  return For(promise, function* ($) {
    return yield* $.all(items, f);
  });
}

// Mistakes.
// error: must be an async function*
For.direct(outcome, function* ($) {
  return yield* $.try(charge, () => "Down");
});
// error: must be an async function*
For.direct(result, function* ($) {
  return yield* $.all([$.try(charge, () => "Down")]);
});
// error: must be an async function*
For.direct(outcome, function* ($) {
  return yield* $.recover(user, async () => ok(0));
});
// error: must be an async function*
For.direct(outcome, function* ($) {
  return yield* $(slowUser, () => "NoUser");
});
For(result, function* ($) {
  // error: cannot wait for a promise
  yield* $.try(charge, () => "Down");
});
For.direct(outcome, async function* ($) {
  // error: Promise<boolean>
  yield* $.try(charge(), () => "Down");
});
For.direct(outcome, function* ($) {
  // error: must return a step
  yield* $.recover(user, () => 0);
});
For.direct(result, function* ($) {
  // error: must return a step
  yield* $.recover(age, () => {});
});
For.direct(outcome, async function* ($) {
  // error: must return the error itself
  yield* $(user, () => err("Lost"));
  // error: must return the error itself
  yield* $.try(charge, async () => "Down");
});
For(effect, function* ($) {
  // error: must return the error itself
  yield* $(write, () => Effect.fail("Lost"));
});
For.direct(outcome, function* ($) {
  // error: is not of the type that the dialect binds
  yield* $(0, () => "Zero");
});
For.direct(outcome, function* ($) {
  // error: is not of the type that the dialect binds
  yield* $.all(rows, () => 0);
});
For(nullable, function* ($) {
  // error: this type has no errors
  yield* $(n, (error) => error);
  // error: this type has no errors
  yield* $.try(Date.now, (cause) => cause);
});
For(shortCircuit<OutcomeKind>({ of: ok, flatMap: dialect.flatMap }), function* ($) {
  // error: needs the members fail and orElse
  yield* $.recover(user, () => ok(0));
});
For(function* ($) {
  // error: needs a dialect with the members fail and orElse
  yield* $(left, (error) => error);
});

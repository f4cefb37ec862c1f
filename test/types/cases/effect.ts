// Checked against Effect 4, and against Effect 3 through tsconfig.effect3.json.
import * as Config from "effect/Config";
import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import { For } from "forcomp";
import { effect } from "forcomp/effect";
import { type Db, type Denied, type Log, type NotFound, typeOf } from "./support.js";

declare const found: Effect.Effect<{ name?: string }, NotFound, Db>;
declare const allowed: Effect.Effect<number, Denied, Log>;
class Unnamed extends Data.TaggedError("Unnamed") {}

{
  const both = For(effect, function* ($) {
    const user = yield* found;
    typeOf(user).is<{ name?: string }>();
    const level = yield* $(allowed);
    typeOf(level).is<number>();
    return level;
  });
  typeOf(both).is<Effect.Effect<number, NotFound | Denied, Db | Log>>();
  const narrowed = For(effect, function* () {
    const { name } = yield* found;
    if (name === undefined) return yield* Effect.fail("Unnamed" as const);
    return name;
  });
  typeOf(narrowed).is<Effect.Effect<string, NotFound | "Unnamed", Db>>();
  const yieldedError = For(effect, function* () {
    if (Math.random() > 0.5) return yield* new Unnamed();
    return 1;
  });
  typeOf(yieldedError).is<Effect.Effect<number, Unnamed, never>>();
  const safe = For(effect, function* ($) {
    return (yield* Effect.succeed(1)) + (yield* $(Effect.sync(() => 1)));
  });
  typeOf(safe).is<Effect.Effect<number, never, never>>();
  const unbound = For(effect, function* () {
    return 1;
  });
  typeOf(unbound).is<Effect.Effect<number, never, never>>();
}

// Not every effect is declared as an `Effect`.
declare const port: Config.Config<number>;
{
  const configured = For(effect, function* ($) {
    return (yield* port) + (yield* $(port));
  });
  const generated = Effect.gen(function* () {
    return yield* port;
  });
  typeOf(configured).is<typeof generated>();
}

export function pair<A, B, E, F, R, S>(a: Effect.Effect<A, E, R>, b: Effect.Effect<B, F, S>) {
  const paired = For(effect, function* ($) {
    const values: [A, B] = [yield* a, yield* $(b)];
    return values;
  });
  typeOf(paired).is<Effect.Effect<[A, B], E | F, R | S>>();
}

// An async body, and helper generators of both sorts.
function* level() {
  return (yield* allowed) + 1;
}
async function* named() {
  return (yield* found).name ?? (await Promise.resolve("nobody"));
}
{
  const helped = For(effect, function* () {
    return yield* level();
  });
  typeOf(helped).is<Effect.Effect<number, Denied, Log>>();
  const waited = For(effect, async function* ($) {
    const n = yield* Effect.succeed(Promise.resolve(1));
    typeOf(n).is<number>();
    const name = yield* named();
    typeOf(name).is<string>();
    return (await Promise.resolve(n)) + (yield* level()) + (yield* $(allowed));
  });
  typeOf(waited).is<Effect.Effect<number, NotFound | Denied, Db | Log>>();
}

// The expected type is the context of `return`, also where a generic call knows it only in part.
interface Repo {
  find(id: number): string;
}
export const repo: Effect.Effect<Repo> = For(effect, function* () {
  yield* Effect.void;
  return { find: (id) => id.toFixed() };
});
// Effect 3 and 4 name the type of a service's key differently.
declare const Repos: Parameters<typeof Layer.succeed<"Repos", Repo>>[0];
{
  const bare = Layer.effect(
    Repos,
    For(effect, function* () {
      yield* allowed;
      return { find: (id) => id.toFixed() };
    }),
  );
  typeOf(bare).is<Layer.Layer<"Repos", Denied, Log>>();
  const throughDollar = Layer.effect(
    Repos,
    For(effect, function* ($) {
      yield* $(allowed);
      return { find: (id) => id.toFixed() };
    }),
  );
  typeOf(throughDollar).is<Layer.Layer<"Repos", Denied, Log>>();
}

For(effect, function* ($) {
  // error: not of the type that the dialect binds
  yield* $(Promise.resolve(1));
});
// error: cannot bind bare
For(effect, function* () {
  yield* [1];
});

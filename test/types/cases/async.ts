import { defineDialect, type Dialect, For, guard, type Kind } from "forcomp";
import {
  array,
  type ArrayKind,
  asyncIterable,
  fantasyLand,
  iterable,
  nullable,
  promise,
} from "forcomp/dialects";
import { fromMonad } from "forcomp/fp-ts";
import { result, resultAsync } from "forcomp/neverthrow";
import { observable } from "forcomp/rxjs";
import * as T from "fp-ts/lib/Task.js";
import { err, ok, okAsync, type Result, type ResultAsync } from "neverthrow";
import { Maybe } from "purify-ts";
import { type Observable, of } from "rxjs";
import { Box, type Denied, type NotFound, some, typeOf } from "./support.js";

declare const allowed: Result<number, Denied>;
declare const saved: ResultAsync<boolean, "Timeout">;
declare const load: () => Promise<Result<string, NotFound>>;
declare const pages: () => AsyncIterable<number[]>;

{
  const items = For(asyncIterable, async function* ($) {
    const page = yield* $(pages());
    typeOf(page).is<number[]>();
    const item = yield* $(page);
    typeOf(item).is<number>();
    typeOf(yield* $([Promise.resolve(1)])).is<number>();
    typeOf(yield* $(item > 0 ? pages() : new Set(["a"]))).is<number[] | string>();
    guard(item > 0);
    return Promise.resolve(`${item}`);
  });
  typeOf(items).is<AsyncIterable<string>>();

  const plain = For(asyncIterable, function* ($) {
    return [yield* $(items), yield* $("ab"), yield* $([Promise.resolve(1)])] as const;
  });
  typeOf(plain).is<AsyncIterable<readonly [string, string, Promise<number>]>>();

  For(asyncIterable, async function* ($) {
    // error: not of the type that the dialect binds
    yield* $(Promise.resolve(1));
  });
}

{
  const later = For(promise, async function* ($) {
    const n = yield* $(Promise.resolve(1));
    typeOf(n).is<number>();
    return Promise.resolve(`${n + (await Promise.resolve(1))}`);
  });
  typeOf(later).is<Promise<string>>();
  const unbound = For(promise, async function* () {});
  typeOf(unbound).is<Promise<void>>();
  const asked: Promise<[number, "x"]> = For(promise, async function* ($) {
    return [yield* $(Promise.resolve(1)), "x"];
  });
  void asked;
}

{
  const all = For(resultAsync, async function* ($) {
    const done = yield* saved;
    typeOf(done).is<boolean>();
    const text = yield* (await load()).mapErr(() => "Missing" as const);
    typeOf(text).is<string>();
    for await (const page of pages()) if (page.length === 0) return yield* err("Empty");
    return (yield* allowed) + (yield* $(load())).length;
  });
  typeOf(all).is<ResultAsync<number, "Timeout" | "Missing" | "Empty" | Denied | NotFound>>();
  const awaited = For(resultAsync, async function* ($) {
    const promised = Promise.resolve(1);
    const values = [yield* ok(promised), yield* $(ok(promised)), yield* $(okAsync(promised))];
    typeOf(values).is<number[]>();
    return promised;
  });
  typeOf(awaited).is<ResultAsync<number, never>>();
  const asked: ResultAsync<[boolean, "x"], "Timeout" | Denied> = For(
    resultAsync,
    async function* () {
      return [yield* saved, "x"];
    },
  );
  void asked;
}
export function pair<A, E, F>(a: Result<A[], E>, b: ResultAsync<A[], F>): ResultAsync<A[], E | F> {
  return For(resultAsync, async function* ($) {
    return [...(yield* a), ...(yield* b), ...(yield* $(b))];
  });
}

{
  const stream = For(observable, async function* ($) {
    const n = yield* $(of(Promise.resolve(1), undefined));
    guard(n !== undefined);
    return n;
  });
  typeOf(stream).is<Observable<number>>();
}

export const tuples: AsyncIterable<[number[], "x"]> = For(asyncIterable, async function* ($) {
  return [yield* $(pages()), "x"];
});
export function flatten<A>(source: AsyncGenerator<A[]>): AsyncIterable<A> {
  return For(asyncIterable, function* ($) {
    return yield* $(yield* $(source));
  });
}
// error: cannot bind bare
For(asyncIterable, async function* () {
  yield* pages();
});

// Helper generators.
function* two() {
  return (yield* allowed) + 1;
}
async function* stored() {
  return (yield* saved) ? yield* two() : yield* await load();
}
{
  const helped = For(result, function* () {
    return (yield* two()) + (yield* ok(1).safeUnwrap());
  });
  typeOf(helped).is<Result<number, Denied>>();
  const later = For(resultAsync, async function* () {
    return [yield* stored(), yield* saved.map(String).safeUnwrap()];
  });
  typeOf(later).is<ResultAsync<(string | number)[], "Timeout" | Denied | NotFound>>();
}
// error: cannot bind bare
For(promise, async function* () {
  return yield* stored();
});
// error: cannot bind bare
For(observable, function* () {
  return yield* two();
});
// error: cannot bind bare
For(resultAsync, async function* () {
  yield* pages();
});

// A dialect of the user's own takes an async body if it has `fromPromise`.
type Task<A> = () => Promise<A>;
interface TaskKind extends Kind {
  type: Task<this["value"]>;
}
export const plain = defineDialect<TaskKind>({
  of: (value) => async () => value,
  flatMap: (m, f) => async () => f(await m())(),
});
export const task = defineDialect<TaskKind>({ ...plain, fromPromise: (later) => () => later });
{
  const own = For(task, async function* ($) {
    return (yield* $(async () => 1)) + (await Promise.resolve(1));
  });
  typeOf(own).is<Task<number>>();
  const fromPromise =
    <A>(later: Promise<A>) =>
    () =>
      later;
  const spread = For({ ...fromMonad(T.Monad), fromPromise }, async function* ($) {
    return yield* $(T.of(1));
  });
  typeOf(spread).is<T.Task<number>>();
}

// Of a `Dialect<K>` the checker cannot know, and it stands for any other of its kind.
export function through(dialect: Dialect<TaskKind>): Task<number> {
  let same = plain;
  same = dialect;
  dialect = same;
  return For(dialect, async function* () {
    return 1;
  });
}
export const widened: Dialect<ArrayKind> = array;

// error: takes no async body. For an Option or a Result, use For.direct. Else use promise, resultAsync
For(result, async function* () {
  return yield* allowed;
});
// error: takes no async body
For(array, async function* ($) {
  return yield* $([1]);
});
// error: takes no async body
For(iterable, async function* () {});
// error: takes no async body
For(nullable, async function* () {});
// error: takes no async body
For(fantasyLand(Maybe), async function* () {});
// error: takes no async body
For(fromMonad(T.Monad), async function* () {});
// error: takes no async body
For(plain, async function* () {});
// error: An async body needs a dialect that can wait, as in For(promise
For(async function* ($) {
  return yield* $([1]);
});
// error: An async body needs a dialect
For(async function* () {
  return JSON.parse(yield* some("1"));
});
// error: An async body needs a dialect
For(async function* ($) {
  yield* $(Box.of(1));
}, Box.of);

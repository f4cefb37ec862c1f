import { For } from "forcomp";
import { promise } from "forcomp/dialects";
import { result, resultAsync } from "forcomp/neverthrow";
import { err, ok, okAsync, type Result, type ResultAsync } from "neverthrow";
import { type Denied, type NotFound, typeOf } from "./support.js";

declare const found: Result<{ name?: string }, NotFound>;
declare const allowed: Result<number, Denied>;
declare const saved: ResultAsync<boolean, "Timeout">;
declare const fetched: Promise<Result<string, RangeError>>;

{
  const both = For(result, function* ($) {
    const user = yield* found;
    typeOf(user).is<{ name?: string }>();
    const level = yield* $(allowed);
    typeOf(level).is<number>();
    return level;
  });
  typeOf(both).is<Result<number, NotFound | Denied>>();
  const narrowed = For(result, function* () {
    const { name } = yield* found;
    if (name === undefined) return yield* err("Unnamed");
    typeOf(name).is<string>();
    return name;
  });
  typeOf(narrowed).is<Result<string, NotFound | "Unnamed">>();
  const narrowedThroughDollar = For(result, function* ($) {
    const { name } = yield* $(found);
    if (name === undefined) return yield* $(err("Unnamed"));
    return name;
  });
  typeOf(narrowedThroughDollar).is<Result<string, NotFound | "Unnamed">>();
  const safe = For(result, function* ($) {
    return (yield* ok(1)) + (yield* $(ok(2)));
  });
  typeOf(safe).is<Result<number, never>>();
  const unbound = For(result, function* () {
    return 1;
  });
  typeOf(unbound).is<Result<number, never>>();
  const either = For(result, function* ($) {
    return yield* $(Math.random() > 0.5 ? allowed : found.map(() => "a"));
  });
  typeOf(either).is<Result<number | string, NotFound | Denied>>();
  const asked: Result<[number, "x"], Denied | NotFound> = For(result, function* ($) {
    return [(yield* $(ok(1))) + (yield* ok(1)) + (yield* allowed), "x"];
  });
  void asked;
}

{
  const all = For(resultAsync, function* ($) {
    const level = yield* allowed;
    const done = yield* $(saved);
    typeOf(done).is<boolean>();
    const text = yield* $(fetched);
    typeOf(text).is<string>();
    yield* $(okAsync(1));
    yield* $(found);
    return text.length + level;
  });
  typeOf(all).is<ResultAsync<number, Denied | NotFound | "Timeout" | RangeError>>();
  const fromAsyncFunction = For(resultAsync, function* ($) {
    return yield* $((async () => (Math.random() > 0.5 ? ok(1) : err("Odd")))());
  });
  typeOf(fromAsyncFunction).is<ResultAsync<number, "Odd">>();
}

// The promise dialect takes off the promise and leaves the Result.
{
  const settled = For(promise, function* ($) {
    return yield* $(saved);
  });
  typeOf(settled).is<Promise<Result<boolean, "Timeout">>>();
}

// An untyped value is trusted neither for its value nor for its error.
{
  const untyped = For(result, function* ($) {
    return [yield* $(JSON.parse("{}"))];
  });
  typeOf(untyped).is<Result<unknown[], unknown>>();
}

// A comprehension as an argument, and one that calls itself.
const factorial = (n: number): Result<number, "Negative"> =>
  For(result, function* () {
    if (n < 0) return yield* err("Negative");
    return n === 0 ? 1 : n * (yield* factorial(n - 1));
  });
{
  const chained = allowed.andThen((n) =>
    For(result, function* () {
      return `${yield* factorial(n)}`;
    }),
  );
  typeOf(chained).is<Result<string, Denied | "Negative">>();
}

export function traverse<A, B, E>(items: A[], f: (item: A) => Result<B, E>) {
  const all = For(result, function* ($) {
    const values: B[] = [];
    for (const item of items) values.push(yield* f(item), yield* $(f(item)));
    return values;
  });
  typeOf(all).is<Result<B[], E>>();
}
export function pair<A, B, E, F>(
  a: Result<A, E>,
  b: ResultAsync<B, F>,
): ResultAsync<[A, B], E | F> {
  return For(resultAsync, function* ($) {
    return [yield* a, yield* $(b)];
  });
}

// The expected type is the context of `return`, also where a generic call knows it only in part.
type Format = (n: number) => string;
declare function failureOf<E>(format: Result<Format, E>): E;
declare function laterFailureOf<E>(format: ResultAsync<Format, E>): E;
export const format: Result<Format, Denied> = For(result, function* () {
  yield* allowed;
  return (n) => n.toFixed();
});
export const laterFormat: ResultAsync<{ format: Format }, Denied> = For(
  resultAsync,
  async function* () {
    yield* allowed;
    return { format: (n) => n.toFixed() };
  },
);
{
  const now = failureOf(
    For(result, function* () {
      yield* allowed;
      return (n) => n.toFixed();
    }),
  );
  typeOf(now).is<Denied>();
  const later = laterFailureOf(
    For(resultAsync, function* ($) {
      yield* $(saved);
      return (n) => n.toFixed();
    }),
  );
  typeOf(later).is<"Timeout">();
}

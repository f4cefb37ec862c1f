// Files for the lint rules, in which a comment marks each finding.
export const slips = {
  "src/neverthrow.ts": `import { For as Do } from "forcomp";
import { promise } from "forcomp/dialects";
import { result, resultAsync } from "forcomp/neverthrow";
import * as N from "neverthrow";
import { err, err as failure, errAsync, ok } from "neverthrow";
import { mine } from "./mine.js";
const alias = result;
Do(result, function* () {
  if (a) return err("a"); // returned
  if (a) return a ? 1 : (failure("a") as never); // returned
  if (a) return a ?? N.err("a"); // returned
  if (a) new N.Err("a"); // dropped
  a && err("a"); // dropped
  if (a) return yield* err("a");
  if (a) return [err("a")];
  const kept = err("a");
  [1].map(() => { return err("a"); });
  { const err = (e) => e; err("a"); }
  return ok(1);
});
Do.direct(result, async function* ($) {
  await (a ? errAsync("a") : 1); // dropped
  yield* $.all([err("a")]);
  if (a) return yield* $.validate([err("a")]);
  return err("a"); // returned
});
Do(alias, function* () {
  return err("a"); // returned
});
Do(resultAsync, function* ($) {
  return errAsync("a"); // returned
});
Do(promise, function* () {
  err("a"); // dropped
  return err("a");
});
Do(mine, function* () {
  err("a"); // dropped
  return err("a");
});
N.safeTry(function* () {
  return err("a");
});
function other(Do) {
  Do(result, function* () {
    return err("a");
  });
}`,
  "src/others.ts": `import * as forcomp from "forcomp";
import { effect } from "forcomp/effect";
import { fromMonad } from "forcomp/fp-ts";
import { observable } from "forcomp/rxjs";
import { Effect, Exit } from "effect";
import { die } from "effect/Effect";
import { either } from "fp-ts";
import * as E from "fp-ts/lib/Either.js";
import * as TE from "fp-ts/TaskEither";
import { throwError } from "rxjs";
forcomp.For(effect, function* () {
  die("a"); // dropped
  if (a) return Exit.fail("a");
  return Effect.fail("a"); // returned
});
forcomp.For(observable, function* ($) {
  return throwError(() => "a"); // returned
});
const task = fromMonad(TE.Monad);
forcomp.For(task, function* ($) {
  if (a) return E.left("a");
  return TE.left("a"); // returned
});
forcomp.For(fromMonad(E.Monad), function* ($) {
  return either.left("a"); // returned
});`,
  "src/required.cts": `import neverthrow = require("neverthrow");
const { For } = require("forcomp");
const { effect } = require("forcomp/effect");
const { Effect: { fail } } = require("effect");
let { err } = neverthrow;
err = log;
For(effect, function* () {
  neverthrow.err("a"); // dropped
  err("a");
  return fail("a"); // returned
});`,
};

export const marked = (files: Record<string, string>) =>
  Object.entries(files).flatMap(([file, text]) =>
    text.split("\n").flatMap((line, index) => {
      const [, mark] = line.split("// ");
      return mark ? [`${file}:${index + 1} ${mark}`] : [];
    }),
  );

export const hazards = {
  "src/cleanup.ts": `import { For, guard } from "forcomp";
import { array, asyncIterable, iterable } from "forcomp/dialects";
import { observable } from "forcomp/rxjs";
const stream = observable;
For(iterable, function* ($) {
  for (const x of xs) try { yield* $(a); yield* $(b); } finally {} // late-cleanup
  while (a) { if (a) try {} catch { yield* $(a); } finally {} } // late-cleanup
  do try {} finally { yield* $.all([a]); } while (a); // late-cleanup
  for (;;) { using lock = take(); yield* $(a); } // late-cleanup
  for (using lock of locks) yield* $(a); // late-cleanup
  for (;;) { yield* $(a); using lock = take(); }
  for (;;) { using lock = yield* $(a); }
  for (;;) try { yield* $(a); } catch {}
  for (;;) { try { guard(a); } finally {} yield* $(a); }
  try { for (;;) yield* $(a); } finally {}
});
For(asyncIterable, async function* ($) {
  for await (const x of xs) { await using lock = take(); yield* $(a); } // late-cleanup
  for (;;) { try { await a; } finally {} yield* $(a); }
});
For(stream, function* ($) {
  for (const key in a) try { yield* $(a); } finally {} // late-cleanup
});
For(array, function* ($) {
  for (const x of xs) try { yield* $(a); } finally {}
});
for (const x of xs) For(iterable, function* ($) { try { yield* $(a); } finally {} });`,
  "src/collection.ts": `import { For } from "forcomp";
import { array, iterable, nullable } from "forcomp/dialects";
For(function* ($) {
  let sum = 0; // shared-collection
  let before = 0;
  xs.forEach((x) => { before += x; });
  (yield* $(a)).forEach((x) => { sum += x; });
  return sum + before;
});
For(function* ($) {
  const seen = new Set(); // shared-collection
  const made = makeList(); // shared-collection
  const text = builder(); // shared-collection
  const stack = [1, 2]; // shared-collection
  const counts = { all: 0 }; // shared-collection
  const groups = new Map(); // shared-collection
  const passed = []; // shared-collection
  const closed = []; // shared-collection
  const add = (x) => closed.push(x);
  const key = yield* $(a);
  if (seen.has(key)) fail();
  seen.add(key);
  made.push(key);
  text.append(key);
  counts.all++;
  const group = groups.get(key);
  group.push(key);
  fill(passed, add(key));
  return [text.build(), stack.pop(), passed, made, groups.size];
});
For(function* ($) {
  const id = nextId();
  const table = new Map([[1, 2]]);
  const names = ["a", "b"];
  const logger = makeLogger();
  const { cache } = outer;
  const price = new Decimal(1);
  let copied = [];
  const key = yield* $(a);
  console.log(id);
  logger.info(key);
  cache.set(key, id);
  names.forEach(print);
  copied = [...copied];
  copied.push(price.add(key));
  print(copied.length);
  return [table.get(key), names.includes(key), names.filter(isShort).sort()];
});
For(array, function* ($) {
  const path = []; // shared-collection
  const visits = [];
  let own = [];
  for (const step of steps) { path.push(step); own = [...own, yield* $(step)]; visits.push(1); }
  const last = [];
  last.push(1);
  return [path, own, last];
});
For(iterable, function* ($) {
  const row = [yield* $(a)]; // shared-collection
  row.push(yield* $(b));
  return row;
});
For(function* ($) {
  const pair = []; // shared-collection
  pair.push(yield* $([1, 2]));
  return pair;
}, Array.of);
For(nullable, function* ($) { const out = []; out.push(yield* $(a)); return out; });
For(function* ($) {
  const out: number[] = []; // shared-collection
  out.push(yield* $(a))
  return out.join("")
})
For(function* ($) {
  const seen = new Set<number>(); // shared-collection
  seen.add(yield* $(a));
  const all = { seen };
  return all;
});
For(function* ($) {
  const early = [];
  const log = [];
  early.push(1);
  const first = yield* $(a);
  log.push(first);
  const late = [];
  late.push(yield* $(b));
  return [early, late];
});
For(function* ($) {
  const out = []; // shared-collection
  out.push(...(yield* $.all([a, b])));
  return out;
});
For(function* ($) { const out = []; out.push(yield* $(a)); return out; }, IO.of);
For(io, function* ($) { const out = []; out.push(yield* $(a)); return out; });
For.direct(function* ($) { const out = []; out.push(yield* $(a)); return out; }, Option.of);
For(function* ($) { const out = []; out.push(yield* $([1])); return out; });`,
};

export const support = `import type { Bindable, Cases, Kind } from "forcomp";
import { shortCircuit } from "forcomp/dialects";
import type { Result, ResultAsync } from "neverthrow";
export declare function check(n?: number): Result<number, "Bad">;
export declare function save(): ResultAsync<void, "Down">;
export declare const repo: { add(n: number): Result<void, "Full"> };
export declare abstract class Maybe<A> {
  static of<A>(value: A): Maybe<A>;
  map<B>(f: (value: A) => B): Maybe<B>;
  flatMap<B>(f: (value: A) => Maybe<B>): Maybe<B>;
}
export declare class Nothing extends Maybe<never> { flatMap(): Maybe<never>; }
export declare const find: () => Maybe<number>;
interface BoxKind extends Kind { type: Box<this["value"]> }
export interface Box<A> extends Bindable<BoxKind, A> {
  map<B>(f: (value: A) => B): Box<B>;
  flatMap<B>(f: (value: A) => Box<B>): Box<B>;
}
export declare const box: Box<number>;
export type Outcome<A, E> = { ok: true; value: A } | { ok: false; error: E };
interface OutcomeKind extends Kind { type: Outcome<this["value"], this["error"]> }
export const outcome = shortCircuit<OutcomeKind>(null!);
export declare const cases: Cases<OutcomeKind>;
export declare const parse: () => Outcome<number, string>;
export declare const a: boolean;
export declare const untyped: any;
export declare function crash(): never;`;
export const imports = `import { For } from "forcomp";
import { array, eventually, iterable, nullable, promise } from "forcomp/dialects";
import { result, resultAsync } from "forcomp/neverthrow";
import { err } from "neverthrow";
import { a, box, check, crash, find, Maybe, Nothing, outcome, parse, repo, save, untyped } from "./support.js";
`;
/** A mark is the finding, and then its suggestion. */
export const forgotten = {
  "src/dialects.ts": `${imports}For(result, function* () {
  check(); // dropped yield* check()
  repo.add(1); // dropped yield* repo.add(1)
  a && check(); // dropped (yield* check())
  (a ? repo : undefined)?.add(1); // dropped
  err("once"); // unbound-failure yield* err("once")
  void check();
  let kept = check();
  kept = check();
  yield* check();
  untyped();
  find();
  [1].map(() => { check(); return check(); });
  if (a) crash();
  if (a) return kept; // returned yield* kept
  if (a) return [check()];
  if (a) return yield* check().map(check);
  return a ? 1 : check(); // returned yield* check()
});
export const generic = <R extends ReturnType<typeof check>>(r: R) => For(result, function* ($) {
  return r; // returned yield* $(r)
});
For(resultAsync, async function* () {
  save(); // dropped yield* save()
  await save(); // dropped yield* await save()
  return save(); // returned yield* save()
});
For(outcome, function* ($) {
  parse(); // dropped yield* $(parse())
  check();
  if (a) return { ok: true };
  return parse(); // returned yield* $(parse())
});
For(eventually(outcome), async function* ($) {
  return Promise.resolve(parse()); // returned yield* $(Promise.resolve(parse()))
});
For(promise, async function* ($) {
  Promise.resolve(1); // dropped yield* $(Promise.resolve(1))
  await Promise.resolve(1);
  return Promise.resolve(check());
});
For(nullable, function* ($) { check(); return yield* $(1); });
For(eventually(nullable), function* ($) { check(); return check(); });
For(array, function* ($) {
  [1].concat(2); // dropped yield* $([1].concat(2))
  [2, 1].sort();
  return [yield* $([1])];
});
For(iterable, function* ($) { new Set().add(1); "a".trim(); return new Set([yield* $([1])]); });`,
  "src/direct.ts": `${imports}For.direct(outcome, function* ($) {
  parse(); // dropped yield* $(parse())
  return parse(); // returned yield* $(parse())
});
For.direct(outcome, async function* ($) {
  Promise.resolve(parse()); // dropped yield* $(Promise.resolve(parse()))
  return Promise.resolve(1);
});
For.direct(nullable, function* ($) { check(); return yield* $(1); });
For.direct(function* ($) {
  return find(); // returned yield* $(find())
}, Maybe.of);
For.direct(async function* ($) {
  Promise.resolve(find()); // dropped yield* $(Promise.resolve(find()))
  Promise.resolve(1);
  return yield* $(find());
}, Maybe.of);`,
  "src/libraries.ts": `import { For } from "forcomp";
import { effect } from "forcomp/effect";
import { fromMonad } from "forcomp/fp-ts";
import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as IO from "fp-ts/lib/IO.js";
class Gone extends Data.TaggedError("Gone") {}
For(effect, function* () {
  Effect.log("a"); // dropped yield* Effect.log("a")
  yield* Effect.try({ try: () => Effect.void, catch: String });
  if (Math.random()) return new Gone(); // returned yield* new Gone()
  return Exit.succeed(1);
});
For(fromMonad(IO.Monad), function* ($) {
  IO.of(1); // dropped yield* $(IO.of(1))
  return () => 1;
});`,
  "src/listed-cases.ts": `import { For } from "forcomp";
import { cases, parse } from "./support.js";
For.direct(cases, async function* ($) {
  parse(); // dropped yield* $(parse())
  Promise.resolve(parse()); // dropped yield* $(Promise.resolve(parse()))
  Promise.resolve(1);
  yield* $.try(parse, String); // dropped yield* $(yield* $.try(parse, String))
  yield* $(yield* $.try(parse, String));
  yield* $.try(Date.now, String);
  return yield* $(parse());
});`,
  "src/methods.ts": `${imports}For(function* ($) {
  yield* $(find());
  new Nothing(); // dropped yield* $(new Nothing())
  [1].concat(2);
  if (a) return box;
  return find(); // returned yield* $(find())
});
For(function* () {
  find(); // dropped
}, Maybe.of);
For(function* () {
  yield* box;
  return box; // returned yield* box
});
For(function* ($) {
  yield* $.all([find(), find()]);
  find(); // dropped yield* $(find())
});
For(result, function* ($) {
  yield* $.all([check(), check()]);
  yield* $.recover($(check(), String), () => $.try(Date.now, String));
  return yield* $.validate({ one: check() });
});
For(function* ($) { return [yield* $([1])]; });`,
};

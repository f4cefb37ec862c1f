import { defineDialect, type Dialect, For, guard, type Kind } from "forcomp";
import { array, fantasyLand, iterable, nullable, promise } from "forcomp/dialects";
import { fromMonad } from "forcomp/fp-ts";
import { observable } from "forcomp/rxjs";
import * as E from "fp-ts/lib/Either.js";
import * as O from "fp-ts/lib/Option.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as S from "fp-ts/lib/State.js";
import * as SRTE from "fp-ts/lib/StateReaderTaskEither.js";
import * as Str from "fp-ts/lib/string.js";
import * as W from "fp-ts/lib/Writer.js";
import P from "parsimmon";
import { Either, EitherAsync, Just, Maybe, Right } from "purify-ts";
import { type Observable, of, Subject } from "rxjs";
import { type Db, type Denied, type Log, type NotFound, typeOf } from "./support.js";

{
  const items = For(array, function* ($) {
    const n = yield* $([1, 2] as const);
    typeOf(n).is<1 | 2>();
    const item = yield* $(["a", undefined]);
    guard(item);
    return item;
  });
  typeOf(items).is<string[]>();
  const tuples: [number, "x"][] = For(array, function* ($) {
    return [yield* $([1]), "x"];
  });
  void tuples;
  const unbound = For(array, function* () {
    return 1;
  });
  typeOf(unbound).is<number[]>();
}

{
  const entries = For(iterable, function* ($) {
    const entry = yield* $(new Map([[1, "a"]]));
    typeOf(entry).is<[number, string]>();
    const letter = yield* $("abc");
    typeOf(letter).is<string>();
    return yield* $(new Set([1]).values());
  });
  typeOf(entries).is<Iterable<number>>();
}

{
  const later = For(promise, function* ($) {
    const n = yield* $(Promise.resolve(1));
    typeOf(n).is<number>();
    return Promise.resolve(`${n}`);
  });
  typeOf(later).is<Promise<string>>();
  const asked: Promise<[number, "x"]> = For(promise, function* ($) {
    return [yield* $(Promise.resolve(1)), "x"];
  });
  void asked;
}

declare const users: Map<number, { address?: { city: string | null } }>;
{
  const city = For(nullable, function* ($) {
    const address = yield* $((yield* $(users.get(1))).address);
    typeOf(address).is<{ city: string | null }>();
    return address.city;
  });
  typeOf(city).is<string | undefined>();
  const asked: [string, "x"] | undefined = For(nullable, function* ($) {
    return [yield* $(city), "x"];
  });
  void asked;
}

{
  const stream = For(observable, function* ($) {
    const n = yield* $(of(1));
    const s = yield* $(new Subject<string>());
    typeOf(s).is<string>();
    return n > s.length;
  });
  typeOf(stream).is<Observable<boolean>>();
}

// Nothing becomes `any`.
{
  const optional = For(nullable, function* ($) {
    return [yield* $(JSON.parse("1"))];
  });
  typeOf(optional).is<unknown[] | undefined>();
  const later = For(promise, function* ($) {
    return yield* $(JSON.parse("1"));
  });
  typeOf(later).is<Promise<unknown>>();
  const nested = For(nullable, function* ($) {
    return yield* $(
      For(nullable, function* ($) {
        return yield* $([1].find((n) => n > 0));
      }),
    );
  });
  typeOf(nested).is<number | undefined>();
}

export function generic<A, B>(a: A | undefined, as: A[], later: Promise<A>, f: (a: A) => B | null) {
  const optional: B | undefined = For(nullable, function* ($) {
    return yield* $(f(yield* $(a)));
  });
  const list = For(array, function* ($) {
    return yield* $(as);
  });
  typeOf(list).is<A[]>();
  const awaited: Promise<A[]> = For(promise, function* ($) {
    return [yield* $(later)];
  });
  const same: Promise<A> = For(promise, function* ($) {
    return yield* $(later);
  });
  return [optional, awaited, same];
}
export function constrained<M extends readonly number[], N extends string | undefined>(m: M, n: N) {
  const doubled: number[] = For(array, function* ($) {
    return 2 * (yield* $(m));
  });
  const length: number | undefined = For(nullable, function* ($) {
    return (yield* $(n)).length;
  });
  return [doubled, length];
}

export function constrainedPromise<M extends Promise<number>>(m: M): Promise<number> {
  return For(promise, function* ($) {
    return 2 * (yield* $(m));
  });
}

// Fantasy Land: exact with a kind, else from the context, else with an unknown value.
interface EitherKind extends Kind {
  type: Either<this["error"], this["value"]>;
}
interface EitherAsyncKind extends Kind {
  type: EitherAsync<this["error"], this["value"]>;
}
interface ParserKind extends Kind {
  type: P.Parser<this["value"]>;
}
declare const foundInPurify: Either<NotFound, number>;
declare const allowedInPurify: Either<Denied, string>;
{
  const either = For(fantasyLand<EitherKind>(Either), function* ($) {
    return (yield* $(foundInPurify)) + (yield* $(allowedInPurify));
  });
  typeOf(either).is<Either<NotFound | Denied, string>>();
  const of = <A>(value: A) => EitherAsync.liftEither(Right(value));
  const later = For(fantasyLand<EitherAsyncKind>({ of }), function* ($) {
    const n = yield* $(EitherAsync.liftEither(foundInPurify));
    return n + (yield* $(EitherAsync.liftEither(allowedInPurify)));
  });
  typeOf(later).is<EitherAsync<NotFound | Denied, string>>();
  const parser = For(fantasyLand<ParserKind>(P), function* ($) {
    return (yield* $(P.digits)).length;
  });
  typeOf(parser).is<P.Parser<number>>();
  const unnamed = For(fantasyLand(Maybe), function* ($) {
    const n = yield* $(Just(1));
    typeOf(n).is<number>();
    return n;
  });
  typeOf(unnamed).is<Maybe<unknown>>();
  const askedMaybe: Maybe<number> = For(fantasyLand(Maybe), function* ($) {
    return yield* $(Just(1));
  });
  const askedEither: Either<NotFound | Denied, string> = For(fantasyLand(Either), function* ($) {
    return (yield* $(foundInPurify)) + (yield* $(allowedInPurify));
  });
  const askedParser: P.Parser<number> = For(fantasyLand(P), function* ($) {
    return (yield* $(P.digits)).length;
  });
  void [askedMaybe, askedEither, askedParser];
}

// fp-ts, at each arity.
declare const found: E.Either<NotFound, number>;
declare const allowed: E.Either<Denied, string>;
declare const query: RTE.ReaderTaskEither<Db, NotFound, number>;
declare const write: RTE.ReaderTaskEither<Log, Denied, void>;
declare const step: SRTE.StateReaderTaskEither<number, Db, NotFound, string>;
{
  const option = For(fromMonad({ ...O.Monad, ...O.Zero }), function* ($) {
    const n = yield* $(O.some(1));
    typeOf(n).is<number>();
    if (n < 0) return yield* $(O.none);
    return `${n}`;
  });
  typeOf(option).is<O.Option<string>>();
  const either = For(fromMonad(E.Monad), function* ($) {
    const n = yield* $(found);
    typeOf(n).is<number>();
    return n + (yield* $(allowed));
  });
  typeOf(either).is<E.Either<NotFound | Denied, string>>();
  const task = For(fromMonad(RTE.Monad), function* ($) {
    yield* $(write);
    return yield* $(query);
  });
  typeOf(task).is<RTE.ReaderTaskEither<Log & Db, NotFound | Denied, number>>();
  const counter = For(fromMonad(S.Monad), function* ($) {
    const n = yield* $(S.get<number>());
    yield* $(S.put(n + 1));
    return `${n}`;
  });
  typeOf(counter).is<S.State<number, string>>();
  const logged = For(fromMonad(W.getMonad(Str.Monoid)), function* ($) {
    yield* $(W.tell("a"));
    return 1;
  });
  typeOf(logged).is<W.Writer<string, number>>();
  const stepped = For(fromMonad(SRTE.Monad), function* ($) {
    return (yield* $(step)).length;
  });
  typeOf(stepped).is<SRTE.StateReaderTaskEither<number, Db, NotFound, number>>();
}

// A user's own dialect, whose members are typed by its kind.
type Reader<R, A> = (environment: R) => A;
interface ReaderKind extends Kind {
  type: Reader<this["context"], this["value"]>;
}
const reader = defineDialect<ReaderKind>({
  of: (value) => () => value,
  flatMap: (m, f) => (environment) => f(m(environment))(environment),
});
{
  const program = For(reader, function* ($) {
    const row = yield* $((db: Db) => db.query());
    typeOf(row).is<string>();
    yield* $((log: Log) => log.write(row));
    return row.length;
  });
  typeOf(program).is<Reader<Db & Log, number>>();
  const unbound = For(reader, function* () {
    return 1;
  });
  typeOf(unbound).is<Reader<unknown, number>>();
  const extended = For(
    defineDialect<ReaderKind>({ ...reader, defer: (run) => (r) => run()(r) }),
    function* ($) {
      return yield* $(program);
    },
  );
  typeOf(extended).is<Reader<Db & Log, number>>();
}
export function local<R, A>(m: Reader<R, A>): Reader<R, A[]> {
  return For(reader, function* ($) {
    return [yield* $(m)];
  });
}
export function twice<T, A>(m: S.State<T, A>): S.State<T, A[]> {
  return For(fromMonad(S.Monad), function* ($) {
    return [yield* $(m), yield* $(m)];
  });
}

// A kind with a parameter of its own, in a generic function.
interface FixedKind<R> extends Kind {
  type: Reader<R, this["value"]>;
}
export function fixed<R, A>(dialect: Dialect<FixedKind<R>>, m: Reader<R, A>): Reader<R, A[]> {
  return For(dialect, function* ($) {
    return [yield* $(m)];
  });
}

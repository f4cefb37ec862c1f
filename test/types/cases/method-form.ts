// oxlint-disable typescript/no-unsafe-declaration-merging -- the merge with Bindable is under test
import { type Bindable, type Chain, For, guard, type Kind, type ValueOf } from "forcomp";
import { List } from "immutable";
import monet from "monet";
import {
  Box,
  type Denied,
  type Either,
  left,
  type NotFound,
  type Option,
  right,
  some,
  typeOf,
} from "./support.js";

declare const box: Box<number>;
declare const option: Option<number>;
declare const found: Either<NotFound, number>;
declare const allowed: Either<Denied, string>;

// Arrays.
{
  const pairs = For(function* ($) {
    const n = yield* $([1, 2]);
    const s = yield* $(["a", "b"] as const);
    typeOf(n).is<number>();
    typeOf(s).is<"a" | "b">();
    return { n, s };
  });
  typeOf(pairs).is<{ n: number; s: "a" | "b" }[]>();
  const tuples: [number, "x"][] = For(function* ($) {
    return [yield* $([1]), "x"];
  });
  typeOf(tuples).is<[number, "x"][]>();
  const nothing = For(function* ($) {
    yield* $([1]);
  });
  typeOf(nothing).is<void[]>();
}

// A guard narrows.
{
  const lengths = For(function* ($) {
    const item = yield* $(["a", 1, undefined]);
    guard(typeof item === "string");
    return item;
  });
  typeOf(lengths).is<string[]>();
}

// Bindable types, bare and through `$`.
{
  const label = For(function* () {
    const n = yield* option;
    typeOf(n).is<number>();
    return `${n} ${yield* some("a")}`;
  });
  typeOf(label).is<Option<string>>();
  const both = For(function* ($) {
    const n = yield* found;
    const s = yield* $(allowed);
    typeOf(s).is<string>();
    return s.length > n;
  });
  typeOf(both).is<Either<NotFound | Denied, boolean>>();
  const narrowed = For(function* () {
    const name = yield* right<string | undefined>("a");
    if (name === undefined) return yield* left<Denied>({ tag: "Denied" });
    return name;
  }, right);
  typeOf(narrowed).is<Either<Denied, string>>();
  const nested = For(function* () {
    return For(function* () {
      return yield* found;
    })
      .map(String)
      .flatMap(right);
  }, some);
  typeOf(nested).is<Option<Either<NotFound, string>>>();
}

// A class merges with Bindable, and its subclasses follow.
interface MaybeKind extends Kind {
  type: Maybe<this["value"]>;
}
interface Maybe<A> extends Bindable<MaybeKind, A> {}
abstract class Maybe<A> {
  abstract flatMap<B>(f: (value: A) => Maybe<B>): Maybe<B>;
  map<B>(f: (value: A) => B): Maybe<B> {
    return this.flatMap((value) => new Just(f(value)));
  }
}
class Just<A> extends Maybe<A> {
  constructor(readonly value: A) {
    super();
  }
  flatMap<B>(f: (value: A) => Maybe<B>): Maybe<B> {
    return f(this.value);
  }
}
class Nothing extends Maybe<never> {
  flatMap(): Nothing {
    return this;
  }
}
{
  const sum = For(function* ($) {
    const a = yield* new Just(1);
    const b = yield* $(a > 0 ? new Just("b") : new Nothing());
    typeOf(b).is<string>();
    return a + b.length;
  });
  typeOf(sum).is<Maybe<number>>();
}

// A unit names the type.
{
  const total = For(function* ($) {
    let sum = 0;
    for (const _ of [1, 2]) sum += yield* $(box);
    return `${sum}`;
  }, Box.of);
  typeOf(total).is<Box<string>>();
  const sums = For(function* ($) {
    return (yield* $([1])) + 1;
  }, Array.of);
  typeOf(sums).is<number[]>();
  const wrapped = For(
    function* ($) {
      return yield* $(box);
    },
    (value) => Box.of(value),
  );
  typeOf(wrapped).is<Box<number>>();
  const unbound = For(function* () {
    return 1;
  }, Box.of);
  typeOf(unbound).is<Box<number>>();
}

// A unit takes from the binds a parameter that its value does not settle.
declare class State<S, A> {
  readonly run: (state: S) => [A, S];
  static of<S, A>(value: A): State<S, A>;
  map<B>(f: (value: A) => B): State<S, B>;
  flatMap<B>(f: (value: A) => State<S, B>): State<S, B>;
}
declare const next: State<number, number>;
{
  const same = For(function* ($) {
    return (yield* $(next)) + 1;
  }, State.of);
  typeOf(same).is<State<number, number>>();
  const asked: State<number, string> = For(function* ($) {
    return `${yield* $(next)}`;
  }, State.of);
  void asked;
  const unnamed = For(function* ($) {
    return `${yield* $(next)}`;
  }, State.of);
  typeOf(unnamed).is<Chain<string>>();
  // prettier-ignore
  // error: This unit makes another type
  For(function* ($) { return yield* $(next); }, State.of<string, number>);
}

// The context names the type too. Failing both, the result is structural.
{
  const asked: Box<"big" | "small"> = For(function* ($) {
    return (yield* $(box)) > 9 ? "big" : "small";
  });
  const tuple: Box<[number, number]> | undefined = For(function* ($) {
    return [yield* $(box), 1];
  });
  const later = async (): Promise<Box<number>> =>
    For(function* ($) {
      return yield* $(box);
    });
  void [asked, tuple, later];
  const structural = For(function* ($) {
    return `${yield* $(box)}`;
  });
  typeOf(structural).is<Chain<string>>();
  typeOf(structural.map((s) => s.length)).is<Chain<number>>();
  const again = For(function* ($) {
    return (yield* $(structural)).length + (yield* $(box));
  });
  typeOf(again).is<Chain<number>>();
  const inner = For(function* ($) {
    const s = yield* $(
      For(function* ($) {
        return `${yield* $(box)}`;
      }),
    );
    return s.length + (yield* $(box));
  }, Box.of);
  typeOf(inner).is<Box<number>>();
}

// A union of two plain classes.
type Result<E, A> = Failure<E> | Success<A>;
declare class Failure<E> {
  readonly error: E;
  map(f: unknown): Failure<E>;
  flatMap(f: unknown): Failure<E>;
}
declare class Success<A> {
  readonly value: A;
  map<B>(f: (value: A) => B): Result<never, B>;
  flatMap<F, B>(f: (value: A) => Result<F, B>): Result<F, B>;
}
declare function success<A>(value: A): Result<never, A>;
declare const first: Result<NotFound, number>;
declare const second: Result<Denied, string>;
{
  const asked: Result<NotFound | Denied, string> = For(function* ($) {
    const n = yield* $(first);
    typeOf(n).is<number>();
    return n + (yield* $(second));
  }, success);
  void asked;
  // The unit's type has no errors, so it must not be taken for the result's.
  const unnamed = For(function* ($) {
    return yield* $(first);
  }, success);
  typeOf(unnamed).is<Chain<number>>();
}

// Generic functions.
export function zip<A, B>(as: Option<A>, bs: Option<B>) {
  const zipped = For(function* ($) {
    const pair: [A, B] = [yield* as, yield* $(bs)];
    return pair;
  });
  typeOf(zipped).is<Option<[A, B]>>();
}
export function product<A, B>(as: readonly A[], bs: B[]): [A, B][] {
  return For(function* ($) {
    return [yield* $(as), yield* $(bs)];
  });
}
export function traverse<E, A, B>(items: A[], f: (item: A) => Either<E, B>): Either<E, B[]> {
  return For(function* () {
    const results: B[] = [];
    for (const item of items) results.push(yield* f(item));
    return results;
  }, right);
}
export function both<E, F, A>(a: Either<E, A>, b: Either<F, A>): Either<E | F, A[]> {
  return For(function* ($) {
    return [yield* a, yield* $(b)];
  });
}
export function apply<A, B>(f: Box<(value: A) => B>, a: Box<A>): Box<B> {
  return For(function* ($) {
    return (yield* $(f))(yield* $(a));
  });
}
export function applyWithUnit<A, B>(f: Box<(value: A) => B>, a: Box<A>) {
  const applied = For(function* ($) {
    return (yield* $(f))(yield* $(a));
  }, Box.of);
  typeOf(applied).is<Box<B>>();
}

// `this`.
export class Service {
  offset = 1;
  run() {
    const shifted = For(function* (this: Service, $) {
      return this.offset + (yield* $(option));
    });
    typeOf(shifted).is<Option<number>>();
  }
}

// Libraries that spell it flatMap.
{
  const list = For(function* ($) {
    const n = yield* $(List([1]));
    typeOf(n).is<number>();
    return n + (yield* $(List(["a"])));
  }, List.of);
  typeOf(list).is<List<string>>();
  const maybe = For(
    function* ($) {
      const n = yield* $(monet.Maybe.Just(1));
      typeOf(n).is<number>();
      return n + (yield* $(monet.Maybe.Just("a")));
    },
    (value) => monet.Maybe.Just(value),
  );
  typeOf(maybe).is<monet.Maybe<string>>();
  const either: monet.Either<string, number> = For(function* ($) {
    return (yield* $(monet.Right<string, number>(1))) + 1;
  });
  void either;
}

// Nothing becomes `any`.
{
  const untyped = For(function* ($) {
    const value = yield* $(JSON.parse("[]"));
    typeOf(value).is<unknown>();
    return 1;
  });
  typeOf(untyped).is<Chain<number>>();
  typeOf<ValueOf<Box<string>>>("").is<string>();
}

import type { Bindable, Kind } from "forcomp";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(x).is<T>()` checks only if the two types are identical, so `any` does not pass. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [Actual]): void;
};

/** A class that knows nothing of forcomp. */
export declare class Box<A> {
  protected readonly value: A;
  static of<A>(value: A): Box<A>;
  map<B>(f: (value: A) => B): Box<B>;
  flatMap<B>(f: (value: A) => Box<B>): Box<B>;
}

interface OptionKind extends Kind {
  type: Option<this["value"]>;
}
export interface Option<A> extends Bindable<OptionKind, A> {
  map<B>(f: (value: A) => B): Option<B>;
  flatMap<B>(f: (value: A) => Option<B>): Option<B>;
  getOrElse(fallback: A): A;
}
export declare function some<A>(value: A): Option<A>;

interface EitherKind extends Kind {
  type: Either<this["error"], this["value"]>;
}
export interface Either<E, A> extends Bindable<EitherKind, A> {
  readonly error?: E;
  map<B>(f: (value: A) => B): Either<E, B>;
  flatMap<F, B>(f: (value: A) => Either<F, B>): Either<E | F, B>;
}
export declare function right<A>(value: A): Either<never, A>;
export declare function left<E>(error: E): Either<E, never>;

export interface NotFound {
  tag: "NotFound";
}
export interface Denied {
  tag: "Denied";
}
export interface Db {
  query(): string;
}
export interface Log {
  write(line: string): void;
}

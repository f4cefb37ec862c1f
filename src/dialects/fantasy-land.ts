import type { Covers } from "../types/covers.js";
import type { Dialect, DollarOnlyKind, Outcome } from "../types/dialect-form.js";
import type { IsUnknown, Kind } from "../types/kind.js";

type Maker<M> = (value: never) => M;

/** Some libraries declare only the plain names in their types, though they have both. */
type Representative<M> = { "fantasy-land/of": Maker<M> } | { of: Maker<M> };

type Chained<M> = M extends { "fantasy-land/chain": (f: (value: infer A) => never) => unknown }
  ? A
  : M extends { chain: (f: (value: infer A) => never) => unknown }
    ? A
    : unknown;

/** Without a kind the value cannot be put into `M`: the context has to name the result. */
export interface FantasyLandKind<M> extends DollarOnlyKind {
  type: M;
  unwrapped: Chained<this["subject"]>;
  result: this["subject"] extends Outcome<infer Bound, infer A, infer Asked>
    ? AsAsked<M, Bound, A, Extract<Asked, M>>
    : never;
}

type AsAsked<M, Bound, A, Asked> =
  IsUnknown<Asked> extends true
    ? M
    : [Asked] extends [never]
      ? M
      : [A, Covers<Asked, Bound>] extends [Chained<Asked>, true]
        ? Asked
        : M;

/**
 * The dialect of a Fantasy Land type, from its representative: `fantasyLand(Maybe)`. Name its kind,
 * as in `fantasyLand<MaybeKind>(Maybe)`, for exact result types. `guard` works if the representative
 * has `zero` or `empty`.
 */
export function fantasyLand<K extends Kind = never, M = unknown>(
  type: Representative<M>,
): Dialect<[K] extends [never] ? FantasyLandKind<M> : K, "sync", false>;
export function fantasyLand(type: unknown): Dialect<Kind> {
  const unit = method(type, "of");
  if (!unit) {
    throw new TypeError(
      'forcomp: fantasyLand needs a type with "fantasy-land/of". Pass Maybe, for example, and not Just(1). ' +
        "For a type without it, copy a dialect from forcomp/docs/libraries.md.",
    );
  }
  const of = (value: unknown): unknown => unit.call(type, value);
  const zero = method(type, "zero");
  const empty = method(type, "empty");
  return {
    of,
    flatMap: chain,
    map(m, f) {
      const map = method(m, "map");
      return map ? map.call(m, f) : chain(m, (value) => of(f(value)));
    },
    // A bind on a unit is as lazy as the type is: a parser's body waits for its input. The unit
    // gets a value, since some refuse a missing one.
    defer: (run) => chain(of(true), () => run()),
    empty: zero ? () => zero.call(type) : empty && (() => chain(empty.call(type), notEmpty)),
  };
}

function chain(m: unknown, f: (value: never) => unknown): unknown {
  const bind = method(m, "chain");
  if (bind) return bind.call(m, f);
  throw new TypeError(
    'forcomp: a value bound in a fantasyLand dialect has no "fantasy-land/chain". ' +
      "For a type that spells it andThen, copy a dialect from forcomp/docs/libraries.md.",
  );
}

/** A monoid's `empty` may hold a value. A guard must not then pass in silence. */
function notEmpty(): never {
  throw new TypeError(
    `forcomp: guard needs "fantasy-land/zero" here, because this type's "empty" holds a value.`,
  );
}

const prefixed = {
  of: "fantasy-land/of",
  zero: "fantasy-land/zero",
  empty: "fantasy-land/empty",
  map: "fantasy-land/map",
  chain: "fantasy-land/chain",
};

function method(owner: unknown, name: keyof typeof prefixed): Function | undefined {
  const members: Record<string, unknown> = Object(owner);
  const found = members[prefixed[name]] ?? members[name];
  return typeof found === "function" ? found : undefined;
}

import type * as HKT from "fp-ts/HKT.js";
import type { Monad1, Monad2, Monad2C, Monad3, Monad3C, Monad4 } from "fp-ts/lib/Monad.js";
import type { Dialect, DollarOnlyKind } from "../types/dialect-form.js";
import type { Kind } from "../types/kind.js";

export interface MonadKind1<F extends HKT.URIS> extends DollarOnlyKind {
  type: HKT.Kind<F, this["value"]>;
}
export interface MonadKind2<F extends HKT.URIS2> extends DollarOnlyKind {
  type: HKT.Kind2<F, this["error"], this["value"]>;
}
export interface MonadKind2C<F extends HKT.URIS2, E> extends DollarOnlyKind {
  type: HKT.Kind2<F, E, this["value"]>;
}
export interface MonadKind3<F extends HKT.URIS3> extends DollarOnlyKind {
  type: HKT.Kind3<F, this["context"], this["error"], this["value"]>;
}
export interface MonadKind3C<F extends HKT.URIS3, E> extends DollarOnlyKind {
  type: HKT.Kind3<F, this["context"], E, this["value"]>;
}
export interface MonadKind4<F extends HKT.URIS4> extends DollarOnlyKind {
  type: HKT.Kind4<F, this["state"], this["context"], this["error"], this["value"]>;
}

interface Instance {
  of(value: unknown): unknown;
  map(m: unknown, f: (value: never) => unknown): unknown;
  chain(m: unknown, f: (value: never) => unknown): unknown;
  zero?(): unknown;
}

type WithZero<M> = M & Pick<Instance, "zero">;

/**
 * The dialect of an fp-ts `Monad` instance. `guard` works if the instance also has `zero`, as
 * `{ ...O.Monad, ...O.Zero }` does.
 */
export function fromMonad<F extends HKT.URIS4>(
  monad: WithZero<Monad4<F>>,
): Dialect<MonadKind4<F>, "sync", false>;
export function fromMonad<F extends HKT.URIS3>(
  monad: WithZero<Monad3<F>>,
): Dialect<MonadKind3<F>, "sync", false>;
export function fromMonad<F extends HKT.URIS3, E>(
  monad: WithZero<Monad3C<F, E>>,
): Dialect<MonadKind3C<F, E>, "sync", false>;
export function fromMonad<F extends HKT.URIS2>(
  monad: WithZero<Monad2<F>>,
): Dialect<MonadKind2<F>, "sync", false>;
export function fromMonad<F extends HKT.URIS2, E>(
  monad: WithZero<Monad2C<F, E>>,
): Dialect<MonadKind2C<F, E>, "sync", false>;
export function fromMonad<F extends HKT.URIS>(
  monad: WithZero<Monad1<F>>,
): Dialect<MonadKind1<F>, "sync", false>;
export function fromMonad(monad: Instance): Dialect<Kind> {
  if (
    typeof monad?.of !== "function" ||
    typeof monad.map !== "function" ||
    typeof monad.chain !== "function" ||
    !("URI" in monad) ||
    "Monad" in monad
  ) {
    throw new TypeError(
      "forcomp: fromMonad needs an fp-ts Monad instance, with URI, of, map and chain. " +
        "Pass O.Monad, for example, and not the module O.",
    );
  }
  return {
    of: monad.of,
    flatMap: monad.chain,
    map: monad.map,
    // A bind on a unit is as lazy as the type is: a Task's body waits until the task is run. The
    // unit gets a value, since some refuse a missing one.
    defer: (run) => monad.chain(monad.of(true), () => run()),
    empty: monad.zero,
  };
}

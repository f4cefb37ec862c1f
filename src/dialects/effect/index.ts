// One file serves Effect 3 and 4, so it imports only names that both export.
import type { Cause } from "effect/Cause";
import {
  type Effect,
  fail,
  failCause,
  flatMap,
  map,
  matchCauseEffect,
  succeed,
  suspend,
  uninterruptibleMask,
} from "effect/Effect";
import type { Dialect, SpecialKind } from "../../types/dialect-form.js";
import { failedIn, thrownIn } from "./cause.js";
import { _iterateEffect, _runEffect, own, waiting } from "./driver.js";
import { all } from "./groups.js";

export { _iterateEffect, _runEffect };

export interface EffectKind extends SpecialKind {
  type: Effect<this["value"], this["error"], this["context"]>;
  bare: Yielded<this["subject"]>;
}

/** Effect 4's iterator yields the effect; Effect 3's yields a wrapper whose one method returns it. */
type Yielded<Y> =
  Y extends Effect<unknown, unknown, unknown> ? Y : Y[keyof Y] extends () => infer M ? M : never;

const members: Dialect<EffectKind> = {
  branches: false,
  of: succeed,
  flatMap: (m, f) => flatMap(own(m), (value) => own(f(value))),
  map: (m, f) => map(own(m), f),
  defer: (run) => suspend(() => own(run())),
  fromPromise: (given) => waiting.fromPromise(given),
  all,
  fail,
  orElse: <A, E, F, R>(m: Effect<A, E, R>, handle: (error: E) => Effect<A, F, R>) =>
    matchCauseEffect(own(m), {
      onSuccess: succeed,
      onFailure(cause) {
        const failed = failedIn<E>(cause);
        // The types do not know of a typed failure that goes on beside a defect.
        return failed ? own(handle(failed.error)) : failCause(cause as Cause<never>);
      },
    }),
  tryCatch: (run, handle) =>
    matchCauseEffect(effect.defer(run), {
      onSuccess: succeed,
      onFailure(cause) {
        const thrown = thrownIn(cause);
        return thrown ? own(handle(thrown.error)) : failCause(cause);
      },
    }),
  // Not `onExit`, which adds a failed cleanup to the first failure where `finally` replaces it.
  tryFinally: (run, cleanup) =>
    uninterruptibleMask((restore) =>
      matchCauseEffect(restore(effect.defer(run)), {
        onSuccess: (value) => effect.map(cleanup(), () => value),
        onFailure: (cause) => effect.flatMap(cleanup(), () => failCause(cause)),
      }),
    ),
};

/** Effect 3 or 4. The body runs each time the effect is run, and not before. */
export const effect: Dialect<EffectKind> = /* @__PURE__ */ withDriver();

/** Compiled code that has the dialect through an alias finds its driver here. A copy has none. */
function withDriver(): Dialect<EffectKind> {
  const value = (dialect: unknown, ...[body, traits]: Parameters<typeof _runEffect>): unknown =>
    dialect === effect && _runEffect(body, traits);
  return Object.defineProperty(members, Symbol.for("forcomp.driver.1"), { value });
}

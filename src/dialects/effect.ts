// One file serves Effect 3 and 4, so it imports only names that both export.
import {
  type Effect,
  failCause,
  flatMap,
  map,
  matchCauseEffect,
  succeed,
  suspend,
  uninterruptibleMask,
} from "effect/Effect";
import type { Dialect, SpecialKind } from "../types/dialect-form.js";

export interface EffectKind extends SpecialKind {
  type: Effect<this["value"], this["error"], this["context"]>;
  bare: Yielded<this["subject"]>;
}

/** Effect 4's iterator yields the effect; Effect 3's yields a wrapper whose one method returns it. */
type Yielded<Y> =
  Y extends Effect<unknown, unknown, unknown> ? Y : Y[keyof Y] extends () => infer M ? M : never;

/** Effect 3 or 4. The body runs each time the effect is run, and not before. */
export const effect: Dialect<EffectKind> = {
  of: succeed,
  flatMap,
  map,
  defer: suspend,
  tryCatch: (run, handle) =>
    matchCauseEffect(suspend(run), {
      onSuccess: succeed,
      onFailure(cause) {
        const reasons = reasonsOf(cause);
        const thrown = reasons.find((reason) => reason._tag === "Die");
        const failed = reasons.some((reason) => reason._tag === "Fail");
        return thrown && !failed ? handle(thrown.defect) : failCause(cause);
      },
    }),
  // Not `onExit`, which adds a failed cleanup to the first failure where `finally` replaces it.
  tryFinally: (run, cleanup) =>
    uninterruptibleMask((restore) =>
      matchCauseEffect(restore(suspend(run)), {
        onSuccess: (value) => map(cleanup(), () => value),
        onFailure: (cause) => flatMap(cleanup(), () => failCause(cause)),
      }),
    ),
};

/** A cause of either version: a list of reasons in Effect 4, a tree of them in Effect 3. */
interface CauseNode {
  readonly _tag?: string;
  readonly defect?: unknown;
  readonly reasons?: readonly CauseNode[];
  readonly left?: CauseNode;
  readonly right?: CauseNode;
}

function reasonsOf(cause: CauseNode): readonly CauseNode[] {
  if (cause.reasons) return cause.reasons;
  const reasons = [];
  const pending = [cause];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.left && node.right) pending.push(node.right, node.left);
    else reasons.push(node);
  }
  return reasons;
}

import type { Bare, DialectResult, Outcome, SpecialKind, Unwrapped } from "./dialect-form.js";
import type { Binds, Kind, Of, Settled, Thenable } from "./kind.js";

export type NowOrLater<M> = M | Thenable<M>;

/** The kind of a promise of the type that `K` names. */
export interface EventuallyKind<K extends Kind> extends SpecialKind {
  type: Promise<Of<K, this["value"], this["error"], this["context"], this["state"]>>;
  binds: NowOrLater<Binds<K, this["value"], this["error"], this["context"], this["state"]>>;
  unwrapped: Unwrapped<K, Settled<this["subject"]>>;
  bare: Bare<K, this["subject"]>;
  result: this["subject"] extends Outcome<infer M, infer A, infer Asked>
    ? Promise<Exclude<Awaited<DialectResult<K, Settled<M>, A, Awaited<Asked>>>, null>>
    : never;
}

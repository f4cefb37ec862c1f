// The checker merges those of a generator's yielded types that have the same shape, and so would lose
// `Busy` beside `Gone` where both are empty subclasses of `Error`. What a generator is sent, it
// intersects and leaves apart. So `$` also asks to be sent a key that names the bound type.
import type { kind } from "./kind.js";

/** What `$` yields in the dialect form, which tells its binds from bare ones. */
export interface Bound<M> {
  readonly [kind]: [M];
}

/** What `$` is sent. `Declared` is inferred only in a body that declares its return type. */
export type Trace<M, Declared> = Declared | Record<string & Bound<M>, never>;

/** The types that a body binds through `$`, unless a bare `yield*` has made `Sent` an `any`. */
export type Traced<Sent> = Named<keyof Sent>;

type Named<Key> = Key extends Bound<infer M> ? M : never;

import type { Dialect, DollarOnlyKind } from "../types/dialect-form.js";

export interface NullableKind extends DollarOnlyKind {
  type: NonNullable<this["value"]> | undefined;
  binds: this["value"] | null | undefined;
  unwrapped: NonNullable<this["subject"]>;
}

/** Stops with `undefined` at the first `null` or `undefined`. `0`, `""` and `false` are present. */
export const nullable: Dialect<NullableKind, "sync"> = {
  branches: false,
  of: present,
  flatMap: (m, f) => (m == null ? undefined : present(f(m))),
  map: (m, f) => (m == null ? undefined : present(f(m))),
  defer: (run) => run() ?? undefined,
  empty: () => undefined,
  tryCatch(run, handle) {
    try {
      return present(run());
    } catch (error) {
      return present(handle(error));
    }
  },
  tryFinally(run, cleanup) {
    let result;
    try {
      result = run();
    } catch (error) {
      if (cleanup() == null) return undefined;
      throw error;
    }
    return cleanup() == null ? undefined : present(result);
  },
};

function present<A>(value: A | null | undefined): NonNullable<A> | undefined {
  return value ?? undefined;
}

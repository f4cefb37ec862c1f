import { from, type Observable } from "rxjs";
import type { Dialect, DollarOnlyKind } from "../../types/dialect-form.js";
import { Planned } from "./fibers.js";

export interface ObservableKind extends DollarOnlyKind {
  type: Observable<this["value"]>;
}

/** RxJS, in order as with `concatMap`. It is cold: the body runs for each subscription. */
export const observable: Dialect<ObservableKind> = {
  branches: true,
  of: (value) => new Planned("of", value),
  flatMap: (m, f) => new Planned("flatMap", m, f),
  map: (m, f) => new Planned("map", m, f),
  defer: (run) => new Planned("defer", run),
  empty: () => new Planned("empty"),
  tryCatch: (run, handle) => new Planned("tryCatch", run, handle),
  tryFinally: (run, cleanup) => new Planned("tryFinally", run, cleanup),
  fromPromise: (promise) => from(promise),
};

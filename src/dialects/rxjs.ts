import { catchError, concat, concatMap, defer, EMPTY, finalize, from, map, Observable } from "rxjs";
import type { Dialect, DollarOnlyKind } from "../types/dialect-form.js";

export interface ObservableKind extends DollarOnlyKind {
  type: Observable<this["value"]>;
}

/** RxJS, in order as with `concatMap`. It is cold: the body runs for each subscription. */
export const observable: Dialect<ObservableKind> = {
  // RxJS 7's `of` would take a value that has a `schedule` method for a scheduler.
  of: (value) => from([value]),
  flatMap: (m, f) => m.pipe(concatMap((value) => f(value))),
  map: (m, f) => m.pipe(map((value) => f(value))),
  defer,
  empty: () => EMPTY,
  tryCatch: (run, handle) => defer(run).pipe(catchError((error) => handle(error))),
  tryFinally: (run, cleanup) =>
    defer(() => {
      let released = false;
      const release = (failure?: { error: unknown }): Observable<never> => {
        if (released) return EMPTY;
        released = true;
        return runToEnd(cleanup, failure);
      };
      return concat(
        defer(run).pipe(catchError((error) => release({ error }))),
        defer(() => release()),
      ).pipe(finalize(() => release().subscribe()));
    }),
};

/** Runs a cleanup that unsubscribing does not cut short, then ends with the pending `failure`. */
function runToEnd(
  cleanup: () => Observable<unknown>,
  failure?: { error: unknown },
): Observable<never> {
  return new Observable((subscriber) => {
    let cleaned = false;
    defer(cleanup).subscribe({
      next: () => (cleaned = true),
      error(error) {
        // With nobody left to tell, a throw makes RxJS report it as unhandled.
        if (subscriber.closed) throw error;
        subscriber.error(error);
      },
      complete: () =>
        failure && cleaned ? subscriber.error(failure.error) : subscriber.complete(),
    });
  });
}

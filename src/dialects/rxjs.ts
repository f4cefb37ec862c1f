import { catchError, defer, EMPTY, from, map, type Observable } from "rxjs";
import type { Dialect, DollarOnlyKind } from "../types/dialect-form.js";
import { listen, scoped } from "./rxjs-scope.js";

export interface ObservableKind extends DollarOnlyKind {
  type: Observable<this["value"]>;
}

/** RxJS, in order as with `concatMap`. It is cold: the body runs for each subscription. */
export const observable: Dialect<ObservableKind> = {
  branches: true,
  // RxJS 7's `of` would take a value that has a `schedule` method for a scheduler.
  of: (value) => from([value]),
  flatMap,
  map: (m, f) =>
    scoped((scope, sink) => listen(from(m).pipe(map((value) => f(value))), scope, sink)),
  defer,
  empty: () => EMPTY,
  tryCatch: (run, handle) => defer(run).pipe(catchError((error) => handle(error))),
  tryFinally: (run, cleanup) => scoped((scope, sink) => listen(defer(run), scope, sink), cleanup),
};

/** How many `flatMap`s are inside `subscribe`. */
let depth = 0;
const deep = 48;

/**
 * `concatMap`, but safe in a long loop. A synchronous source emits from inside `subscribe`, so each
 * bind would stay on the stack. Once that is deep, a value waits until `subscribe` has returned or
 * the source emits again.
 */
function flatMap<A, B>(m: Observable<A>, f: (value: A) => Observable<B>): Observable<B> {
  return scoped((scope, sink) => {
    const waiting: A[] = [];
    let [subscribing, draining, busy, complete] = [true, false, false, false];
    const inner = { ...sink, complete: () => ((busy = false), drain()) };

    function drain(): void {
      if (draining) return;
      draining = true;
      while (!busy && waiting.length > 0 && !scope.closed) {
        busy = true;
        try {
          // The queue is not empty, though a value in it may be `undefined`.
          listen(f(waiting.shift() as A), scope, inner);
        } catch (error) {
          sink.error(error);
        }
      }
      draining = false;
      if (complete && !busy && !scope.closed) sink.complete();
    }

    depth++;
    try {
      listen(m, scope, {
        next(value) {
          drain();
          waiting.push(value);
          if (!subscribing || depth <= deep) drain();
        },
        error(error) {
          drain();
          if (!scope.closed) sink.error(error);
        },
        complete() {
          complete = true;
          if (!subscribing) drain();
        },
      });
      subscribing = false;
      drain();
    } finally {
      depth--;
    }
  });
}

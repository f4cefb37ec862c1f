// RxJS cannot wait for a teardown, and a `finally` may bind. So leaving a scope collects the cleanups
// inside it, to run one after another before the error or the completion is passed on.
import {
  defer,
  from,
  Observable,
  type Observer,
  ReplaySubject,
  share,
  type Subscriber,
  Subscription,
} from "rxjs";

type Failure = { error: unknown } | undefined;

/** While a scope is unsubscribing, the scopes inside it leave their cleanups here. */
let collected: Observable<unknown>[] | undefined;

/** An observable that `start` feeds, from the subscriptions that it adds to `scope`. */
export function scoped<A>(
  start: (scope: Subscription, sink: Observer<A>) => void,
  cleanup?: () => Observable<unknown>,
): Observable<A> {
  return new Observable((subscriber) => {
    if (subscriber.closed) return;
    const scope = new Subscription();
    const own = cleanup ? [once(cleanup)] : [];
    let due: Observable<unknown>[] | undefined;
    const close = (): Observable<unknown>[] => (due ??= leave(scope).concat(own));
    const end = (failure: Failure): void =>
      runInTurn(close(), failure, (last) => {
        due = [];
        if (last) subscriber.error(last.error);
        else subscriber.complete();
      });
    subscriber.add(() => {
      const cleanups = close();
      if (collected) collected.push(...cleanups);
      else runInTurn(cleanups, undefined, reportUnhandled);
    });
    start(scope, {
      next: (value) => subscriber.next(value),
      error: (error) => end({ error }),
      complete: () => end(undefined),
    });
  });
}

/** Subscribes so that closing `scope` also stops a source that is still inside `subscribe`. */
export function listen<A>(source: Observable<A>, scope: Subscription, sink: Observer<A>): void {
  let link: Subscriber<A>;
  new Observable<A>((subscriber) => {
    scope.add((link = subscriber));
    from(source).subscribe(subscriber);
  }).subscribe({
    next: sink.next,
    error: sink.error,
    complete() {
      link.unsubscribe();
      sink.complete();
    },
  });
}

function leave(scope: Subscription): Observable<unknown>[] {
  const outer = collected;
  collected = [];
  try {
    scope.unsubscribe();
    return collected;
  } finally {
    collected = outer;
  }
}

/** A cleanup that has begun is waited for, and not begun again. */
function once(cleanup: () => Observable<unknown>): Observable<unknown> {
  const connector = (): ReplaySubject<unknown> => new ReplaySubject(1);
  return defer(cleanup).pipe(share({ connector, resetOnError: false, resetOnComplete: false }));
}

/** A cleanup's error replaces the failure, and a cleanup with no values drops it. */
function runInTurn(
  cleanups: Observable<unknown>[],
  failure: Failure,
  done: (failure: Failure) => void,
): void {
  const [first] = cleanups;
  if (!first) return done(failure);
  const goOn = (last: Failure): void => runInTurn(cleanups.slice(1), last, done);
  let kept: Failure;
  first.subscribe({
    next: () => (kept = failure),
    error: (error) => goOn({ error }),
    complete: () => goOn(kept),
  });
}

/** This is called from an observer, where a throw makes RxJS report the error. */
function reportUnhandled(failure: Failure): void {
  if (failure) throw failure.error;
}

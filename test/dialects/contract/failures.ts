import { For } from "forcomp";
import { expect, test, vi } from "vitest";
import { boom, gives, outcome, raise, type Subject, throws } from "./subject.js";

/** `$(m, toError)`, `$.try` and `$.recover`, on a dialect with `fail` and `orElse`. */
export function failures(subject: Subject) {
  const { dialect: d } = subject;
  /** Shows a failure as the value `{ error }`. */
  const run = (make) => outcome(subject, () => d.orElse(make(), (error) => d.of({ error })));
  const listed = (...values) => values;
  const throwing = () => d.map(d.of(1), () => raise(boom));
  const mapped = (m, toError) =>
    For(d, function* ($) {
      return [yield* $(m, toError)];
    });
  const tried = (attempt, toError) =>
    For(d, function* ($) {
      return [yield* $.try(attempt, toError)];
    });
  const recovered = (m, handle) =>
    For(d, function* ($) {
      return [yield* $.recover(m, handle)];
    });

  test("$(m, toError) maps an error", async () => {
    expect(await run(() => mapped(d.of(1), raise))).toEqual(gives([1]));
    expect(await run(() => mapped(d.fail(1), listed))).toEqual(gives({ error: [1] }));
  });

  test("$.recover goes on with the handler's step", async () => {
    expect(await run(() => recovered(d.of(1), raise))).toEqual(gives([1]));
    expect(await run(() => recovered(d.fail(1), (n) => d.of(n + 1)))).toEqual(gives([2]));
    expect(await run(() => recovered(d.fail(1), (n) => d.fail(n + 1)))).toEqual(
      gives({ error: 2 }),
    );
  });

  test("$.try makes a failure of a throw", async () => {
    expect(await run(() => tried(() => 1, raise))).toEqual(gives([1]));
    expect(await run(() => tried(() => raise(boom), listed))).toEqual(gives({ error: [boom] }));
  });

  test("a throw in the step or in a handler goes on", async () => {
    const fails = () => raise(boom);
    for (const make of [
      () => mapped(throwing(), listed),
      () => recovered(throwing(), d.of),
      () => mapped(d.fail(1), fails),
      () => recovered(d.fail(1), fails),
      () => tried(() => raise(1), fails),
    ]) {
      expect(await run(make)).toEqual(throws(boom));
    }
  });

  test("$.try does not cover what comes after it", async () => {
    const after = () =>
      For(d, function* ($) {
        raise(yield* $.try(() => boom, listed));
      });
    expect(await run(after)).toEqual(throws(boom));
  });

  if (d.fromPromise) {
    test("$.try waits for a promise, and makes a failure of its rejection", async () => {
      const rejects = () => Promise.reject(1);
      expect(await run(() => tried(async () => 1, raise))).toEqual(gives([1]));
      expect(await run(() => tried(rejects, listed))).toEqual(gives({ error: [1] }));
      expect(await run(() => tried(rejects, () => raise(boom)))).toEqual(throws(boom));
    });
  } else {
    test("$.try refuses a promise", async () => {
      const { thrown } = await run(() => tried(async () => 1, listed));
      expect(`${thrown}`).toContain("$.try got a promise in a body that cannot wait");
    });
  }

  test(`$.try calls its function ${subject.lazy ? "in each run" : "at once"}`, async () => {
    const attempt = vi.fn(() => attempt.mock.calls.length);
    const m = tried(attempt, raise);
    expect(attempt).toHaveBeenCalledTimes(subject.lazy ? 0 : 1);
    expect([await run(() => m), await run(() => m)]).toEqual([
      gives([1]),
      gives([subject.lazy ? 2 : 1]),
    ]);
  });
}

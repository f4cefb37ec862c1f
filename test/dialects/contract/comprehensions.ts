import { For, guard } from "forcomp";
import { expect, test } from "vitest";
import { boom, gives, naturals, outcome, raise, type Subject, throws } from "./subject.js";

export function comprehensions(subject: Subject) {
  const { dialect: d, stop, many } = subject;
  const run = (make) => outcome(subject, make);

  test("binds, branches and makes a tail call", async () => {
    const sign = (n) => () =>
      For(d, function* ($) {
        const sum = (yield* $(d.of(n))) + (yield* $(d.of(1)));
        if (sum === 0) return "zero";
        return yield* $(d.of(sum > 0 ? "plus" : "minus"));
      });
    const outcomes = await Promise.all([-2, -1, 0].map((n) => run(sign(n))));
    expect(outcomes).toEqual([gives("minus"), gives("zero"), gives("plus")]);
  });

  test("loops over 20,000 binds on a shallow stack", async () => {
    const total = () =>
      For(d, function* ($) {
        let sum = 0;
        for (let i = 0; i < 20_000; i++) sum += yield* $(d.of(2));
        return sum;
      });
    expect(await run(total)).toEqual(gives(40_000));
  });

  if (d.tryCatch) {
    test("loops over 2,000 binds in a try, on a shallow stack", async () => {
      const total = () =>
        For(d, function* ($) {
          let sum = 0;
          for (let i = 0; i < 2_000; i++) {
            try {
              sum += yield* $(d.of(2));
            } catch (error) {
              return error;
            }
          }
          return sum;
        });
      expect(await run(total)).toEqual(gives(4_000));
    });

    test("loops over 2,000 binds under using, on a shallow stack", async () => {
      let cleaned = 0;
      const total = () =>
        For(d, function* ($) {
          let sum = 0;
          for (let i = 0; i < 2_000; i++) {
            using _resource = { [Symbol.dispose]: () => cleaned++ };
            sum += yield* $(d.of(2));
          }
          return sum;
        });
      expect([await run(total), cleaned]).toEqual([gives(4_000), 2_000]);
    });
  }

  test("closes the iterator of a loop that is left", async () => {
    const { source, log } = naturals();
    const first = () =>
      For(d, function* ($) {
        for (const n of source) if ((yield* $(d.of(n))) === 2) return "found";
      });
    expect(await run(first)).toEqual(gives("found"));
    expect(log).toEqual([1, 2, "closed"]);
  });

  if (stop) {
    test("skips everything after a short circuit", async () => {
      const log = [];
      const stopped = () =>
        For(d, function* ($) {
          for (const n of [1, 2, 3]) log.push(yield* $(n === 2 ? stop() : d.of(n)));
          log.push("after");
        });
      expect(await run(stopped)).toEqual(gives());
      expect(log).toEqual([1]);
    });
  }

  if (many) {
    test("gives each branch its own variables", async () => {
      const sums = () =>
        For(d, function* ($) {
          let sum = 0;
          for (const unit of [1, 10]) sum += yield* $(many([unit, 2 * unit]));
          return sum;
        });
      expect(await run(sums)).toEqual(gives(11, 21, 12, 22));
    });
  }

  const positive = (n) => () =>
    For(d, function* ($) {
      const value = yield* $(d.of(n));
      guard(value > 0);
      return value;
    });
  const recovered = (fail) => () =>
    For(d, function* ($) {
      try {
        return fail(yield* $(d.of(1)));
      } catch (error) {
        return yield* $(d.of({ error }));
      }
    });
  const released = (log, step) => () =>
    For(d, function* ($) {
      using _resource = { [Symbol.dispose]: () => log.push("disposed") };
      try {
        return yield* $(step());
      } finally {
        log.push(yield* $(d.of("finally")));
      }
    });

  // The guard passes and nothing is thrown: the error must not wait for the rare path.
  const needs = {
    empty: positive(1),
    tryCatch: recovered(String),
    tryFinally: released([], () => d.of(1)),
  };
  for (const [member, body] of Object.entries(needs)) {
    if (d[member]) continue;
    test(`a body that needs ${member} fails on entry`, async () => {
      const { thrown } = await run(body);
      expect(thrown).toBeInstanceOf(TypeError);
      expect(thrown.message).toContain(`needs the member \`${member}\`, and \`d\` lacks it.`);
      expect(thrown.message).toContain(`dd it, as in \`{ ...d, ${member} }\`.`);
    });
  }

  if (d.empty) {
    test("guard drops a branch", async () => {
      expect([await run(positive(1)), await run(positive(0))]).toEqual([gives(1), gives()]);
    });
  }

  if (d.tryCatch) {
    test("catch handles a throw after a bind", async () => {
      expect(await run(recovered(String))).toEqual(gives("1"));
      expect(await run(recovered(() => raise(boom)))).toEqual(gives({ error: boom }));
    });
  }

  if (d.tryFinally) {
    test.for([
      { name: "a success", step: () => d.of(1), expected: gives(1) },
      { name: "a throw", step: () => d.map(d.of(1), () => raise(boom)), expected: throws(boom) },
      ...(stop ? [{ name: "a short circuit", step: stop, expected: gives() }] : []),
    ])("finally and using run after $name", async ({ step, expected }) => {
      const log = [];
      expect(await run(released(log, step))).toEqual(expected);
      expect(log).toEqual(["finally", "disposed"]);
    });
  }

  if (d.tryFinally) {
    test.for([
      { name: "a success", step: () => d.of(1) },
      { name: "a throw", step: () => raise("first") },
      ...(stop ? [{ name: "a short circuit", step: stop }] : []),
    ])("a throw in finally replaces $name, and the outer finally still runs", async ({ step }) => {
      const log = [];
      const replaced = () =>
        For(d, function* ($) {
          using _resource = { [Symbol.dispose]: () => log.push("disposed") };
          try {
            return yield* $(step());
          } finally {
            log.push(yield* $(d.of("finally")));
            raise(boom);
          }
        });
      expect(await run(replaced)).toEqual(throws(boom));
      expect(log).toEqual(["finally", "disposed"]);
    });

    test("a throw from disposing keeps the error that it suppresses", async () => {
      const twice = () =>
        For(d, function* ($) {
          using _resource = { [Symbol.dispose]: () => raise(boom) };
          raise(yield* $(d.of("first")));
        });
      expect((await run(twice)).thrown).toMatchObject({ error: boom, suppressed: "first" });
    });

    test("catch handles a throw from a finally inside it", async () => {
      const caught = () =>
        For(d, function* ($) {
          try {
            try {
              yield* $(d.of(1));
            } finally {
              raise(boom);
            }
            return "after";
          } catch (error) {
            return { error };
          }
        });
      expect((await run(caught)).values.at(-1)).toEqual({ error: boom });
    });
  }

  if (d.tryFinally && stop) {
    test("a short circuit closes the iterator of a loop", async () => {
      const { source, log } = naturals();
      const stopped = () =>
        For(d, function* ($) {
          for (const n of source) yield* $(n === 2 ? stop() : d.of(n));
        });
      expect(await run(stopped)).toEqual(gives());
      expect(log).toEqual([1, 2, "closed"]);
    });
  }
}

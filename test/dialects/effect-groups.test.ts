// effect3.test.ts runs this file again, with Effect 3 in the place of Effect 4.
import { Cause, Effect, Fiber } from "effect";
import { For } from "forcomp";
import { effect } from "forcomp/effect";
import { describe, expect, test, vi } from "vitest";
import { boom, raise } from "./contract/subject.js";

const alias = effect;
const forms = {
  directly: {
    all: (items, make, options) =>
      For(effect, function* ($) {
        return yield* $.all(items, make, options);
      }),
    validate: (steps) =>
      For(effect, function* ($) {
        return yield* $.validate(steps);
      }),
  },
  "through an alias": {
    all: (items, make, options) =>
      For(alias, function* ($) {
        return yield* $.all(items, make, options);
      }),
    validate: (steps) =>
      For(alias, async function* ($) {
        return yield* $.validate(steps);
      }),
  },
};

const failureOf = (m) => Effect.runPromise(Effect.flip(m));
const later = (m) => Effect.flatMap(Effect.sleep(1), () => m);

describe.each(Object.entries(forms))("a group under effect, %s", (_, { all, validate }) => {
  const endless = (log) => Effect.onInterrupt(Effect.never, () => Effect.sync(log));

  test.for([
    [undefined, 5],
    [{ concurrency: 2 }, 2],
    [{ concurrency: 1 }, 1],
  ])("runs steps together, up to %j", async ([options, most]) => {
    let running = 0;
    const counts = [];
    const step = (n) => (counts.push(++running), later(Effect.sync(() => (running--, n))));
    const items = [1, 2, 3, 4, 5];
    expect(await Effect.runPromise(all(items, step, options))).toEqual(items);
    expect(Math.max(...counts)).toBe(most);
  });

  test("a failure interrupts the others, and starts no more", async () => {
    const interrupted = vi.fn();
    const make = vi.fn((n) => (n === 1 ? later(Effect.fail(n)) : endless(interrupted)));
    expect(await failureOf(all([0, 1, 2, 3], make, { concurrency: 2 }))).toBe(1);
    expect([interrupted.mock.calls.length, make.mock.calls.length]).toEqual([1, 2]);
  });

  test.for([undefined, 2])(
    "a throw in `make` is a defect, at a limit of %s",
    async (concurrency) => {
      const open = new Set();
      const held = (n) =>
        Effect.flatMap(
          Effect.sync(() => open.add(n)),
          () => endless(() => open.delete(n)),
        );
      const make = (n) => (n === 0 ? held(n) : n === 1 ? later(Effect.succeed(n)) : raise(boom));
      const exit = await Effect.runPromiseExit(all([0, 1, 2], make, { concurrency }));
      expect(Cause.squash(exit.cause)).toBe(boom);
      await Effect.runPromise(Effect.sleep(5));
      expect(open).toEqual(new Set());
    },
  );

  test.for([undefined, 2])(
    "after a throw in `make`, the others' finalizers come first, at a limit of %s",
    async (concurrency) => {
      const log = [];
      const held = Effect.ensuring(Effect.never, later(Effect.sync(() => log.push("sibling"))));
      const make = (n) => (n === 0 ? held : n === 1 ? later(Effect.succeed(n)) : raise(boom));
      const guarded = For(effect, function* () {
        try {
          yield* all([0, 1, 2], make, { concurrency });
        } finally {
          log.push("finally");
        }
      });
      expect(Cause.squash((await Effect.runPromiseExit(guarded)).cause)).toBe(boom);
      expect(log).toEqual(["sibling", "finally"]);
    },
  );

  test.for([Effect.fail("first"), Effect.die("first")])(
    "with `settle`, the others run to their end, and no more start (%#)",
    async (failure) => {
      const log = [];
      const write = later(later(later(Effect.suspend(() => Effect.fail(log.push("write"))))));
      const make = vi.fn((n) => (n === 1 ? later(failure) : write));
      const m = all([0, 1, 2], make, { concurrency: 2, settle: true });
      for (const runs of [1, 2]) {
        expect(await Effect.runPromiseExit(m)).toEqual(await Effect.runPromiseExit(failure));
        expect([log.length, make.mock.calls.length]).toEqual([runs, 2 * runs]);
      }
    },
  );

  test("with `settle`, the values keep their order, and an interruption reaches each step", async () => {
    const steps = { a: later(Effect.succeed(1)), b: Effect.succeed(2) };
    expect(await Effect.runPromise(all(steps, { settle: true }))).toEqual({ a: 1, b: 2 });
    const interrupted = vi.fn();
    const fiber = Effect.runFork(
      all([Effect.fail(1), endless(interrupted)].reverse(), { settle: true }),
    );
    await Effect.runPromise(later(Fiber.interrupt(fiber)));
    expect(interrupted).toHaveBeenCalledOnce();
  });

  test("a step that is missing is named", async () => {
    const steps = { a: Effect.succeed(1), b: undefined };
    await expect(Effect.runPromise(all(steps))).rejects.toThrow('a step at the key "b"');
    await expect(Effect.runPromise(validate(steps))).rejects.toThrow('a step at the key "b"');
  });

  test("$.validate gathers typed failures, those of an inner group too", async () => {
    function* helper() {
      return yield* Effect.fail("c");
    }
    const inner = all([Effect.never, later(Effect.fail("a"))]);
    const steps = { a: inner, b: Effect.succeed(1), c: helper() };
    expect(await failureOf(validate(steps))).toStrictEqual({ a: "a", c: "c" });
    expect(await Effect.runPromise(validate([later(Effect.succeed(1))]))).toEqual([1]);
  });

  test("$.validate lets a defect and an interruption pass", async () => {
    const interrupted = vi.fn();
    const steps = [Effect.fail(1), endless(interrupted), later(Effect.die(boom))];
    expect(Cause.squash((await Effect.runPromiseExit(validate(steps))).cause)).toBe(boom);
    const fiber = Effect.runFork(validate(steps.slice(0, 2)));
    await Effect.runPromise(later(Fiber.interrupt(fiber)));
    expect(interrupted).toHaveBeenCalledTimes(2);
  });
});

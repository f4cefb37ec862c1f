// effect3.test.ts runs this file again, with Effect 3 in the place of Effect 4.
import { Cause, Context, Data, Effect, Exit, Fiber } from "effect";
import { For } from "forcomp";
import { effect } from "forcomp/effect";
import { expect, test } from "vitest";
import { describeContract, tryMembers } from "./contract/index.js";
import { boom, naturals, raise } from "./contract/subject.js";

describeContract("effect", {
  dialect: effect,
  members: [...tryMembers, "fromPromise"],
  async values(m) {
    const listed = Effect.match(m, { onSuccess: (value) => [value], onFailure: () => [] });
    const exit = await Effect.runPromiseExit(listed);
    return Exit.isSuccess(exit) ? exit.value : raise(Cause.squash(exit.cause));
  },
  stop: () => Effect.fail("stop"),
  lazy: true,
});

const failureOf = (m) => Effect.runPromise(Effect.flip(m));
const wasInterrupted = (exit) => (Cause.hasInterruptsOnly ?? Cause.isInterruptedOnly)(exit.cause);

/** Starts the effect that `make` gives, and interrupts it once that binds `pause`. */
async function interrupted(make, pause = Effect.never) {
  let reached;
  const paused = new Promise((resolve) => (reached = resolve));
  const fiber = Effect.runFork(
    make(
      Effect.flatMap(
        Effect.sync(() => reached()),
        () => pause,
      ),
    ),
  );
  await paused;
  await Effect.runPromise(Fiber.interrupt(fiber));
  return Effect.runPromise(Fiber.await(fiber));
}

test("each run starts with fresh variables, also when runs overlap", async () => {
  let runs = 0;
  const counted = For(effect, function* () {
    const seen = [++runs];
    let total = 0;
    for (const n of [1, 2]) total += yield* Effect.delay(Effect.succeed(n), 1);
    return [...seen, total];
  });
  expect(runs).toBe(0);
  const both = await Effect.runPromise(Effect.all([counted, counted], { concurrency: 2 }));
  expect(both).toEqual([
    [1, 3],
    [2, 3],
  ]);
});

test("binds a service and a yieldable error", async () => {
  const Port = (Context.Service ?? Context.GenericTag)("Port");
  class Closed extends Data.TaggedError("Closed") {}
  const open = For(effect, function* () {
    const port = yield* Port;
    if (port === 0) return yield* new Closed();
    return port;
  });
  expect(Effect.runSync(Effect.provideService(open, Port, 80))).toBe(80);
  expect(await failureOf(Effect.provideService(open, Port, 0))).toBeInstanceOf(Closed);
});

test("catch handles a defect, and lets a typed failure pass", async () => {
  const attempt = (step) =>
    For(effect, function* () {
      try {
        return yield* step;
      } catch (error) {
        return { error };
      }
    });
  const rejected = Effect.promise(() => Promise.reject(boom));
  expect(await Effect.runPromise(attempt(rejected))).toEqual({ error: boom });
  expect(await Effect.runPromise(attempt(Effect.die(0)))).toEqual({ error: 0 });
  expect(await failureOf(attempt(Effect.fail("typed")))).toBe("typed");
  const both = (Cause.combine ?? Cause.sequential)(Cause.fail("typed"), Cause.die(boom));
  const exit = await Effect.runPromiseExit(attempt(Effect.failCause(both)));
  expect(exit).toEqual(Exit.failCause(both));
});

test("an interruption passes by catch, runs finally to its end and closes the loop", async () => {
  const { source, log } = naturals();
  const exit = await interrupted((pause) =>
    For(effect, function* () {
      using _connection = { [Symbol.dispose]: () => log.push("disposed") };
      try {
        for (const n of source) if (n === 2) yield* pause;
      } catch {
        log.push("caught");
      } finally {
        yield* Effect.sleep(1);
        log.push("finally");
      }
      log.push("after");
    }),
  );
  expect(wasInterrupted(exit)).toBe(true);
  expect(log).toEqual([1, 2, "closed", "finally", "disposed"]);
});

test("an interruption waits for a finally that has begun", async () => {
  const log = [];
  const program = (pause) =>
    For(effect, function* () {
      try {
        yield* Effect.void;
      } finally {
        yield* pause;
        log.push("finally");
      }
      yield* Effect.never;
    });
  expect(wasInterrupted(await interrupted(program, Effect.sleep(20)))).toBe(true);
  expect(log).toEqual(["finally"]);
});

test("a failure in finally replaces the first one", async () => {
  const twice = For(effect, function* () {
    try {
      yield* Effect.fail("first");
    } finally {
      yield* Effect.fail("cleanup");
    }
  });
  expect(await failureOf(twice)).toBe("cleanup");
});

test("Effect.gen skips finally on a failure, as the manual says", async () => {
  const log = [];
  const generated = Effect.gen(function* () {
    try {
      yield* Effect.fail("first");
    } finally {
      log.push("finally");
    }
  });
  expect(await failureOf(generated)).toBe("first");
  expect(log).toEqual([]);
});

test("Effect.gen skips catch on a defect, as the manual says", async () => {
  const generated = Effect.gen(function* () {
    try {
      return yield* Effect.die(boom);
    } catch {
      return "caught";
    }
  });
  expect(Cause.squash((await Effect.runPromiseExit(generated)).cause)).toBe(boom);
});

// effect3.test.ts runs this file again, with Effect 3 in the place of Effect 4.
import { PassThrough } from "node:stream";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import * as library from "effect";
import { Cause, Context, Data, Effect, Exit, Fiber } from "effect";
import { For } from "forcomp";
import { effect } from "forcomp/effect";
import { describe, expect, test } from "vitest";
import { describeContract, failMembers, tryMembers } from "./contract/index.js";
import { boom, naturals, raise } from "./contract/subject.js";

describeContract("effect", {
  dialect: effect,
  members: [...tryMembers, ...failMembers, "fromPromise", "all"],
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

test("a typed failure beside a defect reaches no handler, and the cause goes on whole", async () => {
  const alias = effect;
  const dying = (m) => Effect.ensuring(m, Effect.die("finalizer"));
  const sibling = dying(Effect.never);
  const failure = Effect.flatMap(Effect.sleep(1), () => Effect.fail("typed"));
  const handlers = [
    (m) =>
      For(effect, function* () {
        try {
          return yield* m;
        } catch (error) {
          return error;
        }
      }),
    (m) => alias.tryCatch(() => m, Effect.succeed),
    (m) =>
      For(effect, function* ($) {
        return yield* $.recover(m, Effect.succeed);
      }),
    (m) =>
      For(effect, function* ($) {
        return yield* $(m, () => "mapped");
      }),
  ];
  // Effect 3 itself drops what the finalizer of an interrupted sibling dies with.
  const together = "combine" in Cause ? [Effect.all([sibling, failure], { concurrency: 2 })] : [];
  for (const m of [dying(failure), ...together]) {
    for (const handled of handlers) {
      const { cause } = await Effect.runPromiseExit(handled(m));
      expect(JSON.stringify(cause)).toMatch(/typed.*finalizer|finalizer.*typed/);
    }
  }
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

const alias = effect;
const spread = { ...effect };

/** Has the fiber give way after so many of its steps, which is where an interruption can land. */
const yieldingEvery = (steps, m) =>
  Effect.withMaxOpsBeforeYield
    ? Effect.withMaxOpsBeforeYield(m, steps)
    : Effect.provideService(m, library.Scheduler.MaxOpsBeforeYield, steps);

const direct = {
  name: "imported directly",
  cycle: (take, step) =>
    For(effect, function* () {
      while (true) {
        const resource = take();
        try {
          yield* step;
        } finally {
          resource.close();
        }
      }
    }),
  protect: (m) =>
    For(effect, function* () {
      try {
        return yield* m;
      } finally {
        yield* Effect.void;
      }
    }),
  plus: (m) =>
    For(effect, function* () {
      return (yield* m) + 1;
    }),
};
const through = (name, d) => ({
  name,
  cycle: (take, step) =>
    For(d, function* () {
      while (true) {
        const resource = take();
        try {
          yield* step;
        } finally {
          resource.close();
        }
      }
    }),
  protect: (m) =>
    For(d, function* () {
      try {
        return yield* m;
      } finally {
        yield* Effect.void;
      }
    }),
  plus: (m) =>
    For(d, function* () {
      return (yield* m) + 1;
    }),
});

describe.for([direct, through("by an alias", alias), through("spread", spread)])("$name", (way) => {
  test.for([Effect.void, Effect.sync(() => 0)])(
    "a loop closes all that it takes, wherever it is interrupted",
    async (step) => {
      for (let steps = 12; steps < 40; steps++) {
        let [taken, closed] = [0, 0];
        const take = () => (taken++, { close: () => closed++ });
        const fiber = Effect.runFork(yieldingEvery(steps, way.cycle(take, step)));
        while (taken < steps) await new Promise((resolve) => setTimeout(resolve));
        await Effect.runPromise(Fiber.interrupt(fiber));
        expect(closed).toBe(taken);
      }
    },
  );

  test("a cause with two defects passes whole through a finally", async () => {
    const twice = Effect.ensuring(Effect.die("A"), Effect.die("B"));
    expect(await Effect.runPromiseExit(way.protect(twice))).toEqual(
      await Effect.runPromiseExit(twice),
    );
  });

  test("a helper generator is run, and closed on a failure", async () => {
    const log = [];
    function* helper(m) {
      try {
        return (yield* m) + 1;
      } finally {
        log.push(yield* Effect.succeed("closed"));
      }
    }
    expect(Effect.runSync(way.plus(helper(Effect.succeed(1))))).toBe(3);
    expect(await failureOf(way.plus(helper(Effect.fail("no"))))).toBe("no");
    expect(log).toEqual(["closed", "closed"]);
  });
});

test("a jump may leave a finally, and overrules a failure", () => {
  const found = For(effect, function* () {
    for (const step of [Effect.fail("typed"), Effect.die(boom), Effect.succeed(3)]) {
      let value;
      try {
        value = yield* step;
      } finally {
        // oxlint-disable-next-line no-unsafe-finally
        if (!value) continue;
      }
      return value;
    }
  });
  expect(Effect.runSync(found)).toBe(3);
});

test("a recursion whose value is only returned runs in constant memory", () => {
  setFlagsFromString("--expose-gc");
  const used = () => (runInNewContext("gc")(), process.memoryUsage().heapUsed);
  const go = (n) =>
    For(effect, function* () {
      if (n === 0) return used();
      const result = yield* go(n - 1);
      return result;
    });
  const before = used();
  expect(Effect.runSync(go(500_000)) - before).toBeLessThan(4_000_000);
});

test("once it is interrupted, no catch or jump takes a body further", async () => {
  const log = [];
  const exit = await interrupted((pause) =>
    For(effect, function* () {
      try {
        while (true) {
          try {
            try {
              yield* pause;
            } finally {
              raise(boom);
            }
          } catch {
            log.push("caught");
          } finally {
            log.push(yield* Effect.sync(() => "inner"));
            // oxlint-disable-next-line no-unsafe-finally
            continue;
          }
        }
      } finally {
        log.push("outer");
      }
    }),
  );
  expect([log, wasInterrupted(exit)]).toEqual([["inner", "outer"], true]);
});

test("an interruption does not wait for a source that has stalled", async () => {
  const source = new PassThrough({ objectMode: true });
  source.write(1);
  const seen = [];
  const reading = For(effect, async function* () {
    try {
      for await (const item of source) seen.push(item);
    } finally {
      source.destroy();
    }
  });
  const fiber = Effect.runFork(reading);
  await expect.poll(() => seen).toEqual([1]);
  await Effect.runPromise(Fiber.interrupt(fiber));
  expect(source.destroyed).toBe(true);
});

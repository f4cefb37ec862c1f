// Effect 4 and 3. Their fibers yield to the microtask queue, mostly after very few operations.
import { Effect, Scheduler } from "effect";
import { effect } from "forcomp/effect";
import { clock } from "../clock.ts";
import { WITH_EFFECT_3 } from "../modules.ts";
import { type Consumer, INTERRUPTED, type Monad, type Outcome } from "./monad.ts";

/** A fiber that never settles stops with the clock. */
const soon = (task: () => void) => void Promise.resolve().then(() => clock.isRunning && task());
const mostOperations = (style: number) => [2, 3, 4, 7, 2048][style % 5]!;

function outcomeOf(exit, reasonsOf): Outcome {
  if (exit._tag === "Success") return { values: [exit.value] };
  const reasons = reasonsOf(exit.cause).filter(({ _tag }) => _tag === "Die" || _tag === "Fail");
  if (reasons.length === 0) return { values: [], reason: INTERRUPTED };
  if (reasons.length > 1)
    return { values: [], reason: reasons.map((each) => each.defect ?? each.error) };
  if (reasons[0]._tag === "Die") throw reasons[0].defect;
  return { values: [], reason: reasons[0].error };
}

function effects(name: string, E, d: object, fork, reasonsOf): Monad {
  const toEffect = ({ values, reason }) => (values.length ? E.succeed(values[0]) : E.fail(reason));
  const monad: Monad = {
    name,
    timing: "lazy",
    isAsync: true,
    canCancel: true,
    d,
    lift(run, style) {
      if (style % 3 === 1) return E.sync(() => run()["values"][0]);
      const now = E.suspend(() => toEffect(run()));
      const wait = E.promise(async () => {});
      return style % 3 === 0 ? now : E.flatMap(wait, () => now);
    },
    async open(m, consumer: Consumer) {
      const { fiber, cancel } = fork(m, mostOperations(consumer.style));
      consumer.cancel = cancel;
      return outcomeOf(await new Promise((resolve) => fiber.addObserver(resolve)), reasonsOf);
    },
    stop: E.fail,
    ready: (value) => E.succeed(value),
  };
  monad.inHelpers = monad;
  return monad;
}

const scheduler = new Scheduler.MixedScheduler("async", (task) => (soon(task), () => {}));

function fork4(m, most: number) {
  const limited = Effect.provideService(m, Scheduler.MaxOpsBeforeYield, most);
  const fiber = Effect.runFork(limited, { scheduler });
  return { fiber, cancel: () => fiber.interruptUnsafe() };
}

const Effect3 = WITH_EFFECT_3["effect/Effect"];
const scheduler3 = WITH_EFFECT_3["effect/Scheduler"].make(soon);

function fork3(m, most: number) {
  // Yielding itself takes eight operations.
  const fiber = Effect3.runFork(Effect3.withMaxOpsBeforeYield(m, most + 8), {
    scheduler: scheduler3,
  });
  return { fiber, cancel: () => fiber.unsafeInterruptAsFork(fiber.id()) };
}

const leaves = (cause) => (cause.left ? [cause.left, cause.right].flatMap(leaves) : [cause]);

export const EFFECTS: Monad[] = [
  effects("effect", Effect, effect, fork4, (cause) => cause.reasons),
  {
    ...effects("effect 3", Effect3, WITH_EFFECT_3["forcomp/effect"].effect, fork3, leaves),
    dropsFailures: true,
    modules: WITH_EFFECT_3,
  },
];

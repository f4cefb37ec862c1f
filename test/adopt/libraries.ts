// What a body may bind in each real library, and how its result is run and described.
import * as Effect4 from "effect";
import * as Effect3 from "effect3";
import * as neverthrow from "neverthrow";
import { turns } from "../property/clock.ts";
import { Probe } from "../property/probe.ts";
import { named, show } from "../property/show.ts";

export interface Library {
  name: string;
  modules: Record<string, object>;
  /** The body's `d`. */
  d: object;
  succeed(value: unknown): unknown;
  /** One of all that may be bound, by a `roll` below 100. */
  bindable(t: Probe, roll: number, value: unknown, label: number, isAsync: boolean): unknown;
  /** Runs what a body gave, and describes the end. */
  open(m, t: Probe): string | Promise<string>;
}

export class LibraryProbe extends Probe {
  constructor(
    readonly library: Library,
    salt: number,
  ) {
    const lift = (run) => library.succeed(run().values[0]);
    super({ name: library.name, timing: "eager", d: library.d, lift, open: (m) => m }, salt, false);
  }

  override m(label: number, value?: unknown, isAsync = false): unknown {
    this.binds.set(label, (this.binds.get(label) ?? 0) + 1);
    const given = this.log(label, value);
    return this.library.bindable(this, this.between(0, 99, label), given, label, isAsync);
  }

  override a(label: number, value?: unknown): unknown {
    return this.m(label, value, true);
  }
}

/** Binds twice, and has a `finally`, which a failure skips. */
function* helper(t: Probe, label: number) {
  try {
    const first = yield* t.sure(label) as Iterable<unknown>;
    if (t.rarely(label, first)) t.mayThrow(label, first);
    return yield* t.m(label, first) as Iterable<unknown>;
  } finally {
    t.note(`helper ${label} ends`);
  }
}

async function* asyncHelper(t: Probe, label: number) {
  try {
    return yield* t.a(label, await t.p(label)) as AsyncIterable<unknown>;
  } finally {
    await turns(2);
    t.note(`helper ${label} ends`);
  }
}

const { err, Err, ok, Ok, ResultAsync } = neverthrow;
const isOwn = (m: unknown) => m instanceof Ok || m instanceof Err;

const NEVERTHROW: Library = {
  name: "neverthrow",
  modules: { neverthrow },
  d: {
    lift: (m) => {
      const lift = (end) => (isOwn(end) ? end : ok(end));
      return m instanceof ResultAsync ? new ResultAsync(m.then(lift) as Promise<never>) : lift(m);
    },
    unwrappable: (m) => (m?.safeUnwrap ? m : { safeUnwrap: () => m }),
  },
  succeed: ok,
  bindable(t, roll, value, label, isAsync) {
    // The library hands on some failures as they are, and copies others.
    const failure = () => named(`the very failure ${label}`, err(label));
    const later = (m) => new ResultAsync(turns(roll % 3).then(m));
    if (roll < 4) return failure();
    if (roll < 5) return value;
    if (roll < 10) return helper(t, label);
    if (!isAsync || roll < 35) return ok(value);
    if (roll < 38) return later(failure);
    if (roll < 40) return later(() => Promise.reject(`rejected ${label}`));
    if (roll < 46) return asyncHelper(t, label);
    if (roll < 58) {
      const pending = ok(t.p(label));
      return roll < 52 ? pending : later(() => pending);
    }
    return later(() => ok(value));
  },
  open(m, t) {
    if (!(m instanceof ResultAsync)) return show(m);
    t.note("safeTry has returned");
    return m.then((end) => `later ${show(end)}`) as Promise<string>;
  },
};

function effectLibrary(name: string, library, causeOf: (cause) => string): Library {
  const { Context, Data, Effect, Fiber, Option } = library;
  const isOld = library === Effect3;
  const service = isOld ? Context.GenericTag("Service") : Context.Service("Service");
  const refusal = named("refusal", new (Data.TaggedError("Refusal"))());
  const pause = isOld ? Effect.yieldNow() : Effect.yieldNow;
  const fork = isOld ? Effect.fork : Effect.forkChild;
  const span = Effect.match(Effect.currentSpan, { onFailure: () => 0, onSuccess: (s) => s.name });
  const describe = (exit) => (exit._tag === "Success" ? show(exit.value) : causeOf(exit.cause));
  const noted = (t: Probe, m) =>
    Effect.onExit(m, (exit) => Effect.sync(() => t.events.push(`ends with ${describe(exit)}`)));
  const pauses = (count: number) => Effect.all(Array.from({ length: count }, () => pause));

  /** Once, twice in a row, in two fibers at once, or until it is interrupted. */
  const ways = [
    (m) => m,
    (m) => Effect.flatMap(Effect.exit(m), () => m),
    (m) => Effect.all([m, m], { concurrency: 2 }),
    (m, salt) =>
      Effect.flatMap(fork(m), (fiber) =>
        Effect.flatMap(pauses(1 + (salt % 3)), () => Effect.asVoid(Fiber.interrupt(fiber))),
      ),
  ];
  return {
    name,
    modules: { effect: library, "effect/Effect": Effect },
    d: {
      self: (self) => (isOld ? self : { self }),
      call(t: Probe, fn) {
        const m = fn.call(named("receiver", {}), t.log(fn.length, fn.name), "ab", 3);
        t.note("called");
        return m;
      },
      pipeable:
        (t: Probe) =>
        (m, ...args) =>
          Effect.tap(m, (value) => Effect.sync(() => t.log("piped", value, args))),
    },
    succeed: Effect.succeed,
    bindable(t, roll, value, label) {
      const run = Effect.sync(() => t.log("run", label, value));
      const rare = [
        () => Effect.fail(label),
        () => Effect.flatMap(run, Effect.fail),
        () => Effect.die(label),
        () => Effect.sync(() => t.mayThrow(label, value)),
        () => Effect.interrupt,
        () => refusal,
        () => value,
        () => Option.some(value),
        () => service,
        () => service,
        () => span,
        () => span,
      ];
      if (roll < rare.length) return rare[roll]();
      if (roll < 17) return helper(t, label);
      if (roll < 45) return Effect.succeed(value);
      if (roll < 65) return run;
      const paused = Effect.flatMap(pause, () => run);
      return Effect.onInterrupt(paused, () => Effect.sync(() => t.note(`interrupted ${label}`)));
    },
    open(m, t) {
      t.note("built");
      const program = ways[t.salt % ways.length](noted(t, m), t.salt >> 2);
      return Effect.runPromiseExit(Effect.provideService(program, service, 2)).then(describe);
    },
  };
}

const reasonOf = (reason) => `${reason._tag} ${show(reason.error ?? reason.defect)}`;
const treeOf = (cause) =>
  cause.left ? `${cause._tag}(${treeOf(cause.left)}, ${treeOf(cause.right)})` : reasonOf(cause);

export const LIBRARIES = {
  neverthrow: [NEVERTHROW],
  effect: [
    effectLibrary("Effect 4", Effect4, (cause) => cause.reasons.map(reasonOf).join()),
    effectLibrary("Effect 3", Effect3, treeOf),
  ],
};

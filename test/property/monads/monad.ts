import type { Log } from "../log.ts";

/** What a value holds. With no values it is a short circuit, which may have a reason. */
export interface Outcome {
  values: unknown[];
  reason?: unknown;
}

export const INTERRUPTED = "interrupted";

/** The one who runs a value, and may give up on it. */
export interface Consumer {
  /** Picks among the ways to run it. */
  style: number;
  /** Whether it leaves once it has this many results. */
  leavesAt?: (results: number) => boolean;
  /** Set by a type whose runs can be stopped at any time. */
  cancel?: () => void;
}

/** `lift` and `open` never use flatMap, so the reference needs none. */
export interface Monad {
  name: string;
  /** When what is inside a value runs: before it is made, from then on, or each time it is opened. */
  timing: "eager" | "started" | "lazy";
  /** Whether `open` gives a promise. Such a dialect takes `async` bodies. */
  isAsync?: boolean;
  /** Whether a bound value may hold several. */
  branches?: boolean;
  /** It takes equal values for one. */
  merges?: boolean;
  /** It is lazy, but its dialect has no `defer`. */
  startsAtOnce?: boolean;
  /** Whether it hands on each result as soon as it exists. */
  isStream?: boolean;
  /** A bound source may end while the code after the bind still waits. */
  outrunsBody?: boolean;
  canCancel?: boolean;
  /** Its own run time may drop a failure that comes after an interruption. */
  dropsFailures?: boolean;
  /** The body's `d`: the dialect, or in the method form the owner of the unit. */
  d: object;
  /** The dialects and units with which `For.direct` can run its bodies, as they are written. */
  eager?: string[];
  /** What compiled code imports, where that is not the usual. */
  modules?: Record<string, object>;
  /** Makes a value of the type that runs `run`. `style` picks among the ways to make one. */
  lift(run: () => Outcome | Promise<Outcome>, style: number, log: Log): unknown;
  open(m, consumer?: Consumer): Outcome | Promise<Outcome>;
  stop?(reason: number): unknown;
  /** Makes a value that is there already, which a dialect may treat apart. */
  ready?(value: unknown, style: number): unknown;
  /** What a plain helper generator binds, on a type that takes helpers. */
  inHelpers?: Monad;
}

/** For an asynchronous type, a stand-in with no library behind it, whose values `yield` won't await. */
export function modelOf(monad: Monad): Monad {
  if (!monad.isAsync) return monad;
  const holding = (outcome: Outcome | Promise<Outcome>) => ({ run: () => outcome });
  const model: Monad = {
    ...monad,
    lift: (run) => (monad.timing === "lazy" ? { run } : holding((async () => run())())),
    open: async (m) => m.run(),
    stop: monad.stop && ((reason) => holding({ values: [], reason })),
    ready: monad.ready && ((value) => holding({ values: [value] })),
  };
  if (monad.inHelpers) {
    const isEager = monad.inHelpers.timing === "eager";
    model.inHelpers = isEager ? { ...model, lift: (run) => holding(run()) } : model;
  }
  return model;
}

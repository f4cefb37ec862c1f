// `For.direct` where no plugin has compiled it. It binds through the helpers that compiled code calls,
// and ends the generator at a failure with `return`, which runs its cleanups.
import { _directUnit } from "../direct/binders.js";
import { type _Cases, _casesOf } from "../direct/cases.js";
import type { _Given } from "../groups/direct.js";
import { dollarFor } from "./dollar.js";
import { latestRefusal, needsCompiler } from "./refusals.js";
import { bind, checkAllBound, type Run, Stop } from "./steps.js";
import { type Uses, usesOf } from "./text.js";

type Body = (this: unknown, dollar: unknown) => Generator | AsyncGenerator;

/** Takes the arguments of `For.direct`. */
export function runDirect(first: unknown, second: unknown, ...self: unknown[]): unknown {
  // A class may be a dialect.
  const hasUnit = typeof first === "function" && !("flatMap" in first || "isOk" in first);
  if (typeof second !== "function" || Object(first) !== first) throw new TypeError(usage);
  // The driver checks each of these as it uses it.
  const body = (hasUnit ? first : second) as Body;
  const type = (hasUnit ? { of: withNoReceiver(second as _Given["of"]) } : first) as _Given;
  const uses = usesOf(body);
  // A tool's imitation of a generator will not do: esbuild's skips the rest of a `finally` that waits.
  if (!uses) {
    throw needsCompiler(
      "a body that is not a native generator",
      "Write it as `function* ($) { … }`, and set your build's target to ES2018 or later.",
    );
  }
  const driver = new Driver(type, hasUnit, uses, self.length > 0);
  const generator = body.call(self[0], dollarFor(driver));
  return uses.isAsync
    ? driver.later(generator as AsyncGenerator)
    : driver.now(generator as Generator);
}

const usage =
  "forcomp: write For.direct(cases, function* ($) { … }) or For.direct(function* ($) { … }, unit).";

class Driver implements Run {
  cases: _Cases | undefined = undefined;
  readonly isAsync: boolean;
  unbound = 0;
  private readonly refusedBefore = latestRefusal();

  constructor(
    readonly type: _Given,
    private readonly hasUnit: boolean,
    readonly uses: Uses,
    private readonly hasSelf: boolean,
  ) {
    this.isAsync = uses.isAsync;
  }

  now(generator: Generator): unknown {
    const methods = this.start(generator);
    let step = methods.next.call(generator);
    while (!step.done) step = this.resume(generator, methods, step.value);
    return this.end(step.value);
  }

  async later(generator: AsyncGenerator): Promise<unknown> {
    const methods = this.start(generator);
    let step = await methods.next.call(generator);
    while (!step.done) step = await this.resume(generator, methods, step.value);
    return this.end(step.value);
  }

  /** Refuses what cannot run, before any of the body has. Gives the owner of the generator's methods. */
  private start<Steps>(generator: Steps): Steps {
    const { type, uses } = this;
    if (uses.self && !this.hasSelf) {
      throw needsCompiler("`this` in a body", "Pass it last: `For.direct(cases, body, this)`.");
    }
    // Compiled code tries the type only if the body binds.
    if (uses.binds) this.cases = this.hasUnit ? _directUnit(type.of) : _casesOf(type);
    if (uses.lendsDollar || (uses.bindsBare && !bindsBare(type))) {
      throw needsCompiler(
        "a `yield*` without the body's own `$`",
        "Give each body the parameter `$`, and write `yield* $(value)`.",
      );
    }
    // Each run's generator has a new prototype, so the engine's caches never know where its methods are.
    return Object.getPrototypeOf(Object.getPrototypeOf(generator));
  }

  /** What is not a `Stop` comes from the type's own iterator, which may yield any step. */
  private resume<Next>(
    generator: object,
    methods: Record<"next" | "return" | "throw", (value: unknown) => Next>,
    yielded: unknown,
  ): Next {
    if (yielded instanceof Stop) return methods.return.call(generator, yielded);
    let outcome;
    try {
      checkAllBound(this);
      outcome = bind(this, yielded);
    } catch (error) {
      return methods.throw.call(generator, error);
    }
    return outcome.done
      ? methods.next.call(generator, outcome.value)
      : methods.return.call(generator, outcome.value);
  }

  private end(value: unknown): unknown {
    checkAllBound(this);
    if (this.uses.catches && latestRefusal() !== this.refusedBefore) throw latestRefusal();
    return value instanceof Stop ? value.failure : this.type.of(value);
  }
}

/** Whether the type's iterator was made for binding: it gives a success's value, at once or when sent it. */
function bindsBare(type: _Given): boolean {
  const unit = type.of(true);
  const iterator: Iterator<unknown, unknown, unknown> | undefined =
    Object(unit)[Symbol.iterator]?.();
  let step = iterator?.next();
  if (step && !step.done && step.value === unit) step = iterator?.next(true);
  return !!step?.done && step.value === true;
}

/** Only the compiler sees the `Option` of `Option.of`. */
function withNoReceiver(unit: _Given["of"]): _Given["of"] {
  try {
    unit(true);
    return (value) => unit(value);
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw needsCompiler("a unit that uses `this`", "Pass `(value) => Option.of(value)`.", {
      cause,
    });
  }
}

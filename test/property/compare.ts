import { transform } from "forcomp/compiler";
import type { Unspecified } from "./allowances.ts";
import { asUncompiled, FORMER_DOLLARS, withDirectTag } from "./direct.ts";
import { type Emitter, EMITTERS, isBeyondEsbuild, parses, strip } from "./emitters.ts";
import { type Body, isAsync } from "./generate/bodies.ts";
import { DIALECT_MONADS, METHOD_MONADS } from "./monads/index.ts";
import type { Monad } from "./monads/monad.ts";
import { SYNCHRONOUS_OBSERVABLES } from "./monads/streams.ts";
import { asAsyncFunction, asGenerator, asInterruptible, asStream } from "./native.ts";
import { jumpsOutOfFinally } from "./jumps.ts";
import { compiled, type File, moduleOf } from "./programs.ts";
import { postponesCleanups, type Program, type Run } from "./runs.ts";
import { Trial } from "./trial.ts";
import { type Need, needOfUnit } from "./unit-rule.ts";

export interface Verdict {
  /** How the compiler departs from the reference, if it does. */
  fault?: string;
  /** What it takes to see the fault again. */
  narrowed?: Options;
  need?: Need;
  /** Why a stream had no reference, if one had none. */
  unspecified?: Unspecified;
  /** The runs of the reference that the compiled code was held to. */
  runs: Run[];
  /** For each trial on a type that branches, whether it had a reference. */
  manyShot: boolean[];
  /** How often compiled code was left before its end. */
  earlyExits: number;
  /** On how many types it also ran with no compiler. */
  uncompiled: number;
  /** Set if the text is not legal, or TypeScript itself cannot read or lower it. */
  isUnusable?: boolean;
}

export interface Options extends File {
  emitters?: string[];
  /** Chooses among the types that fit a body. */
  choose?: (monads: Monad[], body: Body) => Monad[];
}

/** Gives the program for a type, or says why there is none. */
type Built = ((monad: Monad) => Program) | string;

/** Builds many texts as one module, and halves it to find those that cannot be built. */
function build(emit: Emitter, texts: string[], file: File): Built[] {
  if (texts.length === 0) return [];
  try {
    const programs = compiled(emit, texts, file);
    if (programs().length !== texts.length) throw new Error("a program is missing");
    return texts.map((_, index) => (monad) => programs(monad.modules)[index]);
  } catch (error) {
    if (texts.length === 1) return [String(error instanceof Error ? error.stack : error)];
    const half = texts.length >> 1;
    return [texts.slice(0, half), texts.slice(half)].flatMap((some) => build(emit, some, file));
  }
}

/** The few texts that need tsc get a module of their own, so as not to slow the others. */
function buildAll(emit: Emitter, all: string[], file: File): Map<string, Built> {
  const texts = [...new Set(all)];
  const groups = [texts.filter(isBeyondEsbuild), texts.filter((text) => !isBeyondEsbuild(text))];
  return new Map(
    groups.flatMap((some) => build(emit, some, file).map((built, n) => [some[n], built] as const)),
  );
}

/** The reference is compiled by nothing: it only loses its types. */
const asWritten: Emitter = (source, filename) => ({
  code: strip(source, filename),
  diagnostics: [],
});

/** Holds the missing-unit diagnostic to the rule, and tells whether the body can be run. */
function checkUnit({ text }: Body, verdict: Verdict, file: File): boolean {
  verdict.need = needOfUnit(text, file.name);
  let refused;
  try {
    const { diagnostics } = transform(moduleOf([text]), { filename: file.name ?? "input.ts" });
    refused = diagnostics.some(({ code }) => code === "FC2001");
  } catch {
    // Compiling it for the run reports this.
    return true;
  }
  if (verdict.need === (refused ? "not needed" : "needed")) {
    if (!parses(moduleOf([text]), file.name)) return !(verdict.isUnusable = true);
    verdict.fault = `a unit is ${verdict.need}, but the body is ${refused ? "refused" : "compiled"}`;
  }
  return !refused && !verdict.fault;
}

function monadsFor(body: Body): Monad[] {
  const fits = (monad: Monad) => !(body.hasState && monad.branches);
  if (body.form !== "dialect") return METHOD_MONADS.filter(fits);
  const guards = /\bguard\(/.test(body.text);
  // A `finally` that runs once for all branches cannot jump for each. That is refused.
  const jumps = jumpsOutOfFinally(body.text);
  const more = SYNCHRONOUS_OBSERVABLES.filter((m) => postponesCleanups(body, m) && !isAsync(body));
  return [...DIALECT_MONADS, ...more].filter(
    (monad) =>
      fits(monad) &&
      (!guards || monad.d["empty"]) &&
      (!isAsync(body) || monad.isAsync) &&
      !(jumps && monad.d["branches"]),
  );
}

export const isDirect = (monad: Monad, { direct }: Body): boolean =>
  direct.includes(monad.name.split(" ")[0]);

/** One body on one type: its text for the engine, and its texts for the compiler, by style. */
function plan(body: Body, monad: Monad, natives: Map<string, string>, file: File) {
  let rewrite = asGenerator;
  if (isAsync(body) && monad.canCancel && !monad.branches) rewrite = asInterruptible;
  if (postponesCleanups(body, monad)) rewrite = asStream;
  if (isAsync(body) && monad.name === "promise") rewrite = asAsyncFunction;
  const key = rewrite.name + body.text;
  if (!natives.has(key)) natives.set(key, rewrite(body.text, file.name));
  const direct = body.text.replaceAll("For(d,", `For(${monad.name.split(" ")[0]},`);
  const tagged = withDirectTag(body, monad, file.name);
  const styles = {
    general: body.text,
    ...(isDirect(monad, body) && { direct }),
    ...(tagged && { "For.direct": tagged }),
  };
  const uncompiled = tagged && asUncompiled(tagged, file.name);
  return { monad, native: natives.get(key)!, styles, uncompiled };
}

const rejections: unknown[] = [];
const onRejection = (reason: unknown) => rejections.push(reason);

async function faultOf(trial: Trial, built: Built): Promise<string | undefined> {
  if (typeof built === "string") return `it is not compiled: ${built}`;
  try {
    const fault = await trial.faultOf(built(trial.monad));
    if (!trial.monad.isAsync) return fault;
    // Node looks for unhandled rejections once the microtask queue is empty.
    await new Promise(setImmediate);
    const lost = rejections.splice(0);
    return fault ?? (lost.length > 0 ? `a rejection is not handled: ${lost[0]}` : undefined);
  } catch (error) {
    return `it breaks down: ${error instanceof Error ? error.stack : error}`;
  }
}

/** Runs each body through both emitters, on every type that fits it, beside the reference. */
export async function compare(bodies: Body[], options: Options = {}): Promise<Verdict[]> {
  const { emitters = Object.keys(EMITTERS), choose = (monads) => monads } = options;
  const verdicts = bodies.map((): Verdict => ({
    runs: [],
    manyShot: [],
    earlyExits: 0,
    uncompiled: 0,
  }));
  const texts = new Map<string, string>();
  const plans = bodies.map((body, n) =>
    body.form !== "method" || checkUnit(body, verdicts[n], options)
      ? choose(monadsFor(body), body).map((monad) => plan(body, monad, texts, options))
      : [],
  );
  const natives = buildAll(asWritten, [...texts.values()], options);
  const sources = plans.flat().flatMap(({ styles }) => Object.values(styles));
  const builds = emitters.map((name) => [name, buildAll(EMITTERS[name], sources, options)]);
  const plain = plans.flat().flatMap(({ uncompiled }) => uncompiled ?? []);
  const prelude = `${options.prelude ?? ""}${FORMER_DOLLARS}`;
  const unbuilt = [["no compiler", buildAll(asWritten, plain, { ...options, prelude })]];

  async function judge(body: Body, verdict: Verdict, { monad, native, styles, uncompiled }) {
    const reference = natives.get(native)!;
    if (typeof reference === "string") return void (verdict.isUnusable = true);
    const trial = new Trial(body, monad, reference(METHOD_MONADS[0]));
    const isUsable = await trial.prepare();
    if (monad.branches) verdict.manyShot.push(trial.expected.length > 0);
    if (!isUsable) return;
    verdict.runs.push(...trial.expected);
    verdict.unspecified ??= trial.unspecified;
    for (const [style, text] of Object.entries({ ...styles, ...(uncompiled && { uncompiled }) })) {
      for (const [emitter, programs] of style === "uncompiled" ? unbuilt : builds) {
        const fault = await faultOf(trial, programs.get(text));
        if (!fault) continue;
        if (!parses(moduleOf([body.text]), options.name)) return void (verdict.isUnusable = true);
        const type = monad.name + (monad.branches ? " with branches" : "");
        verdict.fault = `${emitter}, ${style}, on ${type}, ${fault}`;
        verdict.narrowed = {
          ...options,
          emitters,
          choose: (all) => all.filter((each) => each === monad),
        };
        if (emitter === emitters[0]) verdict.narrowed.emitters = [emitter];
        return;
      }
    }
    if (uncompiled) verdict.uncompiled++;
    verdict.earlyExits += trial.earlyExits;
  }

  process.on("unhandledRejection", onRejection);
  try {
    for (const [n, verdict] of verdicts.entries()) {
      for (const each of plans[n]) if (!verdict.fault) await judge(bodies[n], verdict, each);
    }
  } finally {
    process.off("unhandledRejection", onRejection);
  }
  return verdicts;
}

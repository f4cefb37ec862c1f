import { transform } from "forcomp/compiler";
import { type Emitter, EMITTERS, load, strip } from "./emitters.ts";
import type { Body } from "./generate/bodies.ts";
import { DIALECT_MONADS, METHOD_MONADS, type Monad } from "./monads.ts";
import { type File, moduleOf, MODULES, programsOf } from "./programs.ts";
import { asPlainGenerator, guard } from "./reference.ts";
import { difference, type Program, type Run, run } from "./runs.ts";
import { type Need, needOfUnit } from "./unit-rule.ts";

export interface Verdict {
  /** How the compiler departs from the reference, if it does. */
  fault?: string;
  need?: Need;
  /** The runs of the reference that the compiled code was held to. */
  runs: Run[];
}

/** Throws if one of the bodies is not legal JavaScript. */
export function references(bodies: Body[], file: File = {}): Program[] {
  const texts = bodies.map(({ text }) => asPlainGenerator(text));
  const code = strip(moduleOf(texts, file), file.name);
  return load(code, { ...MODULES, forcomp: { guard } })["programs"];
}

/** Compiles many texts as one module, and halves it to find those that cannot be compiled. */
function compile(emit: Emitter, texts: string[], file: File): (Program | string)[] {
  try {
    return programsOf(emit, texts, file);
  } catch (error) {
    if (texts.length <= 1) return [String(error instanceof Error ? error.stack : error)];
    const half = texts.length >> 1;
    return [texts.slice(0, half), texts.slice(half)].flatMap((some) => compile(emit, some, file));
  }
}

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
    verdict.fault = `a unit is ${verdict.need}, but the body is ${refused ? "refused" : "compiled"}`;
  }
  return !refused;
}

function monadsFor(body: Body): Monad[] {
  if (body.form !== "dialect") return METHOD_MONADS;
  const guards = /\bguard\(/.test(body.text);
  // A stream cleans up when it ends, after its values have gone on: no generator does that.
  const cleansUp = /\b(finally|using)\b/.test(body.text);
  return DIALECT_MONADS.filter(
    ({ d, name }) => (!guards || d["empty"]) && !(cleansUp && name === "iterable"),
  );
}

/** One way to compile a body: on the general path, or in the direct style of one dialect. */
interface Variant {
  direct: string | undefined;
  text: string;
  programs: [emitter: string, program: Program | string][];
}

const variantsOf = ({ text, direct }: Body): Variant[] =>
  [undefined, ...direct].map((name) => ({
    direct: name,
    text: name ? text.replaceAll("For(d,", `For(${name},`) : text,
    programs: [],
  }));

async function findFault(body: Body, reference: Program, variants: Variant[], runs: Run[]) {
  for (const monad of monadsFor(body)) {
    // Where branches see each other's effects there is no replay, but the two paths must agree.
    // A lazy list goes on after earlier branches have run, so a comprehension inside one sees theirs.
    const seesOthers = monad.timing === "lazy" && /For\([^]*For\(d,/.test(body.text);
    const replayable = !monad.branches || (body.pure && !seesOthers);
    if (!replayable && !body.direct.includes(monad.name)) continue;
    const expected = replayable ? await run(reference, monad, body, true) : undefined;
    if (expected?.probe.inconclusive) continue;
    if (expected) runs.push(expected);
    let general: Run | undefined;
    for (const { direct, programs } of variants) {
      if (direct && direct !== monad.name) continue;
      for (const [emitter, program] of programs) {
        const style = direct ? `direct ${direct}` : "general";
        if (typeof program === "string") return `${emitter}, ${style}: ${program}`;
        const actual = await run(program, monad, body, false);
        general ??= actual;
        const found =
          (expected && difference(expected, actual)) ??
          (monad.branches && !general.probe.inconclusive ? difference(general, actual) : undefined);
        const type = monad.name + (monad.branches ? " with branches" : "");
        if (found) return `${emitter}, ${style}, on ${type}: ${found}`;
      }
    }
  }
  return undefined;
}

/** Runs each body through both emitters, on every type that fits it, beside the reference. */
export async function compare(
  bodies: Body[],
  file: File = {},
  natives = references(bodies, file),
): Promise<Verdict[]> {
  const verdicts = bodies.map((): Verdict => ({ runs: [] }));
  const variants = bodies.map((body, index) =>
    body.form !== "method" || checkUnit(body, verdicts[index]!, file) ? variantsOf(body) : [],
  );
  const all = variants.flat();
  const texts = [...new Set(all.map(({ text }) => text))];
  for (const [name, emit] of all.length > 0 ? Object.entries(EMITTERS) : []) {
    const programs = compile(emit, texts, file);
    for (const variant of all)
      variant.programs.push([name, programs[texts.indexOf(variant.text)]!]);
  }
  for (const [index, verdict] of verdicts.entries()) {
    if (variants[index]!.length === 0) continue;
    verdict.fault ??= await findFault(
      bodies[index]!,
      natives[index]!,
      variants[index]!,
      verdict.runs,
    );
  }
  return verdicts;
}

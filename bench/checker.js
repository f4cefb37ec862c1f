// What a body costs the type checker: the instantiations and the time that each further one adds.
import { deepStrictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { interleave } from "./measure.js";
import { duration, missed } from "./report.js";

const BODIES = 100;
const ROUNDS = 7;

const OUTCOME = `
  import { type Cases, For, type Kind } from "forcomp";
  import { eventually, shortCircuit } from "forcomp/dialects";
  type Outcome<A, E> = { ok: true; value: A } | { ok: false; error: E };
  interface OutcomeKind extends Kind { type: Outcome<this["value"], this["error"]> }
  declare const cases: Cases<OutcomeKind>;
  const dialect = shortCircuit<OutcomeKind>(null!);
  const later = eventually(dialect);`;
const NEVERTHROW = `
  import { For } from "forcomp";
  import { resultAsync } from "forcomp/neverthrow";
  import { ok, type ResultAsync, safeTry } from "neverthrow";`;
const EITHER = `
  import { type Bindable, For, type Kind } from "forcomp";
  interface EitherKind extends Kind { type: Either<this["value"], this["error"]> }
  interface Either<A, E> extends Bindable<EitherKind, A> {
    map<B>(f: (value: A) => B): Either<B, E>;
    flatMap<B, F>(f: (value: A) => Either<B, F>): Either<B, E | F>;
    readonly error?: E;
  }
  declare function right<A>(value: A): Either<A, never>;`;
const EFFECT = `
  import * as Effect from "effect/Effect";
  import { For } from "forcomp";
  import { effect } from "forcomp/effect";`;

const promised = (slots) => `Promise<Outcome<${slots}>>`;
const resultAsync = (slots) => `ResultAsync<${slots}>`;
const either = (slots) => `Either<${slots}>`;
const effect = (slots) => `Effect.Effect<${slots}>`;

/** The declarations, the type of a step, the text around a body's statements, and the most instantiations. */
const FORMS = {
  "`For.direct` with `Cases`, async": [
    OUTCOME,
    promised,
    "For.direct(cases, async function* ($) {",
    "})",
    700,
  ],
  "`For.direct` with a dialect, async": [
    OUTCOME,
    promised,
    "For.direct(dialect, async function* ($) {",
    "})",
  ],
  "`For.direct` with a unit": [EITHER, either, "For.direct(function* ($) {", "}, right)"],
  "`For` with `eventually`": [OUTCOME, promised, "For(later, async function* ($) {", "})"],
  "`For` with `resultAsync`": [
    NEVERTHROW,
    resultAsync,
    "For(resultAsync, async function* ($) {",
    "})",
  ],
  "`For` with `effect`": [EFFECT, effect, "For(effect, function* ($) {", "})"],
  "the method form": [EITHER, either, "For(function* ($) {", "})"],
  safeTry: [NEVERTHROW, resultAsync, "safeTry(async function* () {", "})"],
  "Effect.gen": [EFFECT, effect, "Effect.gen(function* () {", "})"],
};

/** Each step has a value and an error of its own, so the checker can reuse nothing between bodies. */
function source([declarations, typeOf, start, end], count) {
  const bind = (call) => (start.includes("$") ? `yield* $(${call})` : `yield* ${call}`);
  const finish = (value) => (start.startsWith("safeTry") ? `ok(${value})` : value);
  const body = (n) => {
    const steps = ["a", "b", "c", "d"].map((letter) => letter + n);
    return `
      ${steps.map((step) => `declare function ${step}(id: string): ${typeOf(`{ ${step}: number }, { tag: "${step}" }`)};`).join("\n")}
      export const run${n} = (id: string) => ${start}
        ${steps.map((step) => `const { ${step}: _${step} } = ${bind(`${step}(id)`)};`).join("\n")}
        return ${finish(steps.map((step) => `_${step}`).join(" + "))};
      ${end};`;
  };
  return declarations + Array.from({ length: count }, (_, n) => body(n)).join("");
}

const options = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
};

/** Gives a function that checks `text` anew. The libraries are parsed once, and are not checked. */
function checking(file, text, host) {
  writeFileSync(file, text);
  return () => {
    const program = ts.createProgram([file], options, host);
    program.getTypeChecker();
    const start = performance.now();
    const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
    const time = (performance.now() - start) * 1e6;
    deepStrictEqual(ts.formatDiagnostics(errors.slice(0, 1), host), "");
    return { time, count: program.getInstantiationCount() };
  };
}

export async function checkerCost(folder) {
  const host = ts.createCompilerHost(options);
  const [{ getSourceFile }, parsed] = [host, new Map()];
  host.getSourceFile = (name, ...rest) =>
    parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);

  const [counts, timed] = [{}, {}];
  for (const [n, [name, form]] of Object.entries(FORMS).entries()) {
    const [one, many] = [1, BODIES + 1].map((count) =>
      checking(join(folder, `${n}-${count}.ts`), source(form, count), host),
    );
    counts[name] = Math.round((many().count - one().count) / BODIES);
    timed[name] = () => (many().time - one().time) / BODIES;
  }
  const times = await interleave(timed, ROUNDS);
  const number = (value) => value.toLocaleString("en");
  return {
    head: ["A body of four binds", "Instantiations", "Time"],
    rows: Object.keys(FORMS).map((name) => [name, number(counts[name]), duration(times[name])]),
    misses: Object.entries(FORMS).flatMap(([name, form]) =>
      missed(`${name}, instantiations`, counts[name], form[4], number),
    ),
  };
}

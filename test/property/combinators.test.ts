// Trees of nested combinators, beside a model that knows nothing of the run time.
// A long run: FORCOMP_SEED=2 FORCOMP_TREES=2000 npx vitest run test/property/combinators --testTimeout 600000
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { THOROUGH } from "../thorough.ts";
import { EMITTERS, load, strip } from "./emitters.ts";
import { PACKAGE, WITH_EFFECT_3 } from "./modules.ts";

const SEED = Number(process.env.FORCOMP_SEED ?? 1);
const TREES = Number(process.env.FORCOMP_TREES ?? (THOROUGH ? 150 : 40));

const id = fc.nat(99);
const { combinator } = fc.letrec((tie) => {
  const leaf = fc.record({
    kind: fc.constantFrom("ok", "ok", "ok", "err"),
    id,
    isLate: fc.boolean(),
  });
  const step = fc.oneof({ maxDepth: 3, depthIdentifier: "step" }, leaf, tie("combinator"));
  const throws = fc.nat(7).map((n) => n === 0);
  const steps = fc.array(step, { maxLength: 3 });
  const shapes = ["array", "record", "mapped"];
  const group = (kind, ...more) =>
    fc.record({ kind: fc.constant(kind), steps, shape: fc.constantFrom(...shapes, ...more) });
  return {
    combinator: fc.oneof(
      fc.record({ kind: fc.constant("map"), step, id, throws }),
      fc.record({
        kind: fc.constant("try"),
        id,
        fails: fc.boolean(),
        isLate: fc.boolean(),
        throws,
      }),
      fc.record({ kind: fc.constant("recover"), step, next: step, isLate: fc.boolean(), throws }),
      group("all", "made", "settled"),
      group("validate"),
    ),
  };
});

/** Where steps run together, either of two may end a group first. */
class Race extends Error {}

/** Gives `{ value }`, `{ error }` or `{ thrown }`. `handled` gets the handlers that must be called. */
function model(node, handled) {
  const { kind, id, throws } = node;
  if (kind === "ok") return { value: id };
  if (kind === "err") return { error: id };
  if (kind === "all" || kind === "validate") return modelGroup(node, handled);
  const first =
    kind !== "try" ? model(node.step, handled) : { [node.fails ? "error" : "value"]: id };
  if (!("error" in first)) return first;
  handled.push(JSON.stringify(first.error));
  if (throws) return { thrown: "thrown" };
  return kind === "recover" ? model(node.next, handled) : { error: [id, first.error] };
}

function modelGroup({ kind, steps, shape }, handled) {
  const ends = steps.map((step) => model(step, handled));
  const shaped = (key) => {
    const entries = ends.flatMap((end, n) => (key in end ? [[`k${n}`, end[key]]] : []));
    return shape === "record" ? Object.fromEntries(entries) : entries.map(([, value]) => value);
  };
  const stops = ends.filter((end) => "thrown" in end || (kind === "all" && "error" in end));
  if (stops.length > 1) throw new Race();
  // The other steps of a group that has stopped may or may not have run.
  if (stops.length > 0 && ends.length > 1) handled.isOpen = true;
  const failed = ends.some((end) => "error" in end);
  return stops[0] ?? (failed ? { error: shaped("error") } : { value: shaped("value") });
}

function written(node, type) {
  const { kind, id, isLate, throws } = node;
  const write = (step) => written(step, type);
  const later = isLate && type.bindsPromises;
  const handler = (result) => `(e) => (note(e), ${throws ? 'raise("thrown")' : result})`;
  if (kind === "ok" || kind === "err") {
    return later ? `Promise.resolve(${kind}(${id}))` : `${kind}(${id})`;
  }
  if (kind === "map") return `$(${write(node.step)}, ${handler(`[${id}, e]`)})`;
  if (kind === "recover") {
    return `$.recover(${write(node.step)}, ${later ? "async " : ""}${handler(write(node.next))})`;
  }
  if (kind === "try") {
    const run = `${isLate && type.waits ? "async " : ""}() => ${node.fails ? `raise(${id})` : id}`;
    return `$.try(${run}, ${handler(`[${id}, e]`)})`;
  }
  const steps = node.steps.map(write);
  const indices = `[${steps.map((_, n) => n)}]`;
  const pick = `(n) => { ${steps.map((step, n) => `if (n === ${n}) return ${step};`).join(" ")} }`;
  const given = {
    array: `[${steps}]`,
    record: `{ ${steps.map((step, n) => `k${n}: ${step}`)} }`,
    mapped: `${indices}.map(${pick})`,
    made: `${indices}, ${pick}, { concurrency: 2 }`,
    settled: `[${steps}], { settle: true }`,
  };
  return `$.${kind}(${given[node.shape]})`;
}

const union = `
  import { eventually, shortCircuit } from "forcomp/dialects";
  const ok = (value) => ({ ok: true, value }), err = (error) => ({ ok: false, error });
  const cases = { of: ok, isOk: (m) => m.ok, value: (m) => m.value, fail: err, error: (m) => m.error };
  const dialect = shortCircuit({
    of: ok, flatMap: (m, f) => (m.ok ? f(m.value) : m), fail: err, orElse: (m, f) => (m.ok ? m : f(m.error)),
  });
  export const end = async (m) => (({ ok, ...rest }) => rest)(await m);`;
const neverthrow = `
  import { result, resultAsync } from "forcomp/neverthrow";
  import { err, ok } from "neverthrow";
  export const end = async (m) => ({ ...(await m) });`;
const effect = `
  import { effect } from "forcomp/effect";
  import { Cause, Effect } from "effect";
  const ok = Effect.succeed, err = Effect.fail;
  export async function end(m) {
    const ends = { onSuccess: (value) => ({ value }), onFailure: (error) => ({ error }) };
    const exit = await Effect.runPromiseExit(Effect.match(m, ends));
    if (exit._tag === "Success") return exit.value;
    throw Cause.squash(exit.cause);
  }`;

const promised = { waits: true, bindsPromises: true };
const TYPES = {
  Cases: { prelude: union, head: "For.direct(cases, function*" },
  "Cases, async": { prelude: union, head: "For.direct(cases, async function*", ...promised },
  "a dialect under For.direct": { prelude: union, head: "For.direct(dialect, function*" },
  "result, async": { prelude: neverthrow, head: "For.direct(result, async function*", ...promised },
  shortCircuit: { prelude: union, head: "For(dialect, function*" },
  eventually: { prelude: union, head: "For(eventually(dialect), function*", ...promised },
  result: { prelude: neverthrow, head: "For(result, function*" },
  resultAsync: { prelude: neverthrow, head: "For(resultAsync, function*", ...promised },
  "Effect 4": { prelude: effect, head: "For(effect, function*", waits: true },
  "Effect 3": {
    prelude: effect,
    head: "For(effect, function*",
    waits: true,
    modules: WITH_EFFECT_3,
  },
};

const cases = fc.sample(combinator, { seed: SEED, numRuns: TREES }).flatMap((tree) => {
  const handled = [];
  try {
    return { tree, expected: model(tree, handled), handled };
  } catch (error) {
    if (error instanceof Race) return [];
    throw error;
  }
});

test("the trees end in each way", () => {
  const ends = new Set(cases.flatMap(({ expected }) => Object.keys(expected)));
  expect(ends).toEqual(new Set(["value", "error", "thrown"]));
});

describe.each(Object.entries(TYPES))("on %s", (_, type) => {
  const bodies = cases.map(
    ({ tree }) => `(note) => ${type.head} ($) { return yield* ${written(tree, type)}; })`,
  );
  const source = `import { For } from "forcomp"; ${type.prelude}
    const raise = (error) => { throw error; };
    export const bodies = [${bodies.join(",\n")}];`;
  const uncompiled = (text) => ({ code: strip(text), diagnostics: [] });
  const ways = type.head.startsWith("For.direct") ? { ...EMITTERS, uncompiled } : EMITTERS;

  test.each(Object.entries(ways))("%s", async (_, emit) => {
    const { code, diagnostics } = emit(source);
    expect(diagnostics).toEqual([]);
    const made = load(code, type.modules ?? PACKAGE);
    for (const [n, { expected, handled }] of cases.entries()) {
      const noted = [];
      const run = async () => made.end(made.bodies[n]((e) => noted.push(JSON.stringify(e))));
      expect(await run().catch((thrown) => ({ thrown })), bodies[n]).toEqual(expected);
      if (!handled.isOpen) expect(noted.sort(), bodies[n]).toEqual([...handled].sort());
    }
  });
});

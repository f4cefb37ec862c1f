// The direct style against the general path, on values that the types allow and on some that they do not.
import { transform } from "forcomp/compiler";
import { array, nullable } from "forcomp/dialects";
import { result } from "forcomp/neverthrow";
import * as runtime from "forcomp/runtime";
import { err, ok, okAsync } from "neverthrow";
import { describe, expect, test } from "vitest";
import { boom } from "./contract/subject.js";

const everywhere = [
  "return yield* $(a);",
  "yield* $(a);",
  "return a;",
  "const x = yield* $(a); return x;",
  "log(yield* $(a)); return yield* $(b);",
  "return [yield* $(a), yield* $(b)];",
  "const { length } = yield* $(a); return length;",
  "let x = 0; x = yield* $(a); if (x) x = yield* $(b); return [x];",
  "return (yield* $(a)) ?? (yield* $(b));",
  "for (const m of [a, b]) log(yield* $(m));",
  "try { log(yield* $(a)); } catch { log(yield* $(b)); }",
  "try { log(yield* $(a)); } finally { log(yield* $(b)); }",
];
/** One path hands these tail calls on and the other copies them, so only their values must agree. */
const copying = [
  "if (log(a)) yield* $(a); return yield* $(b);",
  "if (!log(a)) log(yield* $(a)); return yield* $(b);",
  "for (const m of [a, b]) if (m) return yield* $(m);",
  "try { return yield* $(a); } catch { return yield* $(b); }",
  "try { return yield* $(a); } finally { log('finally'); }",
];
const guarded = ["guard(a); return b;", "const x = yield* $(a); guard(x); return yield* $(b);"];

const plain = { undefined: () => undefined, null: () => null, zero: () => 0, object: () => ({}) };
const subjects = {
  array: {
    dialect: array,
    module: "forcomp/dialects",
    bodies: [...everywhere, ...guarded],
    values: {
      empty: () => [],
      falsy: () => [undefined, null, 0, NaN, -0],
      holes: () => Object.assign([], { 1: "x" }),
      nested: () => [[], [[1]]],
      frozen: () => Object.freeze([1, 2]),
      subclass: () => class extends Array {}.of(1),
    },
    foreign: {
      ...plain,
      typed: () => Uint8Array.of(1, 2),
      string: () => "a😀",
      arrayLike: () => ({ 0: 1, length: 1 }),
      *generator(log) {
        try {
          yield (log("pulled"), null);
          yield (log("pulled"), 1);
        } finally {
          log("closed");
        }
      },
    },
  },
  nullable: {
    dialect: nullable,
    module: "forcomp/dialects",
    bodies: [...everywhere, ...guarded],
    values: {
      ...plain,
      false: () => false,
      nan: () => NaN,
      string: () => "",
      bigint: () => 0n,
      symbol: () => Symbol.iterator,
      bare: () => Object.create(null),
      promise: () => Promise.resolve(null),
      holder: () => ({ length: null }),
    },
    foreign: {},
  },
  result: {
    dialect: result,
    module: "forcomp/neverthrow",
    bodies: everywhere,
    values: {
      one: () => ok(1),
      nothing: () => ok(undefined),
      nested: () => ok(err("inner")),
      promised: () => ok(Promise.resolve(1)),
      failure: () => err(boom),
      blank: () => err(undefined),
    },
    foreign: { ...plain, async: () => okAsync(1) },
  },
};

/** The body as a function of `a`, `b` and `log`, compiled with or without the dialect's import. */
function compile(name, body, imported) {
  const { dialect, module } = subjects[name];
  const { code, diagnostics } = transform(
    `import { For, guard } from "forcomp";
    ${imported ? `import { ${name} } from "${module}";` : ""}
    const run = (a, b, log) => For(${name}, function* ($) { ${body} });`,
    { filename: "odd.js" },
  );
  expect(diagnostics).toEqual([]);
  if (!imported) expect(code).toMatch(/\.defer\(|_runDialect\(/);
  return new Function(
    name,
    ...Object.keys(runtime),
    `${code.replace(/^\s*(import|export) .*/gm, "")}; return run;`,
  )(dialect, ...Object.values(runtime));
}

/** An input that comes out again is named, so that a copy of it shows. */
function byIdentity(value, inputs) {
  if (Object(value) !== value) return value;
  if (inputs.includes(value)) return `<input ${inputs.indexOf(value)}>`;
  const entries = Object.entries(value).map(([key, each]) => [key, byIdentity(each, inputs)]);
  return [value.constructor?.name, entries];
}

const byValue = (value) => (Array.isArray(value) ? [...value] : value);

function observe(run, makers, show) {
  const effects = [];
  const log = (value) => void effects.push(show(value, inputs));
  const inputs = makers.map((make) => make(log));
  try {
    return { value: show(run(...inputs, log), inputs), effects };
  } catch (error) {
    // The engine's message quotes the code, which differs.
    return { thrown: error.name, effects };
  }
}

describe.each(Object.entries(subjects))("%s", (name, { bodies, values, foreign }) => {
  function compare(body, makers, show) {
    const paths = [compile(name, body, true), compile(name, body, false)];
    for (const a of Object.keys(makers)) {
      for (const b of Object.keys(makers)) {
        const [direct, general] = paths.map((run) => observe(run, [makers[a], makers[b]], show));
        expect(direct, `a: ${a}, b: ${b}`).toStrictEqual(general);
      }
    }
  }
  test.for(bodies)("%s", (body) => compare(body, { ...values, ...foreign }, byIdentity));
  test.for(copying)("%s", (body) => compare(body, values, byValue));
});

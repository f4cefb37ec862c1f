// tsc lowers newer syntax after the transformer has run, with temporaries of its own.
import * as events from "node:events";
import transformer from "forcomp/transformer";
import ts from "typescript";
import { expect, test } from "vitest";
import { load } from "../property/emitters.ts";
import { PACKAGE } from "../property/modules.ts";

const CASES = {
  "a saved variable named `a`, beside an optional chain": [
    `const o = { p: { q: 100 } };
    export const actual = For(function* () {
      let a = 1;
      const x = yield* [1, 2];
      a += x;
      return a + (o.p?.q ?? 0);
    });`,
    [102, 103],
  ],
  "a spilled property named `a`, beside a class's alias": [
    `const v = { a: 1 };
    class K {
      static k = 7;
      static r = For(function* () { return v.a + (yield* [10]) + this.k; });
    }
    export const actual = K.r;`,
    [18],
  ],
  "a method named `_rest`, beside a rest pattern": [
    `const o = { _rest: (n) => ({ n, more: 2 }) };
    export const actual = For(function* () {
      const { n, ...others } = o._rest(yield* [1]);
      return others;
    });`,
    [{ more: 2 }],
  ],
  "classes in a loop that becomes a function": [
    `export const actual = For(function* () {
      const out = [];
      for (const n of [1, 2]) {
        const t = yield* [n];
        const C = class { #t = t; ["k" + t] = t; static read(o) { return o.#t; } };
        out.push([C, new C()]);
      }
      return out.map(([C, o]) => [C.read(o), { ...new C() }]);
    }, Array.of);`,
    [
      [
        [1, { k1: 1 }],
        [2, { k2: 2 }],
      ],
    ],
  ],
  "classes after a bind that becomes a loop": [
    `import { array } from "forcomp/dialects";
    export const actual = For(array, function* () {
      const t = yield* [1, 2];
      class D { #t = t; #m() { return this.#t; } read() { return this.#m(); } }
      return [new D(), new (class { #t = -t; read() { return this.#t; } })()];
    }).flat().map((o) => o.read());`,
    [1, -1, 2, -2],
  ],
  "decorator metadata that names an import, and a class that hides one": [
    `import { nullable as Hidden } from "forcomp/dialects";
    import { EventEmitter } from "node:events";
    const types = [];
    const Reflect = { metadata: (_, type) => () => void types.push(type.name) };
    const noted = () => {};
    For(function* () {
      yield* [1];
      class Hidden {}
      class A { @noted events: EventEmitter; @noted own: Hidden; @noted text: string; }
    });
    export const actual = types;`,
    ["EventEmitter", "Hidden", "String"],
  ],
};

function run(source: string, target: string) {
  const addDiagnostic = ({ messageText }) => expect.fail(messageText);
  const { outputText } = ts.transpileModule(`import { For, guard } from "forcomp";\n${source}`, {
    compilerOptions: {
      target: ts.ScriptTarget[target],
      module: ts.ModuleKind.CommonJS,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    },
    transformers: { before: [transformer(undefined, {}, { ts, addDiagnostic })] },
  });
  return load(outputText, { ...PACKAGE, "node:events": events })["actual"];
}

test.each(Object.entries(CASES))("%s", async (_, [source, expected]) => {
  for (const target of ["ES2017", "ES2019", "ES2021", "ES2022"]) {
    expect(await run(source, target), target).toEqual(expected);
  }
});

test("a jump with no target is reported where tsc's checker does not run", () => {
  expect(() => run("For(function* () { yield* m; break; });", "ES2022")).toThrow("FC0001");
});

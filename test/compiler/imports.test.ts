import { transform } from "forcomp/compiler";
import { describe, expect, test } from "vitest";
import { EMITTERS, load } from "../property/emitters.ts";
import { PACKAGE } from "../property/modules.ts";

const BODY = "(function* () { return yield* m; });";

function compile(code: string, filename = "a.ts", sources = ["#prelude"]) {
  const result = transform(code.replace("BODY", BODY), { filename, sources });
  expect(result.diagnostics).toEqual([]);
  return result.code;
}

test.each([
  ['import { For } from "forcomp";\nexport const a = ForBODY', "export const a = m;"],
  ['import { For as Do } from "forcomp";\nexport const a = DoBODY', "export const a = m;"],
  ['import * as f from "forcomp";\nexport const a = f.ForBODY', "export const a = m;"],
  ['import * as f from "forcomp";\nexport const a = f["For"]BODY', "export const a = m;"],
  ['import f = require("forcomp");\nexport const a = f.ForBODY', "export const a = m;"],
  ['const { For } = require("forcomp");\nconst a = ForBODY', "const a = m;"],
  ['const Do = require("forcomp").For;\nconst a = DoBODY', "const a = m;"],
  ['const a = require("forcomp").ForBODY', "const a = m;"],
  [
    'import("forcomp").then(({ For }) => { a = ForBODY })',
    'import("forcomp").then(({ For }) => { a = m; })',
  ],
  [
    'import("forcomp").then(function (f) { a = f.ForBODY })',
    'import("forcomp").then(function (f) { a = m; })',
  ],
  [
    'var f = require("forcomp");\nf = require("forcomp");\nf.ForBODY',
    'var f = require("forcomp");\nf = require("forcomp");\nm;',
  ],
  ['import { For } from "forcomp";\nconst a = ForBODY', "export {};\nconst a = m;"],
  [
    'import { For, defineDialect, guard } from "forcomp";\ndefineDialect(d);\nForBODY',
    'import { defineDialect } from "forcomp";\ndefineDialect(d);\nm;',
  ],
  [
    'import { For, type Kind } from "forcomp";\nForBODY',
    'import type { Kind } from "forcomp";\nm;',
  ],
  ['import { For } from "#prelude";\nForBODY', 'import "#prelude";\nm;'],
  [
    'import { For } from "forcomp";\nexport { For };\nForBODY',
    'import { For } from "forcomp";\nexport { For };\nm;',
  ],
  [
    '"use client";\nimport { For } from "forcomp";\nexport default ForBODY',
    '"use client";\nexport default m;',
  ],
])("%j", (input, output) => {
  expect(compile(input)).toBe(output);
});

test.each([
  'import { For } from "other";\n"forcomp";\nForBODY',
  'import { For } from "forcomp";\nconst f = (For) => ForBODY',
  'const f = (require) => require("forcomp").ForBODY',
  'let f = require("forcomp");\nf = other;\nf.ForBODY',
  'let f = require("forcomp");\nconst a = () => { f.ForBODY };\nf = other;',
  'import("forcomp").then(use, ({ For }) => { ForBODY })',
  'export { For, guard } from "forcomp";',
])("%j holds no tag", (input) => {
  expect(compile(input)).toBe(input.replace("BODY", BODY));
});

describe.each(Object.entries(EMITTERS))("under the %s emitter, For.direct is found", (_, emit) => {
  const ARGUMENTS = "(function* () { return 1 + (yield* of(2)); }, of)";
  const of = "const of = (value) => ({ value, flatMap: (f) => f(value) });";
  test.each([
    'import { For as Do } from "forcomp";\nexport const a = Do.direct',
    'import * as f from "forcomp";\nexport const a = (f["For"] as any)["direct"]',
    'import f = require("forcomp");\nexport const a = f.For.direct',
    'const { For } = require("forcomp");\nexport const a = For.direct',
    'const Do = require("forcomp").For;\nexport const a = Do.direct',
    'export const a = require("forcomp").For.direct',
    'import { For } from "#prelude";\nexport const a = For.direct',
  ])("in %j, and with a unit needs no package", (start) => {
    const { code } = emit(`${of}\n${start}${ARGUMENTS};`, "a.ts", { sources: ["#prelude"] });
    expect(load(code, { "#prelude": {} })["a"].value).toBe(3);
  });
});

describe.each(Object.entries(EMITTERS))(
  "under the %s emitter, no module loads earlier",
  (_, emit) => {
    const use = "For(effect, function* () { for (const m of []) yield* m; });";
    test.each([
      `import "./polyfill.js"; import { For } from "forcomp"; import "./b.js";
    import { effect } from "forcomp/effect"; import "./c.js"; ${use}`,
      `require("./polyfill.js"); const { For } = require("forcomp"); require("./b.js");
    const { effect } = require("forcomp/effect"); require("./c.js"); ${use}`,
      `import "./polyfill.js"; import { For } from "forcomp";
    const b = require("./b.js"), { effect } = require("forcomp/effect"); require("./c.js"); ${use}`,
      `import "./polyfill.js"; import { For } from "forcomp"; import "./b.js";
    { const { effect } = require("forcomp/effect"); ${use} } require("./c.js");`,
    ])("%s", (source) => {
      const order = new Set();
      const modules = new Proxy(PACKAGE, { get: (all, name) => (order.add(name), all[name]) });
      load(emit(source).code, modules);
      expect([...order][0]).toBe("./polyfill.js");
      order.delete("forcomp/runtime");
      expect([...order]).toEqual(["./polyfill.js", "./b.js", "forcomp/effect", "./c.js"]);
    });
  },
);

test("an import of helpers does not come between a directive and its line", () => {
  const rest = '// @ts-ignore\nimport { array } from "forcomp/dialects";\n';
  const use = 'import { For } from "forcomp";\nFor(array, function* () { o.f(yield* m); });';
  expect(compile(rest + use)).toContain(`from "forcomp/runtime";\n${rest}`);
});

describe.each(Object.entries(EMITTERS))("under the %s emitter, inlineHelpers", (_, emit) => {
  const source = `import { Effect } from "effect";
    import { For } from "forcomp";
    import { effect } from "forcomp/effect";
    const sum = For(effect, function* () {
      let total = 0;
      for (const n of [1, 2]) total += yield* Effect.succeed(n);
      return total;
    });
    export const a = Effect.runSync(sum);`;

  test("leaves only the user's own imports", () => {
    const { code } = emit(source, "a.ts", { inlineHelpers: true });
    const { effect } = PACKAGE["forcomp/effect"];
    expect(load(code, { effect: PACKAGE["effect"], "forcomp/effect": { effect } })["a"]).toBe(3);
    expect(emit(source, "a.ts", { inlineHelpers: false }).code).toContain("forcomp/runtime");
  });

  test("must be true or false", () => {
    expect(() => emit(source, "a.ts", { inlineHelpers: "yes" })).toThrow("must be true or false");
  });
});

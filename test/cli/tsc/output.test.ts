// What `forcomp-tsc` writes.
import { readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { Project } from "../../toolchain/project.js";
import * as samples from "../../toolchain/samples.js";
import { config, entry, forcompTsc, onSeven, tsc, withHelpers } from "./projects.js";

const { app, pairsOutput, printedPairs } = samples;

test.each([
  ["module", {}],
  ["commonjs", {}],
  ["module", { sourceMap: false, inlineSourceMap: true, inlineSources: true, target: "ES2017" }],
  ["commonjs", { emitBOM: true, newLine: "crlf", removeComments: true }],
])("builds a package of type %s with %j, with right stack traces", (type, options) => {
  const project = onSeven({ "package.json": { type }, ...samples.appAndSteps }, options);
  expect(project.succeed(forcompTsc)).toBe("");
  samples.expectAppAndSteps(project.succeed("--enable-source-maps", "dist/main.js"));
  expect(project.read("dist/prices.js").includes("exports.")).toBe(type === "commonjs");
  expect(project.read("dist/prices.js")).not.toMatch(samples.uncompiled);
  expect(project.read("dist/prices.js").startsWith("\ufeff")).toBe("emitBOM" in options);
});

test("all but the JavaScript of a file with a tag is tsc's, byte for byte", () => {
  const options = { declaration: true, declarationMap: true, inlineSources: true };
  const project = onSeven(app, options);
  project.succeed(forcompTsc);
  project.succeed(tsc, "--outDir", "tsc");
  expect(project.list("dist")).toEqual(project.list("tsc"));
  const bytes = (name) => readFileSync(project.path(name));
  const differs = (name) => !bytes(`dist/${name}`).equals(bytes(`tsc/${name}`));
  const compiled = ["main.js", "main.js.map", "prices.js", "prices.js.map"];
  expect(project.list("dist").filter(differs)).toEqual(compiled);

  const [ours, theirs] = ["dist", "tsc"].map((dir) =>
    JSON.parse(project.read(`${dir}/main.js.map`)),
  );
  expect({ ...ours, mappings: "", names: [] }).toEqual({ ...theirs, mappings: "", names: [] });
  expect(statSync(project.path("dist/main.js")).mode).toBe(
    statSync(project.path("tsc/main.js")).mode,
  );
});

test("compiles .mts, .cts, .tsx, JavaScript and UTF-16", () => {
  const files = {
    "src/a.mts": printedPairs,
    "src/b.cts": printedPairs,
    "src/c.js": printedPairs,
    "src/d.cjs": samples.commonJsPairs,
    "src/e.ts": Buffer.from(`\ufeff${printedPairs}`, "utf16le"),
    "src/f.test.ts": `\ufeff${printedPairs.replaceAll("\n", "\r\n")}`,
    "src/g.tsx": samples.jsx,
    "src/jsx.d.ts": "declare namespace JSX { interface IntrinsicElements { li: object } }",
  };
  const project = onSeven(files, { allowJs: true, jsx: "react", jsxFactory: "h" });
  project.succeed(forcompTsc);
  for (const name of ["a.mjs", "b.cjs", "c.js", "d.cjs", "e.js", "f.test.js"]) {
    expect(project.succeed(`dist/${name}`), name).toBe(pairsOutput);
  }
  expect(project.succeed("dist/g.js")).toBe(samples.jsxOutput);
});

const sizes = "const enum Size { Large = 10 }";
const usesSize = (head) => `import { For } from "forcomp";
${head}
console.log(For(function* ($) { return (yield* $([1, 2])) * Size.Large; }).join());`;

test.each(
  Object.entries({
    "the same file": { "src/main.ts": usesSize(sizes) },
    "another file": {
      "src/main.ts": usesSize('import { Size } from "./size.js";'),
      "src/size.ts": "export const /* inlined */ enum Size { Large = 10 }",
    },
    "a global declaration": { "src/main.ts": usesSize(""), "src/size.d.ts": `declare ${sizes}` },
    "a package": {
      "src/main.ts": usesSize('import { Size } from "sizes";'),
      "node_modules/sizes/package.json": { types: "index.d.ts" },
      "node_modules/sizes/index.d.ts": `export declare ${sizes}`,
    },
  }),
)("inlines a const enum of %s", (_, files) => {
  const project = onSeven(files);
  project.succeed(forcompTsc);
  expect(project.succeed("dist/main.js")).toBe("10,20");
});

test("drops the imports and exports that only other files show to be types", () => {
  const project = onSeven({
    "src/shape.ts": "export interface Shape {}\nthrow new Error('loaded');",
    "src/main.ts": `import { Shape } from "./shape.js";
export { Shape };
export { Shape as Other } from "./shape.js";
${printedPairs}`,
  });
  project.succeed(forcompTsc);
  expect(project.succeed("dist/main.js")).toBe(pairsOutput);
});

test("decorator metadata is tsc's", () => {
  const main = `import { Service, Name } from "./service.js";
${printedPairs}
Object.assign(Reflect, { metadata: (_: string, type: Function) => () => console.log(type.name) });
const field = (..._: unknown[]) => {};
class Holder {
  @field service!: Service;
  @field name!: Name;
  @field held!: WeakRef<Service>;
}`;
  const service = "export class Service {}\nexport type Name = string;";
  const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
  const project = onSeven({ "src/main.ts": main, "src/service.ts": service }, options);
  project.succeed(forcompTsc);
  const printed = project.succeed("dist/main.js").split("\n");
  expect(printed).toEqual([pairsOutput, "Service", "String", "WeakRef"]);
});

test("compiles a body before tsc lowers its syntax", () => {
  const main = `import { For } from "forcomp";
import { promise } from "forcomp/dialects";
const lock = { [Symbol.dispose]: () => console.log("released") };
void For(promise, async function* ($) {
  using _held = lock;
  console.log(await 1, yield* $(Promise.resolve(2)));
});`;
  const project = onSeven({ "src/main.ts": main }, { target: "ES2017", lib: ["ESNext"] });
  project.succeed(forcompTsc);
  expect(project.succeed("dist/main.js")).toBe("1 2\nreleased");
});

test("compiles what the roots import, but no package's source", () => {
  const project = onSeven({
    "tsconfig.json": config({}, { include: ["src/main.ts", "src/*.d.ts"] }),
    "src/main.ts": 'import "./pairs.js";\nimport type {} from "raw";',
    "src/pairs.ts": printedPairs,
    "node_modules/raw/package.json": { type: "module", exports: "./index.ts" },
    "node_modules/raw/index.ts": samples.refused,
  });
  expect(project.succeed(forcompTsc)).toBe("");
  expect(project.succeed("dist/main.js")).toBe(pairsOutput);
});

test("takes tsc's flags, a response file, and files on the command line", () => {
  const project = onSeven({ "src/main.ts": printedPairs, flags: "--outDir from-file" });
  project.succeed(forcompTsc, "-p", "tsconfig.json", "--outDir", "by-flag");
  project.succeed(forcompTsc, "-p", ".", "@flags");
  project.succeed(forcompTsc, "--outDir", "null", "--rootDir", "null");
  const named = ["src/main.ts", "--ignoreConfig", "--module", "nodenext", "--outDir", "named"];
  project.succeed(forcompTsc, ...named);
  expect(project.run([forcompTsc], { cwd: project.path("src") }).status).toBe(0);
  for (const folder of ["by-flag", "from-file", "src", "named", "dist"]) {
    expect(project.succeed(`${folder}/main.js`), folder).toBe(pairsOutput);
  }
});

test("builds in a folder that is reached through a link", () => {
  const project = onSeven({ "src/main.ts": printedPairs });
  const outer = new Project({});
  outer.link("linked", project.root);
  const cwd = outer.path("linked");
  expect(outer.run([forcompTsc], { cwd, env: { PWD: cwd } }).status).toBe(0);
  expect(project.succeed("dist/main.js")).toBe(pairsOutput);
});

test("reads sources, adopt and inlineHelpers, through `extends` too", () => {
  const options = entry({ sources: ["#prelude"], adopt: ["neverthrow"], inlineHelpers: true });
  const project = onSeven({
    ...samples.prelude,
    "prelude.d.ts": samples.prelude["prelude.js"],
    "node_modules/bases/tsconfig.json": { compilerOptions: options },
    "tsconfig.json": config({ plugins: undefined }, { extends: "bases" }),
    "src/helped.ts": withHelpers,
    "src/adopted.ts": `import { ok, safeTry } from "neverthrow";
console.log(safeTry(function* () { return ok(1 + (yield* ok(2))); })._unsafeUnwrap());`,
  }).use("neverthrow");
  project.succeed(forcompTsc);
  expect(project.succeed("dist/main.js")).toBe(pairsOutput);
  expect([project.succeed("dist/helped.js"), project.succeed("dist/adopted.js")]).toEqual([
    "3",
    "3",
  ]);
  expect(project.read("dist/helped.js")).not.toContain("forcomp/runtime");
  expect(project.read("dist/adopted.js")).not.toContain("yield* ok(2)");
});

// The option `adopt`, in each kind of entry point.
import { expect, test } from "vitest";
import { blocksOf, setUp, tsconfig } from "./manual.js";
import { Project } from "./project.js";
import { tspc, vite } from "./tools.js";

/** It prints its results, and then whether each body is still a generator. */
const main = `import { Effect } from "effect";
import { ok, safeTry } from "neverthrow";

const sum = () =>
  safeTry(function* () {
    return ok((yield* ok(1)) + 1);
  });
const product = () =>
  Effect.gen(function* () {
    return (yield* Effect.succeed(2)) * 3;
  });
const isGenerator = (fn: () => unknown) => String(fn).includes("yield");
console.log(sum().unwrapOr(0), Effect.runSync(product()), [sum, product].map(isGenerator).join());
`;

const [viteConfig, entry] = ["// vite.config.js", '{ "transform"'].map((start) =>
  blocksOf("adopt.md").find((block) => block.startsWith(start)),
);
const project = (files) =>
  new Project({ "src/main.ts": main, ...files }).use("effect", "neverthrow");

test("the entry in tsconfig.json serves tsc, the command and the loader", () => {
  const options = { plugins: [JSON.parse(entry)], skipLibCheck: true, lib: ["ESNext", "DOM"] };
  const app = project({ "tsconfig.json": tsconfig(options) });
  app.succeed(tspc);
  expect(app.forcomp("src", "--out-dir", "out").status).toBe(0);
  for (const args of [
    ["dist/main.js"],
    ["out/main.js"],
    ["--import=forcomp/register", "src/main.ts"],
  ]) {
    expect(app.succeed(...args), `${args}`).toBe("2 6 false,false");
  }
});

test("Vite and esbuild take the option", () => {
  const script = setUp("build.js")["build.js"].replace(
    "forcomp()",
    'forcomp({ adopt: ["effect"] })',
  );
  const app = project({ "vite.config.js": viteConfig, "build.js": script }).use("vite", "esbuild");
  app.succeed(vite, "build", "--ssr", "src/main.ts", "--outDir", "bundle");
  expect(app.succeed("bundle/main.js")).toBe("2 6 false,false");
  app.succeed("build.js");
  expect(app.succeed("dist/main.js")).toBe("2 6 true,false");
});

test.each([
  [[], "true,true"],
  [["--adopt", "neverthrow"], "false,true"],
  [["--adopt", "neverthrow,effect"], "false,false"],
])("the command with %j", (flags, generators) => {
  const app = project({});
  expect(app.forcomp("src", "--out-dir", "out", ...flags).status).toBe(0);
  expect(app.succeed("out/main.js")).toBe(`2 6 ${generators}`);
});

test("--check counts the bodies, and names each that is left, as the manual shows", () => {
  const app = project({
    "src/sync.ts": `import { Effect } from "effect";
export const sync = Effect.fnUntraced(function* (rows: { save?: Effect.Effect<void> }[]) {
  for (const row of rows) if (row.save) yield* row.save;
});`,
  });
  const shown = blocksOf("adopt.md").find((block) => block.startsWith("src/sync.ts"));
  const checked = app.forcomp("src", "--check", "--adopt", "neverthrow,effect");
  expect(checked).toMatchObject({ status: 0, output: shown });
});

/** The same program, with both libraries behind modules of its own. */
const indirect = {
  "package.json": { type: "module", imports: { "#fx": "./fx.js", "#core": "./core.js" } },
  "fx.js": 'export { Effect } from "effect";',
  "fx.d.ts": 'export { Effect } from "effect";',
  "core.js": 'export * from "neverthrow";',
  "core.d.ts": 'export * from "neverthrow";',
  "src/main.ts": main.replace('"effect"', '"#fx"').replace('"neverthrow"', '"#core"'),
};

test("each kind of entry point takes the user's own modules", () => {
  const adopt = { neverthrow: ["#core"], effect: ["#fx"] };
  const plugins = [{ transform: "forcomp/transformer", adopt }];
  const app = project({
    ...indirect,
    "vite.config.js": viteConfig.replace(/adopt: \[.*?\]/, `adopt: ${JSON.stringify(adopt)}`),
  }).use("vite");
  const flags = ["--adopt", "neverthrow=#core", "--adopt=effect=#other,effect=#fx"];
  expect(app.forcomp("src", "--out-dir", "out", ...flags).status).toBe(0);
  app.succeed(vite, "build", "--ssr", "src/main.ts", "--outDir", "bundle");
  app.write({ "tsconfig.json": tsconfig({ plugins, noCheck: true }) });
  app.succeed(tspc);
  const built = ["out", "bundle", "dist"].map((folder) => [`${folder}/main.js`]);
  for (const args of [...built, ["--import=forcomp/register", "src/main.ts"]]) {
    expect(app.succeed(...args), `${args}`).toBe("2 6 false,false");
  }
});

test("--check counts the bodies from unlisted modules, and prints the option that reaches them", () => {
  const app = project({
    "src/a.ts": `import { safeTry } from "@app/core";
import * as Option from "effect/Option";
import { Effect } from "effect";
export const all = [
  safeTry(function* () {}), safeTry(function* () {}.bind(this)), safeTry(elsewhere),
  Option.gen(function* () {}), Effect.gen(function* () {}),
];`,
  });
  const shown = blocksOf("adopt.md").find((block) => block.includes("look adoptable"));
  const checked = app.forcomp("src/a.ts", "--check", "--adopt", "neverthrow,effect");
  expect(checked).toMatchObject({ status: 0, output: shown });
  const again = app.forcomp("src/a.ts", "--check", ...shown.match(/--adopt .*/)[0].split(" "));
  expect(again.output).toMatch(/: 3 compiled, 1 left as written.\n1 file/);

  app.write({ "src/a.ts": 'import * as Effect from "$lib/fx"; Effect.fn("a")(function* () {});' });
  expect(app.forcomp("src/a.ts", "--check", "--adopt", "effect=#fx").output).toContain(
    "--adopt 'effect=#fx,effect=$lib/fx'\n",
  );
});

test("an unknown library is a wrong call", () => {
  expect(project({}).forcomp("src", "--check", "--adopt", "fp-ts")).toMatchObject({
    status: 2,
    output: expect.stringContaining(
      "--adopt takes neverthrow, effect or neverthrow,effect, not fp-ts.",
    ),
  });
});

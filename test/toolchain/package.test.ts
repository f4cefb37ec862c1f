import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { setUp, setUpBlock, tsconfig } from "./manual.js";
import { checkout, npm, tarball } from "./package.js";
import { Project } from "./project.js";
import { app, appOutput, printedPairs, pairsOutput } from "./samples.js";
import { spy, tspc, vite } from "./tools.js";

const manifestOf = (folder) => JSON.parse(fs.readFileSync(join(folder, "package.json"), "utf8"));

test("beside TypeScript 7, the tarball's commands and Vite plugin work", () => {
  const project = new Project(
    { "tsconfig.json": tsconfig({ plugins: undefined }), ...app },
    { parent: tmpdir() },
  );
  const { version } = manifestOf(join(checkout, "test/toolchains/ts7/node_modules/typescript"));
  npm(project.root, "install", tarball, `typescript@${version}`);
  expect(project.script("tsc --version")).toMatch(/^Version 7\./);

  project.script(setUpBlock("npx forcomp-tsc").replace("npx ", "").trim());
  expect(project.succeed("dist/main.js")).toBe(appOutput);
  project.script("forcomp src --out-dir by-command");
  expect(project.succeed("by-command/main.js")).toBe(appOutput);

  project.use("vite").write(setUp("vite.config.js"));
  project.succeed(vite, "build", "--ssr", "src/main.ts", "--outDir", "bundle");
  expect(project.succeed("bundle/main.js")).toBe(appOutput);
});

test("require() loads every entry point that needs no peer", () => {
  const names = Object.keys(manifestOf(checkout).exports)
    .filter((name) => !/neverthrow|effect|fp-ts|rxjs|register|package\.json/.test(name))
    .map((name) => name.replace(".", "forcomp"));
  const project = new Project({
    "main.cjs": `for (const name of ${JSON.stringify(names)}) require(name);
console.log(Object.keys(require("forcomp")).join());`,
  });
  expect(project.run(["main.cjs"]).output).toBe("For,defineDialect,guard\n");
});

test("run-time imports load nothing of the compiler, and no other package", () => {
  const project = new Project({
    ...spy,
    "main.js": 'import "forcomp"; import "forcomp/dialects";',
  });
  project.succeed("--import", "./spy.js", "main.js");
  const loaded = project.read("loaded.txt").match(/(?<=node_modules\/).*/g);
  expect(loaded).toContain("forcomp/dist/index.js");
  // These folders of the run time are what `For.direct` needs to run uncompiled.
  const own = /^forcomp\/dist\/(index\.js|dialects\/|runtime\/(uncompiled|direct|groups|common)\/)/;
  expect(loaded.filter((path) => !own.test(path))).toEqual([]);
});

test("`sources` names a re-exporting module for tsc, the command, the loader and Vite", () => {
  const plugin = JSON.parse(setUpBlock('{ "transform"'));
  const project = new Project({
    "package.json": { type: "module", imports: { "#prelude": "./prelude.js" } },
    "tsconfig.json": tsconfig({ plugins: [plugin], skipLibCheck: true }),
    "vite.config.js": setUpBlock("// vite.config.js").replace(
      "forcomp()",
      `forcomp(${JSON.stringify({ sources: plugin.sources })})`,
    ),
    "prelude.js": 'export { For, guard } from "forcomp";',
    "prelude.d.ts": 'export { For, guard } from "forcomp";',
    "src/main.ts": printedPairs.replace('"forcomp"', '"#prelude"'),
  }).use("vite");
  project.succeed(tspc);
  project.succeed(vite, "build", "--ssr", "src/main.ts", "--outDir", "bundle");
  expect(project.forcomp("src", "--out-dir", "out").status).toBe(0);
  for (const folder of ["dist", "bundle", "out"]) {
    expect(project.succeed(`${folder}/main.js`), folder).toBe(pairsOutput);
  }
  expect(project.succeed("--import", "forcomp/register", "src/main.ts")).toBe(pairsOutput);
});

// Whole commands, each run as a new process: builds with and without the plugin, and the CLI.
import { ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compared, interleave, timeOf } from "./measure.js";
import { plainFile, taggedFile } from "./sources.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const ROUNDS = 7;
const PEER = "no plugin";

const node =
  (cwd, ...args) =>
  () =>
    timeOf(() => execFileSync(process.execPath, args, { cwd, stdio: "pipe", encoding: "utf8" }));

/** 500 files of 8 functions each, a tenth of them tagged, and an entry that keeps all of them. */
function writeProject(folder) {
  mkdirSync(join(folder, "src"), { recursive: true });
  let entry = "";
  for (let n = 0; n < 500; n++) {
    writeFileSync(join(folder, `src/m${n}.ts`), n % 10 === 0 ? taggedFile(8) : plainFile(8));
    entry += `export * as m${n} from "./m${n}.js";\n`;
  }
  writeFileSync(join(folder, "src/index.ts"), entry);
}

/** `contenders` are forcomp and its peer, in that order. */
async function compareBuilds(work, contenders, outputs, target, rounds = ROUNDS) {
  await interleave(contenders, 1);
  const [compiled, untouched] = outputs.map((path) => readFileSync(path, "utf8"));
  ok(!compiled.includes("yield") && untouched.includes("yield"));
  const [, peer] = Object.keys(contenders);
  return compared(work, await interleave(contenders, rounds), { [peer]: target });
}

/** Runs `command` on a tsconfig of its own. */
function tscBuild(folder, command, outDir, plugins) {
  const compilerOptions = {
    outDir,
    plugins,
    rootDir: "src",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
  };
  const tsconfig = `${outDir}.json`;
  writeFileSync(join(folder, tsconfig), JSON.stringify({ compilerOptions, include: ["src"] }));
  return node(folder, join(ROOT, command), "-p", tsconfig);
}

const tscOutputs = (folder) => ["with", "without"].map((outDir) => join(folder, outDir, "m0.js"));

export function tspc(folder) {
  writeProject(folder);
  const command = "test/toolchains/ts6/node_modules/ts-patch/bin/tspc.js";
  const transform = join(ROOT, "dist/plugins/tsc/index.js");
  const contenders = {
    forcomp: tscBuild(folder, command, "with", [{ transform }]),
    [PEER]: tscBuild(folder, command, "without"),
  };
  return compareBuilds("tspc, 500 files", contenders, tscOutputs(folder), 1.1);
}

export function forcompTsc(folder) {
  writeProject(folder);
  const packages = "test/toolchains/ts7/node_modules";
  symlinkSync(join(ROOT, packages), join(folder, "node_modules"), "junction");
  const contenders = {
    forcomp: tscBuild(folder, "dist/cli/tsc/main.js", "with"),
    "TypeScript 7's tsc": tscBuild(folder, `${packages}/typescript/bin/tsc`, "without"),
  };
  // Short runs on all cores vary more.
  return compareBuilds("forcomp-tsc, 500 files", contenders, tscOutputs(folder), 1.6, 3 * ROUNDS);
}

export function vite(folder) {
  writeProject(folder);
  const build = (outDir, head, plugins) => {
    const lib = `{ entry: "src/index.ts", formats: ["es"], fileName: () => "bundle.js" }`;
    const config = `{ plugins: [${plugins}], build: { outDir: "${outDir}", lib: ${lib} } }`;
    writeFileSync(join(folder, `${outDir}.config.js`), `${head}\nexport default ${config};`);
    return node(
      folder,
      join(ROOT, "node_modules/vite/bin/vite.js"),
      "build",
      "-c",
      `${outDir}.config.js`,
    );
  };
  const contenders = {
    forcomp: build("with", 'import forcomp from "forcomp/vite";', "forcomp()"),
    [PEER]: build("without", "", ""),
  };
  const outputs = ["with", "without"].map((outDir) => join(folder, outDir, "bundle.js"));
  return compareBuilds("vite build, 500 files", contenders, outputs, 1.7);
}

export async function commandLine(folder) {
  writeFileSync(join(folder, "one.ts"), taggedFile(4));
  writeFileSync(
    join(folder, "transform.mjs"),
    `import { readFileSync } from "node:fs";
    import { transform } from "forcomp/compiler";
    const { code } = transform(readFileSync("one.ts", "utf8"), { filename: "one.ts" });
    if (code.includes("yield*")) throw new Error("Not compiled.");`,
  );
  const cli = join(ROOT, "dist/cli/main.js");
  const contenders = {
    help: node(folder, cli, "--help"),
    empty: node(folder, "-e", ""),
    file: node(folder, cli, "one.ts"),
    transform: node(folder, "transform.mjs"),
    typescript: node(folder, "-e", 'require("typescript")'),
  };
  await interleave(contenders, 1);
  const { help, empty, file, transform, typescript } = await interleave(contenders, ROUNDS);
  return [
    ...compared("forcomp --help", { forcomp: help, "an empty Node": empty }),
    ...compared(
      "a new process that transforms",
      { forcomp: transform, "loading TypeScript": typescript },
      { "loading TypeScript": 0.6 },
    ),
    ...compared("forcomp FILE", { forcomp: file, "loading TypeScript": typescript }),
  ];
}

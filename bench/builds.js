// Whole commands, each run as a new process: builds with and without the plugin, and the CLI.
import { ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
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

async function compareBuilds(work, contenders, outputs, target) {
  await interleave(contenders, 1);
  const [compiled, untouched] = outputs.map((path) => readFileSync(path, "utf8"));
  ok(!compiled.includes("yield") && untouched.includes("yield"));
  return compared(work, await interleave(contenders, ROUNDS), { [PEER]: target });
}

export function tspc(folder) {
  writeProject(folder);
  const build = (outDir, plugins) => {
    const compilerOptions = {
      outDir,
      plugins,
      rootDir: "src",
      module: "nodenext",
      types: [],
      skipLibCheck: true,
    };
    writeFileSync(
      join(folder, `${outDir}.json`),
      JSON.stringify({ compilerOptions, include: ["src"] }),
    );
    return node(
      folder,
      join(ROOT, "test/toolchains/ts6/node_modules/ts-patch/bin/tspc.js"),
      "-p",
      `${outDir}.json`,
    );
  };
  const transform = join(ROOT, "dist/plugins/tsc/index.js");
  const contenders = { forcomp: build("with", [{ transform }]), [PEER]: build("without", []) };
  const outputs = ["with", "without"].map((outDir) => join(folder, outDir, "m0.js"));
  return compareBuilds("tspc, 500 files", contenders, outputs, 1.1);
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

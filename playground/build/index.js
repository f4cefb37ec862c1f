// Builds the playground as static files, in playground/dist or the folder given. They must work
// when opened from a disk, where a browser refuses module scripts and workers that are files. So the
// page is a classic script, and so is runner.js, which holds the worker's code as a string.
import fs from "node:fs";
import { join, resolve } from "node:path";
import * as esbuild from "esbuild";
import { licencesOf } from "../../scripts/licences.js";
import { writeManual } from "./manual.js";
import { exportsOf, offeredModules } from "./modules.js";

const playground = join(import.meta.dirname, "..");
const root = join(playground, "..");
const out = resolve(process.argv[2] ?? join(playground, "dist"));

/** `forcomp` is this checkout's build. */
const checkout = {
  name: "checkout",
  setup(build) {
    build.onResolve({ filter: /^forcomp($|\/)/ }, ({ path, kind, resolveDir }) =>
      resolveDir === root ? undefined : build.resolve(path, { kind, resolveDir: root }),
    );
  },
};

/** Bundles `contents`, as though it were a module in `resolveDir`. */
async function bundle(contents, options) {
  const { outputFiles, metafile } = await esbuild.build({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    target: "es2022",
    plugins: [checkout],
    metafile: true,
    write: false,
    ...options,
  });
  const inputs = Object.keys(metafile.inputs).filter((file) => !file.startsWith("(disabled)"));
  return { code: outputFiles[0].text, inputs };
}

/** Node 20 cannot import TypeScript. */
async function readExamples() {
  const entry = 'export * from "./playground/examples.ts";';
  const { code } = await bundle(entry, { platform: "node", format: "esm", minify: false });
  const module = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return module.readExamples(root);
}

const examples = await readExamples();
const offered = offeredModules(root);
const modules = { offered, exports: exportsOf(root, offered) };
const loaders = offered.map((name) => `["${name}", () => import("${name}")]`);
const [page, worker] = await Promise.all([
  bundle(
    `import { start } from "./playground/src/page/main.ts";
    start(${JSON.stringify(examples)}, ${JSON.stringify(modules)});`,
    // The page has the compiler's parser already. A member that it lacks fails this build.
    { alias: { typescript: "./dist/compiler/parser.js" } },
  ),
  bundle(
    `import { serve } from "./playground/src/worker/main.ts";
    serve(new Map([${loaders}]));`,
    // A result is shown with the name of its class.
    { keepNames: true },
  ),
]);

fs.mkdirSync(out, { recursive: true });
for (const name of ["index.html", "style.css", "colours.css", "manual.css"]) {
  fs.copyFileSync(join(playground, "src", name), join(out, name));
}
fs.writeFileSync(join(out, "page.js"), page.code);
fs.writeFileSync(join(out, "runner.js"), `window.runnerCode = ${JSON.stringify(worker.code)};\n`);
fs.writeFileSync(join(out, "licences.txt"), licencesOf(root, [...page.inputs, ...worker.inputs]));
writeManual(root, join(out, "manual"));

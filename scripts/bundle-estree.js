// After tsc, this writes dist/cli/lint/estree.js as one file, with the licences of what it holds.
// src/cli/lint/estree.ts says why.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { licencesOf } from "./licences.js";

const root = join(import.meta.dirname, "..");
const banner = `/*! Parts of typescript-eslint and its dependencies, minified: see estree.LICENSE.txt. */
import { createRequire } from "node:module";
const require = createRequire(import.meta.url);`;

const { metafile } = await esbuild.build({
  absWorkingDir: root,
  entryPoints: ["src/cli/lint/estree.ts"],
  outfile: "dist/cli/lint/estree.js",
  bundle: true,
  platform: "node",
  format: "esm",
  external: ["typescript"],
  minify: true,
  banner: { js: banner },
  metafile: true,
});
const licences = licencesOf(root, Object.keys(metafile.inputs));
writeFileSync(join(root, "dist/cli/lint/estree.LICENSE.txt"), licences);

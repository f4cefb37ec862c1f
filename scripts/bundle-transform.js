// A process that only transforms text would spend most of its life loading TypeScript's 9 MB and the
// compiler's many modules. So, after tsc, this writes into dist/compiler:
//   parser.js      the part of TypeScript that `transform` uses, with its licence beside it
//   transform.js   the text compiler as one file, bound to that parser
// The members of TypeScript to keep are read off the compiler. A use that cannot be read fails here.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { bundle, link, membersUsed } from "./parser/link.js";
import { tune } from "./parser/tune.js";

const root = join(import.meta.dirname, "..");
const require = createRequire(import.meta.url);
const manifest = require.resolve("typescript/package.json");
const { version } = require(manifest);

/** Slicing takes seconds, and its result changes only with the roots or the tools. */
async function parserFor(roots) {
  const slicer = join(import.meta.dirname, "parser/slice.js");
  const tuner = join(import.meta.dirname, "parser/tune.js");
  const scripts = [slicer, tuner, import.meta.filename].map((file) =>
    fs.readFileSync(file, "utf8"),
  );
  const inputs = JSON.stringify([version, esbuild.version, roots, scripts]);
  const key = createHash("sha256").update(inputs).digest("hex").slice(0, 16);
  const cached = join(root, "node_modules/.cache/forcomp", `parser-${key}.mjs`);
  if (fs.existsSync(cached)) return cached;

  const { sliceTypeScript } = await import(pathToFileURL(slicer));
  const banner = `/*! Part of TypeScript ${version}, cut down and minified for forcomp. Copyright (c) Microsoft
 Corporation. Licensed under the Apache License, Version 2.0: see parser.LICENSE.txt. */`;
  const { code } = await esbuild.transform(tune(sliceTypeScript(roots)), {
    format: "esm",
    minify: true,
    // It would only be used to find a clock, and would puzzle a bundler.
    define: { require: "undefined" },
    banner,
  });
  fs.mkdirSync(dirname(cached), { recursive: true });
  fs.writeFileSync(`${cached}.${process.pid}`, code);
  fs.renameSync(`${cached}.${process.pid}`, cached);
  return cached;
}

const code = await bundle(join(root, "src/compiler/transform.ts"));
const parser = await parserFor(membersUsed(code));
const head = "// Written by scripts/bundle-transform.js from src/compiler.\n";
const { SyntaxKind } = await import(pathToFileURL(parser));
const notices = ["LICENSE.txt", "ThirdPartyNoticeText.txt"].map((name) =>
  fs.readFileSync(join(dirname(manifest), name), "utf8"),
);
const folder = join(root, "dist/compiler");
fs.copyFileSync(parser, join(folder, "parser.js"));
fs.writeFileSync(join(folder, "parser.LICENSE.txt"), notices.join("\n"));
fs.writeFileSync(join(folder, "transform.js"), head + link(code, SyntaxKind));

// What Node runs in the place of a file.
import { readFileSync } from "node:fs";
import Module from "node:module";
import { extname } from "node:path";
import type TS from "typescript";
import { typescript } from "../../compiler/load.js";
import { mayHaveBodies } from "../../compiler/mentions.js";
import { lower, type Output, toJavaScript } from "../../host/compile.js";
import { decode } from "../../host/decode.js";
import { type Format, formatOf } from "../../host/format.js";
import { withoutMapLink } from "../../host/input-map.js";
import { isFile } from "../../host/paths.js";
import { projectOf } from "../../host/project.js";
import { withInlineMap } from "../../host/source-map.js";
import { forCoverage } from "./coverage.js";

interface Loaded {
  format: Format;
  source: string;
}

/** A file's text as the loaders before this one give it. They may leave CommonJS unread. */
type Given = string | Uint8Array | null | undefined;

/** The extensions of files that Node cannot run as they are. */
export const foreignExtensions = [".ts", ".tsx", ".mts", ".cts", ".jsx"];

export function isForeign(file: string): boolean {
  return foreignExtensions.includes(extname(file));
}

export function isOwnScript(file: string): boolean {
  return /\.[cm]?js$/.test(file) && !/[\\/]node_modules[\\/]/.test(file);
}

/** CommonJS is compiled for its names when it is imported, and asked for again when it runs. */
const compiled = new Map<string, { bytes: Buffer; loaded: Loaded }>();

/** Before `registerHooks`, the imports of an ES module that is required pass the hooks by. */
export function compileRequired(file: string, given?: Given): Loaded | undefined {
  return compileFile(file, given, "registerHooks" in Module ? undefined : "commonjs");
}

/** What Node should run for `file`, or `undefined` where it can run what it was `given`. */
export function compileFile(file: string, given: Given, wanted?: Format): Loaded | undefined {
  if (!isOwnScript(file) && !isForeign(file)) return undefined;
  const bytes = bytesToCompile(file, given);
  if (!bytes) return undefined;
  const known = compiled.get(file);
  if (known?.bytes.equals(bytes)) return known.loaded;
  const loaded = compile(file, bytes, wanted);
  if (loaded?.format === "commonjs" && !wanted) compiled.set(file, { bytes, loaded });
  return loaded;
}

/** Another loader may have edited the file, replaced it with a mock, or compiled it. */
function bytesToCompile(file: string, given: Given): Buffer | undefined {
  if (given === undefined || given === null) return readFileSync(file);
  const bytes = Buffer.from(given);
  if (!isFile(file)) return bytes;
  const [own, text] = [readFileSync(file), bytes.toString()];
  // `require` has decoded the file already, and as UTF-8 whatever it is.
  if (text === own.toString()) return own;
  // A compiler, such as tsx, is known by the source map that it adds.
  if (withoutMapLink(text) === text || withoutMapLink(own.toString()) !== own.toString())
    return bytes;
  // It may have rewritten a body's syntax, which forcomp must read as it was written.
  return mayHaveBodies(text, projectOf(file).settings) ? own : undefined;
}

function compile(file: string, bytes: Buffer, wanted: Format | undefined): Loaded | undefined {
  const isScript = !isForeign(file);
  const { options, settings } = projectOf(file);
  if (isScript && !mayHaveBodies(bytes.toString(), settings)) return undefined;

  const source = { file, text: decode(bytes, file) };
  const lowered = lower(source, settings);
  if (isScript && lowered.map === null) return undefined;
  const mapped = (output: Output): string => {
    // Node's test runner sets this for its coverage.
    const isCovered = Boolean(process.env["NODE_V8_COVERAGE"]);
    return withInlineMap(isCovered ? forCoverage(output, source, !!lowered.map) : output, source);
  };
  // A script keeps the format that Node would give it without a comprehension.
  if (isScript) return { format: formatOf(source), source: mapped(lowered) };

  const { ModuleKind } = typescript();
  const format = wanted ?? formatOf(source, options.module);
  const kind = format === "module" ? ModuleKind.ESNext : ModuleKind.CommonJS;
  const output = toJavaScript(source, lowered, runnable(options, format), kind);
  return { format, source: mapped(output) };
}

function runnable(options: TS.CompilerOptions, format: Format): TS.CompilerOptions {
  const { JsxEmit, ModuleKind, ModuleResolutionKind, ScriptTarget } = typescript();
  const { jsx = JsxEmit.Preserve, target = ScriptTarget.ES2022 } = options;
  const isAsTsc = format === "commonjs" && options.module === ModuleKind.CommonJS;
  return {
    ...options,
    ...(!isAsTsc && {
      module: ModuleKind.NodeNext,
      moduleResolution: ModuleResolutionKind.NodeNext,
    }),
    // Node 20 runs neither `using` nor decorators, and no Node runs JSX.
    target: Math.min(target, ScriptTarget.ES2022),
    jsx: jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative ? JsxEmit.ReactJSX : jsx,
    rewriteRelativeImportExtensions: false,
    sourceMap: true,
  };
}

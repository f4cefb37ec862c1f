// Importing this module under Bun is enough for `bun --preload forcomp/bun`.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../host/report.js";
import type * as BunMaps from "./bun-maps.js";
import { type CheckedOptions, checkOptions, type Options } from "./options.js";
import type * as Script from "./script.js";
import { isData, isSelected, scriptId, scriptPath } from "./select.js";

export type { Options };

/** The little that is used of Bun's types. */
interface Plugin {
  name: string;
  setup(build: Builder): void;
}

interface Builder {
  /** There in `Bun.build`, and not when Bun runs files. */
  config?: object;
  onResolve(
    which: { filter: RegExp },
    resolve: (request: Request) => { path: string; suffix?: string } | undefined,
  ): unknown;
  onLoad(
    which: { filter: RegExp; namespace: string },
    load: (file: {
      path: string;
      suffix?: string;
      loader?: string;
    }) => { contents: string } | undefined,
  ): unknown;
  onEnd(finish: (result: { outputs: { path: string; kind: string }[] }) => void): unknown;
}

interface Request {
  path: string;
  importer: string;
  with?: Record<string, string>;
}

declare const Bun: {
  plugin(plugin: Plugin): void;
  resolveSync(specifier: string, folder: string): string;
};

/** A hook that is asynchronous would keep `require` from loading the file. */
const require = createRequire(import.meta.url);
const maps = (): typeof BunMaps => require("./bun-maps.js");

const ownFolder = fileURLToPath(new URL("..", import.meta.url));

/** Running files has one set of hooks, since the first would take every file. Later options win. */
let running: { options: CheckedOptions } | undefined;

/** Compiles comprehensions in Bun: `plugins: [forcomp()]`, or `Bun.plugin(forcomp({ … }))`. */
export default function forcomp(given?: Options): Plugin {
  const options = checkOptions(given);
  return {
    name: "forcomp",
    setup(build) {
      if (build.config) {
        const compiled: BunMaps.Compiled[] = [];
        addHooks(build, { options }, (file) => compiled.push(file));
        build.onEnd(({ outputs }) => {
          if (compiled.length > 0) maps().mendOutputs(outputs, compiled.splice(0));
        });
      } else if (running) running.options = options;
      else addHooks(build, (running = { options }), (file) => maps().mendStacks(file));
    },
  };
}

function addHooks(
  build: Builder,
  settings: { options: CheckedOptions },
  remember: (file: BunMaps.Compiled) => void,
): void {
  // `onLoad` is not told of import attributes, so a text import is marked with a query.
  build.onResolve({ filter: scriptPath }, (request) => {
    if (!asksForText(request)) return undefined;
    const path = Bun.resolveSync(request.path, dirname(request.importer));
    return build.config ? { path, suffix: "?raw" } : { path: `${path}?raw` };
  });

  build.onLoad({ filter: scriptId, namespace: "file" }, ({ path, suffix = "", loader }) => {
    // The compiler's own files come through here too, while it is being loaded.
    if (path.startsWith(ownFolder) || isData(path + suffix, loader)) return undefined;
    const file = path.replace(/\?.*/s, "");
    const text = textOf(file);
    if (!isSelected(text, file, settings.options)) return undefined;
    const { compileScript }: typeof Script = require("./script.js");
    const output = compileScript(text, file, settings.options.compile);
    if (output.diagnostics.length > 0) throw new InputError(output.diagnostics, text);
    if (!output.map) return undefined;
    remember({ output, source: { file, text } });
    return { contents: output.code };
  });
}

const textImport = /["']([^"'\n]+)["']\s*(?:,\s*\{\s*)?with\s*:?\s*\{\s*type\s*:\s*["']text["']/g;
let lastImporter = { path: "", texts: new Set<string | undefined>() };

/** When it runs files, Bun keeps the attributes from `onResolve` too, so they are read off the importer. */
function asksForText({ path, importer, with: attributes }: Request): boolean {
  if (attributes) return attributes.type === "text";
  if (importer !== lastImporter.path) {
    const found = textOf(importer).matchAll(textImport);
    lastImporter = { path: importer, texts: new Set(Array.from(found, (match) => match[1])) };
  }
  return lastImporter.texts.has(path);
}

/** A file that cannot be read is Bun's to report, or another plugin's to provide. */
function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8").replace(/^\ufeff/, "");
  } catch {
    return "";
  }
}

if (typeof Bun !== "undefined") Bun.plugin(forcomp());

// Importing this module under Bun is enough for `bun --preload forcomp/bun`.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../host/report.js";
import {
  Bun,
  type Builder,
  type Load,
  type Plugin,
  type Request,
  resolved,
  textOf,
} from "./api.js";
import type * as BunCrawl from "./crawl.js";
import type * as BunMaps from "./maps.js";
import { type CheckedOptions, checkOptions, type Options } from "../shared/options.js";
import type * as Compiler from "../../compiler/transform.js";
import { isData, isSelected, scriptId, scriptPath } from "../shared/select.js";

export type { Options };

/** A hook that is asynchronous would keep `require` from loading the file. */
const require = createRequire(import.meta.url);
const maps = (): typeof BunMaps => require("./maps.js");

const ownFolder = fileURLToPath(new URL("../..", import.meta.url));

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
  const isOld = Bun.semver.order(Bun.version, "1.5.0") < 0;
  // `onLoad` is not told of import attributes, so a text import is marked with a query. But an old
  // Bun builds a file without its tsconfig once `onResolve` has seen it, so there they are listed.
  const texts = isOld && build.config ? new Set<string>() : undefined;
  if (!texts)
    build.onResolve({ filter: scriptPath }, (request) => {
      if (!asksForText(request)) return undefined;
      const path = Bun.resolveSync(request.path, dirname(request.importer));
      return build.config ? { path, suffix: "?raw" } : { path: `${path}?raw` };
    });

  const load: Load = ({ path, suffix = "", loader }) => {
    // The compiler's own files come through here too, while it is being loaded.
    if (path.startsWith(ownFolder) || isData(path + suffix, loader)) return undefined;
    const file = path.replace(/\?.*/s, "");
    const text = textOf(file);
    if (texts) {
      if (texts.has(file)) return undefined;
      for (const [, specifier = ""] of text.matchAll(textImport))
        for (const found of resolved(specifier, file)) texts.add(found);
    }
    if (!isSelected(text, file, settings.options)) return undefined;
    const { transformText }: typeof Compiler = require("../../compiler/transform.js");
    const output = transformText(text, file, settings.options.compile);
    if (output.diagnostics.length > 0) throw new InputError(output.diagnostics, text);
    if (!output.map) return undefined;
    remember({ output, source: { file, text } });
    return { contents: output.code };
  };
  if (build.config || !isOld) {
    build.onLoad({ filter: scriptId, namespace: "file" }, load);
  } else {
    const { hookEachFile }: typeof BunCrawl = require("./crawl.js");
    hookEachFile(build, load, (text, file) => isSelected(text, file, settings.options));
  }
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

if (typeof Bun !== "undefined") Bun.plugin(forcomp());

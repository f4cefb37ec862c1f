// Finds the source that a specifier means: in TypeScript `./a.js`, and often `./a`, mean `./a.ts`.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { projectOf } from "../../host/project.js";
import { isFile, pathOf } from "../../host/paths.js";
import { isForeign } from "./load.js";

const sourceExtensions = new Map([
  [".js", [".ts", ".tsx", ".jsx"]],
  [".jsx", [".tsx"]],
  [".mjs", [".mts"]],
  [".cjs", [".cts"]],
]);
const impliedExtensions = [".js", ".ts", ".tsx", ".jsx"];

const relativeSpecifier = /^\.\.?(?:$|[\\/])/;
const folderSpecifier = /(?:^|[\\/])\.{0,2}$/;

/** Resolves what the file `importer` requires. `next` is Node's own resolution. */
export function resolveRequire(
  request: string,
  importer: string | undefined,
  next: (request: string) => string,
): string {
  if (isAbsolute(request) || (importer && relativeSpecifier.test(request))) {
    const path = resolve(dirname(importer ?? ""), request);
    const found = folderSpecifier.test(request) ? entryOf(path) : fileAt(path);
    return next(found && isForeign(found) ? found : request);
  }
  let found: string;
  try {
    found = next(request);
  } catch (error) {
    return next(recover(error, request, importer));
  }
  const source = sourceOfBuilt(found, request, importer);
  return source ? next(source) : found;
}

/**
 * Resolves what the module at `parentURL` imports, by yielding each specifier for Node to resolve.
 * So it serves both the hooks that get Node's answer at once and those that must wait for it.
 */
export function* resolveImport<Resolved extends { url: string }>(
  specifier: string,
  parentURL: string | undefined,
): Generator<string, Resolved, Resolved> {
  const importer = pathOf(parentURL);
  if (relativeSpecifier.test(specifier) || /^(?:\/|file:)/.test(specifier)) {
    const path = pathOf(specifier, parentURL);
    const found = path && (path.endsWith(sep) ? entryOf(path) : fileAt(path));
    if (!found || found === path) return yield specifier;
    const { search, hash } = new URL(specifier, parentURL);
    return yield pathToFileURL(found).href + search + hash;
  }
  let found: Resolved;
  try {
    found = yield specifier;
  } catch (error) {
    return yield pathToFileURL(recover(error, specifier, importer)).href;
  }
  const path = pathOf(found.url);
  const source = path && sourceOfBuilt(path, specifier, importer);
  return source ? yield pathToFileURL(source).href : found;
}

/** A file that exists always wins. */
function fileAt(path: string): string | undefined {
  return namesOf(path).find(isFile) ?? entryOf(path);
}

function namesOf(path: string): string[] {
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  const sources = sourceExtensions.get(extension)?.map((other) => stem + other) ?? [];
  return [path, ...sources, ...impliedExtensions.map((implied) => path + implied)];
}

function entryOf(folder: string): string | undefined {
  const main = mainOf(folder);
  const entries = main ? [main, join(main, "index"), "index"] : ["index"];
  return entries.flatMap((entry) => namesOf(resolve(folder, entry))).find(isFile);
}

function mainOf(folder: string): string | undefined {
  const manifest = join(folder, "package.json");
  try {
    const main: unknown = isFile(manifest) && JSON.parse(readFileSync(manifest, "utf8")).main;
    return typeof main === "string" ? main : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Where `imports`, `exports` or `main` lead to a file that is missing, only Node's error names it.
 * Gives the source that stands for that file, or throws the error on.
 */
function recover(error: unknown, specifier: string, importer: string | undefined): string {
  if (!(error instanceof Error && "code" in error) || !importer) throw error;
  if (!/MODULE_NOT_FOUND$|DIR_IMPORT$/.test(String(error.code))) throw error;
  const [, named = ""] = /'(.+?)'(?: imported from | is not |\. |\n|$)/.exec(error.message) ?? [];
  const missing = isAbsolute(named)
    ? [named]
    : (createRequire(importer).resolve.paths(specifier) ?? []).map((at) => join(at, specifier));
  const source = missing
    .map((path) => sourceOfBuilt(path, specifier, importer) ?? fileAt(path))
    .find((found) => found !== undefined);
  if (source && isForeign(source)) return source;
  throw error;
}

/** To tsc, `"#lib": "./dist/lib.js"` means the source of that output, built or not. */
function sourceOfBuilt(path: string, specifier: string, importer?: string): string | undefined {
  if (!specifier.startsWith("#") || !importer || !isForeign(importer)) return undefined;
  const { options, tsconfig } = projectOf(importer);
  const { outDir, rootDir = tsconfig && dirname(tsconfig) } = options;
  if (!outDir || !rootDir || !path.startsWith(resolve(outDir) + sep)) return undefined;
  return namesOf(join(rootDir, relative(outDir, path))).find(isFile);
}

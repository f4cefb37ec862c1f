// CommonJS that an ES module imports, or that is the program's entry.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Exports, parse } from "cjs-module-lexer";
import { compileFile, compileRequired, isForeign, isOwnScript } from "./load.js";
import { resolveRequire } from "./resolve.js";

const require = createRequire(import.meta.url);

/** What a `load` hook gives. */
export interface LoadResult {
  format?: string | null;
  source?: string | Uint8Array | null;
  shortCircuit?: boolean;
}

/**
 * What Node is to import for `file`, from what the next hook has `given`.
 *
 * On Node 20 and 22, CommonJS that comes from a hook gets a stand-in for `require`, which fails on
 * ES modules. So Node gets a text that hands ours to the real loader, and then lists its exports.
 */
export function importable(file: string, given: LoadResult): LoadResult {
  const compiled = compileFile(file, given.source);
  const [loaded, isOurs] = [{ ...given, ...compiled }, compiled !== undefined];
  if (loaded.format !== "commonjs" || !(isOurs || isOwnScript(file))) return loaded;
  const text = Buffer.from(loaded.source ?? readFileSync(file)).toString();
  const followed = new Set<string>();
  const { exports, reexports } = allExports(file, text, followed);
  if (!isOurs && ![...followed].some(isForeign)) return loaded;

  const quote = JSON.stringify;
  const lines = [
    `return module._compile(${quote(text)}, __filename, "commonjs");`,
    ...exports.map((name) => `exports[${quote(name)}] = 0;`),
    ...reexports.map((path) => `__exportStar(require(${quote(path)}), exports);`),
    // Without a name of its own, it would count as the user's file in stack traces and coverage.
    "//# sourceURL=forcomp:register",
  ];
  return { format: "commonjs", source: lines.join("\n"), shortCircuit: true };
}

/** Node follows `export *` only into plain JavaScript, so only installed packages are left to it. */
function allExports(file: string, text: string, followed: Set<string>): Exports {
  followed.add(file);
  const { exports, reexports } = exportsOf(text);
  const all: Exports = { exports: [...exports], reexports: [] };
  for (const target of reexports.flatMap((request) => requiredBy(file, request))) {
    if (followed.has(target)) continue;
    if (isForeign(target) || isOwnScript(target)) {
      const source = compileRequired(target)?.source ?? readFileSync(target, "utf8");
      const behind = allExports(target, source, followed);
      all.exports.push(...behind.exports);
      all.reexports.push(...behind.reexports);
    } else {
      all.reexports.push(target);
    }
  }
  return all;
}

/** The names that Node would find in `text`, by the lexer that Node uses. */
function exportsOf(text: string): Exports {
  const lexer: { parse: typeof parse } = require("cjs-module-lexer");
  try {
    return lexer.parse(text);
  } catch {
    // It refuses ES modules, and syntax errors, which Node reports when it runs the text.
    return { exports: [], reexports: [] };
  }
}

/** None for a file that is missing: `require` will report it, at its place. */
function requiredBy(file: string, request: string): string[] {
  try {
    return [resolveRequire(request, file, createRequire(file).resolve)];
  } catch {
    return [];
  }
}

// forcomp's entry in a tsconfig. TypeScript 7 keeps nothing of a plugin but its name, so the entry
// is looked up in the files as they are written.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { locate } from "../../compiler/diagnostics.js";
import type { Settings } from "../../compiler/settings.js";
import { defaultSettings, entryIn, settingsOf } from "../../host/entry.js";
import { isFile } from "../../host/paths.js";
import { InputError } from "../../host/report.js";
import type { Api, Options } from "./api.js";

/** `parsed` are the tsconfig's options. A wrong entry gives the defaults, beside its error. */
export function settingsAt(
  tsconfig: string,
  parsed: Options,
  api: Api,
): { settings: Settings; errors: InputError[] } {
  if (!parsed.plugins?.length) return { settings: defaultSettings, errors: [] };
  try {
    const found = pluginsOf(tsconfig, api, []);
    if (!found) {
      const hint = 'Repeat "plugins" in this file.';
      throw errorAt(
        tsconfig,
        "extends",
        'forcomp cannot find the "plugins" that this tsconfig inherits.',
        hint,
      );
    }
    const wrong = (key: string, message: string) =>
      errorAt(found.file, key, message, "Correct forcomp's entry.");
    return { settings: settingsOf(entryIn(found), wrong), errors: [] };
  } catch (error) {
    if (error instanceof InputError) return { settings: defaultSettings, errors: [error] };
    throw error;
  }
}

/** A file's own list holds, or else that of the last file that it extends. */
function pluginsOf(
  file: string,
  api: Api,
  trail: string[],
): { file: string; plugins: unknown } | undefined {
  if (trail.includes(file)) return undefined;
  const { compilerOptions, extends: bases = [] } = api.readConfigFile(file).config ?? {};
  const { plugins } = Object(compilerOptions);
  if (plugins !== undefined) return { file, plugins };
  return [bases]
    .flat()
    .flatMap((base) => extended(String(base), file) ?? [])
    .map((base) => pluginsOf(base, api, [...trail, file]))
    .findLast(Boolean);
}

function extended(specifier: string, from: string): string | undefined {
  if (/^\.\.?[\\/]/.test(specifier) || isAbsolute(specifier)) {
    return [specifier, `${specifier}.json`]
      .map((name) => resolve(dirname(from), name))
      .find(isFile);
  }
  const inPackage = (name: string): string | undefined => {
    try {
      return createRequire(from).resolve(name);
    } catch {
      return undefined;
    }
  };
  const manifest = inPackage(`${specifier}/package.json`);
  const named: unknown = manifest && createRequire(from)(manifest).tsconfig;
  if (manifest && typeof named === "string") return join(dirname(manifest), named);
  return [specifier, `${specifier}/tsconfig.json`]
    .map(inPackage)
    .find((file) => file?.endsWith(".json"));
}

function errorAt(file: string, key: string, message: string, hint: string): InputError {
  const text = readFileSync(file, "utf8");
  const start = Math.max(0, text.indexOf(`"${key}"`));
  return new InputError(
    [{ ...locate({ file, text, start, length: key.length + 2 }), message, hint }],
    text,
  );
}

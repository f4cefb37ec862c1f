import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import type TS from "typescript";
import { decode } from "./decode.js";
import { majorVersionAt, withDefaultsOf5 } from "./defaults.js";
import { defaultSettings, entryIn, settingsOf } from "./entry.js";
import { tolerateNewerOptions } from "./newer-options.js";
import { findUp, isFile } from "./paths.js";
import { InputError } from "./report.js";
import { inputErrorAt } from "./typescript-errors.js";
import type { Settings } from "../compiler/settings.js";
import { typescript } from "../compiler/load.js";

/** What a file's tsconfig says about compiling it. */
export interface Project {
  options: TS.CompilerOptions;
  settings: Settings;
  /** Where the tsconfig is, if there is one. */
  tsconfig?: string;
}

/** Messages that do not concern us: no input files. */
const ignoredCodes = new Set([18002, 18003]);

const hint = "Correct this tsconfig: forcomp takes the target, module and JSX settings from it.";

interface Config extends Project {
  isTypeScript5: boolean;
  /** The paths of the tsconfigs that this one refers to. */
  references: string[];
  /** The files that it takes, of those that `readDirectory` finds. */
  list(readDirectory: TS.System["readDirectory"]): string[];
  includes(file: string): boolean;
}

const configs = new Map<string, Config | InputError>();

/** Throws an `InputError` for a broken tsconfig: the same one for each of its files. */
export function projectOf(file: string): Project {
  const nearest = findUp("tsconfig.json", file);
  if (nearest === undefined) return { options: {}, settings: defaultSettings };
  const config = ownerOf(resolve(file), configAt(nearest));
  if (!config.isTypeScript5) return config;
  return { ...config, options: withDefaultsOf5(config.options, file) };
}

/** A tsconfig that only refers to others, as Vite's templates have, leaves the file to them. */
function ownerOf(file: string, nearest: Config): Config {
  if (nearest.references.length === 0 || nearest.includes(file)) return nearest;
  const owner = nearest.references.find((path) => isFile(path) && configAt(path).includes(file));
  return owner === undefined ? nearest : configAt(owner);
}

export function configAt(path: string): Config {
  const known = configs.get(path);
  if (known instanceof InputError) throw known;
  try {
    const config = known ?? readConfig(path);
    configs.set(path, config);
    return config;
  } catch (error) {
    if (error instanceof InputError) configs.set(path, error);
    throw error;
  }
}

/** The options under which forcomp's type checker sees the types that the project's own does. */
export function checkerOptionsOf({ options, isTypeScript5 }: Config): TS.CompilerOptions {
  // TypeScript 5 loads every package of @types unless it is told otherwise.
  return { ...options, types: options.types ?? (isTypeScript5 ? ["*"] : undefined) };
}

function readConfig(path: string): Config {
  const ts = typescript();
  const source = ts.parseJsonText(path, decode(readFileSync(path), relative(".", path)));
  const parse = (readDirectory: TS.System["readDirectory"]): TS.ParsedCommandLine => {
    const host = { ...ts.sys, readDirectory };
    return ts.parseJsonSourceFileConfigFileContent(source, host, dirname(path), {}, path);
  };
  const list: Config["list"] = (read) => parse(read).fileNames.map((name) => resolve(name));
  const version = majorVersionAt(path);
  // Listing a large project's files is slow, and only a tsconfig with references needs it.
  const config = tolerateNewerOptions(
    parse(() => []),
    version > 6,
  );
  const error = ts.getConfigFileParsingDiagnostics(config).find((e) => !ignoredCodes.has(e.code));
  if (error !== undefined) {
    const { file = source, start = 0, length = 1, messageText } = error;
    throw inputErrorAt({ file, start, length, messageText }, hint);
  }
  let files: Set<string> | undefined;
  return {
    options: config.options,
    tsconfig: path,
    isTypeScript5: version < 6,
    settings: settingsOf(entryIn(config.options), (key, messageText) => {
      const start = Math.max(0, source.text.indexOf(`"${key}"`));
      return inputErrorAt({ file: source, start, length: key.length + 2, messageText }, hint);
    }),
    references: (config.projectReferences ?? []).map(ts.resolveProjectReferencePath),
    list,
    includes: (file) => (files ??= new Set(list(ts.sys.readDirectory))).has(file),
  };
}

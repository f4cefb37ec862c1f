import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { type Adopt, adoptable, isAdopt } from "../../compiler/settings.js";

type Pattern = string | RegExp;

/** The options of the bundlers' plugins, of the webpack-style loader and of Bun's plugin. */
export interface Options {
  /** Compile only the files whose path matches. A glob is relative to the working directory. */
  include?: Pattern | readonly Pattern[];
  /** Leave alone the files whose path matches. */
  exclude?: Pattern | readonly Pattern[];
  /** Further module specifiers that re-export `For` and `guard`, as your imports spell them. */
  sources?: readonly string[];
  /**
   * The libraries whose own bodies, such as those of `safeTry` and `Effect.gen`, are compiled too.
   * An object also names your modules that re-export each: `{ neverthrow: ["@app/core"] }`.
   */
  adopt?: Adopt;
}

/** What the compiler is told. Every plugin hands it on whole: only select.ts and script.ts read it. */
export type CompileOptions = Required<Omit<Options, "include" | "exclude">>;

export interface CheckedOptions {
  include: readonly Pattern[];
  exclude: readonly Pattern[];
  compile: CompileOptions;
}

/** Configuration files are often plain JavaScript, so nothing has checked their types yet. */
export function checkOptions(options: Options = {}): CheckedOptions {
  const { compile, others } = takeCompileOptions(options);
  const { include = [], exclude = [], ...rest } = others;
  const unknown = Object.keys(rest).map((name) => JSON.stringify(name));
  if (unknown.length > 0) {
    const known = ["include", "exclude", ...Object.keys(compile)];
    throw new TypeError(
      `forcomp: unknown option ${unknown.join(", ")}. ` +
        `The options are ${known.slice(0, -1).join(", ")} and ${known.at(-1)}.`,
    );
  }
  return { include: patterns("include", include), exclude: patterns("exclude", exclude), compile };
}

/** Checks the compiler's options, and parts them from the others. */
export function takeCompileOptions<Given extends Partial<CompileOptions>>(
  options: Given,
): { compile: CompileOptions; others: Omit<Given, keyof CompileOptions> } {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw wrong("the options", "an object", options);
  }
  const { sources = [], adopt = [], ...others } = options;
  if (!Array.isArray(sources) || !sources.every(isText)) {
    throw wrong('the option "sources"', "an array of module specifiers", sources);
  }
  if (!isAdopt(adopt)) throw wrong('the option "adopt"', adoptable, adopt);
  return { compile: { sources, adopt }, others };
}

export const manifest = fileURLToPath(new URL("../../../package.json", import.meta.url));

/** For a tool's cache: changes with forcomp's version and with `options`. */
export function cacheKey(options: CheckedOptions | CompileOptions): string {
  const { version } = JSON.parse(readFileSync(manifest, "utf8"));
  const text = JSON.stringify([version, options], (_key, value) =>
    value instanceof RegExp ? [value.source, value.flags] : value,
  );
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

function patterns(name: string, value: Pattern | readonly Pattern[]): Pattern[] {
  const list = [value].flat();
  if (list.every((pattern) => pattern instanceof RegExp || isText(pattern))) return list;
  throw wrong(`the option "${name}"`, "a glob, a RegExp or an array of them", value);
}

function isText(value: unknown): boolean {
  return typeof value === "string" && value !== "";
}

export function wrong(what: string, expected: string, value: unknown): TypeError {
  return new TypeError(`forcomp: ${what} must be ${expected}, not ${inspect(value)}.`);
}

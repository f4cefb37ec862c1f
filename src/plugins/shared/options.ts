import { inspect } from "node:util";
import { adoptable, isAdopt, isText, isTextList, type Settings } from "../../compiler/settings.js";

type Pattern = string | RegExp;

/** The options of the bundlers' plugins, of the webpack-style loader and of Bun's plugin. */
export interface Options extends Partial<Settings> {
  /** Compile only the files whose path matches. A glob is relative to the working directory. */
  include?: Pattern | readonly Pattern[];
  /** Leave alone the files whose path matches. */
  exclude?: Pattern | readonly Pattern[];
}

export interface CheckedOptions {
  include: readonly Pattern[];
  exclude: readonly Pattern[];
  compile: Settings;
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
export function takeCompileOptions<Given extends Partial<Settings>>(
  options: Given,
): { compile: Settings; others: Omit<Given, keyof Settings> } {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw wrong("the options", "an object", options);
  }
  const { sources = [], adopt = [], inlineHelpers = false, ...others } = options;
  if (!isTextList(sources)) {
    throw wrong('the option "sources"', "an array of module specifiers", sources);
  }
  if (!isAdopt(adopt)) throw wrong('the option "adopt"', adoptable, adopt);
  if (typeof inlineHelpers !== "boolean")
    throw wrong('the option "inlineHelpers"', "true or false", inlineHelpers);
  return { compile: { sources, adopt, inlineHelpers }, others };
}

function patterns(name: string, value: Pattern | readonly Pattern[]): Pattern[] {
  const list = [value].flat();
  if (list.every((pattern) => pattern instanceof RegExp || isText(pattern))) return list;
  throw wrong(`the option "${name}"`, "a glob, a RegExp or an array of them", value);
}

export function wrong(what: string, expected: string, value: unknown): TypeError {
  return new TypeError(`forcomp: ${what} must be ${expected}, not ${inspect(value)}.`);
}

import { inspect } from "node:util";

type Pattern = string | RegExp;

/** The options of the Vite, Rollup, esbuild and webpack plugins. */
export interface Options {
  /** Compile only the files whose path matches. A glob is relative to the working directory. */
  include?: Pattern | readonly Pattern[];
  /** Leave alone the files whose path matches. */
  exclude?: Pattern | readonly Pattern[];
  /** Further module specifiers that re-export `For` and `guard`, as your imports spell them. */
  sources?: readonly string[];
}

export interface CheckedOptions {
  include: readonly Pattern[];
  exclude: readonly Pattern[];
  sources: readonly string[];
}

/** Configuration files are often plain JavaScript, so nothing has checked their types yet. */
export function checkOptions(options: Options = {}): CheckedOptions {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw wrong("the options", "an object", options);
  }
  const { include = [], exclude = [], sources = [], ...others } = options;
  const unknown = Object.keys(others).map((name) => JSON.stringify(name));
  if (unknown.length > 0) {
    throw new TypeError(
      `forcomp: unknown option ${unknown.join(", ")}. The options are include, exclude and sources.`,
    );
  }
  if (!Array.isArray(sources) || !sources.every(isText)) {
    throw wrong('the option "sources"', "an array of module specifiers", sources);
  }
  return { include: patterns("include", include), exclude: patterns("exclude", exclude), sources };
}

function patterns(name: string, value: Pattern | readonly Pattern[]): Pattern[] {
  const list = [value].flat();
  if (list.every((pattern) => pattern instanceof RegExp || isText(pattern))) return list;
  throw wrong(`the option "${name}"`, "a glob, a RegExp or an array of them", value);
}

function isText(value: unknown): boolean {
  return typeof value === "string" && value !== "";
}

function wrong(what: string, expected: string, value: unknown): TypeError {
  return new TypeError(`forcomp: ${what} must be ${expected}, not ${inspect(value)}.`);
}

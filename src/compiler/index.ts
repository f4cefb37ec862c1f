import type { Diagnostic } from "./diagnostics.js";
import type { SourceMap } from "./emit/source-map.js";
import { type Adopt, adoptable, isAdopt } from "./settings.js";
import { type TransformResult, transformText } from "./transform.js";

export type { Diagnostic, SourceMap, TransformResult };

export interface TransformOptions {
  /** Its extension says whether the code is TypeScript or JavaScript, and whether it has JSX. */
  filename: string;
  /** Further module specifiers that re-export `For` and `guard`. */
  sources?: readonly string[] | undefined;
  /**
   * The libraries whose own bodies, such as those of `safeTry` and `Effect.gen`, are compiled too.
   * An object also names your modules that re-export each: `{ neverthrow: ["@app/core"] }`.
   */
  adopt?: Adopt | undefined;
  /** Writes the helpers into the file, so that the output imports no `forcomp/runtime`. */
  inlineHelpers?: boolean | undefined;
}

/** Compiles the comprehensions in `code`. All other text stays as it is, types included. */
export function transform(code: string, options: TransformOptions): TransformResult {
  checkArguments(code, options);
  const { filename, sources = [], adopt = [], inlineHelpers = false } = options;
  const helpers = /\.[cm]?jsx?$/i.test(filename) ? "plain" : "typed";
  return transformText(code, filename, { sources, adopt, inlineHelpers }, helpers);
}

function checkArguments(code: unknown, options: Partial<TransformOptions> | undefined): void {
  const usage = 'Call `transform(code, { filename: "app.ts" })`.';
  const refuse = (reason: string): never => {
    throw new TypeError(`forcomp: ${reason} ${usage}`);
  };
  if (typeof code !== "string") refuse("the code must be a string.");
  if (typeof options?.filename !== "string") refuse("`filename` is missing.");
  const known = ["filename", "sources", "adopt", "inlineHelpers"];
  const unknown = Object.keys(options ?? {}).find((key) => !known.includes(key));
  if (unknown)
    refuse(
      `\`${unknown}\` is not an option; there are \`filename\`, \`sources\`, \`adopt\` and \`inlineHelpers\`.`,
    );
  const sources: unknown = options?.sources ?? [];
  const isList = Array.isArray(sources) && sources.every((source) => typeof source === "string");
  if (!isList) refuse("`sources` must be an array of module specifiers.");
  if (!isAdopt(options?.adopt ?? [])) refuse(`\`adopt\` must be ${adoptable}.`);
  if (typeof (options?.inlineHelpers ?? false) !== "boolean")
    refuse("`inlineHelpers` must be true or false.");
}

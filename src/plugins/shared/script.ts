import { type TransformResult, transformText } from "../../compiler/transform.js";
import type { CompileOptions } from "./options.js";

/** The plugins' one call of the compiler. To import this module is to load the compiler. */
export function compileScript(
  code: string,
  file: string,
  options: CompileOptions,
): TransformResult {
  // Whatever its name, the module may have lost its types already, as Rollup's plugin loads it.
  return transformText(code, file, options, "plain");
}

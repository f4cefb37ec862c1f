import type { Plugin } from "rollup";
import type { Options } from "./options.js";
import { unplugin } from "./unplugin.js";

export type { Options };

/** Compiles comprehensions in Rollup: `plugins: [forcomp()]`. */
export default function forcomp(options?: Options): Plugin {
  return unplugin.rollup(options);
}

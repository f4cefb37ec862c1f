import type { Plugin } from "esbuild";
import type { Options } from "./options.js";
import { unplugin } from "./unplugin.js";

export type { Options };

/** Compiles comprehensions in esbuild: `plugins: [forcomp()]`. */
export default function forcomp(options?: Options): Plugin {
  return unplugin.esbuild(options);
}
